#include "engine/entrances.h"

namespace nasverdict::engine {
namespace {

using rules::Condition;
using rules::Field;
using rules::Truth;

// Past this, the tree is begun again.
constexpr size_t max_size = 1 << 16;

/// Whether it compares a field with a literal, so that it comes out the same for whole ranges of values. Only a run can
/// bind a variable or compare with one.
bool suits_tree(const Condition& test) {
  using Op = Condition::Op;
  return test.op != Op::bind && test.op != Op::has && test.op != Op::lacks &&
         test.subject.kind == rules::Operand::Kind::field && test.operand.kind == rules::Operand::Kind::literal;
}

/// Narrows `answer`, which includes `value`, to the values that no test of this field tells apart from it.
void narrow(Answer& answer, int64_t value, const Field& field, const Condition& condition) {
  for (const Condition& child : condition.children) narrow(answer, value, field, child);
  const bool is_range = condition.op == Condition::Op::range;
  if ((!is_range && condition.op != Condition::Op::equal) || !suits_tree(condition) ||
      condition.subject.field.name != field.name)
    return;
  const int64_t lowest = condition.operand.number;
  const int64_t highest = is_range ? condition.highest : lowest;
  if (value < lowest) {
    answer.highest = std::min(answer.highest, lowest - 1);
  } else if (value > highest) {
    answer.lowest = std::max(answer.lowest, highest + 1);
  } else {
    answer.lowest = std::max(answer.lowest, lowest);
    answer.highest = std::min(answer.highest, highest);
  }
}

Answer answer_to(const Field& field, const ue::Event& event, std::span<const Entrance> entrances) {
  const Value value = field.read(event);
  Answer answer{value.state};
  if (!value.present()) return answer;
  for (const Entrance& entrance : entrances) {
    narrow(answer, value.number, field, entrance.edge->step->pattern.when);
    for (const rules::Check& check : entrance.edge->step->checks) narrow(answer, value.number, field, check.condition);
  }
  return answer;
}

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
        if (pattern.messages[key]) trees_[place_of(rule->system, key)].entrances.push_back({rule.get(), &edge});
      }
    };
    for (const rules::State::Edge& edge : rule->states[rule->start].edges) add(edge);
    if (rule->late_entry) add(*rule->late_entry);
  }
}

std::span<const Prospect> Entrances::prospects(const ue::Event& event) {
  Tree& tree = trees_[place_of(event.lower->system, rules::message_key(event.id, event.direction))];
  if (tree.root == 0) return learn(tree, event);
  const Node* node = &nodes_[tree.root];
  for (; node->question; ++node) {
    for (const Value value = node->question->read(event); !node->answer.includes(value); node = &nodes_[node->link]) {
      if (node->link == 0) return learn(tree, event);
    }
  }
  return leaves_[node->link];
}

std::span<const Prospect> Entrances::learn(Tree& tree, const ue::Event& event) {
  if (size_ >= max_size) forget();
  std::vector<const Field*> path;
  const auto truth_of = [&](const Condition& test) {
    if (!suits_tree(test)) return Truth::unknown;
    const Field& field = test.subject.field;
    const std::optional<Value> fixed = event.nas ? field.fixed_in(event.nas->spec()) : std::nullopt;
    if (!fixed && std::ranges::none_of(path, [&](const Field* asked) { return asked->name == field.name; }))
      path.push_back(&field);
    return compare(test, fixed ? *fixed : field.read(event), Value::of(test.operand.number));
  };
  const auto holds = [&](const rules::Check& check) {
    return combine_tests(check.condition, truth_of).truth == Truth::yes;
  };

  std::vector<Prospect>& found = leaves_.emplace_back();
  for (const Entrance& entrance : tree.entrances) {
    const rules::Step& step = *entrance.edge->step;
    const Truth applies = combine_tests(step.pattern.when, truth_of).truth;
    if (applies == Truth::no) continue;
    const bool passes = applies == Truth::yes && is_whole_monitor(entrance) && std::ranges::all_of(step.checks, holds);
    found.push_back({&entrance, static_cast<uint32_t>(entrance.rule->index), passes});
  }

  // The same answers lead to the same next question, so the path agrees with the tree as far as that goes.
  Link* end = &tree.root;
  size_t depth = 0;
  while (*end != 0) {
    Node* node = &nodes_[*end];
    for (; node->answer.includes(node->question->read(event)); ++node) ++depth;
    end = &node->link;
  }
  *end = static_cast<Link>(nodes_.size());
  for (const Field* question : std::span(path).subspan(depth))
    nodes_.push_back({question, answer_to(*question, event, tree.entrances)});
  nodes_.push_back({.link = static_cast<Link>(leaves_.size() - 1)});
  size_ += path.size() - depth + 1 + found.size();
  return found;
}

void Entrances::forget() {
  for (Tree& tree : trees_) tree.root = 0;
  nodes_.resize(1);
  leaves_.clear();
  size_ = 0;
}

}  // namespace nasverdict::engine
