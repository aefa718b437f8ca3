// Key files: CSV with a header, or srsRAN's user_db.csv. No message from here quotes a cell, since any
// cell may be a key in the wrong column.
#pragma once

#include <filesystem>

#include "security/key_store.h"

namespace nasverdict::security {

/// Both throw Error, naming the file and line.
KeyStore read_key_file(const std::filesystem::path& path);
KeyStore parse_keys(std::string_view text, const std::string& file_name);

}  // namespace nasverdict::security
