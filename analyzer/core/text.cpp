#include "core/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <cmath>
#include <cstring>
#include <ctime>
#include <numeric>

namespace nasverdict {
namespace {

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

/// Length of the harmless UTF-8 character that starts `text`, or 0.
size_t printable_length(Bytes text) {
  const uint8_t lead = text[0];
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7f ? 1 : 0;
  const size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  uint32_t code = lead & (0x7fU >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xc0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3fU);
  }
  const uint32_t smallest = length == 2 ? 0xa0 : length == 3 ? 0x800 : 0x10000;
  const bool reorders = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  const bool invalid = (code >= 0xd800 && code <= 0xdfff) || (code & 0xfffe) == 0xfffe || code > 0x10ffff;
  return code < smallest || reorders || invalid ? 0 : length;
}

std::string calendar_text(Time since_1970, const char* layout, tm* (*split_up)(const time_t*, tm*)) {
  const time_t seconds = std::chrono::floor<std::chrono::seconds>(since_1970).count();
  tm fields{};
  split_up(&seconds, &fields);
  std::array<char, 32> text{};
  return {text.data(), strftime(text.data(), text.size(), layout, &fields)};
}

Time fraction_of_second(Time time) { return time - std::chrono::floor<std::chrono::seconds>(time); }

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = lower_case(c);
  return lower;
}

std::string capitalised(std::string_view text) {
  std::string result(text);
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') result[0] = static_cast<char>(text[0] - 'a' + 'A');
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(trimmed(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string safe;
  while (!text.empty()) {
    const size_t length = printable_length(as_bytes(text));
    if (length == 0) safe += fmt::format("\\x{:02x}", static_cast<uint8_t>(text[0]));
    safe += text.substr(0, length);
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return safe;
}

std::string nearest_hint(std::string_view wrong, const std::vector<std::string>& candidates) {
  const std::string wanted = lower_case(wrong.substr(0, 100));
  const std::string* best = nullptr;
  size_t best_distance = SIZE_MAX;
  for (const std::string& candidate : candidates) {
    const std::string name = lower_case(candidate.substr(0, 100));
    const size_t distance = edit_distance(wanted, name);
    // Near is a slip in a third of the letters at most, or a name that was left unfinished.
    const bool near = distance <= std::max<size_t>(std::max(wanted.size(), name.size()) / 3, 1) ||
                      (wanted.size() >= 3 && name.find(wanted) != std::string::npos);
    if (!near || distance >= best_distance) continue;
    best_distance = distance;
    best = &candidate;
  }
  return best ? fmt::format("; the nearest is '{}'", *best) : "";
}

std::string counted(uint64_t count, std::string_view singular, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", singular);
  return plural.empty() ? fmt::format("{} {}s", count, singular) : fmt::format("{} {}", count, plural);
}

bool natural_less(const std::string& a, const std::string& b) { return strverscmp(a.c_str(), b.c_str()) < 0; }

std::string hex_text(Bytes bytes) { return fmt::format("{:02x}", fmt::join(bytes, "")); }

std::optional<Buffer> parse_hex(std::string_view text) {
  if (text.size() % 2 != 0) return std::nullopt;
  Buffer bytes(text.size() / 2);
  for (size_t i = 0; i < bytes.size(); ++i) {
    const char* pair = text.data() + i * 2;
    if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) return std::nullopt;
  }
  return bytes;
}

std::optional<int64_t> parse_integer(std::string_view text) {
  const int base = text.starts_with("0x") ? 16 : text.starts_with("0b") ? 2 : 10;
  if (base != 10) text.remove_prefix(2);
  int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

double in_seconds(Time time) {
  return static_cast<double>(std::chrono::round<std::chrono::microseconds>(time).count()) / 1e6;
}

std::string seconds_text(Time time) {
  const int64_t ms = std::chrono::round<std::chrono::milliseconds>(time).count();
  std::string text = (ms < 0 ? "-" : "") + std::to_string(std::abs(ms) / 1000);
  if (ms % 1000 == 0) return text;
  text += fmt::format(".{:03}", std::abs(ms) % 1000);
  text.erase(text.find_last_not_of('0') + 1);
  return text;
}

std::string date_time_text(Time since_1970) {
  return fmt::format("{}.{:03}", calendar_text(since_1970, "%F %T", localtime_r), fraction_of_second(since_1970) / 1ms);
}

std::string time_of_day_text(Time since_1970) { return calendar_text(since_1970, "%T", localtime_r); }

std::string iso_time_text(Time since_1970) {
  return fmt::format("{}.{:06}Z", calendar_text(since_1970, "%FT%T", gmtime_r), fraction_of_second(since_1970) / 1us);
}

std::optional<Time> parse_duration(std::string_view text) {
  text = trimmed(text);
  double amount = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), amount, std::chars_format::fixed);
  if (error != std::errc{}) return std::nullopt;
  const std::string unit = lower_case(trimmed(text.substr(static_cast<size_t>(end - text.data()))));
  const Time scale = unit.empty() || unit == "s" ? 1s
                     : unit == "ms"              ? 1ms
                     : unit == "min"             ? 1min
                     : unit == "h"               ? 1h
                                                 : 0ns;
  const double nanoseconds = amount * static_cast<double>(scale.count());
  constexpr auto year = static_cast<double>(Time{24h * 366}.count());
  if (scale == 0ns || !(nanoseconds >= 0 && nanoseconds <= year)) return std::nullopt;
  return Time{std::llround(nanoseconds)};
}

}  // namespace nasverdict
