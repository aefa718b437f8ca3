#include "tshark_command.h"

#include <algorithm>
#include <cerrno>
#include <fstream>

namespace nasverdict::plugin {
namespace {

constexpr std::string_view options_with_a_value = "aAbBcCdeEfFGHijJkKMNoOrRsStTuUwWXyYz";

std::vector<std::string> own_arguments() {
  std::vector<std::string> words;
  if (std::string_view(program_invocation_short_name) != "tshark") return words;
  std::ifstream file("/proc/self/cmdline");
  for (std::string word; std::getline(file, word, '\0');) words.push_back(word);
  if (!words.empty()) words.erase(words.begin());
  return words;
}

}  // namespace

TsharkCommand::TsharkCommand(std::span<const std::string> arguments) {
  for (size_t index = 0; index < arguments.size(); ++index) {
    const std::string_view word = arguments[index];
    const auto value_from = [&](size_t start) -> std::string_view {
      if (start < word.size()) return word.substr(start);
      return ++index < arguments.size() ? std::string_view(arguments[index]) : "";
    };
    constexpr std::string_view read_file = "--read-file";
    if (word.substr(0, word.find('=')) == read_file) take_option('r', value_from(read_file.size() + 1));
    if (!word.starts_with('-') || word.starts_with("--")) continue;
    // Options may be joined, as in -nr.
    const size_t letter = word.find_first_of(options_with_a_value);
    if (letter != std::string_view::npos) take_option(word[letter], value_from(letter + 1));
  }
}

void TsharkCommand::take_option(char letter, std::string_view value) {
  if (letter == 'r') file_ = value;
  if (letter == 'e') fields_.emplace_back(value);
  if (letter == 'T') prints_fields_ = value == "fields";
  if (letter == 'X') has_script_ = true;
}

const TsharkCommand& TsharkCommand::own() noexcept try {
  static const TsharkCommand command(own_arguments());
  return command;
} catch (const std::exception&) {
  static const TsharkCommand unknown({});
  return unknown;
}

bool TsharkCommand::may_print(std::string_view filter_name) const noexcept {
  const auto names = [&](std::string_view field) {
    return filter_name.ends_with('.') ? field.find(filter_name) != std::string_view::npos
                                      : field.ends_with(filter_name);
  };
  // A Lua script can walk the whole tree.
  return !prints_fields_ || has_script_ || std::any_of(fields_.begin(), fields_.end(), names);
}

}  // namespace nasverdict::plugin
