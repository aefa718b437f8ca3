#include "session.h"

#include <fmt/format.h>

#include <utility>

#include "core/text.h"

namespace nasverdict::plugin {
namespace {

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

Alert alert_of(const Result& result) {
  if (result.verdict == engine::Verdict::pass) return Alert::none;
  if (result.suspect) return Alert::suspect;
  if (result.verdict == engine::Verdict::inconclusive) return Alert::inconclusive;
  return result.is_about_network() ? Alert::network : Alert::fail;
}

}  // namespace

Session::Session(const Setup& setup) : analyzer_(setup, *this, this), entries_(1) { say_.defaults = false; }

void Session::on_frame(const capture::Frame& frame) {
  // A frame that a read filter drops leaves its number to the next.
  if (finished_ || frame.id.number < current_) return;
  current_ = frame.id.number;
  analyzer_.on_frame(frame);
}

void Session::finish() {
  if (!std::exchange(finished_, true)) analyzer_.finish();
}

Session::Frame& Session::frame_at(uint32_t number) {
  if (number >= frames_.size()) frames_.resize(number + size_t{256});
  return frames_[number];
}

void Session::add_entry(uint32_t frame, ue::UeNumber ue, Mark mark) {
  uint32_t& last = frame_at(frame).last_entry;
  entries_.push_back({last, ue, mark});
  last = static_cast<uint32_t>(entries_.size() - 1);
}

void Session::own(FrameId id, const ue::Identity& ue) {
  if (!id || ue.number == ue::UeNumber::none) return;
  const auto number = static_cast<size_t>(ue.number);
  if (number >= has_imsi_.size() || !has_imsi_[number]) name(ue.number, ue);
  Frame& frame = frame_at(id.number);
  if (frame.first_ue == ue::UeNumber::none) frame.first_ue = ue.number;
  if (frame.first_ue != ue.number && entries_[frame.last_entry].ue != ue.number) add_entry(id.number, ue.number, {});
}

void Session::name(ue::UeNumber number, const ue::Identity& identity) {
  const auto index = static_cast<size_t>(number);
  if (index >= identities_.size()) {
    identities_.resize(index + 1);
    has_imsi_.resize(index + 1);
  }
  identities_[index] = identity;
  has_imsi_[index] = identity.imsi != Imsi::none;
}

void Session::on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) {
  own(lower.at.frame, ue);
  for (const FrameId piece : lower.pieces) own(piece, ue);
}

void Session::on_nas(const ue::NasRecord& record) {
  own(record.lower.at.frame, record.ue);
  for (const FrameId copy : record.pdu.copies) own(copy, record.ue);
  if (record.protection.status != security::NasStatus::deciphered || !record.contents) return;
  const Bytes plain = record.contents->outer().octets();
  deciphered_.emplace(record.lower.at.frame.number, Buffer(plain.begin(), plain.end()));
}

void Session::on_renumber(ue::UeNumber from, ue::UeNumber to) { name(from, {to}); }

uint32_t Session::run_index(const Result& run) {
  const auto [found, is_new] = open_runs_.try_emplace(&run, static_cast<uint32_t>(runs_.size()));
  if (is_new) runs_.push_back(&run);
  return found->second;
}

void Session::on_close(const Result& run) {
  const auto open = open_runs_.extract(&run);
  if (open) runs_[open.mapped()] = &(closed_.emplace_back() = run);
}

void Session::mark(uint32_t frame, Mark mark) { add_entry(frame != 0 ? frame : current_, ue::UeNumber::none, mark); }

void Session::on_step(const Result& run, const StepRecord& record) {
  if (record.message == MessageId::none || record.status == StepStatus::after_verdict) return;
  mark(record.at.frame.number, {Note::Kind::step, run_index(run), static_cast<uint32_t>(&record - run.log.data())});
}

void Session::on_overdue(const Result& run, const StepRecord& record) {
  overdue_.push_back(record);
  mark(current_, {Note::Kind::overdue, run_index(run), static_cast<uint32_t>(overdue_.size() - 1)});
}

void Session::on_result(const Result& result) {
  results_.push_back(run_index(result));
  on_close(result);
  if (finished_) alerts_at_end_.push_back(alert_of(result));
  // One pass cannot go back to a frame that it has printed, so the frame in hand gets the result as well.
  const uint32_t frame = result.at.frame.number;
  mark(frame, {Note::Kind::result, results_.back(), 0});
  if (frame != 0 && frame != current_ && !finished_) mark(current_, {Note::Kind::result, results_.back(), 1});
}

NamedUe Session::identity_of(ue::UeNumber number) const {
  ue::Identity identity{number};
  for (int hops = 0; hops < 8 && static_cast<size_t>(identity.number) < identities_.size(); ++hops) {
    const ue::Identity& known = identities_[static_cast<size_t>(identity.number)];
    const bool settled = known.number == identity.number;
    if (known.number != ue::UeNumber::none) identity = known;
    if (settled) break;
  }
  return {static_cast<uint32_t>(identity.number), say_.imsi(identity).value_or("")};
}

const StepRecord* Session::record_of(const Mark& mark) const {
  const Result& run = *runs_[mark.run];
  if (mark.kind == Note::Kind::step) return &run.log[mark.record];
  if (mark.kind == Note::Kind::overdue) return &overdue_[mark.record];
  const auto decisive = std::find_if(run.log.rbegin(), run.log.rend(), [&](const StepRecord& r) {
    return r.status != StepStatus::after_verdict && (!run.step || r.step == run.step);
  });
  return decisive == run.log.rend() ? nullptr : &*decisive;
}

Note Session::word(const Mark& mark, Wanted wanted) const {
  const Result& run = *runs_[mark.run];
  const StepRecord* record = record_of(mark);
  Note note;
  note.kind = mark.kind;
  note.about_network = run.is_about_network();
  note.rule = say_.text(run.rule_id());
  if ((wanted & want::ues) != 0) note.ue = identity_of(run.ue.number);
  if (record) note.step = say_.text(record->step->label);

  if (mark.kind == Note::Kind::result) {
    note.status = static_cast<StepStatus>(run.verdict);
    note.alert = alert_of(run);
    note.suspect = run.suspect;
    note.frame = run.at.frame.number;
    if (run.step) note.step = say_.text(run.step->label);
    note.summary = fmt::format("{} {}{}", note.rule,
                               note.about_network ? "the network departs"
                               : run.suspect      ? "suspect"
                                                  : name_of(run.verdict),
                               run.step ? " at step " + note.step : "");
    note.reason = say_.text(run.reason);
  } else if (record) {
    note.status = record->status;
    if (mark.kind == Note::Kind::overdue) note.alert = Alert::overdue;
    note.frame = record->at.frame.number;
    note.summary = fmt::format("{} step {}: {} {}", note.rule, note.step, report::message_text(*record),
                               mark.kind == Note::Kind::overdue ? "is overdue" : name_of(record->status));
  }
  if ((wanted & want::details) != 0) add_details(run, record, note);
  return note;
}

void Session::add_details(const Result& run, const StepRecord* record, Note& note) const {
  if (record) {
    const report::StepRow row = say_.row(run, *record);
    if (!row.purposes.empty()) note.purposes = split(row.purposes, ',');
    for (const report::CheckRow& check : row.checks)
      note.checks.push_back(fmt::format("expected {}; seen {}", check.expected, check.seen));
    if (row.is_timed() || (!row.has_message() && record->timer_start.frame)) {
      note.expected_time = say_.expected_time(row);
      note.measured_time = row.measured();
      note.timer_start = record->timer_start.frame.number;
    }
    add_links(run, *record, note);
  }
  if (note.kind != Note::Kind::result) return;
  note.filter = report::evidence_filter(run);
  for (size_t i = 0; run.rule && i < run.rule->purposes.size(); ++i) {
    note.purpose_verdicts.push_back(
        fmt::format("TP {} {}", say_.text(run.rule->purposes[i].id), name_of(run.purpose(i))));
  }
}

void Session::view(uint32_t number, Wanted wanted, FrameView& view) const {
  view.ues.clear();
  view.notes.clear();
  view.deciphered.clear();
  for (auto [found, end] = deciphered_.equal_range(number); found != end; ++found)
    view.deciphered.insert(view.deciphered.begin(), found->second);
  if (number >= frames_.size()) return;

  const auto add_ue = [&](ue::UeNumber owner) {
    if ((wanted & want::ues) == 0 || owner == ue::UeNumber::none) return;
    const NamedUe ue = identity_of(owner);
    const auto same = [&](const NamedUe& other) { return other.number == ue.number; };
    if (std::none_of(view.ues.begin(), view.ues.end(), same)) view.ues.insert(view.ues.begin(), ue);
  };
  std::optional<Mark> decided;
  for (uint32_t at = frames_[number].last_entry; at != 0; at = entries_[at].before) {
    const Entry& entry = entries_[at];
    const Mark& mark = entry.mark;
    add_ue(entry.ue);
    if (entry.ue != ue::UeNumber::none) continue;
    const bool is_result = mark.kind == Note::Kind::result;
    const bool is_echo = is_result && mark.record != 0;
    // With the whole capture judged, a result stands on its own frame alone. It also tells of its own step.
    if ((is_echo && finished_) ||
        (mark.kind == Note::Kind::step && ((wanted & want::steps) == 0 || (decided && decided->run == mark.run))))
      continue;
    if (is_result) decided = mark;
    if ((wanted & want::passes) != 0 || !is_result || runs_[mark.run]->verdict != engine::Verdict::pass)
      view.notes.push_back(word(mark, wanted));
  }
  add_ue(frames_[number].first_ue);
}

std::string Session::summary() const {
  std::string text;
  const auto report = report::make_text_report([&](std::string_view piece) { text += piece; }, say_, {});
  for (const uint32_t index : results_) report->on_result(*runs_[index]);
  report->finish(report::Summary("the capture", analyzer_));
  return text;
}

}  // namespace nasverdict::plugin
