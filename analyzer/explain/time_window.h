// The part of a capture that --from and --to choose.
#pragma once

#include <optional>
#include <string_view>

#include "core/moment.h"

namespace nasverdict::explain {

class TimeWindow {
 public:
  TimeWindow() = default;
  /// Each is empty, or the text of a Moment. Throws Error.
  TimeWindow(std::string_view from, std::string_view to);

  bool is_active() const { return from_ || to_; }
  /// Whether any of the time from `start` to `end` lies in it. `origin` is the time since 1970 of the first frame.
  bool overlaps(Time start, Time end, Time origin) const {
    return (!from_ || from_->on_packet_clock(origin) <= end) &&
           (!to_ || start <= to_->on_packet_clock(origin) + to_extent_);
  }

 private:
  std::optional<Moment> from_;
  std::optional<Moment> to_;
  Time to_extent_{};
};

}  // namespace nasverdict::explain
