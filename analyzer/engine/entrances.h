// A way into a rule, and all the ways that one message may take.
#pragma once

#include "rules/catalog.h"
#include "rules/rule.h"

namespace nasverdict::engine {

struct Entrance {
  const rules::Rule* rule;
  const rules::State::Edge* edge;
  const rules::Shortcut* when;  ///< Of the edge, for this message.
};

/// What is known of an entrance before its conditions are run.
struct Prospect {
  enum class Kind : uint8_t {
    open,     ///< Its conditions have to be run.
    applies,  ///< Its `when` holds.
    passes,   ///< Its contents hold too, and they are all that the monitor checks.
  };
  const Entrance* entrance;
  Kind kind;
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
    Value (*read_part)(Bytes) = nullptr;
    uint16_t field = 0;
    rules::SmallValues::Code code = rules::SmallValues::unread;  ///< Unread for a leaf.
    Link link = 0;  ///< The node for another answer. For a leaf, an index into `leaves_`.

    bool is_leaf() const { return code == rules::SmallValues::unread; }
    rules::Question question() const { return {read_part, field}; }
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
