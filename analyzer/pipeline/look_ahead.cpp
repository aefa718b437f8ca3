#include "pipeline/look_ahead.h"

namespace nasverdict {

/// Takes each of the next cold messages one link further: connection, UE, runs, and the ends of their logs.
void LookAhead::step() {
  const auto cold_message = [&](size_t index) {
    return index < batch_.cold.size() ? std::get_if<s1ap::Message>(&batch_.items[batch_.cold[index]]) : nullptr;
  };
  if (const s1ap::Message* later = cold_message(steps_ + 2)) prefetch(*later);
  if (const s1ap::Message* message = cold_message(steps_)) {
    s1ap_.prefetch(message->connection);
    if (message->opens_slot) tracker_.ues().prefetch(Source::s1, message->stmsi);
  }

  UeHandle ue;
  if (const s1ap::Message* message = cold_message(steps_ - 1))
    ue = message->opens_slot ? tracker_.ues().handle_of(Source::s1, message->stmsi) : s1ap_.ue_of(message->connection);
  if (ue.generation != 0) {
    tracker_.ues().prefetch(ue);
    engine_.prefetch_slot(ue);
  }
  if (ues_[0].generation != 0) engine_.prefetch_runs(ues_[0]);
  if (ues_[1].generation != 0) engine_.prefetch_logs(ues_[1]);
  ues_ = {ue, ues_[0]};
  ++steps_;
}

}  // namespace nasverdict
