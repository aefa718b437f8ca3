// The packet clock: it starts at the first frame, never goes back, and knows how far it can be trusted.
#pragma once

#include "capture/frame.h"
#include "core/diagnostics.h"

namespace nasverdict::capture {

/// What the frames so far have shown to be wrong with their times.
struct ClockFaults {
  /// How wrong an interval that began at `start` may be; `forever` if the clock has jumped since.
  Time error_since(Time start) const {
    if (made_up || last_jump >= start) return forever;
    return step_seen + step_memory >= start ? step : 0ns;
  }
  /// A step back hides in the silence before it, so it may be far larger than it looks.
  bool was_set_back_since(Time start) const { return set_back >= start; }

  bool operator==(const ClockFaults&) const = default;

  /// A clock that has stepped back is distrusted by that much for this long.
  static constexpr Time step_memory = 10min;

  Time origin{};  ///< The time since 1970 at which the packet clock stood at zero. A jump changes it.
  Time last_jump = -forever;
  Time set_back = -forever;
  Time step{};
  Time step_seen = -forever;
  bool made_up = false;
};

class Clock {
 public:
  explicit Clock(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  Stamp place(const Frame& frame);

  /// The latest frame.
  Stamp now() const { return now_; }
  const ClockFaults& faults() const { return faults_; }

 private:
  void jump(const Frame& frame, std::string_view detail);
  void step_back(const Frame& frame, Time step);

  Diagnostics& diagnostics_;
  Stamp now_;
  uint64_t frames_ = 0;
  ClockFaults faults_;
};

}  // namespace nasverdict::capture
