#include "importer/prose.h"

#include <algorithm>

#include "core/text.h"
#include "importer/spec_text.h"

namespace nasverdict::importer {
namespace {

bool starts_with_digit(std::string_view word) { return !word.empty() && word[0] >= '0' && word[0] <= '9'; }

}  // namespace

std::vector<std::string> words_of(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return std::string_view(",():;?").find(c) != std::string_view::npos; }, ' ');
  std::vector<std::string> words = split(one_line(text), ' ');
  for (std::string& word : words) {
    if (word.ends_with('.')) word.pop_back();
  }
  return words;
}

Prose::Prose(std::string_view text) : text_(lower_case(text)) {
  // A note at the end explains the row, and often names other timers and cells.
  for (const std::string_view start : {" note:", ". note ", "? note "})
    text_.resize(std::min(text_.find(start), text_.size()));
  words_ = words_of(text_);
}

bool Prose::has(std::string_view phrase) const { return text_.find(lower_case(phrase)) != std::string::npos; }

bool Prose::has_any(std::initializer_list<std::string_view> phrases) const {
  return std::ranges::any_of(phrases, [&](std::string_view phrase) { return has(phrase); });
}

std::optional<std::string> Prose::duration() const {
  for (size_t i = 0; i < words_.size(); ++i) {
    if (!starts_with_digit(words_[i])) continue;
    const size_t digits = std::min(words_[i].find_first_not_of("0123456789."), words_[i].size());
    const std::string unit = digits < words_[i].size() ? words_[i].substr(digits)
                             : i + 1 < words_.size()   ? words_[i + 1]
                                                       : "";
    const char* written = unit == "s" || unit.starts_with("sec") ? "s"
                          : unit.starts_with("min")              ? "min"
                          : unit == "ms"                         ? "ms"
                                                                 : nullptr;
    if (written && parse_duration(words_[i].substr(0, digits) + written)) return words_[i].substr(0, digits) + written;
  }
  return std::nullopt;
}

std::vector<std::string> Prose::timers() const {
  std::vector<std::string> names;
  for (const std::string& word : words_) {
    if (word.size() != 5 || !word.starts_with("t3") || !parse_integer(word.substr(1))) continue;
    if (std::ranges::count(names, "T" + word.substr(1)) == 0) names.push_back("T" + word.substr(1));
  }
  return names;
}

std::optional<std::string> Prose::step_range() const {
  for (size_t i = 0; i + 1 < words_.size(); ++i) {
    if (!words_[i].starts_with("step") || !starts_with_digit(words_[i + 1])) continue;
    std::vector<std::string> ends = split(words_[i + 1], '-');
    if (i + 3 < words_.size() && (words_[i + 2] == "to" || words_[i + 2] == "-")) ends.push_back(words_[i + 3]);
    if (ends.size() == 2 && starts_with_digit(ends[1])) return ends[0] + ".." + ends[1];
  }
  return std::nullopt;
}

std::optional<std::string> Prose::step_after() const {
  for (size_t i = 0; i + 2 < words_.size(); ++i) {
    if (words_[i] == "after" && words_[i + 1] == "step") return words_[i + 2];
  }
  return std::nullopt;
}

std::optional<std::string> Prose::cell() const {
  for (size_t i = 0; i + 2 < words_.size(); ++i) {
    if (words_[i] != "on" || words_[i + 1] != "cell" || words_[i + 2].size() != 1) continue;
    const char letter = words_[i + 2][0];
    const bool is_choice = i + 3 < words_.size() && words_[i + 3] == "or";
    if (is_choice || std::string_view("abcdeghijklm").find(letter) == std::string_view::npos) return std::nullopt;
    return std::string(1, static_cast<char>(letter - 'a' + 'A'));
  }
  return std::nullopt;
}

const rules::MessageName* Prose::uplink_message() const {
  const rules::MessageName* first = nullptr;
  size_t first_at = std::string::npos;
  for (const rules::MessageName& name : rules::message_names()) {
    const size_t at =
        name.from_ue && name.belongs_to(System::eps) ? text_.find(" " + lower_case(name.name())) : first_at;
    if (at >= first_at) continue;
    first = &name;
    first_at = at;
  }
  return first;
}

bool Prose::is_wait() const { return text_.starts_with("wait") || has_any({"SS waits", "SS wait ", " and waits "}); }

bool Prose::is_operator_action() const {
  return has_any(
      {"switched on",        "switch the UE",   "switched off",   "powered",          "brought back to operation",
       "SS configures",      "SS reconfigures", "cell type",      "power level",      "by MMI",
       "AT command",         "cause the UE",    "cause UE",       "force the UE",     "tell the UE",
       "cause switch off",   "the user ",       "PLMN selection", "does not respond", "IMS de-registration",
       "IMS re-registration"});
}

}  // namespace nasverdict::importer
