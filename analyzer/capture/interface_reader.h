#pragma once

#include <memory>
#include <string>

#include "capture/frame.h"

namespace nasverdict::capture {

/// Captures through libpcap. An empty `filter` lets through all that may hold LTE signalling.
/// Throws Error, with the remedy if rights are missing.
std::unique_ptr<Reader> open_interface(const std::string& name, const std::string& filter);

}  // namespace nasverdict::capture
