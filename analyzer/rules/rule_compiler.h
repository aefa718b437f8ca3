#pragma once

#include "rules/expansion.h"
#include "rules/parameters.h"
#include "rules/step_compiler.h"

namespace nasverdict::rules {

struct Environment {
  const Tables& tables;
  const Settings& settings;
  /// The shared files whose `allow` and `ends` apply to a rule.
  std::function<std::vector<const Node*>(const Node& root)> includes;
  WiresharkFields& wireshark_fields;
  Library library;
};

/// What the file's `system` key says.
System system_of(const Node& root);

/// Both throw Error, with the file and line.
void compile_rule(const Node& written, const Environment& environment, Rule& rule);
void check_shared_file(const Node& root, const Environment& environment);

}  // namespace nasverdict::rules
