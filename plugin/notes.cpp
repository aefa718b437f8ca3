#include "notes.h"

#include <fmt/format.h>

#include "core/text.h"

namespace nasverdict::plugin {
namespace {

using engine::Finding;
using engine::Result;
using engine::StepRecord;
using engine::StepStatus;

/// Links to the earlier transmission of a message, and to the request that it answers.
void add_links(const Result& run, const StepRecord& record, Note& note) {
  const auto spec_of = [](const StepRecord& r) { return nas::find_message(r.message, r.direction); };
  const nas::MessageSpec* spec = spec_of(record);
  for (const StepRecord& earlier : run.log) {
    if (&earlier == &record || !spec) break;
    const nas::MessageSpec* other = spec_of(earlier);
    if (!other || earlier.octets.size < 2) continue;
    const bool same_pti =
        is_esm(record.message) && is_esm(earlier.message) && run.view(record.octets)[1] == run.view(earlier.octets)[1];
    const bool same_transaction = same_pti && run.view(record.octets)[1] != 0;
    if (other == spec && same_bytes(run.view(earlier.octets), run.view(record.octets)))
      note.earlier_transmission = earlier.at.frame.number;
    const bool answers =
        earlier.direction != record.direction && (other->procedure == spec->procedure || same_transaction);
    if (other->role == nas::Role::request && answers) note.request = earlier.at.frame.number;
  }
  // Of a resend, the request is its first transmission.
  if (const StepRecord* first = run.record_of(record.step->resend_of)) note.request = first->at.frame.number;
}

void add_details(const Result& run, const StepRecord& record, const report::Presenter& say, Note& note) {
  const report::StepRow row = say.row(run, record);
  if (!row.purposes.empty()) note.purposes = split(row.purposes, ',');
  for (const report::CheckRow& check : row.checks)
    note.checks.push_back(fmt::format("expected {}; seen {}", check.expected, check.seen));
  if (row.is_timed() || (!row.has_message() && record.timer_start.frame)) {
    note.expected_time = say.expected_time(row);
    note.measured_time = row.measured();
    note.timer_start = record.timer_start.frame.number;
  }
  add_links(run, record, note);
}

const StepRecord* decisive_record(const Result& result) {
  const auto found = std::find_if(result.log.rbegin(), result.log.rend(), [&](const StepRecord& record) {
    return record.status != StepStatus::after_verdict && (!result.step || record.step == result.step);
  });
  return found == result.log.rend() ? nullptr : &*found;
}

}  // namespace

Alert alert_of(const Result& result, const engine::Policy& policy) {
  const Finding finding = finding_of(result);
  if (finding == Finding::accepted) return Alert::accepted;
  if (finding == Finding::suspect) return Alert::suspect;
  if (result.verdict == engine::Verdict::pass) return Alert::none;
  if (result.verdict == engine::Verdict::inconclusive) return Alert::inconclusive;
  if (result.is_about_network()) return policy.judges_network ? Alert::network_fails : Alert::network_departs;
  return policy.judges_ue ? Alert::ue_fails : Alert::ue_departs;
}

void describe_step(const Result& run, const StepRecord& record, const report::Presenter& say, Wanted wanted,
                   Note& note) {
  const bool is_overdue = note.kind == Note::Kind::overdue;
  note.status = record.status;
  note.alert = is_overdue ? Alert::overdue : Alert::none;
  note.about_network = run.is_about_network();
  note.frame = record.at.frame.number;
  note.rule = say.text(run.rule_id());
  note.step = say.text(record.step->label);
  note.summary = fmt::format("{} step {}: {} {}", note.rule, note.step, say.text(report::message_text(record)),
                             is_overdue ? "is overdue" : name_of(record.status));
  if ((wanted & want::details) != 0) add_details(run, record, say, note);
}

void describe_result(const Result& result, const report::Presenter& say, Wanted wanted, Note& note) {
  const StepRecord* record = decisive_record(result);
  note.status = static_cast<StepStatus>(result.verdict);
  note.alert = alert_of(result, say.policy);
  note.about_network = result.is_about_network();
  note.suspect = result.suspect;
  note.frame = result.at.frame.number;
  note.rule = say.text(result.rule_id());
  if (result.step || record) note.step = say.text((result.step ? result.step : record->step)->label);
  // The reports' long name for this kind would not fit a column, and the reason says the same.
  const Finding finding = finding_of(result) == Finding::would_fail ? Finding::inconclusive : finding_of(result);
  note.result = fmt::format("{}{}", note.about_network ? "network " : "", report::finding_text(finding));
  note.summary = fmt::format("{} {}{}", note.rule, note.result, result.step ? " at step " + note.step : "");
  note.reason = say.reason(result);
  note.accepted_because = say.text(result.accepted_because);
  if ((wanted & want::details) == 0) return;

  if (record) add_details(result, *record, say, note);
  note.filter = report::evidence_filter(result);
  for (size_t i = 0; result.rule && i < result.rule->purposes.size(); ++i) {
    note.purpose_verdicts.push_back(
        fmt::format("TP {} {}", say.text(result.rule->purposes[i].id), name_of(result.purpose(i))));
  }
}

}  // namespace nasverdict::plugin
