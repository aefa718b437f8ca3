// Each returns the exit status, or throws Error.
#pragma once

#include "cli/arguments.h"

namespace nasverdict::cli {

ExitStatus run_check(const Arguments& arguments);
ExitStatus run_explain(const Arguments& arguments);
ExitStatus run_decode(const Arguments& arguments);
ExitStatus run_convert(const Arguments& arguments);
ExitStatus run_rules(const Arguments& arguments);

}  // namespace nasverdict::cli
