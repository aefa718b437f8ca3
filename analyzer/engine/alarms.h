// One alarm for each UE slot. Nearly all are moved or cancelled before they ring, so an alarm is only queued anew when
// it is brought forward.
#pragma once

#include <queue>
#include <vector>

#include "core/types.h"

namespace nasverdict::engine {

class Alarms {
 public:
  /// `forever` cancels it.
  void set(uint32_t slot, Time due) {
    if (slot >= alarms_.size()) alarms_.resize(slot + size_t{1});
    Alarm& alarm = alarms_[slot];
    alarm.due = due;
    if (due < alarm.queued) enqueue(slot);
  }

  bool may_ring(Time now) const { return !queue_.empty() && queue_.top().first <= now; }
  /// The slots whose alarms are due, which are cancelled. Valid until the next call.
  const std::vector<uint32_t>& ring(Time now);

 private:
  struct Alarm {
    Time due = forever;
    Time queued = forever;  ///< When it will be looked at. Entries for other times are stale.
  };
  using Entry = std::pair<Time, uint32_t>;

  void enqueue(uint32_t slot);

  std::vector<Alarm> alarms_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::vector<uint32_t> ringing_;
};

}  // namespace nasverdict::engine
