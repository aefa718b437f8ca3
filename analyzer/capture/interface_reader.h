#pragma once

#include <functional>
#include <memory>
#include <string>

#include "capture/frame.h"

namespace nasverdict::capture {

/// Takes a line about something that does not stop the capture, such as no promiscuous mode.
using Warn = std::function<void(std::string_view)>;

/// Captures through libpcap. An empty `filter` lets through all that may hold LTE signalling.
/// Throws Error, with the remedy if rights are missing.
std::unique_ptr<Reader> open_interface(const std::string& name, const std::string& filter, const Warn& warn = {});

}  // namespace nasverdict::capture
