// The whole pipeline, with no input or output of its own: the command and the plugin both feed it frames.
//
//   frame -> transport -> s1ap | radio -> ue -> engine -> results
#pragma once

#include "engine/engine.h"
#include "radio/stage.h"
#include "s1ap/stage.h"
#include "transport/demux.h"
#include "ue/tracker.h"

namespace nasverdict {

/// What stays the same from capture to capture.
struct Setup {
  rules::RuleSet rules;
  security::KeyStore keys;
  radio::RrcProvider rrc;
  transport::LinkOverrides links;
  Imsi only_ue = Imsi::none;
  size_t quiet_ues = limits::quiet_ues;
};

class Analyzer {
 public:
  /// All three must outlive it; `observer` may be null.
  Analyzer(const Setup& setup, engine::ResultSink& sink, ue::MessageObserver* observer);

  void on_frame(const capture::Frame& frame);
  /// On a live link: this much time has passed since the last frame was captured.
  void on_silence(Time duration);
  void finish(bool interrupted = false);

  Diagnostics& diagnostics() { return diagnostics_; }
  const Diagnostics& diagnostics() const { return diagnostics_; }
  const engine::Scoreboard& scoreboard() const { return engine_.scoreboard(); }
  const rules::RuleSet& rules() const { return setup_.rules; }
  Time duration() const { return clock_.now().time; }

 private:
  void advance(Stamp now, bool by_wall_clock);

  const Setup& setup_;
  Diagnostics diagnostics_;
  capture::Clock clock_;
  engine::Engine engine_;
  ue::Tracker tracker_;
  s1ap::Stage s1ap_;
  radio::Stage radio_;
  transport::Demux demux_;
  Time silent_until_{};
};

}  // namespace nasverdict
