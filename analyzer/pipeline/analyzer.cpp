#include "pipeline/analyzer.h"

namespace nasverdict {

Analyzer::Analyzer(const Setup& setup, engine::ResultSink& sink, ue::MessageObserver* observer)
    : setup_(setup),
      clock_(diagnostics_),
      engine_(setup.rules, clock_, diagnostics_, sink, setup.only_ue),
      tracker_(setup.keys, engine_, observer, diagnostics_, setup.quiet_ues),
      s1ap_(tracker_, diagnostics_),
      radio_({setup.rrc, !setup.rules.wireshark_fields.empty()}, tracker_, diagnostics_),
      demux_(s1ap_, radio_, diagnostics_, setup.links) {}

void Analyzer::on_frame(const capture::Frame& frame) {
  ++diagnostics_.counts.frames;
  const Stamp now = clock_.place(frame);
  if (frame.dropped_before != 0) diagnostics_.note(Anomaly::kernel_drop, frame.id, {}, frame.dropped_before);
  if (frame.dropped_before != 0 || frame.near_drop) diagnostics_.mark_gap(diagnostics_.on_every_link, now);
  // What has waited too long goes first, so that this frame cannot be taken for its missing part.
  radio_.advance(now.time);
  demux_.on_frame(frame, now);
  advance(now, false);
}

void Analyzer::on_silence(Time duration) {
  silent_until_ = clock_.now().time + duration;
  radio_.advance(silent_until_);
  advance({clock_.now().frame, silent_until_}, true);
}

void Analyzer::advance(Stamp now, bool by_wall_clock) {
  demux_.advance(now.time);
  // Timers must not run ahead of a message that a lower stage still holds back.
  engine_.advance({now.frame, std::min({now.time, demux_.horizon(), radio_.horizon()})}, by_wall_clock);
}

void Analyzer::finish(bool interrupted) {
  demux_.finish();
  radio_.advance(forever);
  engine_.finish({clock_.now().frame, std::max(clock_.now().time, silent_until_)}, interrupted);
}

}  // namespace nasverdict
