#include "session.h"

#include <algorithm>
#include <utility>

#include "explain/sentences.h"
#include "notes.h"

namespace nasverdict::plugin {
namespace {

constexpr const char* capture_name = "the capture";

template <typename Container>
uint32_t last_index(const Container& container) {
  return static_cast<uint32_t>(container.size() - 1);
}

uint32_t frame_of(const procedures::Mention& mention) { return mention.message.empty() ? 0 : mention.at.frame.number; }

/// A column shows the first of a frame's findings and procedures.
void put_foremost_first(FrameView& view) {
  const auto rank = [](const Note& note) {
    return std::pair(note.kind != Note::Kind::result, note.alert == Alert::none ? Alert::overdue : note.alert);
  };
  if (view.notes.size() > 1) std::ranges::stable_sort(view.notes, {}, rank);
  std::ranges::sort(view.procedures, {}, [](const FrameView::ProcedureOfUe& shown) {
    return std::pair(shown.procedure->spec->kind, shown.procedure->request_frame);
  });
}

}  // namespace

Session::Session(const Setup& setup, Demand demand) : demand_(demand), analyzer_(setup, *this, this) {
  if (demand.every_frame || demand.reports) analyzer_.follow_procedures(records_);
  say_.defaults = false;
  say_.policy = setup.policy;
}

void Session::on_frame(const capture::Frame& frame) {
  // A frame that a read filter drops leaves its number to the next.
  if (finished_ || frame.id.number < current_) return;
  current_ = frame.id.number;
  analyzer_.on_frame(frame);
}

void Session::finish() {
  if (!std::exchange(finished_, true)) analyzer_.finish();
}

void Session::mark(FrameId frame, Mark mark) { index_.add(frame ? frame.number : current_, mark); }

/// One pass cannot go back to a frame that it has printed, so the frame in hand gets the mark as well.
void Session::echo(FrameId frame, Mark mark) {
  mark.is_echo = true;
  if (frame && frame.number != current_ && !finished_) index_.add(current_, mark);
}

void Session::on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) {
  if (!demand_.every_frame) return;
  index_.add_ue(lower.at.frame, ue);
  for (const FrameId piece : lower.pieces) index_.add_ue(piece, ue);
}

void Session::on_nas(const ue::NasRecord& record) {
  if (demand_.every_frame) {
    index_.add_ue(record.lower.at.frame, record.ue);
    for (const FrameId copy : record.pdu.copies) index_.add_ue(copy, record.ue);
  }
  if (record.protection.status != security::NasStatus::deciphered || !record.contents) return;
  const Bytes plain = record.contents->outer().octets();
  deciphered_.emplace(record.lower.at.frame.number, Deciphered{record.lower.system, {plain.begin(), plain.end()}});
}

void Session::mark_procedure(const procedures::Record& record) {
  const Procedure& kept = procedures_.emplace_back(
      Procedure{record.spec, record.duration(), record.ue.number, frame_of(record.request), frame_of(record.answer),
                frame_of(record.end), record.cause, record.transmissions, record.outcome});
  const Mark procedure{Mark::Kind::procedure, false, last_index(procedures_)};
  FrameId last;
  for (const uint32_t frame : {kept.request_frame, kept.accept_frame, kept.end_frame}) {
    if (frame == 0 || frame == last.number) continue;
    last.number = frame;
    mark(last, procedure);
  }
  echo(last, procedure);

  for (const explain::Finding finding : explain::findings_in(record)) {
    if (finding.severity == explain::Severity::note) continue;
    const Alert alert = finding.severity == explain::Severity::degraded ? Alert::minor_trouble : Alert::trouble;
    troubles_.push_back({alert, explain::sentence(record, finding, say_)});
    const FrameId frame = explain::evidence_of(record, finding).at.frame;
    const Mark trouble{Mark::Kind::trouble, false, last_index(troubles_)};
    mark(frame, trouble);
    echo(frame, trouble);
    if (finished_) alerts_at_end_.push_back(alert);
  }
}

uint32_t Session::run_index(const engine::Result& run) {
  const auto [found, is_new] = open_runs_.try_emplace(&run, static_cast<uint32_t>(runs_.size()));
  if (is_new) runs_.push_back(&run);
  return found->second;
}

void Session::on_close(const engine::Result& run) {
  const auto open = open_runs_.extract(&run);
  if (open) runs_[open.mapped()] = &(closed_.emplace_back() = run);
}

void Session::on_step(const engine::Result& run, const engine::StepRecord& record) {
  if (!demand_.every_frame || record.message == MessageId::none || record.status == engine::StepStatus::after_verdict)
    return;
  mark(record.at.frame, {Mark::Kind::step, false, run_index(run), static_cast<uint32_t>(&record - run.log.data())});
}

void Session::on_overdue(const engine::Result& run, const engine::StepRecord& record) {
  overdue_.push_back(record);
  mark({}, {Mark::Kind::overdue, false, run_index(run), last_index(overdue_)});
}

void Session::on_result(const engine::Result& result) {
  const bool is_shown = demand_.every_frame || result.verdict != engine::Verdict::pass;
  if (!is_shown && !demand_.reports) return;
  results_.push_back(run_index(result));
  on_close(result);
  if (!is_shown) return;
  const Mark decided{Mark::Kind::result, false, results_.back()};
  mark(result.at.frame, decided);
  echo(result.at.frame, decided);
  if (finished_) alerts_at_end_.push_back(alert_of(result, say_.policy));
}

NamedUe Session::name_of_ue(ue::UeNumber number, Wanted wanted) const {
  if ((wanted & want::ues) == 0) return {};
  const ue::Identity identity = index_.identity_of(number);
  return {static_cast<uint32_t>(identity.number), say_.imsi(identity).value_or("")};
}

void Session::add_note(const Mark& mark, Wanted wanted, FrameView& view) const {
  const engine::Result& run = *runs_[mark.index];
  Note& note = view.notes.emplace_back();
  note.ue = name_of_ue(run.ue.number, wanted);
  if (mark.kind == Mark::Kind::result) {
    note.kind = Note::Kind::result;
    return describe_result(run, say_, wanted, note);
  }
  const bool is_overdue = mark.kind == Mark::Kind::overdue;
  note.kind = is_overdue ? Note::Kind::overdue : Note::Kind::step;
  describe_step(run, is_overdue ? overdue_[mark.record] : run.log[mark.record], say_, wanted, note);
}

void Session::view(uint32_t frame, Wanted wanted, FrameView& view) const {
  view.clear();
  for (auto [found, end] = deciphered_.equal_range(frame); found != end; ++found)
    view.deciphered.insert(view.deciphered.begin(), &found->second);

  const auto wants = [&](Wanted part) { return (wanted & part) != 0; };
  std::optional<uint32_t> decided;  // A result tells of its own step too.
  index_.for_each_mark(frame, [&](const Mark& mark) {
    if (mark.is_echo && finished_) return;
    switch (mark.kind) {
      case Mark::Kind::ue:
        if (NamedUe ue = name_of_ue(ue::UeNumber{mark.index}, wanted);
            ue.number != 0 && std::ranges::find(view.ues, ue.number, &NamedUe::number) == view.ues.end())
          view.ues.insert(view.ues.begin(), std::move(ue));
        return;
      case Mark::Kind::procedure:
        if (wants(want::procedures))
          view.procedures.push_back({&procedures_[mark.index], name_of_ue(procedures_[mark.index].ue, wanted)});
        return;
      case Mark::Kind::trouble:
        view.troubles.insert(view.troubles.begin(), &troubles_[mark.index]);
        return;
      case Mark::Kind::result:
        decided = mark.index;
        if (wants(want::passes) || runs_[mark.index]->verdict != engine::Verdict::pass) add_note(mark, wanted, view);
        return;
      default:
        if (decided != mark.index && (wants(want::steps) || mark.kind == Mark::Kind::overdue))
          add_note(mark, wanted, view);
    }
  });
  put_foremost_first(view);
}

std::string Session::summary() const {
  std::string text;
  const auto report = report::make_text_report([&](std::string_view piece) { text += piece; }, say_, {});
  for (const uint32_t index : results_) report->on_result(*runs_[index]);
  report::Summary summary(capture_name, analyzer_);
  summary.parts[0].troubles = records_.closing_lines(say_);
  report->finish(summary);
  return text;
}

std::string Session::explanation() const {
  const report::Summary summary(capture_name, analyzer_);
  return explain::text_report({records_, summary.parts[0], say_}, {});
}

}  // namespace nasverdict::plugin
