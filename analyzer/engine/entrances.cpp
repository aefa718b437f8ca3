#include "engine/entrances.h"

namespace nasverdict::engine {
namespace {

using rules::Truth;

// Past this, the tree is begun again.
constexpr size_t max_size = 1 << 16;

bool is_whole_monitor(const Entrance& entrance) {
  const rules::Rule& rule = *entrance.rule;
  const rules::Step& step = *entrance.edge->step;
  return !rule.is_test_case && !rule.has_anchor && rule.todo.empty() && rule.states[entrance.edge->next].final &&
         step.pattern.party == rule.party && step.has_checks && !step.timing.from_moment;
}

}  // namespace

Entrances::Entrances(const rules::RuleSet& rules) : nodes_(1) {
  for (const auto& rule : rules.rules) {
    const auto add = [&](const rules::State::Edge& edge) {
      const rules::Pattern& pattern = edge.step->pattern;
      for (size_t key = 0; key < rules::message_keys; ++key) {
        if (const uint8_t shortcut = pattern.shortcut_for[key])
          by_message_[key].push_back({rule.get(), &edge, &pattern.shortcuts[shortcut]});
      }
    };
    for (const rules::State::Edge& edge : rule->states[rule->start].edges) add(edge);
    if (rule->late_entry) add(*rule->late_entry);
  }
}

std::span<const Prospect> Entrances::prospects(const ue::Event& event) {
  const Link root = roots_[rules::message_key(event.id, event.direction)];
  if (root == 0) return learn(event);
  const Node* node = &nodes_[root];
  for (; !node->is_leaf(); ++node) {
    for (const auto answer = node->question().answer(event); node->code != answer; node = &nodes_[node->link]) {
      if (node->link == 0) return learn(event);
    }
  }
  return leaves_[node->link];
}

std::span<const Prospect> Entrances::learn(const ue::Event& event) {
  if (size_ >= max_size) forget();
  const size_t key = rules::message_key(event.id, event.direction);
  std::vector<rules::Question> path;
  const auto ask = [&](rules::Question question) {
    if (std::find(path.begin(), path.end(), question) == path.end()) path.push_back(question);
    return question.answer(event);
  };

  std::vector<Prospect>& found = leaves_.emplace_back();
  for (const Entrance& entrance : by_message_[key]) {
    rules::Variables variables;
    const Truth applies = entrance.when->binds() ? Truth::unknown : entrance.when->run_on_codes(ask, variables);
    if (applies == Truth::no) continue;
    Prospect::Kind kind = applies == Truth::yes ? Prospect::Kind::applies : Prospect::Kind::open;
    if (applies == Truth::yes && is_whole_monitor(entrance) &&
        entrance.edge->step->all_checks.run_on_codes(ask, variables) == Truth::yes)
      kind = Prospect::Kind::passes;
    found.push_back({&entrance, kind});
  }

  // The same answers lead to the same next question, so the path agrees with the tree as far as that goes.
  Link* end = &roots_[key];
  size_t depth = 0;
  while (*end != 0) {
    Node* node = &nodes_[*end];
    for (; node->question().answer(event) == node->code; ++node) ++depth;
    end = &node->link;
  }
  *end = static_cast<Link>(nodes_.size());
  for (const rules::Question question : std::span(path).subspan(depth))
    nodes_.push_back({question.read_part, question.field, question.answer(event)});
  nodes_.push_back({.link = static_cast<Link>(leaves_.size() - 1)});
  size_ += path.size() - depth + 1 + found.size();
  return found;
}

void Entrances::forget() {
  roots_ = {};
  nodes_.resize(1);
  leaves_.clear();
  size_ = 0;
}

}  // namespace nasverdict::engine
