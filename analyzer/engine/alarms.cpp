#include "engine/alarms.h"

namespace nasverdict::engine {

void Alarms::enqueue(uint32_t slot) {
  Alarm& alarm = alarms_[slot];
  if (alarm.due < forever) queue_.emplace(alarm.queued = alarm.due, slot);
}

const std::vector<uint32_t>& Alarms::ring(Time now) {
  ringing_.clear();
  while (may_ring(now)) {
    const auto [time, slot] = queue_.top();
    queue_.pop();
    Alarm& alarm = alarms_[slot];
    if (alarm.queued != time) continue;
    alarm.queued = forever;
    if (alarm.due > now) {
      enqueue(slot);
    } else {
      alarm.due = forever;
      ringing_.push_back(slot);
    }
  }
  return ringing_;
}

}  // namespace nasverdict::engine
