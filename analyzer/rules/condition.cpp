#include "rules/condition.h"

namespace nasverdict::rules {
namespace {

using Op = Condition::Op;

Truth truth(bool value) { return value ? Truth::yes : Truth::no; }

/// `has` and `lacks` take a set, or one member of it.
int64_t as_set(const Condition& test, const Value& value) {
  return test.highest != 0 ? int64_t{1} << (value.number & 0xf) : value.number;
}

/// Stops at the first child that gives `decisive`.
Truth combine(const Condition& condition, Truth decisive, const ue::Event* event, Variables& variables,
              Witness& witness) {
  std::optional<Witness> doubt;
  for (const Condition& child : condition.children) {
    const Truth result = evaluate(child, event, variables, witness);
    if (result == decisive) return result;
    if (result == Truth::unknown && !doubt) doubt = witness;
  }
  if (doubt) witness = *doubt;
  return doubt ? Truth::unknown : truth(decisive == Truth::no);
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

Truth evaluate(const Condition& condition, const ue::Event* event, Variables& variables, Witness& witness) {
  if (condition.op == Op::all) return combine(condition, Truth::no, event, variables, witness);
  if (condition.op == Op::any) return combine(condition, Truth::yes, event, variables, witness);
  if (condition.op == Op::negate) {
    const Truth inner = evaluate(condition.children.front(), event, variables, witness);
    return inner == Truth::unknown ? inner : truth(inner == Truth::no);
  }

  witness.test = &condition;
  // In place: a copy would wait for the narrow stores that have just made the value.
  new (&witness.seen) Value(read(condition.subject, event, variables));
  if (condition.op == Op::bind) {
    variables.set(static_cast<size_t>(condition.operand.number), witness.seen);
    witness.expected = Value::unknown();
    return Truth::yes;
  }
  new (&witness.expected) Value(read(condition.operand, event, variables));
  return compare(condition, witness.seen, witness.expected);
}

}  // namespace nasverdict::rules
