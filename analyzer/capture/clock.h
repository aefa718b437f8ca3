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
    return resolution + (step_seen + step_memory >= start ? step : 0ns);
  }
  /// A step back hides in the silence before it, so it may be far larger than it looks.
  bool was_set_back_since(Time start) const { return set_back >= start; }
  /// Further than frames are ever out of order. What follows may be another log, or a part of this one again.
  bool was_rewound_since(Time start) const { return rewound >= start; }

  bool operator==(const ClockFaults&) const = default;

  /// A clock that has stepped back is distrusted by that much for this long.
  static constexpr Time step_memory = 10min;

  Time origin{};  ///< The time since 1970 at which the packet clock stood at zero. A jump changes it.
  Time last_jump = -forever;
  Time set_back = -forever;
  Time rewound = -forever;
  Time step{};
  Time step_seen = -forever;
  Time resolution{};  ///< Of the time stamps, where it is coarse enough to matter.
  bool made_up = false;
};

class Clock {
 public:
  explicit Clock(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// `moved_by` is how far the frame was moved forward to put it in the order of time stamps.
  Stamp place(const Frame& frame, Time moved_by = {});
  /// Counts what only the end of the input settles.
  void finish();

  /// The latest frame.
  Stamp now() const { return now_; }
  /// How much earlier than now() its own time stamp is.
  Time lateness() const { return lateness_; }
  /// Whether the latest frame is the one at which the clock was rewound, so that it need not continue those before it.
  bool starts_over() const { return starts_over_; }
  const ClockFaults& faults() const { return faults_; }

 private:
  void jump(const Frame& frame, std::string_view detail);
  void step_back(const Frame& frame, Time step, Anomaly anomaly);
  void measure_resolution(const Frame& frame);

  /// What the time stamps of one file have in common.
  struct Grid {
    Time spacing = 1s;  ///< All are multiples of it; zero once they have proved fine.
    Time last = -forever;
    bool has_ties = false;
    FrameId first;
    uint64_t frames = 0;

    /// A few round times may be chance, or a script's. Two frames at the same time are neither.
    Time resolution() const { return has_ties || (spacing == 1s && frames > 2) ? spacing : 0ns; }
  };

  Diagnostics& diagnostics_;
  Stamp now_;
  Time lateness_{};
  bool starts_over_ = false;
  std::vector<Grid> grids_;  ///< By file.
  uint64_t frames_ = 0;
  ClockFaults faults_;
};

}  // namespace nasverdict::capture
