// A way into a rule, and all the ways that one message may take.
#pragma once

#include "engine/pending.h"
#include "rules/catalog.h"

namespace nasverdict::engine {

struct Entrance {
  const rules::Rule* rule;
  const rules::State::Edge* edge;
  const rules::Shortcut* when;  ///< Of the edge, for this message.
  bool is_lone_check;           ///< A monitor of one step, whose pass needs no run.
  Reactions* reactions;         ///< Null unless a run from here may be left pending.
};

/// What is known of an entrance before its conditions are run.
struct Prospect {
  enum class Kind : uint8_t { open, applies, passes };
  const Entrance* entrance;
  uint32_t rule_index;
  Kind kind;
};

/// Rules ask much the same of a message, and nearly always get the same answers. So the answers that have occurred
/// form a decision tree, in which each field is read once for all rules together.
class Entrances {
 public:
  explicit Entrances(const rules::RuleSet& rules);

  bool any_for(size_t message_key) const { return !by_message_[message_key].empty(); }
  /// Those that the event may take, in the order of the rules. Valid until the next call.
  std::span<const Prospect> prospects(const ue::Event& event, rules::SmallValues& values);

 private:
  using Link = uint16_t;  ///< An index into `nodes_`; 0 for none yet.
  /// One answer to a question. Nodes are small and a path is made in one piece, so it lies in a cache line or two.
  struct Node {
    uint8_t field = leaf;
    rules::SmallValues::Code code{};
    Link next = 0;       ///< For a leaf, its first in `prospects_`.
    Link otherwise = 0;  ///< The node for another answer. For a leaf, how many prospects it has.
  };
  static constexpr uint8_t leaf = UINT8_MAX;

  std::span<const Prospect> learn(const ue::Event& event, rules::SmallValues& values);

  std::array<std::vector<Entrance>, rules::message_keys> by_message_;
  std::deque<Reactions> reactions_;
  std::array<Link, rules::message_keys> roots_{};
  std::vector<Node> nodes_;
  std::vector<Prospect> prospects_;
  std::vector<Prospect> found_;
};

}  // namespace nasverdict::engine
