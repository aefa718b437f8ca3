#pragma once

#include <span>
#include <string_view>
#include <utility>

namespace nasverdict {

/// Names and texts of the shipped rule files as they were at build time, for a program or plugin that has
/// been copied away from its rule folder. CMake generates the definition.
std::span<const std::pair<std::string_view, std::string_view>> built_in_rules();

}  // namespace nasverdict
