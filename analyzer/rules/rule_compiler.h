#pragma once

#include "rules/parameters.h"
#include "rules/step_compiler.h"

namespace nasverdict::rules {

struct Environment {
  const Tables& tables;
  const Settings& settings;
  std::vector<const Node*> includes;  ///< Shared files whose `allow` and `ends` apply.
  WiresharkFields& wireshark_fields;
};

/// Both throw Error, with the file and line.
void compile_rule(const Node& root, const Environment& environment, Rule& rule);
void check_shared_file(const Node& root, const Environment& environment);

}  // namespace nasverdict::rules
