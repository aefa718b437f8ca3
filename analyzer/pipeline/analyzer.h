// The whole pipeline, with no input or output of its own: the command and the plugin both feed it frames.
//
//   frame -> transport -> s1ap -> batch -> radio -> ue -> engine -> results
#pragma once

#include "engine/engine.h"
#include "pipeline/actions.h"
#include "pipeline/frame_decoder.h"
#include "procedures/stage.h"
#include "radio/stage.h"
#include "s1ap/ue_adapter.h"
#include "ue/tracker.h"

namespace nasverdict {

/// What stays the same from capture to capture.
struct Setup {
  rules::RuleSet rules;
  security::KeyStore keys;
  radio::RrcProvider rrc;
  transport::LinkOverrides links;
  size_t quiet_ues = limits::quiet_ues;
  engine::Policy policy{};
  std::vector<MarkedAction> actions{};
};

class Analyzer {
 public:
  /// All three must outlive it; `observer` may be null.
  Analyzer(const Setup& setup, engine::ResultSink& sink, ue::MessageObserver* observer);

  /// Has a record of each procedure given to `records`, which must outlive it. Call it before the first frame.
  void follow_procedures(procedures::Sink& records);

  void on_frame(const capture::Frame& frame);
  /// On a live link: this much time has passed since the last frame was captured.
  void on_silence(Time duration);
  /// The same as on_frame() for each frame, with the frame decoder on another thread. That thread asks `go_on` now and
  /// then whether to read further.
  void read_all(capture::Reader& reader, const std::function<bool()>& go_on);
  void on_damage(const capture::Reader::Damage& damage);
  void finish(bool interrupted = false);

  Diagnostics diagnostics() const;
  engine::Scoreboard& scoreboard() { return engine_.scoreboard(); }
  const engine::Scoreboard& scoreboard() const { return engine_.scoreboard(); }
  const rules::RuleSet& rules() const { return setup_.rules; }
  const engine::Policy& policy() const { return setup_.policy; }
  /// The time of the first frame, since 1970.
  Time start_time() const { return start_time_.value_or(0ns); }
  const capture::ClockFaults& clock() const { return clock_faults_; }
  Stamp last_frame() const { return decoder_.last_frame(); }
  Time duration() const { return decoder_.last_frame().time; }

 private:
  void decode(const capture::Frame& frame, Batch& out);
  void announce_actions(const Batch::FrameEnd& frame_end);
  void sweep(Batch& out);
  void judge_own_batch();
  void judge(const Batch& batch);
  void deliver(const Batch::Item& item);

  const Setup& setup_;
  Diagnostics diagnostics_;
  capture::ClockFaults clock_faults_;
  engine::Engine engine_;
  std::optional<procedures::Stage> procedures_;
  ue::Tracker tracker_;
  s1ap::UeAdapter s1ap_;
  radio::Stage radio_;
  ActionSchedule actions_;
  Batch batch_;
  Time silent_until_{};
  std::optional<Time> start_time_;
  FrameDecoder decoder_;
};

}  // namespace nasverdict
