// A condition flattened into a list of tests with jumps, with all that one message type settles folded away.
// It decides the common case, in which every value is known, several times faster than evaluate().
#pragma once

#include "rules/condition.h"

namespace nasverdict::rules {

class Shortcut {
 public:
  /// Always true.
  Shortcut() = default;
  /// For all of `conditions` together, which must outlive it. `message` may be null.
  Shortcut(std::span<const Condition* const> conditions, const nas::MessageSpec* message);

  bool is_always_false() const { return entry_ == no; }
  bool is_always_true() const { return entry_ == yes; }

  bool binds() const { return binds_; }

  /// Unknown only means that it met an unknown value: evaluate() has the answer then.
  Truth run(const ue::Event& event, Variables& variables) const {
    return entry_ == yes ? Truth::yes : run_tests(event, variables);
  }

 private:
  static constexpr int32_t yes = -1;
  static constexpr int32_t no = -2;

  enum class Kind : uint8_t { bind, known, interval, same_as_variable, other };
  struct Test {
    Value (*read)(const ue::Event&);  ///< Set if the subject is a context field.
    const Condition* condition;
    int64_t low;
    int64_t high;
    Kind kind;
    int32_t if_true;
    int32_t if_false;
  };

  int32_t add(const Condition& condition, int32_t if_true, int32_t if_false, const nas::MessageSpec* message);
  Truth run_tests(const ue::Event& event, Variables& variables) const;

  std::vector<Test> tests_;
  int32_t entry_ = yes;
  bool binds_ = false;
};

}  // namespace nasverdict::rules
