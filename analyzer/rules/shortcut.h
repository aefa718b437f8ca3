// A condition flattened into a list of tests with jumps, with all that one message type settles folded away.
// It decides the common case, in which every value is known, several times faster than evaluate().
#pragma once

#include "rules/condition.h"
#include "rules/small_values.h"

namespace nasverdict::rules {

class Shortcut {
 public:
  /// Always true.
  Shortcut() = default;
  /// For all of `conditions` together, which must outlive it. `message` may be null.
  Shortcut(std::span<const Condition* const> conditions, const nas::MessageSpec* message);
  /// Leaves everything to evaluate().
  static Shortcut never_sure();

  bool is_always_false() const { return entry_ == no; }
  bool is_always_true() const { return entry_ == yes; }
  bool binds() const { return binds_; }
  bool operator==(const Shortcut&) const = default;

  /// Unknown only means that it cannot tell: evaluate() has the answer then.
  Truth run(const ue::Event& event, Variables& variables, SmallValues& values) const {
    Jump at = entry_;
    while (at >= 0) {
      const Test& test = tests_[static_cast<size_t>(at)];
      const auto code = test.subject == Subject::context ? values.get(test.field, event) : SmallValues::large;
      const bool is_simple = code != SmallValues::large && (test.is_table || test.kind != Kind::other);
      at = is_simple ? run_small(test, code, variables) : run_test(test, event, variables);
    }
    return static_cast<Truth>(at - no);
  }

  /// The same, as far as small values alone can tell. `answer` gives the code for a Question.
  template <typename Answer>
  Truth run_on_codes(const Answer& answer, Variables& variables) const {
    Jump at = entry_;
    while (at >= 0) {
      const Test& test = tests_[static_cast<size_t>(at)];
      if (test.subject == Subject::other || (!test.is_table && test.kind != Kind::bind)) return Truth::unknown;
      const SmallValues::Code code = answer(Question{test.read_part, test.field});
      at = test.is_table || code != SmallValues::large ? run_small(test, code, variables) : cannot_tell;
    }
    return static_cast<Truth>(at - no);
  }

 private:
  /// The index of a test, or one of these, in the order of Truth.
  using Jump = int8_t;
  static constexpr Jump no = -3;
  static constexpr Jump cannot_tell = -2;
  static constexpr Jump yes = -1;

  enum class Kind : uint8_t { interval, bind, same_as_variable, other };
  enum class Subject : uint8_t { context, ie, other };
  /// All that the usual tests need, in one cache line.
  struct Test {
    const Condition* condition;
    Value (*read_part)(Bytes) = nullptr;
    int64_t low = 0;  ///< Or the index of a variable.
    int64_t high = 0;
    Kind kind = Kind::other;
    Subject subject = Subject::other;
    uint16_t field = 0;  ///< A context field or an IE.
    bool is_table = false;
    std::array<Jump, 3> by_truth{};
    std::array<Jump, SmallValues::end> jumps{};

    Jump jump_for(Truth truth) const { return by_truth[static_cast<size_t>(truth)]; }
    bool operator==(const Test&) const = default;
  };

  Jump add(const Condition& condition, Jump if_true, Jump if_false, const nas::MessageSpec* message);
  void tabulate(Test& test) const;
  static Test make_test(const Condition& condition, Jump if_true, Jump if_false);
  static Jump run_test(const Test& test, const ue::Event& event, Variables& variables);
  static Jump run_small(const Test& test, SmallValues::Code code, Variables& variables) {
    return test.is_table ? test.jumps[code] : run_on_variable(test, SmallValues::value_of(code), variables);
  }
  static Jump run_on_variable(const Test& test, const Value& seen, Variables& variables) {
    const auto variable = static_cast<size_t>(test.low);
    if (test.kind == Kind::same_as_variable) return test.jump_for(equals(seen, variables.get(variable)));
    if (test.kind != Kind::bind) return cannot_tell;
    variables.set(variable, seen);
    return test.jump_for(Truth::yes);
  }

  std::vector<Test> tests_;
  Jump entry_ = yes;
  bool binds_ = false;
};

}  // namespace nasverdict::rules
