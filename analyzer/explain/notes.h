// What a cause or a symptom usually means. This is experience, not evidence, and is always shown apart from it.
#pragma once

#include "explain/trouble.h"

namespace nasverdict::explain {

/// A row of rules/causes.tsv.
struct Note {
  std::string title;  ///< "EMM #19 (ESM failure)".
  std::string_view meaning;
  std::string_view check;
};

/// The notes for the causes and symptoms of a finding, the most telling first.
std::vector<Note> notes_for(const Record& record, Finding finding);
/// The row with this key, such as "EMM 19", "unknown-PLMN" or "no ATTACH ACCEPT".
std::optional<Note> find_note(std::string_view key);

}  // namespace nasverdict::explain
