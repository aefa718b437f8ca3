#pragma once

#include <memory>
#include <string>
#include <vector>

#include "capture/frame.h"

namespace nasverdict::capture {

/// Reads captures and modem logs as one timeline. "-" is standard input.
/// Throws Error if one cannot be opened or is no capture.
std::unique_ptr<Reader> open_files(const std::vector<std::string>& paths, uint32_t first_index = 0);

}  // namespace nasverdict::capture
