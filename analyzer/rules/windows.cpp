#include "rules/windows.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <utility>

#include "core/text.h"

namespace nasverdict::rules {
namespace {

std::optional<Time> uncapped_value(const Timer& timer, const TimerContext& context, size_t mode) {
  const Value seen = timer.variable ? context.variables.get(*timer.variable) : Value::of(0);
  return seen.present() ? std::optional(timer.fixed[mode] + Time{seen.number}) : std::nullopt;
}

/// TS 36.508 6.7: 10 % of the timer, but at least five HARQ round trips.
Time usual_tolerance(const Timing& timing, Time nominal) {
  return timing.tolerance.value_or(std::max<Time>(nominal / 10, 40ms));
}

Time tolerance_of(const Timing& timing, Time nominal) {
  return std::max(
      {usual_tolerance(timing, nominal), timing.lab_tolerance.fixed, nominal / 100 * timing.lab_tolerance.percent});
}

/// T less the tolerance, to T plus it.
std::optional<Window> around(const Timer& timer, const Timing& timing, const TimerContext& context, size_t mode,
                             Time (*tolerance_for)(const Timing&, Time) = tolerance_of) {
  const std::optional<Time> value = uncapped_value(timer, context, mode);
  if (!value) return std::nullopt;
  const Time nominal =
      std::min(*value, timing.at_most ? uncapped_value(*timing.at_most, context, mode).value_or(forever) : forever);
  const Time tolerance = nominal >= forever ? 0ns : tolerance_for(timing, nominal);
  return Window{std::max<Time>(nominal - tolerance, 0ns), nominal + tolerance, nominal, &timer};
}

std::optional<Window> due_in_mode(const Timing& timing, const TimerContext& context, size_t mode) {
  if (timing.after) return around(*timing.after, timing, context, mode);
  Window window{0ns, context.guard};
  if (timing.not_before) {
    const std::optional<Window> lower = around(*timing.not_before, timing, context, mode);
    if (!lower) return std::nullopt;
    window = {lower->earliest, lower->nominal + context.guard, lower->nominal, lower->timer};
  }
  if (const std::optional<Timer>& limit = timing.within ? timing.within : timing.before) {
    const std::optional<Window> upper = around(*limit, timing, context, mode);
    if (!upper) return std::nullopt;
    window = {window.earliest, timing.within ? upper->latest : upper->earliest, upper->nominal, upper->timer};
  }
  return window;
}

template <typename Visitor>
void for_each_due(const Timing& timing, const TimerContext& context, Visitor visit) {
  for (size_t mode = 0; mode < mode_count; ++mode) {
    if ((context.modes >> mode & 1) == 0) continue;
    if (const std::optional<Window> window = due_in_mode(timing, context, mode)) visit(mode, *window);
  }
}

// Timers grow from mode to mode.
size_t shortest_mode(const TimerContext& context) { return static_cast<size_t>(std::countr_zero(context.modes)); }

/// The forbidden windows of a step: one from the start, and one around an expiry.
std::optional<std::array<Window, 2>> forbidden_parts(const Timing& timing, const TimerContext& context) {
  std::array<Window, 2> parts{Window{0ns, -forever}, Window{0ns, -forever}};
  for (const std::optional<Timer>* timer : {&timing.before, &timing.within, &timing.at}) {
    if (!*timer) continue;
    // A lab's tolerance may shorten a forbidden window, but must never lengthen one.
    const std::optional<Window> window = around(**timer, timing, context, shortest_mode(context),
                                                timer == &timing.before ? tolerance_of : usual_tolerance);
    if (!window) return std::nullopt;
    if (timer == &timing.at) {
      parts[1] = *window;
    } else {
      parts[0] = {0ns, timer == &timing.before ? window->earliest - 1ns : window->latest, window->nominal,
                  window->timer};
    }
  }
  return parts;
}

}  // namespace

std::optional<Window> due_window(const Timing& timing, const TimerContext& context) {
  if (!timing.after && !timing.not_before && !timing.within && !timing.before) return Window{0ns, context.guard};
  std::optional<Window> whole;
  for_each_due(timing, context, [&](size_t, const Window& window) {
    if (!whole) whole = window;
    whole->earliest = std::min(whole->earliest, window.earliest);
    whole->latest = std::max(whole->latest, window.latest);
  });
  return whole;
}

Modes modes_on_time(const Step& step, const TimerContext& context, Time elapsed, Time error) {
  Modes fitting = 0;
  for (Modes mode = 1; mode <= context.modes; mode <<= 1) {
    if ((context.modes & mode) == 0) continue;
    const std::optional<Window> window = window_of(step, {context.variables, mode, context.guard});
    if (window && (window->earliest == 0ns || elapsed - error >= window->earliest) && elapsed + error <= window->latest)
      fitting |= mode;
  }
  return fitting;
}

bool may_be_on_time(const Timing& timing, const TimerContext& context, Time elapsed, Time error) {
  bool possible = false;
  for_each_due(timing, context, [&](size_t, const Window& window) {
    possible |= elapsed + error >= window.earliest && elapsed - error <= window.latest;
  });
  return possible;
}

std::optional<Window> forbidden_window(const Timing& timing, const TimerContext& context) {
  const auto parts = forbidden_parts(timing, context);
  if (!parts) return std::nullopt;
  return (*parts)[0].latest >= (*parts)[1].latest ? (*parts)[0] : (*parts)[1];
}

std::optional<Window> first_forbidden_window(const Timing& timing, const TimerContext& context) {
  const auto parts = forbidden_parts(timing, context);
  return parts ? std::optional((*parts)[(*parts)[0].timer ? 0 : 1]) : std::nullopt;
}

Truth is_forbidden_at(const Timing& timing, const TimerContext& context, Time elapsed, Time error) {
  const auto parts = forbidden_parts(timing, context);
  if (!parts) return Truth::unknown;
  Truth result = Truth::no;
  for (const Window& part : *parts) {
    if (!part.timer) continue;
    if ((part.earliest == 0ns || elapsed - error >= part.earliest) && elapsed + error <= part.latest) return Truth::yes;
    if (elapsed + error >= part.earliest && elapsed - error <= part.latest) result = Truth::unknown;
  }
  return result;
}

Time earliest_expiry(const Timing& timing, const Window& window) {
  return window.nominal - tolerance_of(timing, window.nominal);
}

std::string describe(const Window& window) {
  if (window.latest >= forever / 2) return "with no end";
  if (window.earliest == 0ns) return fmt::format("up to {} s", seconds_text(window.latest));
  return fmt::format("{} to {} s", seconds_text(window.earliest), seconds_text(window.latest));
}

std::string describe_due(const Timing& timing, const TimerContext& context) {
  std::vector<std::string> parts;
  Window last{.latest = -forever};
  for_each_due(timing, context, [&](size_t, const Window& window) {
    if (std::exchange(last, window) == window) return;
    parts.push_back(window.timer ? fmt::format("{} s, so {}", seconds_text(window.nominal), describe(window))
                                 : seconds_text(window.latest) + " s");
  });
  const std::string_view name = last.timer ? last.timer->subject() : "the guard time";
  return fmt::format("{} is {}", name, fmt::join(parts, ", or "));
}

}  // namespace nasverdict::rules
