// Conditions on a message, in three-valued logic: what the capture cannot show is neither true nor false.
#pragma once

#include "core/limits.h"
#include "rules/field.h"

namespace nasverdict::rules {

enum class Truth : uint8_t { no, unknown, yes };

/// Values bound by earlier steps of a run.
class Variables {
 public:
  Variables() { clear(); }
  void clear() { states_.fill(Value::State::unknown); }
  Value get(size_t index) const {
    return {states_[index], states_[index] == Value::State::unknown ? 0 : numbers_[index]};
  }
  void set(size_t index, const Value& value) {
    states_[index] = value.state;
    numbers_[index] = value.number;
  }

 private:
  std::array<Value::State, limits::rule_variables> states_{};
  std::array<int64_t, limits::rule_variables> numbers_{};
};

struct Operand {
  enum class Kind : uint8_t { literal, variable, field };
  Kind kind = Kind::literal;
  int64_t number = 0;  ///< The literal, or the variable's index.
  Field field{};
};

struct Condition {
  enum class Op : uint8_t { all, any, negate, bind, present, absent, known, equal, range, has, lacks };

  Op op = Op::all;
  std::vector<Condition> children;
  int64_t highest = 0;  ///< Of a range, whose lowest is the operand.
  Operand subject;
  Operand operand;
  std::string name;  ///< Of the subject.
  ValueFormat format;
  std::string text;  ///< What it asks, for people.

  bool is_test() const { return op > Op::negate; }
  bool is_trivial() const { return op == Op::all && children.empty(); }
};

struct Evaluation {
  Truth truth;
  const Condition* test;  ///< The comparison that settled it. Null if the condition has none.
};

inline Value read(const Operand& operand, const ue::Event* event, const Variables& variables) {
  if (operand.kind == Operand::Kind::literal) return Value::of(operand.number);
  if (operand.kind == Operand::Kind::variable) return variables.get(static_cast<size_t>(operand.number));
  return event ? operand.field.read(*event) : Value::unknown();
}

inline Truth equals(const Value& a, const Value& b) {
  if (a.state == Value::State::unknown || b.state == Value::State::unknown) return Truth::unknown;
  return a.state == b.state && a.number == b.number ? Truth::yes : Truth::no;
}

/// For a condition with no children.
Truth compare(const Condition& test, const Value& seen, const Value& expected);

/// What a condition gives if `truth_of` judges its comparisons. That may answer unknown for any that it cannot judge.
template <typename Judge>
Evaluation combine_tests(const Condition& condition, const Judge& truth_of) {
  using Op = Condition::Op;
  if (condition.is_test()) return {truth_of(condition), &condition};
  if (condition.op == Op::negate) {
    const auto [truth, test] = combine_tests(condition.children.front(), truth_of);
    return {truth == Truth::yes ? Truth::no : truth == Truth::no ? Truth::yes : truth, test};
  }
  const Truth decisive = condition.op == Op::all ? Truth::no : Truth::yes;
  Evaluation result{condition.op == Op::all ? Truth::yes : Truth::no, nullptr};
  for (const Condition& child : condition.children) {
    const Evaluation part = combine_tests(child, truth_of);
    if (part.truth == decisive) return part;
    if (result.truth != Truth::unknown) result = part;
  }
  return result;
}

/// `event` may be null if the condition names only variables.
Evaluation evaluate(const Condition& condition, const ue::Event* event, Variables& variables);

}  // namespace nasverdict::rules
