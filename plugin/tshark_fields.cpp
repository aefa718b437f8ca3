#include "tshark_fields.h"

#include <cerrno>
#include <fstream>
#include <string>
#include <vector>

namespace nasverdict::plugin {
namespace {

std::vector<std::string> read_command_line() {
  std::ifstream file("/proc/self/cmdline");
  std::vector<std::string> words;
  for (std::string word; std::getline(file, word, '\0');) words.push_back(word);
  return words;
}

}  // namespace

bool may_be_printed(std::string_view filter_name) noexcept try {
  if (std::string_view(program_invocation_short_name) != "tshark") return true;
  static const std::vector<std::string> words = read_command_line();
  bool prints_fields = false;
  std::string_view before;
  for (const std::string& word : words) {
    const bool asks_for_summary = word == "-znasverdict" || (word == "nasverdict" && before == "-z");
    const bool named = !asks_for_summary && (filter_name.ends_with('.') ? word.find(filter_name) != std::string::npos
                                                                        : word.ends_with(filter_name));
    // A Lua script, given with -X, can walk the whole tree.
    if (named || word.starts_with("-X")) return true;
    prints_fields |= word == "-Tfields" || (word == "fields" && before == "-T");
    before = word;
  }
  return !prints_fields;
} catch (const std::exception&) {
  return true;
}

}  // namespace nasverdict::plugin
