#include "pipeline/look_ahead.h"

namespace nasverdict {

/// Takes each of the next cold messages one link further: connection, UE, runs, and the ends of their logs.
void LookAhead::step() {
  const std::span<const Batch::Cold> cold = batch_.cold;
  if (steps_ + 8 < cold.size()) prefetch_line(&cold[steps_ + 8]);
  if (steps_ < cold.size()) {
    s1ap_.prefetch(cold[steps_].connection);
    if (cold[steps_].opens_slot) tracker_.ues().prefetch(Source::s1, cold[steps_].stmsi);
  }

  UeHandle ue;
  if (steps_ > 0 && steps_ <= cold.size()) {
    const Batch::Cold& message = cold[steps_ - 1];
    ue = message.opens_slot ? tracker_.ues().handle_of(Source::s1, message.stmsi) : s1ap_.ue_of(message.connection);
  }
  if (ue.generation != 0) {
    tracker_.ues().prefetch(ue);
    engine_.prefetch_slot(ue);
  }
  if (ues_[0].generation != 0) engine_.prefetch_runs(ues_[0]);
  if (ues_[1].generation != 0) engine_.prefetch_logs(ues_[1]);
  ues_ = {ue, ues_[0]};
  ++steps_;
  if (steps_ >= depth) next_step_at_ = steps_ - depth < cold.size() ? cold[steps_ - depth].item : SIZE_MAX;
}

}  // namespace nasverdict
