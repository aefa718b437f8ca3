#include "engine/entrances.h"

namespace nasverdict::engine {
namespace {

using rules::Condition;
using rules::Field;
using rules::Truth;

// Past this, the tree is begun again.
constexpr size_t max_size = 1 << 16;

// Most fields are flags, names or causes. The tree tells their values apart, and takes all larger ones as one answer.
constexpr uint8_t small_values = 24;
constexpr uint8_t large = small_values;
constexpr uint8_t absent = small_values + 1;
constexpr uint8_t unknown = small_values + 2;

bool is_small(int64_t number) { return number >= 0 && number < small_values; }

uint8_t answer_to(const Field& question, const ue::Event& event) {
  const Value value = question.read(event);
  if (!value.present()) return value.state == Value::State::absent ? absent : unknown;
  return is_small(value.number) ? static_cast<uint8_t>(value.number) : large;
}

/// Of a comparison with a literal, for every value that gives this answer.
Truth truth_for(const Condition& test, uint8_t answer) {
  using Op = Condition::Op;
  if (answer != large) {
    const Value seen = answer == absent ? Value::absent() : answer == unknown ? Value::unknown() : Value::of(answer);
    return compare(test, seen, Value::of(test.operand.number));
  }
  if (test.op == Op::present || test.op == Op::known) return Truth::yes;
  const bool wants_small =
      is_small(test.operand.number) && (test.op == Op::equal || (test.op == Op::range && is_small(test.highest)));
  return test.op == Op::absent || wants_small ? Truth::no : Truth::unknown;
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
        if (pattern.messages[key]) by_message_[key].push_back({rule.get(), &edge});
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
  for (; node->question; ++node) {
    for (const uint8_t answer = answer_to(*node->question, event); node->answer != answer; node = &nodes_[node->link]) {
      if (node->link == 0) return learn(event);
    }
  }
  return leaves_[node->link];
}

std::span<const Prospect> Entrances::learn(const ue::Event& event) {
  if (size_ >= max_size) forget();
  const size_t key = rules::message_key(event.id, event.direction);
  std::vector<const Field*> path;
  const auto truth_of = [&](const Condition& test) {
    // Only a run can bind a variable or compare with one.
    if (test.op == Condition::Op::bind || test.subject.kind != rules::Operand::Kind::field ||
        test.operand.kind != rules::Operand::Kind::literal)
      return Truth::unknown;
    const Field& field = test.subject.field;
    if (const std::optional<Value> fixed = event.nas ? field.fixed_in(event.nas->spec()) : std::nullopt)
      return compare(test, *fixed, Value::of(test.operand.number));
    if (std::ranges::none_of(path, [&](const Field* asked) { return asked->name == field.name; }))
      path.push_back(&field);
    return truth_for(test, answer_to(field, event));
  };
  const auto holds = [&](const rules::Check& check) { return combine_tests(check.condition, truth_of) == Truth::yes; };

  std::vector<Prospect>& found = leaves_.emplace_back();
  for (const Entrance& entrance : by_message_[key]) {
    const rules::Step& step = *entrance.edge->step;
    const Truth applies = combine_tests(step.pattern.when, truth_of);
    if (applies == Truth::no) continue;
    const bool passes = applies == Truth::yes && is_whole_monitor(entrance) && std::ranges::all_of(step.checks, holds);
    found.push_back({&entrance, passes});
  }

  // The same answers lead to the same next question, so the path agrees with the tree as far as that goes.
  Link* end = &roots_[key];
  size_t depth = 0;
  while (*end != 0) {
    Node* node = &nodes_[*end];
    for (; answer_to(*node->question, event) == node->answer; ++node) ++depth;
    end = &node->link;
  }
  *end = static_cast<Link>(nodes_.size());
  for (const Field* question : std::span(path).subspan(depth))
    nodes_.push_back({question, answer_to(*question, event)});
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
