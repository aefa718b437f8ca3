// From the `when`, `contents` and timers of a rule file to conditions. Names are resolved here, and the first
// use of a variable, in step order, binds it.
#pragma once

#include "rules/rule.h"
#include "rules/yaml.h"

namespace nasverdict::rules {

/// The RRC fields that rules name as Wireshark does; a field's index is its place here.
using WiresharkFields = std::vector<Node>;

/// One `field: test` line, with nested maps flattened to a dotted name.
struct Entry {
  std::string name;
  const Node* test;
  bool for_any_message = false;  ///< From a table that names no message: an IE that this one lacks is absent.
};

class ConditionCompiler {
 public:
  using Bound = std::bitset<limits::rule_variables>;

  ConditionCompiler(const std::vector<Parameter>& parameters, WiresharkFields& wireshark_fields)
      : parameters_(parameters), wireshark_fields_(wireshark_fields) {}

  static std::vector<Entry> flatten(const Node& map);
  Condition compile(const Entry& entry, const MessageSet& messages);
  /// All entries of a map together.
  Condition compile(const Node& map, const MessageSet& messages);
  Timer timer(const Node& node);
  Reason reason(const Node& node, const MessageSet& messages);

  /// Whether this test only gives a name to a value.
  bool only_binds(const Node& test) const;
  /// The variables bound so far; each branch starts from the same set.
  Bound bound;
  /// Throws for a variable that is bound but never used, which is how a misspelt one shows.
  void check_all_used() const;

 private:
  struct Variable {
    std::string name;
    ValueFormat format;
    const Node* bound_at;
    bool used = false;
  };

  Condition subject(const Entry& entry, const MessageSet& messages);
  Condition test(const Condition& subject, const Node& node);
  Condition scalar_test(Condition subject, const Node& node);
  Condition operator_test(Condition subject, const Node& node);
  Condition set_test(Condition subject, Condition::Op op, const Node& node);
  Condition bind(Condition subject, const Node& node);
  ValueFormat read_operand(Condition& test, const Node& node, const ValueFormat& format);
  std::optional<size_t> find_variable(std::string_view name) const;
  size_t use_variable(const Node& node, std::string_view name);

  const std::vector<Parameter>& parameters_;
  WiresharkFields& wireshark_fields_;
  std::vector<Variable> variables_;
};

}  // namespace nasverdict::rules
