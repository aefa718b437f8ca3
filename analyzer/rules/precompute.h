#pragma once

#include "rules/rule.h"

namespace nasverdict::rules {

/// Works out in advance what does not depend on a run: the last step of compiling. It changes no verdict.
void precompute(Rule& rule);

}  // namespace nasverdict::rules
