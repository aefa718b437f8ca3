#pragma once

#include <span>
#include <string_view>
#include <utility>

namespace nasverdict::explain {

/// Paths and texts of the cause notes, and of the style and script of the HTML page. CMake generates the definition.
std::span<const std::pair<std::string_view, std::string_view>> assets();
/// The text of one of them, by its path in the source tree.
std::string_view asset(std::string_view path);

}  // namespace nasverdict::explain
