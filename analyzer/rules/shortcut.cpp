#include "rules/shortcut.h"

namespace nasverdict::rules {

using Op = Condition::Op;

// Built from the last test backwards, so that each knows where it jumps to.
Shortcut::Shortcut(std::span<const Condition* const> conditions, const nas::MessageSpec* message) {
  for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition)
    entry_ = add(**condition, entry_, no, message);
}

int32_t Shortcut::add(const Condition& condition, int32_t if_true, int32_t if_false, const nas::MessageSpec* message) {
  if (condition.op == Op::negate) return add(condition.children.front(), if_false, if_true, message);
  if (condition.op == Op::all || condition.op == Op::any) {
    int32_t next = condition.op == Op::all ? if_true : if_false;
    for (auto child = condition.children.rbegin(); child != condition.children.rend(); ++child) {
      next = condition.op == Op::all ? add(*child, next, if_false, message) : add(*child, if_true, next, message);
    }
    return next;
  }

  const bool on_field = condition.subject.kind == Operand::Kind::field;
  const bool simple = on_field && condition.operand.kind == Operand::Kind::literal;
  if (condition.op != Op::bind && if_true == if_false) return if_true;
  if (condition.op != Op::bind && simple && message) {
    if (const std::optional<Value> fixed = condition.subject.field.fixed_in(*message)) {
      return compare(condition, *fixed, Value::of(condition.operand.number)) == Truth::yes ? if_true : if_false;
    }
  }
  binds_ |= condition.op == Op::bind;
  Test test{on_field ? condition.subject.field.context_reader() : nullptr,
            &condition,
            condition.operand.number,
            condition.operand.number,
            Kind::other,
            if_true,
            if_false};
  const bool literal = condition.operand.kind == Operand::Kind::literal;
  if (condition.op == Op::bind) test.kind = Kind::bind;
  if (condition.op == Op::known) test.kind = Kind::known;
  if (condition.op == Op::equal && condition.operand.kind == Operand::Kind::variable)
    test.kind = Kind::same_as_variable;
  if (literal && (condition.op == Op::equal || condition.op == Op::range)) test.kind = Kind::interval;
  if (condition.op == Op::range) test.high = condition.highest;
  if (condition.op == Op::present || condition.op == Op::absent) {
    test = {test.read, &condition, INT64_MIN, INT64_MAX, Kind::interval, if_true, if_false};
    if (condition.op == Op::absent) std::swap(test.if_true, test.if_false);
  }
  tests_.push_back(test);
  return static_cast<int32_t>(tests_.size() - 1);
}

Truth Shortcut::run_tests(const ue::Event& event, Variables& variables) const {
  int32_t at = entry_;
  while (at >= 0) {
    const Test& test = tests_[static_cast<size_t>(at)];
    const Value seen = test.read ? test.read(event) : read(test.condition->subject, &event, variables);
    const bool known = seen.state != Value::State::unknown;
    bool holds = true;
    if (test.kind == Kind::bind) {
      variables.set(static_cast<size_t>(test.low), seen);
    } else if (test.kind == Kind::known) {
      holds = known;
    } else if (!known) {
      return Truth::unknown;
    } else if (test.kind == Kind::interval) {
      holds = seen.present() && seen.number >= test.low && seen.number <= test.high;
    } else if (test.kind == Kind::same_as_variable) {
      const Value bound = variables.get(static_cast<size_t>(test.low));
      if (bound.state == Value::State::unknown) return Truth::unknown;
      holds = seen.state == bound.state && seen.number == bound.number;
    } else {
      const Truth truth = compare(*test.condition, seen, read(test.condition->operand, &event, variables));
      if (truth == Truth::unknown) return truth;
      holds = truth == Truth::yes;
    }
    at = holds ? test.if_true : test.if_false;
  }
  return at == yes ? Truth::yes : Truth::no;
}

}  // namespace nasverdict::rules
