#include "explain/time_window.h"

#include <fmt/format.h>

namespace nasverdict::explain {
namespace {

std::optional<Moment> parse_bound(std::string_view text, std::string_view option) {
  if (text.empty()) return std::nullopt;
  if (std::optional<Moment> moment = Moment::parse(text)) return moment;
  throw Error(fmt::format("{}: '{}' is not a time; {}", option, text, Moment::advice));
}

}  // namespace

TimeWindow::TimeWindow(std::string_view from, std::string_view to)
    : from_(parse_bound(from, "--from")), to_(parse_bound(to, "--to")) {
  if (from_ && to_ && from_->is_surely_after(*to_)) throw Error("--from is later than --to");
}

}  // namespace nasverdict::explain
