// Finds the rules that a message may start.
#pragma once

#include "rules/catalog.h"
#include "rules/rule.h"

namespace nasverdict::engine {

/// A first step of a rule.
struct Entrance {
  const rules::Rule* rule;
  const rules::State::Edge* edge;
};

/// An entrance that the tree cannot rule out.
struct Prospect {
  const Entrance* entrance;
  bool passes;  ///< Its conditions and contents hold, and they are all that the monitor checks.
};

/// Rules ask much the same of a message, and nearly always get the same answers. So the answers that have occurred
/// form a decision tree, in which each field is read once for all rules together.
class Entrances {
 public:
  explicit Entrances(const rules::RuleSet& rules);

  bool any_for(size_t message_key) const { return !by_message_[message_key].empty(); }
  /// Those that the event may take, in the order of the rules. Valid until the next call.
  std::span<const Prospect> prospects(const ue::Event& event);

 private:
  using Link = uint32_t;  ///< An index into `nodes_`; 0 for none yet.
  /// One answer to a question. The node after it goes on from there: a path is made in one piece.
  struct Node {
    const rules::Field* question = nullptr;  ///< Null for a leaf.
    uint8_t answer = 0;
    Link link = 0;  ///< The node for another answer. For a leaf, an index into `leaves_`.
  };

  std::span<const Prospect> learn(const ue::Event& event);
  void forget();

  std::array<std::vector<Entrance>, rules::message_keys> by_message_;
  std::array<Link, rules::message_keys> roots_{};
  std::vector<Node> nodes_;
  std::vector<std::vector<Prospect>> leaves_;
  size_t size_ = 0;  ///< Nodes and prospects.
};

}  // namespace nasverdict::engine
