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
  uint32_t rule_index;
  bool passes;  ///< Its conditions and contents hold, and they are all that the monitor checks.
};

/// The values of a field that no first step tells apart.
struct Answer {
  Value::State state = Value::State::absent;
  int64_t lowest = INT64_MIN;
  int64_t highest = INT64_MAX;

  bool includes(const Value& value) const {
    return value.state == state && value.number >= lowest && value.number <= highest;
  }
};

/// Rules ask much the same of a message, and nearly always get the same answers. So the answers that have occurred
/// form a decision tree, in which each field is read once for all rules together.
class Entrances {
 public:
  explicit Entrances(const rules::RuleSet& rules);

  /// Those that the event may take, in the order of the rules. Valid until the next call.
  std::span<const Prospect> prospects(const ue::Event& event);

 private:
  using Link = uint32_t;  ///< An index into `nodes_`; 0 for none yet.
  /// One answer to a question. The node after it goes on from there: a path is made in one piece.
  struct Node {
    const rules::Field* question = nullptr;  ///< Null for a leaf.
    Answer answer{};
    Link link = 0;  ///< The node for another answer. For a leaf, an index into `leaves_`.
  };
  struct Tree {
    Link root = 0;
    std::vector<Entrance> entrances;
  };

  /// Both systems share the messages of the layer below NAS, so each has its own tree for a message.
  static size_t place_of(System system, size_t message_key) { return message_key * 2 + static_cast<size_t>(system); }
  std::span<const Prospect> learn(Tree& tree, const ue::Event& event);
  void forget();

  std::array<Tree, rules::message_keys * 2> trees_;
  std::vector<Node> nodes_;
  std::vector<std::vector<Prospect>> leaves_;
  size_t size_ = 0;  ///< Nodes and prospects.
};

}  // namespace nasverdict::engine
