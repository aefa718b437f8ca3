// The part of a capture that --from and --to choose.
#pragma once

#include <optional>
#include <string_view>

#include "core/types.h"

namespace nasverdict::explain {

class TimeWindow {
 public:
  TimeWindow() = default;
  /// Each is empty, a time since the first frame ("90", "2min"), a local time of day ("14:03:07"), or a date and time
  /// ("2026-03-01 14:03", with a Z at the end for UTC). Throws Error.
  TimeWindow(std::string_view from, std::string_view to);

  bool is_active() const { return from_ || to_; }
  /// Whether any of the time from `start` to `end` lies in it. `origin` is the time since 1970 of the first frame.
  bool overlaps(Time start, Time end, Time origin) const {
    return (!from_ || from_->on_packet_clock(origin) <= end) && (!to_ || start <= to_->on_packet_clock(origin));
  }

 private:
  struct Bound {
    enum class Type : uint8_t { since_first_frame, time_of_day, since_1970 };

    Time on_packet_clock(Time origin) const;

    Type type;
    Time value;
    // The time of day as last worked out, which takes a call to the C library.
    mutable std::optional<Time> for_origin{};
    mutable Time resolved{};
  };

  static std::optional<Bound> parse(std::string_view text, std::string_view option);

  std::optional<Bound> from_;
  std::optional<Bound> to_;
};

}  // namespace nasverdict::explain
