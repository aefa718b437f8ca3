#include "tshark_fields.h"

#include <cerrno>
#include <fstream>
#include <string>

namespace nasverdict::plugin {

bool may_be_printed(std::string_view filter_name) noexcept try {
  if (std::string_view(program_invocation_short_name) != "tshark") return true;
  std::ifstream file("/proc/self/cmdline");
  bool prints_fields = false;
  std::string before;
  for (std::string word; std::getline(file, word, '\0'); before = word) {
    const bool named =
        filter_name.ends_with('.') ? word.find(filter_name) != std::string::npos : word.ends_with(filter_name);
    // A Lua script, given with -X, can walk the whole tree.
    if (named || word.starts_with("-X")) return true;
    prints_fields |= word == "-Tfields" || (word == "fields" && before == "-T");
  }
  return !prints_fields;
} catch (const std::exception&) {
  return true;
}

}  // namespace nasverdict::plugin
