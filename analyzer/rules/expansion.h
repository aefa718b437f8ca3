// Rewrites a rule file into plain steps, before it is compiled: `like`, `with`, `call`, `repeat`, and the parameters
// that it takes from shared files.
#pragma once

#include <functional>

#include "rules/yaml.h"

namespace nasverdict::rules {

struct Library {
  std::vector<const Node*> shared;                      ///< All shared files.
  std::function<const Node*(const std::string&)> rule;  ///< By id; null if there is none.
};

/// Throws Error. Each node of the result keeps the file and line at which it was written.
Node expand_rule(const Node& root, const Library& library);

}  // namespace nasverdict::rules
