#include "engine/alarms.h"

namespace nasverdict::engine {

void Alarms::enqueue(uint32_t slot) {
  Alarm& alarm = alarms_[slot];
  if (alarm.due >= forever) return;
  if (alarm.due < soon_ends_) {
    soon_.emplace(alarm.queued = alarm.due, slot);
  } else {
    alarm.queued = std::chrono::floor<std::chrono::seconds>(alarm.due);
    std::vector<uint32_t>& list = lists_[alarm.queued.count()];
    if (list.empty()) seconds_.push(alarm.queued);
    list.push_back(slot);
  }
  next_ = std::min(next_, alarm.queued);
}

bool Alarms::take(uint32_t slot, Time queued) {
  if (alarms_[slot].queued != queued) return false;
  alarms_[slot].queued = forever;
  return true;
}

const std::vector<uint32_t>& Alarms::ring(Time now) {
  while (!seconds_.empty() && seconds_.top() <= now) {
    const Time second = seconds_.top();
    seconds_.pop();
    soon_ends_ = second + 1s;
    const auto list = lists_.extract(second.count());
    for (const uint32_t slot : list.mapped()) {
      if (take(slot, second)) enqueue(slot);
    }
  }

  ringing_.clear();
  while (!soon_.empty() && soon_.top().first <= now) {
    const auto [time, slot] = soon_.top();
    soon_.pop();
    if (!take(slot, time)) continue;
    if (alarms_[slot].due > now) {
      enqueue(slot);
    } else {
      alarms_[slot].due = forever;
      ringing_.push_back(slot);
    }
  }
  next_ = std::min(seconds_.empty() ? forever : seconds_.top(), soon_.empty() ? forever : soon_.top().first);
  return ringing_;
}

}  // namespace nasverdict::engine
