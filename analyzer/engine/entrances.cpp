#include "engine/entrances.h"

namespace nasverdict::engine {
namespace {

using rules::Truth;

// Past this, answers that are new are worked out each time.
constexpr size_t max_nodes = UINT16_MAX;

}  // namespace

Entrances::Entrances(const rules::RuleSet& rules) : nodes_(1) {
  for (const auto& rule : rules.rules) {
    const bool is_plain_monitor = !rule->is_test_case && !rule->has_anchor && rule->todo.empty();
    const auto add = [&](const rules::State::Edge& edge) {
      const rules::Pattern& pattern = edge.step->pattern;
      const rules::State& next = rule->states[edge.next];
      Reactions* reactions = is_plain_monitor && !next.final ? &reactions_.emplace_back(*rule, edge) : nullptr;
      for (size_t key = 0; key < rules::message_keys; ++key) {
        if (const uint8_t shortcut = pattern.shortcut_for[key])
          by_message_[key].push_back(
              {rule.get(), &edge, &pattern.shortcuts[shortcut], is_plain_monitor && next.final, reactions});
      }
    };
    for (const rules::State::Edge& edge : rule->states[rule->start].edges) add(edge);
    if (rule->late_entry) add(*rule->late_entry);
  }
}

std::span<const Prospect> Entrances::prospects(const ue::Event& event, rules::SmallValues& values) {
  for (Link at = roots_[rules::message_key(event.id, event.direction)]; at != 0;) {
    const Node& node = nodes_[at];
    if (node.field == leaf) return {prospects_.data() + node.next, node.otherwise};
    at = values.get(node.field, event) == node.code ? node.next : node.otherwise;
  }
  return learn(event, values);
}

std::span<const Prospect> Entrances::learn(const ue::Event& event, rules::SmallValues& values) {
  const size_t key = rules::message_key(event.id, event.direction);
  std::vector<uint8_t> path;
  const auto ask = [&](uint8_t field) {
    if (std::find(path.begin(), path.end(), field) == path.end()) path.push_back(field);
    return values.get(field, event);
  };

  found_.clear();
  for (const Entrance& entrance : by_message_[key]) {
    const Truth applies = entrance.when->run_tables(ask);
    if (applies == Truth::no) continue;
    Prospect::Kind kind = applies == Truth::yes ? Prospect::Kind::applies : Prospect::Kind::open;
    if (applies == Truth::yes && entrance.is_lone_check &&
        entrance.edge->step->all_checks.run_tables(ask) == Truth::yes)
      kind = Prospect::Kind::passes;
    found_.push_back({&entrance, static_cast<uint32_t>(entrance.rule->index), kind});
  }
  if (nodes_.size() + path.size() >= max_nodes || prospects_.size() + found_.size() >= max_nodes) return found_;

  // The same answers lead to the same next question, so the path agrees with the tree as far as that goes.
  Link* end = &roots_[key];
  size_t depth = 0;
  while (*end != 0) {
    Node& node = nodes_[*end];
    const bool agrees = values.get(node.field, event) == node.code;
    end = agrees ? &node.next : &node.otherwise;
    if (agrees) ++depth;
  }
  *end = static_cast<Link>(nodes_.size());
  for (const uint8_t field : std::span(path).subspan(depth))
    nodes_.push_back({field, values.get(field, event), static_cast<Link>(nodes_.size() + 1)});
  nodes_.push_back({leaf, {}, static_cast<Link>(prospects_.size()), static_cast<Link>(found_.size())});
  prospects_.insert(prospects_.end(), found_.begin(), found_.end());
  return found_;
}

}  // namespace nasverdict::engine
