// The one place where rule, key and test case files become text.
#pragma once

#include <filesystem>
#include <string>

namespace nasverdict {

/// UTF-8 with \n line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends.
std::string decode_text(std::string bytes);

/// Throws Error if the file cannot be read or is larger than `max_size`.
std::string read_text_file(const std::filesystem::path& path, size_t max_size);

}  // namespace nasverdict
