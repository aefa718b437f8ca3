#include "rules/precompute.h"

#include <utility>

#include "rules/discards.h"
#include "rules/windows.h"

namespace nasverdict::rules {
namespace {

void prepare(Pattern& pattern) {
  const std::array when{&std::as_const(pattern.when)};
  pattern.discards = discards_asked_for(when);
}

void prepare(std::vector<Pattern>& allow, std::vector<Ending>& endings) {
  for (Pattern& pattern : allow) prepare(pattern);
  for (Ending& ending : endings) prepare(ending.pattern);
}

bool only_binds(const Condition& condition) {
  return condition.op == Condition::Op::bind ||
         (condition.op == Condition::Op::all && std::ranges::all_of(condition.children, only_binds));
}

void prepare(Step& step, Time guard) {
  prepare(step.pattern);
  prepare(step.allow, step.endings);
  std::vector<const Condition*> checks;
  checks.reserve(step.checks.size());
  for (const Check& check : step.checks) checks.push_back(&check.condition);
  step.pattern.discards |= discards_asked_for(checks);
  step.has_checks = !std::ranges::all_of(checks, [](const Condition* check) { return only_binds(*check); });

  // With no variable bound, a timer that needs one gives no window.
  const Variables unbound;
  for (Modes modes = 1; modes <= any_mode && !step.timing.at_most; ++modes)
    step.windows[modes] = window_of(step, {unbound, modes, guard});
}

}  // namespace

void precompute(Rule& rule) {
  prepare(rule.allow, rule.endings);
  for (Step& step : rule.steps) prepare(step, rule.guard);
}

}  // namespace nasverdict::rules
