// Timer arithmetic: the windows that a step's timers and their tolerance give.
#pragma once

#include "rules/rule.h"

namespace nasverdict::rules {

struct TimerContext {
  const Variables& variables;
  Modes modes;
  Time guard;
};

/// When an awaited message is due, over all modes that are still possible. Null if a timer's value was not seen.
std::optional<Window> due_window(const Timing& timing, const TimerContext& context);

/// Of the modes that are possible, those under which `elapsed`, give or take `error`, is surely on time.
Modes modes_on_time(const Step& step, const TimerContext& context, Time elapsed, Time error);
/// Whether it may be on time under any of them.
bool may_be_on_time(const Timing& timing, const TimerContext& context, Time elapsed, Time error);

/// The last of a forbidden step's windows, and the first, under the shortest timers possible.
std::optional<Window> forbidden_window(const Timing& timing, const TimerContext& context);
std::optional<Window> first_forbidden_window(const Timing& timing, const TimerContext& context);
/// The due window, or for a forbidden message its last window.
inline std::optional<Window> window_of(const Step& step, const TimerContext& context) {
  if (const std::optional<Window>& fixed = step.windows[context.modes]) return fixed;
  return step.kind == Step::Kind::forbid ? forbidden_window(step.timing, context) : due_window(step.timing, context);
}
Truth is_forbidden_at(const Timing& timing, const TimerContext& context, Time elapsed, Time error);
/// When the timer of a forbidden step may first have expired.
Time earliest_expiry(const Timing& timing, const Window& window);

/// "T3481 is 8 s, so 7.2 to 8.8 s", for each mode that is possible.
std::string describe_due(const Timing& timing, const TimerContext& context);
/// "7.2 to 8.8 s".
std::string describe(const Window& window);

}  // namespace nasverdict::rules
