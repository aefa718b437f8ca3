#include "rules/automaton.h"

#include <fmt/format.h>

#include <algorithm>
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
    if (state.forbid) state.purposes_ahead |= state.forbid->purposes | rule_.states[state.after_window].purposes_ahead;
    for (const Step* ban : state.bans) state.purposes_ahead |= ban->purposes;
    if (state.final && (state.forbid || !state.bans.empty()))
      where.fail("a forbidden message cannot be one of several ways to end a rule, nor last until its end");
    state.after_windows =
        state.forbid ? rule_.states[state.after_window].after_windows : static_cast<uint16_t>(rule_.states.size());
    rule_.states.push_back(std::move(state));
    return static_cast<uint16_t>(rule_.states.size() - 1);
  }

  uint16_t sequence(const Sequence& blocks, uint16_t next) {
    for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
      next = block->kind == Block::Kind::step     ? step(*block, next)
             : block->kind == Block::Kind::choice ? choice(*block, next)
             : block->kind == Block::Kind::maybe  ? maybe(*block, next)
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
    if (from.forbid && state.forbid && from.forbid != state.forbid)
      where.fail("two branches cannot both open with a forbidden window");
    state.edges.insert(state.edges.end(), from.edges.begin(), from.edges.end());
    state.bans.insert(state.bans.end(), from.bans.begin(), from.bans.end());
    state.final |= from.final;
    if (from.forbid) {
      state.forbid = state.awaited = from.forbid;
      state.after_window = from.after_window;
    } else if (from.awaited && !state.forbid && (!state.awaited || outranks(*from.awaited, *state.awaited))) {
      state.awaited = from.awaited;
    }
  }

  /// Which of two open steps a silence is put down to.
  bool outranks(const Step& step, const Step& other) const {
    // While it is open who acts next, silence is not the judged party's.
    if (step.pattern.party != other.pattern.party) return other.pattern.party == rule_.party;
    return step.timing.after && other.timing.after && step.timing.after->fixed[0] > other.timing.after->fixed[0];
  }

  /// A window that runs beside other ways on does not close them, since nothing says that they were due by then.
  uint16_t add_merged(State state, const Node& where) {
    if (state.forbid && !rule_.states[state.after_window].final) {
      State after = rule_.states[state.after_window];
      for (const State::Edge& edge : state.edges) {
        if (std::ranges::count(after.edges, edge.step, &State::Edge::step) == 0) after.edges.push_back(edge);
      }
      state.after_window = add_merged(std::move(after), where);
    }
    return add(std::move(state), where);
  }

  uint16_t maybe(const Block& block, uint16_t next) {
    const uint16_t inner = sequence(block.lanes.front(), next);
    if (inner == next) return next;
    if (rule_.states[inner].forbid) block.where->fail("'maybe' must open with a message that has to come");
    State state;
    state.edges = rule_.states[inner].edges;
    merge(state, next, *block.where);
    return add_merged(std::move(state), *block.where);
  }

  uint16_t step(const Block& block, uint16_t next) {
    const Step& step = *block.step;
    if (step.kind == Step::Kind::action) return next;
    State state;
    if (step.until_next) {
      state = rule_.states[next];
      state.bans.push_back(&step);
      return add(std::move(state), *block.where);
    }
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
    return add_merged(std::move(state), *block.where);
  }

  uint16_t choice(const Block& block, uint16_t next) {
    if (block.lanes.size() == 1) return sequence(block.lanes.front(), next);
    if (block.lanes.empty()) return next;
    State state;
    for (const Sequence& branch : block.lanes) merge(state, sequence(branch, next), *block.where);
    return add_merged(std::move(state), *block.where);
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
  // The anchors of format 2 are often messages that ordinary traffic has too, without the steps before them.
  if (!rule.has_anchor || first->lower_layer || rule.format >= 2) return;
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
  if (start.edges.empty() || start.final || start.forbid)
    where.fail("a rule must begin with a message that has to come");
  find_late_entry(rule);

  if (rule.is_test_case) rule.interest = all_nas(Direction::uplink) | all_nas(Direction::downlink);
  for (const Ending& ending : rule.endings) rule.interest |= ending.pattern.messages;
  for (const Step& step : rule.steps) {
    rule.interest |= step.pattern.messages;
    for (const Ending& ending : step.endings) rule.interest |= ending.pattern.messages;
  }
}

}  // namespace nasverdict::rules
