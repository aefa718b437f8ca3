#include "engine/result.h"

#include <fmt/format.h>

namespace nasverdict::engine {

const char* name_of(StepStatus status) {
  constexpr std::array names{"pass", "inconclusive", "fail", "not-observable", "after-verdict", "not-reached"};
  return names[static_cast<size_t>(status)];
}

const StepRecord* Result::record_of(const rules::Step* wanted) const {
  const auto found =
      std::find_if(log.begin(), log.end(), [&](const StepRecord& record) { return record.step == wanted; });
  return found == log.end() ? nullptr : &*found;
}

std::string Result::expected_text(const Comparison& comparison) const {
  const rules::Condition* test = comparison.test;
  const std::string& text = comparison.check->condition.text;
  const bool variable = test == &comparison.check->condition && test->operand.kind != rules::Operand::Kind::literal;
  if (!variable || comparison.expected_state == Value::State::unknown || test->format.type == ValueType::apn ||
      test->format.type == ValueType::octets)
    return text;
  const ValueFormat format = test->format.type == ValueType::set && test->highest != 0 ? ValueFormat{} : test->format;
  return fmt::format("{} ({})", text, to_text({comparison.expected_state, comparison.expected}, format));
}

std::string Result::seen_text(const Comparison& comparison) const {
  if (!comparison.test) return "";
  const std::string value =
      to_text({comparison.seen_state, comparison.seen, view(comparison.seen_octets)}, comparison.test->format);
  return fmt::format("{} {}", comparison.test->name, value);
}

std::string Result::mismatch_text(const Comparison& comparison) const {
  std::string expected = expected_text(comparison);
  if (comparison.test && !comparison.check->condition.name.empty()) expected.erase(0, comparison.test->name.size() + 1);
  return fmt::format("{}, expected {}", seen_text(comparison), expected);
}

}  // namespace nasverdict::engine
