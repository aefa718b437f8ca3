// A condition flattened into a list of tests with jumps, with all that one message type settles folded away.
// It decides the common case, in which every value is known, several times faster than evaluate().
#pragma once

#include "rules/condition.h"

namespace nasverdict::rules {

/// Most context fields are flags or names. Each is read once for an event, and then picks a jump from a table.
class SmallValues {
 public:
  enum Code : uint8_t { unread, large, absent, unknown, zero, end = 16 };

  static Code code_of(const Value& value) {
    if (!value.present()) return value.state == Value::State::absent ? absent : unknown;
    return static_cast<uint64_t>(value.number) < end - zero ? static_cast<Code>(zero + value.number) : large;
  }
  static Value value_of(Code code) {
    return code == absent ? Value::absent() : code == unknown ? Value::unknown() : Value::of(code - zero);
  }

  /// For each new event.
  void clear() { codes_.fill(unread); }
  Code get(uint8_t field, Value (*read)(const ue::Event&), const ue::Event& event) {
    if (codes_[field] == unread) codes_[field] = code_of(read(event));
    return codes_[field];
  }

 private:
  std::array<Code, max_context_fields> codes_{};
};

class Shortcut {
 public:
  /// Always true.
  Shortcut() = default;
  /// For all of `conditions` together, which must outlive it. `message` may be null.
  Shortcut(std::span<const Condition* const> conditions, const nas::MessageSpec* message);

  bool is_always_false() const { return entry_ == no; }
  bool is_always_true() const { return entry_ == yes; }
  bool binds() const { return binds_; }
  bool operator==(const Shortcut&) const = default;

  /// Unknown only means that it cannot tell: evaluate() has the answer then.
  Truth run(const ue::Event& event, Variables& variables, SmallValues& values) const {
    Jump at = entry_;
    while (at >= 0) {
      const Test& test = tests_[static_cast<size_t>(at)];
      const auto code = test.kind == Kind::table ? values.get(test.field, test.read, event) : SmallValues::large;
      at = code == SmallValues::large ? run_test(test, event, variables) : test.jumps[code];
    }
    return static_cast<Truth>(at - no);
  }

  /// The same, as far as small values alone can tell. `code_of` takes an index into context_fields().
  template <typename CodeOf>
  Truth run_tables(const CodeOf& code_of) const {
    Jump at = entry_;
    while (at >= 0) {
      const Test& test = tests_[static_cast<size_t>(at)];
      const auto code = test.kind == Kind::table ? code_of(test.field) : SmallValues::large;
      at = code == SmallValues::large ? cannot_tell : test.jumps[code];
    }
    return static_cast<Truth>(at - no);
  }

 private:
  /// The index of a test, or one of these, in the order of Truth.
  using Jump = int16_t;
  static constexpr Jump no = -3;
  static constexpr Jump cannot_tell = -2;
  static constexpr Jump yes = -1;

  enum class Kind : uint8_t { table, bind, same_as_variable, other };
  struct alignas(64) Test {
    Value (*read)(const ue::Event&);  ///< Set if the subject is a context field.
    const Condition* condition;
    Kind kind = Kind::other;
    uint8_t field = 0;
    uint8_t variable = 0;
    std::array<Jump, 3> by_truth{};
    std::array<Jump, SmallValues::end> jumps{};

    bool operator==(const Test&) const = default;
  };

  Jump add(const Condition& condition, Jump if_true, Jump if_false, const nas::MessageSpec* message);
  void tabulate(Test& test) const;
  static Jump run_test(const Test& test, const ue::Event& event, Variables& variables);

  std::vector<Test> tests_;
  Jump entry_ = yes;
  bool binds_ = false;
};

}  // namespace nasverdict::rules
