// Text that comes from users or goes to them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/bytes.h"
#include "core/types.h"

namespace nasverdict {

inline char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
std::string lower_case(std::string_view text);
/// With a capital first letter.
std::string capitalised(std::string_view text);
std::string_view trimmed(std::string_view text);
/// The trimmed pieces between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);

/// Valid UTF-8 with no control characters: anything else becomes \xNN.
std::string printable(std::string_view text);

/// "; the nearest is 'x'", or nothing if no candidate is near.
std::string nearest_hint(std::string_view wrong, const std::vector<std::string>& candidates);

/// "1 frame" or "2 frames". Without `plural`, an s is added.
std::string counted(uint64_t count, std::string_view singular, std::string_view plural = {});

/// Orders "10.8.2" before "10.10.1".
bool natural_less(const std::string& a, const std::string& b);

std::string hex_text(Bytes bytes);
std::optional<Buffer> parse_hex(std::string_view text);
/// Decimal, 0x hexadecimal or 0b binary.
std::optional<int64_t> parse_integer(std::string_view text);

/// Seconds, rounded to the microsecond.
double in_seconds(Time time);
/// Seconds to the millisecond, with no trailing zeros and no unit.
std::string seconds_text(Time time);

// These four take a time since 1970.
/// False if the clock was not set: it then counts from 1970, or in a modem from 1980.
inline bool is_date(Time since_1970) { return since_1970 >= 24h * 365 * 30; }
/// "2026-03-01 14:03:07.250", in the local time zone, as Wireshark shows it.
std::string date_time_text(Time since_1970);
/// "14:03:07", in the local time zone.
std::string time_of_day_text(Time since_1970);
/// "2026-03-01T13:03:07.250000Z" (ISO 8601, UTC), for programs.
std::string iso_time_text(Time since_1970);

/// "8", "8s", "1.5 s", "500ms", "12min" or "2h"; at most a year.
std::optional<Time> parse_duration(std::string_view text);

}  // namespace nasverdict
