#include "pipeline/analyzer.h"

#include "core/batch_queue.h"

namespace nasverdict {

Analyzer::Analyzer(const Setup& setup, engine::ResultSink& sink, ue::MessageObserver* observer)
    : setup_(setup),
      engine_(setup.rules, clock_faults_, diagnostics_, sink),
      tracker_(setup.keys, engine_, observer, diagnostics_, setup.quiet_ues),
      s1ap_(tracker_, diagnostics_),
      radio_({setup.rrc, !setup.rules.wireshark_fields.empty()}, tracker_, diagnostics_),
      actions_(setup.actions),
      decoder_(setup.links) {
  for (const MarkedAction& action : setup.actions) engine_.expect_action(action.name);
  scoreboard().set_policy(setup.policy);
}

void Analyzer::follow_procedures(procedures::Sink& records) {
  tracker_.add_observer(procedures_.emplace(records, diagnostics_, clock_faults_));
}

inline void Analyzer::decode(const capture::Frame& frame, Batch& out) {
  if (!frame.action.empty()) actions_.add_from(frame);
  decoder_.on_frame(frame, out);
}

void Analyzer::on_frame(const capture::Frame& frame) {
  if (decoder_.needs_sweep()) sweep(batch_);
  decode(frame, batch_);
  judge_own_batch();
}

void Analyzer::on_silence(Time duration) {
  silent_until_ = decoder_.last_frame().time + duration;
  decoder_.on_silence(duration, batch_);
  judge_own_batch();
}

void Analyzer::read_all(capture::Reader& reader, const std::function<bool()>& go_on) {
  decoder_.look_ahead();
  BatchQueue<Batch> queue([&](BatchQueue<Batch>& queue) {
    Batch* batch = queue.next_empty();
    for (capture::Frame frame; batch && reader.read(frame);) {
      if (decoder_.needs_sweep()) {
        batch = queue.next_empty_once_idle();
        if (!batch) return;
        sweep(*batch);
      }
      decode(frame, *batch);
      if (!batch->is_full()) continue;
      batch = go_on() ? queue.next_empty() : nullptr;
    }
  });
  while (const Batch* batch = queue.next_full()) judge(*batch);
}

void Analyzer::on_damage(const capture::Reader::Damage& damage) {
  decoder_.diagnostics().note(damage.anomaly, damage.frame, damage.what, damage.count);
}

void Analyzer::finish(bool interrupted) {
  decoder_.finish(batch_);
  judge_own_batch();
  radio_.advance(forever);
  const Stamp last = decoder_.last_frame();
  const Stamp end{last.frame, std::max(last.time, silent_until_)};
  engine_.finish(end, interrupted);
  if (procedures_) procedures_->finish(end);
}

Diagnostics Analyzer::diagnostics() const {
  Diagnostics all = diagnostics_;
  all.merge(decoder_.diagnostics());
  return all;
}

void Analyzer::sweep(Batch& out) {
  decoder_.sweep([&](s1ap::ConnectionSlot slot) { return s1ap_.is_followed(slot); }, out);
}

void Analyzer::judge_own_batch() {
  judge(batch_);
  batch_.clear();
}

void Analyzer::judge(const Batch& batch) {
  const std::span<const Batch::Item> items = batch.items;
  size_t next = 0;
  for (const Batch::FrameEnd& frame_end : batch.frame_ends) {
    if (frame_end.faults) {
      clock_faults_ = *frame_end.faults;
      if (!start_time_) start_time_ = clock_faults_.origin;
    }
    if (frame_end.follows_drop) diagnostics_.mark_gap(diagnostics_.on_every_link, frame_end.now);
    // What has waited too long goes first, so that this frame cannot be taken for its missing part.
    radio_.advance(frame_end.now.time);
    if (!actions_.is_empty()) announce_actions(frame_end);
    for (; next < frame_end.end; ++next) deliver(items[next]);
    // Timers must not run ahead of a message that a lower stage still holds back.
    const Stamp now{frame_end.now.frame, std::min({frame_end.now.time, frame_end.horizon, radio_.horizon()})};
    engine_.advance(now);
    if (procedures_) procedures_->advance(now);
  }
  for (const Batch::Item& item : items.subspan(next)) deliver(item);
}

void Analyzer::announce_actions(const Batch::FrameEnd& frame_end) {
  for (const auto& [name, at] : actions_.take_due(frame_end.now, clock_faults_.origin)) engine_.on_action(name, at);
}

void Analyzer::deliver(const Batch::Item& item) {
  if (const auto* message = std::get_if<s1ap::Message>(&item)) return s1ap_.on_message(*message);
  if (const auto* payload = std::get_if<transport::RadioPayload>(&item)) return radio_.on_radio(*payload);
  if (const auto* gap = std::get_if<s1ap::Gap>(&item)) return s1ap_.on_gap(*gap);
  s1ap_.on_association_end(std::get<Batch::AssociationEnd>(item).association);
}

}  // namespace nasverdict
