// One alarm for each UE slot. Nearly all are moved or cancelled before they ring, so an alarm only lies in the list of
// its second until that second comes.
#pragma once

#include <absl/container/flat_hash_map.h>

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

  bool may_ring(Time now) const { return next_ <= now; }
  /// The slots whose alarms are due, which are cancelled. Valid until the next call.
  const std::vector<uint32_t>& ring(Time now);

 private:
  struct Alarm {
    Time due = forever;
    Time queued = forever;  ///< When it will be looked at. Entries for other times are stale.
  };
  template <typename Entry>
  using Queue = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

  void enqueue(uint32_t slot);
  /// Takes an entry's alarm off the queues. False if the entry is stale.
  bool take(uint32_t slot, Time queued);

  std::vector<Alarm> alarms_;
  absl::flat_hash_map<Time::rep, std::vector<uint32_t>> lists_;  ///< By the start of their second.
  Queue<Time> seconds_;
  Queue<std::pair<Time, uint32_t>> soon_;
  Time soon_ends_{};
  Time next_ = forever;
  std::vector<uint32_t> ringing_;
};

}  // namespace nasverdict::engine
