#include "core/moment.h"

#include <ctime>

#include "core/text.h"

namespace nasverdict {
namespace {

/// "14:03", "14:03:07" or "14:03:07.25".
std::optional<Time> parse_time_of_day(std::string_view text) {
  const std::vector<std::string> parts = split(text, ':');
  if (parts.size() < 2 || parts.size() > 3 || text.find_first_not_of("0123456789:.") != std::string_view::npos)
    return std::nullopt;
  if (text.find('.') < text.rfind(':') || (parts.size() == 2 && text.find('.') != std::string_view::npos))
    return std::nullopt;  // Only seconds have a fraction.
  const std::optional<Time> hours = parse_duration(parts[0] + "h");
  const std::optional<Time> minutes = parse_duration(parts[1] + "min");
  const std::optional<Time> seconds = parts.size() == 3 ? parse_duration(parts[2]) : Time{};
  if (!hours || !minutes || !seconds || *hours >= 24h || *minutes >= 1h || *seconds >= 1min) return std::nullopt;
  return *hours + *minutes + *seconds;
}

/// The time since 1970 of a time of day on the date in `day`.
Time on_day(std::tm day, Time time_of_day, bool utc) {
  day.tm_hour = static_cast<int>(time_of_day / 1h);
  day.tm_min = static_cast<int>(time_of_day % 1h / 1min);
  day.tm_sec = 0;
  day.tm_isdst = -1;
  return std::chrono::seconds(utc ? timegm(&day) : std::mktime(&day)) + time_of_day % 1min;
}

std::optional<Time> parse_date_and_time(std::string_view text) {
  const bool utc = text.ends_with('Z');
  const std::string date(text.substr(0, text.size() - (utc ? 1 : 0)));
  std::tm day{};
  const char* rest = strptime(date.c_str(), "%Y-%m-%d", &day);
  // Later years do not fit into 64 bits of nanoseconds.
  if (!rest || day.tm_year < 70 || day.tm_year > 300) return std::nullopt;
  // strptime() allows 31 days in every month, and mktime() would move 30 February into March.
  const std::chrono::year_month_day named = std::chrono::year(day.tm_year + 1900) / (day.tm_mon + 1) / day.tm_mday;
  if (!named.ok()) return std::nullopt;
  if (*rest == '\0') return on_day(day, {}, utc);
  const std::optional<Time> time = *rest == ' ' || *rest == 'T' ? parse_time_of_day(rest + 1) : std::nullopt;
  return time ? std::optional(on_day(day, *time, utc)) : std::nullopt;
}

}  // namespace

std::optional<Moment> Moment::parse(std::string_view text) {
  if (const std::optional<Time> time = parse_duration(text)) return Moment(Type::since_first_frame, *time);
  if (const std::optional<Time> time = parse_time_of_day(text)) return Moment(Type::time_of_day, *time);
  if (const std::optional<Time> time = parse_date_and_time(text)) return Moment(Type::since_1970, *time);
  return std::nullopt;
}

Time Moment::on_packet_clock(Time origin) const {
  if (type_ == Type::since_first_frame) return value_;
  if (type_ == Type::since_1970) return value_ - origin;
  if (for_origin_ != origin) {
    const std::time_t start = origin / 1s;
    std::tm day{};
    localtime_r(&start, &day);
    resolved_ = on_day(day, value_, false) - origin;
    // In a capture that begins late in the evening, an early hour is one of the next day.
    if (resolved_ < -12h) resolved_ += 24h;
    for_origin_ = origin;
  }
  return resolved_;
}

}  // namespace nasverdict
