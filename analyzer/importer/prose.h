// What can be read from the English sentence in a row of a test case's table.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rules/messages.h"

namespace nasverdict::importer {

class Prose {
 public:
  explicit Prose(std::string_view text);

  /// In any letter case.
  bool has(std::string_view phrase) const;
  bool has_any(std::initializer_list<std::string_view> phrases) const;

  /// The first length of time, as a rule writes it: "6min" for "6minutes" or "6 min".
  std::optional<std::string> duration() const;
  /// The NAS timers, such as T3410, each once.
  std::vector<std::string> timers() const;
  /// "5..18b1" for "steps 5 to 18b1" or "Steps 5-18b1".
  std::optional<std::string> step_range() const;
  /// "14" for "after step 14".
  std::optional<std::string> step_after() const;
  /// The letter in "on cell B", unless a choice of cells follows.
  std::optional<std::string> cell() const;
  /// The first message of the UE that it names.
  const rules::MessageName* uplink_message() const;

  bool is_wait() const;
  /// Whether it is something that an operator is known to do, and that no tap shows.
  bool is_operator_action() const;

 private:
  std::string text_;                ///< In lower case, without its notes.
  std::vector<std::string> words_;  ///< Of that text.
};

/// The words of a text, without the punctuation around them.
std::vector<std::string> words_of(std::string text);

}  // namespace nasverdict::importer
