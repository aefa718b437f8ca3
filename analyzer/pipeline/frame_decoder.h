// The first half of the pipeline, which knows no UE: the clock, transport and S1AP. It shares no state with the
// second half, so it can run ahead of it on another thread.
#pragma once

#include "pipeline/batch.h"
#include "pipeline/frame_sorter.h"
#include "s1ap/stage.h"
#include "transport/demux.h"

namespace nasverdict {

class FrameDecoder final : s1ap::MessageSink, transport::RadioSink {
 public:
  explicit FrameDecoder(const transport::LinkOverrides& links)
      : clock_(diagnostics_), s1ap_(*this, diagnostics_), demux_(s1ap_, *this, diagnostics_, links) {}

  /// From now on frames may be held back a moment, so that those which were written out of order can be sorted.
  void look_ahead() { looks_ahead_ = true; }
  void on_frame(const capture::Frame& frame, Batch& out);
  /// On a live link: this much time has passed since the last frame was captured.
  void on_silence(Time duration, Batch& out);
  /// Lets go of all that is held back.
  void finish(Batch& out);

  bool needs_sweep() const { return s1ap_.needs_sweep(); }
  /// The one question to the second half, which must have judged all batches so far.
  void sweep(const std::function<bool(s1ap::ConnectionSlot)>& is_followed, Batch& out);

  Stamp last_frame() const { return clock_.now(); }
  Diagnostics& diagnostics() { return diagnostics_; }
  const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  void decode(const capture::Frame& frame, Time moved_by);
  void on_message(const s1ap::Message& message) override;
  void on_gap(const s1ap::Gap& gap) override { out_->items.emplace_back(gap); }
  void on_association_end(transport::AssociationId association) override;
  void on_radio(const transport::RadioPayload& payload) override;
  Batch::FrameEnd& end_frame(Stamp now);

  Diagnostics diagnostics_;
  FrameSorter sorter_;
  capture::Clock clock_;
  capture::ClockFaults faults_told_;
  s1ap::Stage s1ap_;
  transport::Demux demux_;
  bool looks_ahead_ = false;
  Batch* out_ = nullptr;
};

}  // namespace nasverdict
