#include "rules/condition.h"

namespace nasverdict::rules {
namespace {

using Op = Condition::Op;

Truth truth(bool value) { return value ? Truth::yes : Truth::no; }

/// `has` and `lacks` take a set, or one member of it.
int64_t as_set(const Condition& test, const Value& value) {
  return test.highest != 0 ? int64_t{1} << (value.number & 0xf) : value.number;
}

}  // namespace

Truth compare(const Condition& test, const Value& seen, const Value& expected) {
  if (test.op == Op::known) return truth(seen.state != Value::State::unknown);
  if (seen.state == Value::State::unknown || expected.state == Value::State::unknown) return Truth::unknown;
  switch (test.op) {
    case Op::present:
      return truth(seen.present());
    case Op::absent:
      return truth(!seen.present());
    case Op::range:
      return truth(seen.present() && seen.number >= expected.number && seen.number <= test.highest);
    case Op::has:
      return truth(seen.present() && (~seen.number & as_set(test, expected)) == 0);
    case Op::lacks:
      return truth((seen.number & as_set(test, expected)) == 0);
    default:
      return equals(seen, expected);
  }
}

Evaluation evaluate(const Condition& condition, const ue::Event* event, Variables& variables) {
  return combine_tests(condition, [&](const Condition& test) {
    const Value seen = read(test.subject, event, variables);
    if (test.op != Op::bind) return compare(test, seen, read(test.operand, event, variables));
    variables.set(static_cast<size_t>(test.operand.number), seen);
    return Truth::yes;
  });
}

}  // namespace nasverdict::rules
