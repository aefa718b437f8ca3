// Most context fields are flags or names. Such a value is read once for an event, as a code that can index a table.
#pragma once

#include "rules/field.h"

namespace nasverdict::rules {

class SmallValues {
 public:
  enum Code : uint8_t { unread, large, absent, unknown, zero, end = 25 };
  static constexpr size_t max_fields = 192;
  using Readers = std::array<Code (*)(const ue::Event&), max_fields>;

  static Code code_of(const Value& value) {
    if (!value.present()) return value.state == Value::State::absent ? absent : unknown;
    return static_cast<uint64_t>(value.number) < end - zero ? static_cast<Code>(zero + value.number) : large;
  }
  static Value value_of(Code code) {
    return {code == absent    ? Value::State::absent
            : code == unknown ? Value::State::unknown
                              : Value::State::present,
            std::max(code - zero, 0)};
  }

  /// For each new event.
  void clear() { codes_.fill(unread); }
  /// `field` is an index into context_fields().
  Code get(uint16_t field, const ue::Event& event) {
    if (codes_[field] == unread) codes_[field] = readers[field](event);
    return codes_[field];
  }
  /// The same, with nothing kept.
  static Code read(uint16_t field, const ue::Event& event) { return readers[field](event); }

 private:
  static const Readers readers;  ///< Beside the fields, so that their code is inlined.
  std::array<Code, max_fields> codes_{};
};

/// A context field, or a part of an IE.
struct Question {
  Value (*read_part)(Bytes) = nullptr;  ///< Null for a context field.
  uint16_t field = 0;                   ///< An index into context_fields(), or an IE.

  SmallValues::Code answer(const ue::Event& event) const {
    return read_part ? SmallValues::code_of(read_ie(event, nas::Ie{field}, read_part))
                     : SmallValues::read(field, event);
  }
  bool operator==(const Question&) const = default;
};

}  // namespace nasverdict::rules
