#include "rules/shortcut.h"

namespace nasverdict::rules {
namespace {

using Op = Condition::Op;

// A longer condition is left to evaluate().
constexpr size_t max_tests = 256;

}  // namespace

// Built from the last test backwards, so that each knows where it jumps to.
Shortcut::Shortcut(std::span<const Condition* const> conditions, const nas::MessageSpec* message) {
  for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition)
    entry_ = add(**condition, entry_, no, message);
  if (tests_.size() < max_tests) return;
  tests_ = std::vector<Test>();
  entry_ = cannot_tell;
}

Shortcut::Jump Shortcut::add(const Condition& condition, Jump if_true, Jump if_false, const nas::MessageSpec* message) {
  if (condition.op == Op::negate) return add(condition.children.front(), if_false, if_true, message);
  if (condition.op == Op::all || condition.op == Op::any) {
    Jump next = condition.op == Op::all ? if_true : if_false;
    for (auto child = condition.children.rbegin(); child != condition.children.rend(); ++child) {
      next = condition.op == Op::all ? add(*child, next, if_false, message) : add(*child, if_true, next, message);
    }
    return next;
  }

  const bool binds = condition.op == Op::bind;
  const bool on_field = condition.subject.kind == Operand::Kind::field;
  const bool simple = !binds && on_field && condition.operand.kind == Operand::Kind::literal;
  if ((!binds && if_true == if_false) || tests_.size() == max_tests) return if_true;
  if (const std::optional<Value> fixed = simple && message ? condition.subject.field.fixed_in(*message) : std::nullopt)
    return compare(condition, *fixed, Value::of(condition.operand.number)) == Truth::yes ? if_true : if_false;

  binds_ |= binds;
  const ContextField* context = on_field ? condition.subject.field.context() : nullptr;
  Test test{context ? context->read : nullptr, &condition};
  test.by_truth = {if_false, cannot_tell, if_true};
  if (binds || (condition.op == Op::equal && condition.operand.kind == Operand::Kind::variable)) {
    test.kind = binds ? Kind::bind : Kind::same_as_variable;
    test.variable = static_cast<uint8_t>(condition.operand.number);
  } else if (simple && context) {
    test.kind = Kind::table;
    test.field = static_cast<uint8_t>(context - context_fields().data());
    tabulate(test);
  }
  tests_.push_back(test);
  return static_cast<Jump>(tests_.size() - 1);
}

void Shortcut::tabulate(Test& test) const {
  for (uint8_t code = SmallValues::absent; code < SmallValues::end; ++code) {
    const Truth truth = compare(*test.condition, SmallValues::value_of(static_cast<SmallValues::Code>(code)),
                                Value::of(test.condition->operand.number));
    const Jump jump = test.by_truth[static_cast<size_t>(truth)];
    // Tests of the same field that follow are settled by the same value.
    const Test* next = jump >= 0 ? &tests_[static_cast<size_t>(jump)] : nullptr;
    test.jumps[code] = next && next->kind == Kind::table && next->field == test.field ? next->jumps[code] : jump;
  }
}

Shortcut::Jump Shortcut::run_test(const Test& test, const ue::Event& event, Variables& variables) {
  const Value seen = test.read ? test.read(event) : read(test.condition->subject, &event, variables);
  Truth truth = Truth::yes;
  if (test.kind == Kind::bind) {
    variables.set(test.variable, seen);
  } else if (test.kind == Kind::same_as_variable) {
    truth = equals(seen, variables.get(test.variable));
  } else {
    truth = compare(*test.condition, seen, read(test.condition->operand, &event, variables));
  }
  return test.by_truth[static_cast<size_t>(truth)];
}

}  // namespace nasverdict::rules
