// Nearly every run of a monitor is one correct message, and soon after it the answer that passes the run or shows that
// the rule does not apply. Until anything else happens a run is only pending, at a fraction of the cost. A pending run
// never fails and is never inconclusive: it becomes a Run first.
#pragma once

#include "engine/sighting.h"
#include "rules/rule.h"

namespace nasverdict::engine {

enum class Effect : uint8_t {
  none,
  needs_run,
  voids,
  passes,
  passes_as_step,  ///< The event is the run's last step, and so starts no other.
  depends,         ///< On more than the type of the message.
};

/// What each message does to the runs that have taken one first edge. It mirrors Run::on_event.
class Reactions {
 public:
  Reactions(const rules::Rule& rule, const rules::State::Edge& first);

  const rules::Rule& rule() const { return rule_; }
  const rules::State::Edge& first() const { return first_; }
  /// For how long after the first message effect_of() holds. Null if that depends on the run.
  const std::optional<Time>& horizon(Modes modes) const { return horizons_[modes]; }

  Effect effect_of(const ue::Event& event, rules::Variables& variables, rules::SmallValues& values) {
    const size_t key = rules::message_key(event.id, event.direction);
    if (starts_[key] == 0) starts_[key] = compile(key);
    for (const Reaction* reaction = &reactions_[starts_[key]];; ++reaction) {
      const rules::Truth truth = reaction->when ? reaction->when->run(event, variables, values) : rules::Truth::yes;
      if (truth != rules::Truth::no) return truth == rules::Truth::yes ? reaction->effect : Effect::needs_run;
    }
  }

  /// After effect_of() for a message with this key.
  Effect effect_by_type(size_t key) const {
    const Reaction& first = reactions_[starts_[key]];
    return first.when ? Effect::depends : first.effect;
  }

 private:
  struct Reaction {
    const rules::Shortcut* when;  ///< Null for the last of a list, which always applies.
    Effect effect;
  };
  uint16_t compile(size_t key);

  const rules::Rule& rule_;
  const rules::State::Edge& first_;
  std::vector<Reaction> reactions_;
  std::array<std::optional<Time>, any_mode + 1> horizons_;
  std::array<uint16_t, rules::message_keys> starts_{};  ///< Of each message's list; 0 until it is needed.
};

/// The first event of one or more pending runs.
struct alignas(cache_line) Opening {
  static constexpr size_t max_octets = 256;

  void record(const ue::Event& event) {
    std::construct_at(&outset, event);
    std::construct_at(&first, event);
    first.octets = {octets.data(), std::copy(first.octets.begin(), first.octets.end(), octets.data())};
  }

  uint32_t users = 0;
  Outset outset;
  Sighting first;
  std::array<uint8_t, max_octets> octets{};  ///< Those of `first`.
};

struct alignas(cache_line) Pending {
  Reactions* reactions = nullptr;
  Opening* opening = nullptr;
  rules::Variables variables;
};

}  // namespace nasverdict::engine
