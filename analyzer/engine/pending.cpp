#include "engine/pending.h"

namespace nasverdict::engine {
namespace {

using rules::Outcome;
using rules::State;
using rules::Step;

// Where every message starts that has no list of its own.
constexpr uint16_t always_needs_run = 1;

Effect effect_of_ending(const rules::Ending& ending) {
  return ending.outcome == Outcome::pass      ? Effect::passes
         : ending.outcome == Outcome::nothing ? Effect::voids
                                              : Effect::needs_run;
}

/// Whether the message alone is all that the step asks for.
bool is_bare(const Step& step) {
  const std::optional<rules::Window>& window = step.windows[any_mode];
  return step.checks.empty() && window && !window->timer;
}

}  // namespace

Reactions::Reactions(const rules::Rule& rule, const State::Edge& first)
    : rule_(rule), first_(first), reactions_(always_needs_run + 1, {nullptr, Effect::needs_run}) {
  for (Modes modes = 1; modes <= any_mode; ++modes) {
    if (const std::optional<rules::Window>& window = rule.states[first.next].awaited->windows[modes])
      horizons_[modes] = window->latest;
  }
}

uint16_t Reactions::compile(size_t key) {
  const State& state = rule_.states[first_.next];
  std::vector<Reaction> list;
  const auto add = [&](const rules::Pattern& pattern, Effect effect) {
    if (pattern.shortcut_for[key] == 0) return;
    const rules::Shortcut& when = pattern.shortcuts[pattern.shortcut_for[key]];
    const bool always = when.is_always_true() || when.binds();
    list.push_back({always ? nullptr : &when, when.binds() ? Effect::needs_run : effect});
  };
  const auto add_allowed = [&](const std::vector<rules::Pattern>& patterns) {
    for (const rules::Pattern& pattern : patterns) add(pattern, Effect::none);
  };

  if (rule_.interest[key]) {
    if (state.forbid && (state.forbid->pattern.messages[key] || !rule_.states[state.after_window].edges.empty()))
      return always_needs_run;
    for (const auto& [step, next] : state.edges) {
      const bool ends_well = state.edges.size() == 1 && rule_.states[next].final && is_bare(*step);
      add(step->pattern, ends_well ? Effect::passes_as_step : Effect::needs_run);
    }
    add_allowed(rule_.allow);
    if (state.forbid) add_allowed(state.forbid->allow);
    for (const State::Edge& edge : state.edges) add_allowed(edge.step->allow);
    for (const std::vector<rules::Ending>* endings : {&state.awaited->endings, &rule_.endings}) {
      for (const rules::Ending& ending : *endings) add(ending.pattern, effect_of_ending(ending));
    }
  }
  list.push_back({nullptr, Effect::none});

  const size_t start = reactions_.size();
  if (start + list.size() > UINT16_MAX) return always_needs_run;
  reactions_.insert(reactions_.end(), list.begin(), list.end());
  return static_cast<uint16_t>(start);
}

}  // namespace nasverdict::engine
