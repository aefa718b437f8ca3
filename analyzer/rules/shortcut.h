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
      if (code != SmallValues::large && test.is_table) {
        at = test.jumps[code];
      } else if (code != SmallValues::large && test.kind == Kind::bind) {
        variables.set(static_cast<size_t>(test.low), SmallValues::value_of(code));
        at = test.by_truth[static_cast<size_t>(Truth::yes)];
      } else {
        at = run_test(test, event, variables, code);
      }
    }
    return static_cast<Truth>(at - no);
  }

  /// The same, as far as small values alone can tell. `code_of` takes an index into context_fields().
  template <typename CodeOf>
  Truth run_tables(const CodeOf& code_of) const {
    Jump at = entry_;
    while (at >= 0) {
      const Test& test = tests_[static_cast<size_t>(at)];
      const auto code = test.is_table ? code_of(test.field) : SmallValues::large;
      at = code == SmallValues::large ? cannot_tell : test.jumps[code];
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
  struct alignas(64) Test {
    const Condition* condition;
    Value (*read_part)(Bytes) = nullptr;
    int64_t low = 0;  ///< Or the index of a variable.
    int64_t high = 0;
    Kind kind = Kind::other;
    Subject subject = Subject::other;
    uint8_t field = 0;  ///< A context field or an IE.
    bool is_table = false;
    std::array<Jump, 3> by_truth{};
    std::array<Jump, SmallValues::end> jumps{};

    bool operator==(const Test&) const = default;
  };

  Jump add(const Condition& condition, Jump if_true, Jump if_false, const nas::MessageSpec* message);
  void tabulate(Test& test) const;
  static Test make_test(const Condition& condition, Jump if_true, Jump if_false);
  static Jump run_test(const Test& test, const ue::Event& event, Variables& variables, SmallValues::Code code);

  std::vector<Test> tests_;
  Jump entry_ = yes;
  bool binds_ = false;
};

}  // namespace nasverdict::rules
