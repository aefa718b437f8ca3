#pragma once

#include "cli/arguments.h"

namespace nasverdict::cli {

/// Throws Error if an output would replace an input, the other output, or a capture that this program did not write.
void refuse_to_destroy_files(const Arguments& arguments);

}  // namespace nasverdict::cli
