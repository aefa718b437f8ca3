#include "rules/discards.h"

#include <algorithm>

namespace nasverdict::rules {
namespace {

/// The field that shows a kind of fault, and its value in a sound message.
struct SoundValue {
  ue::Discard fault;
  std::string_view field;
  int64_t number;
};
constexpr std::array sound_values{SoundValue{ue::Discard::bad_mac, "security.mac", 0},
                                  SoundValue{ue::Discard::replayed, "security.count", 0},
                                  SoundValue{ue::Discard::unprotected, "security.header", 2},
                                  SoundValue{ue::Discard::unciphered, "security.header", 2}};

bool is_about(const Condition& test, std::string_view field) {
  return test.subject.kind == Operand::Kind::field && test.subject.field.name == field;
}

bool names_field(const Condition& condition, std::string_view field) {
  return is_about(condition, field) ||
         std::ranges::any_of(condition.children, [&](const Condition& child) { return names_field(child, field); });
}

/// Whether the condition holds, if nothing but this one field is known.
Truth truth_with(const Condition& condition, const SoundValue& sound) {
  const auto truth_of = [&](const Condition& test) {
    if (!is_about(test, sound.field) || test.op == Condition::Op::bind || test.operand.kind != Operand::Kind::literal)
      return Truth::unknown;
    return compare(test, Value::of(sound.number), Value::of(test.operand.number));
  };
  return combine_tests(condition, truth_of).truth;
}

}  // namespace

Discards discards_asked_for(std::span<const Condition* const> conditions) {
  Discards asked;
  for (const Condition* condition : conditions) {
    if (names_field(*condition, "discarded")) return asked.set();
    for (const SoundValue& sound : sound_values) {
      if (truth_with(*condition, sound) == Truth::no) asked.set(static_cast<size_t>(sound.fault));
    }
  }
  return asked;
}

}  // namespace nasverdict::rules
