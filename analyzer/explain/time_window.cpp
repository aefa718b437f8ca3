#include "explain/time_window.h"

#include <fmt/format.h>

#include <algorithm>

namespace nasverdict::explain {
namespace {

std::optional<Moment> parse_bound(std::string_view text, std::string_view option) {
  if (text.empty()) return std::nullopt;
  if (std::optional<Moment> moment = Moment::parse(text)) return moment;
  throw Error(fmt::format("{}: '{}' is not a time; {}", option, text, Moment::advice));
}

/// As an end, a clock time stands for the whole of its last second, minute or day.
Time extent_of(std::string_view text) {
  const auto colons = std::count(text.begin(), text.end(), ':');
  if (colons == 0) return text.find('-') == std::string_view::npos ? 0ns : 24h - 1ns;
  if (text.find('.') != std::string_view::npos) return 0ns;
  return colons == 1 ? 1min - 1ns : 1s - 1ns;
}

}  // namespace

TimeWindow::TimeWindow(std::string_view from, std::string_view to)
    : from_(parse_bound(from, "--from")), to_(parse_bound(to, "--to")), to_extent_(extent_of(to)) {
  if (from_ && to_ && from_->is_surely_after(*to_)) throw Error("--from is later than --to");
}

}  // namespace nasverdict::explain
