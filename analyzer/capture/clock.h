// The packet clock: it starts at the first frame, never goes back, and knows how far it can be trusted.
#pragma once

#include "capture/frame.h"
#include "core/diagnostics.h"

namespace nasverdict::capture {

class Clock {
 public:
  explicit Clock(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  Stamp place(const Frame& frame);

  /// The latest frame.
  Stamp now() const { return now_; }

  /// How wrong an interval that began at `start` may be; `forever` if the clock has jumped since.
  Time error_since(Time start) const;
  /// A step back hides in the silence before it, so it may be far larger than it looks.
  bool was_set_back_since(Time start) const { return set_back_ >= start; }

 private:
  void jump(const Frame& frame, std::string_view detail);

  Diagnostics& diagnostics_;
  Stamp now_;
  Time origin_{};
  uint64_t frames_ = 0;
  Time last_jump_ = -forever;
  Time set_back_ = -forever;
  Time step_{};
  Time step_seen_ = -forever;
};

}  // namespace nasverdict::capture
