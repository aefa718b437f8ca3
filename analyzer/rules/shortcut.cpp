#include "rules/shortcut.h"

namespace nasverdict::rules {
namespace {

using Op = Condition::Op;

// A longer condition is left to evaluate().
constexpr size_t max_tests = INT8_MAX;

/// Of a comparison with a literal, for all values that are not small.
Truth truth_for_large(const Condition& test) {
  if (test.op == Op::present || test.op == Op::known) return Truth::yes;
  const auto is_small = [](int64_t number) { return SmallValues::code_of(Value::of(number)) != SmallValues::large; };
  const bool wants_small =
      is_small(test.operand.number) && (test.op == Op::equal || (test.op == Op::range && is_small(test.highest)));
  return test.op == Op::absent || wants_small ? Truth::no : Truth::unknown;
}

}  // namespace

// Built from the last test backwards, so that each knows where it jumps to.
Shortcut::Shortcut(std::span<const Condition* const> conditions, const nas::MessageSpec* message) {
  for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition)
    entry_ = add(**condition, entry_, no, message);
  if (tests_.size() == max_tests) *this = never_sure();
}

Shortcut Shortcut::never_sure() {
  Shortcut shortcut;
  shortcut.entry_ = cannot_tell;
  return shortcut;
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
  Test test = make_test(condition, if_true, if_false);
  if (simple && test.subject != Subject::other) tabulate(test);
  tests_.push_back(test);
  return static_cast<Jump>(tests_.size() - 1);
}

Shortcut::Test Shortcut::make_test(const Condition& condition, Jump if_true, Jump if_false) {
  Test test{&condition};
  test.by_truth = {if_false, cannot_tell, if_true};
  const Field& field = condition.subject.field;
  if (condition.subject.kind == Operand::Kind::field && field.context()) {
    test.subject = Subject::context;
    test.field = static_cast<uint16_t>(field.context() - context_fields().data());
  } else if (condition.subject.kind == Operand::Kind::field && field.plain_part()) {
    test.subject = Subject::ie;
    test.field = static_cast<uint16_t>(field.ie());
    test.read_part = field.plain_part()->read;
  }

  test.low = condition.operand.number;
  test.high = condition.op == Op::range ? condition.highest : test.low;
  if (condition.op == Op::bind) {
    test.kind = Kind::bind;
  } else if (condition.op == Op::equal && condition.operand.kind == Operand::Kind::variable) {
    test.kind = Kind::same_as_variable;
  } else if ((condition.op == Op::equal || condition.op == Op::range) &&
             condition.operand.kind == Operand::Kind::literal) {
    test.kind = Kind::interval;
  }
  return test;
}

void Shortcut::tabulate(Test& test) const {
  test.is_table = true;
  for (uint8_t code = SmallValues::large; code < SmallValues::end; ++code) {
    const Truth truth = code == SmallValues::large
                            ? truth_for_large(*test.condition)
                            : compare(*test.condition, SmallValues::value_of(static_cast<SmallValues::Code>(code)),
                                      Value::of(test.condition->operand.number));
    const Jump jump = test.jump_for(truth);
    // Tests of the same field that follow are settled by the same value.
    const Test* next = jump >= 0 ? &tests_[static_cast<size_t>(jump)] : nullptr;
    test.jumps[code] = next && next->is_table && next->field == test.field && next->read_part == test.read_part
                           ? next->jumps[code]
                           : jump;
  }
}

Shortcut::Jump Shortcut::run_test(const Test& test, const ue::Event& event, Variables& variables) {
  const Value seen = test.subject == Subject::ie ? read_ie(event, nas::Ie{test.field}, test.read_part)
                                                 : read(test.condition->subject, &event, variables);
  if (const SmallValues::Code code = SmallValues::code_of(seen); test.is_table && test.jumps[code] != cannot_tell)
    return test.jumps[code];
  if (test.kind == Kind::bind || test.kind == Kind::same_as_variable) return run_on_variable(test, seen, variables);
  if (test.kind == Kind::interval && seen.state != Value::State::unknown)
    return test.jump_for(seen.present() && seen.number >= test.low && seen.number <= test.high ? Truth::yes
                                                                                               : Truth::no);
  return test.jump_for(compare(*test.condition, seen, read(test.condition->operand, &event, variables)));
}

}  // namespace nasverdict::rules
