// A point in a capture, as a user writes it.
#pragma once

#include <optional>
#include <string_view>

#include "core/types.h"

namespace nasverdict {

class Moment {
 public:
  /// A time since the first frame ("90", "2min"), a local time of day ("14:03:07"), or a date and time
  /// ("2026-03-01 14:03", with a Z at the end for UTC). Null if it is none of these.
  static std::optional<Moment> parse(std::string_view text);
  /// For an error message, after "'text' is not a time; ".
  static constexpr std::string_view advice =
      "give seconds since the first frame, a time of day such as 14:03:07, or a date and time such as "
      "'2026-03-01 14:03:07'";

  /// `origin` is the time since 1970 of the first frame.
  Time on_packet_clock(Time origin) const;
  /// False also if that depends on the capture.
  bool is_surely_after(const Moment& other) const {
    return type_ == other.type_ && type_ != Type::time_of_day && value_ > other.value_;
  }

 private:
  enum class Type : uint8_t { since_first_frame, time_of_day, since_1970 };
  Moment(Type type, Time value) : type_(type), value_(value) {}

  Type type_;
  Time value_;
  // The time of day as last worked out, which takes a call to the C library.
  mutable std::optional<Time> for_origin_;
  mutable Time resolved_{};
};

}  // namespace nasverdict
