#pragma once

#include <span>
#include <string_view>
#include <utility>

namespace nasverdict::report {

/// Names and texts of report.css and report.js, in that order. CMake generates the definition.
std::span<const std::pair<std::string_view, std::string_view>> html_assets();

}  // namespace nasverdict::report
