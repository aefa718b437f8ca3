#include "rules/automaton.h"

#include <fmt/format.h>

#include <map>

namespace nasverdict::rules {
namespace {

/// Builds from the last step backwards, so each state is made knowing its successors.
class Builder {
 public:
  explicit Builder(Rule& rule) : rule_(rule) {}

  uint16_t add(State state, const Node& where) {
    if (rule_.states.size() >= limits::rule_states || (edges_ += state.edges.size()) > limits::rule_states * 8) {
      where.fail(fmt::format("the steps make more than the limit of {} states", limits::rule_states));
    }
    for (const State::Edge& edge : state.edges)
      state.purposes_ahead |= edge.step->purposes | rule_.states[edge.next].purposes_ahead;
    if (state.forbid) state.purposes_ahead = state.forbid->purposes | rule_.states[state.after_window].purposes_ahead;
    rule_.states.push_back(std::move(state));
    return static_cast<uint16_t>(rule_.states.size() - 1);
  }

  uint16_t sequence(const Sequence& blocks, uint16_t next) {
    for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
      next = block->kind == Block::Kind::step     ? step(*block, next)
             : block->kind == Block::Kind::choice ? choice(*block, next)
                                                  : parallel(*block, next);
    }
    return next;
  }

 private:
  using Lanes = std::vector<std::vector<const Step*>>;
  using Positions = std::vector<size_t>;

  /// Lets `state` also take the way on that `other` offers.
  void merge(State& state, uint16_t other, const Node& where) const {
    const State& from = rule_.states[other];
    if (from.forbid) where.fail("a forbidden window cannot open a branch or follow an optional step");
    state.edges.insert(state.edges.end(), from.edges.begin(), from.edges.end());
    state.final |= from.final;
    // While it is open who acts next, silence is not the judged party's.
    if (from.awaited && (!state.awaited ||
                         (state.awaited->pattern.party == rule_.party && from.awaited->pattern.party != rule_.party))) {
      state.awaited = from.awaited;
    }
  }

  uint16_t step(const Block& block, uint16_t next) {
    const Step& step = *block.step;
    if (step.kind == Step::Kind::action) return next;
    State state;
    if (step.kind == Step::Kind::forbid) {
      state.forbid = state.awaited = &step;
      state.after_window = next;
      return add(std::move(state), *block.where);
    }
    state.edges = {{&step, next}};
    if (step.optional) {
      merge(state, next, *block.where);
    } else {
      state.awaited = &step;
    }
    return add(std::move(state), *block.where);
  }

  uint16_t choice(const Block& block, uint16_t next) {
    if (block.lanes.size() == 1) return sequence(block.lanes.front(), next);
    if (block.lanes.empty()) return next;
    State state;
    for (const Sequence& branch : block.lanes) merge(state, sequence(branch, next), *block.where);
    return add(std::move(state), *block.where);
  }

  uint16_t parallel(const Block& block, uint16_t next) {
    Lanes lanes;
    for (const Sequence& lane : block.lanes) {
      lanes.emplace_back();
      for (const Block& inner : lane) {
        if (!inner.step || inner.step->kind == Step::Kind::forbid || inner.step->optional) {
          inner.where->fail("a parallel table holds only actions and messages that must come");
        }
        if (inner.step->kind == Step::Kind::expect) lanes.back().push_back(inner.step);
      }
    }
    std::map<Positions, uint16_t> made;
    return interleave(lanes, Positions(lanes.size()), next, made, *block.where);
  }

  uint16_t interleave(const Lanes& lanes, const Positions& at, uint16_t next, std::map<Positions, uint16_t>& made,
                      const Node& where) {
    if (const auto found = made.find(at); found != made.end()) return found->second;
    State state;
    for (size_t lane = 0; lane < lanes.size(); ++lane) {
      if (at[lane] == lanes[lane].size()) continue;
      Positions further = at;
      const Step* step = lanes[lane][further[lane]++];
      state.edges.push_back({step, interleave(lanes, further, next, made, where)});
      // An answer that is due stays due, whatever the other table waits for.
      if (!state.awaited || (state.awaited->pattern.party != rule_.party && step->pattern.party == rule_.party))
        state.awaited = step;
    }
    return made[at] = state.edges.empty() ? next : add(std::move(state), where);
  }

  Rule& rule_;
  size_t edges_ = 0;
};

void find_late_entry(Rule& rule) {
  const auto first =
      std::find_if(rule.steps.begin(), rule.steps.end(), [](const Step& step) { return step.anchor.has_value(); });
  rule.has_anchor = first != rule.steps.end();
  if (!rule.has_anchor || first->lower_layer) return;
  const auto leads_there = [&](const State::Edge& edge) { return edge.step == &*first; };
  const std::vector<State::Edge>& entries = rule.states[rule.start].edges;
  if (std::any_of(entries.begin(), entries.end(), leads_there)) return;
  for (const State& state : rule.states) {
    const auto edge = std::find_if(state.edges.begin(), state.edges.end(), leads_there);
    if (edge != state.edges.end()) rule.late_entry = *edge;
  }
}

}  // namespace

void build_automaton(const Sequence& sequence, const Node& where, Rule& rule) {
  Builder builder(rule);
  State end;
  end.final = true;
  rule.start = builder.sequence(sequence, builder.add(end, where));
  const State& start = rule.states[rule.start];
  if (start.edges.empty() || start.final) where.fail("a rule must begin with a message that has to come");
  find_late_entry(rule);

  if (rule.is_test_case) rule.interest = all_nas(Direction::uplink) | all_nas(Direction::downlink);
  for (const Ending& ending : rule.endings) rule.interest |= ending.pattern.messages;
  for (const Step& step : rule.steps) {
    rule.interest |= step.pattern.messages;
    for (const Ending& ending : step.endings) rule.interest |= ending.pattern.messages;
  }
}

}  // namespace nasverdict::rules
