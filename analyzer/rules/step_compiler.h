// From the `steps`, `allow` and `ends` of a rule file to the steps of a Rule.
#pragma once

#include <map>

#include "rules/automaton.h"
#include "rules/cells.h"
#include "rules/condition_compiler.h"

namespace nasverdict::rules {

/// Default contents by table name, from all shared files.
using Tables = std::map<std::string, const Node*>;

class StepCompiler {
 public:
  StepCompiler(Rule& rule, const Tables& tables, ConditionCompiler& conditions, CellNames& cells)
      : rule_(rule), tables_(tables), conditions_(conditions), cells_(cells) {}

  Sequence sequence(const Node& list);
  /// Adds those under the `allow` and `ends` keys of `owner`.
  void add_exceptions(const Node& owner, std::vector<Pattern>& allow, std::vector<Ending>& endings);
  /// The purposes that any step names, in branches not taken too.
  uint32_t purposes_named() const { return purposes_named_; }
  /// Those among them that no step names outside a branch with an `if`.
  uint32_t branch_purposes() const { return purposes_named_ & ~unconditional_purposes_; }

 private:
  void add_block(const Node& node, Sequence& sequence);
  void add_steps(const Node& node, Sequence& sequence);
  Step& new_step(const Node& label);
  void fill_step(const Node& node, Step& step);
  void read_contents(const Node& node, Step& step);
  void inherit(const Node& derive, const Step& step, std::vector<Entry>& contents, std::vector<Entry>& when, int depth);
  const Node* usual_table(const Step& step);
  void allow_while_awaiting(const Node& item);
  void read_timing(const Node& node, Step& step);
  void read_start(const Node& from, Step& step) const;
  void read_failure(const Node& node, Step& step);
  uint32_t read_purposes(const Node& node);
  Pattern pattern(const Node& node);
  Pattern messages(const Node& names, Party party);
  const Step& earlier_step(const Node& label) const;
  /// Null if it hangs on an ICS item that is unset.
  std::optional<bool> holds(const Node* condition) const;

  Rule& rule_;
  const Tables& tables_;
  ConditionCompiler& conditions_;
  CellNames& cells_;
  std::map<const Step*, const Node*> written_as_;
  uint32_t purposes_named_ = 0;
  uint32_t unconditional_purposes_ = 0;
};

}  // namespace nasverdict::rules
