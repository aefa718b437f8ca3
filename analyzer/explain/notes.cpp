#include "explain/notes.h"

#include <fmt/format.h>

#include <map>

#include "explain/assets.h"
#include "explain/observations.h"
#include "explain/words.h"

namespace nasverdict::explain {
namespace {

using procedures::Outcome;

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

/// A row has its keys, separated by commas, then the meaning and what to check, separated by tabs. A key may be
/// followed by = and a title.
std::map<std::string_view, Note> read_notes() {
  std::map<std::string_view, Note> notes;
  for (std::string_view text = asset("rules/causes.tsv"); !text.empty();) {
    std::string_view line = take_until(text, '\n');
    if (line.starts_with('#')) continue;
    std::string_view keys = take_until(line, '\t');
    const std::string_view meaning = take_until(line, '\t');
    while (!keys.empty()) {
      std::string_view title = take_until(keys, ',');
      const std::string_view key = take_until(title, '=');
      notes[key] = {std::string(title.empty() ? key : title), meaning, line};
    }
  }
  return notes;
}

class Collector {
 public:
  /// False if there is no such note.
  bool add(std::string_view key, std::string title = {}) {
    std::optional<Note> note = find_note(key);
    if (!note) return false;
    if (!title.empty()) note->title = std::move(title);
    if (std::none_of(notes.begin(), notes.end(), [&](const Note& n) { return n.title == note->title; }))
      notes.push_back(*note);
    return true;
  }

  bool add_cause(procedures::Cause cause) {
    if (!cause) return false;
    const std::string title = fmt::format("{} {}", name_of(cause.family), cause_text(cause));
    if (is_ap(cause.family)) return add(name_of(cause), title) || add(group_of(cause), title);
    return add(fmt::format("{} {}", name_of(cause.family), cause.value), title) ||
           add(fmt::format("NAS {}", cause.value), title);
  }

  void add_observation(const procedures::Observation& observation) { add(describe(observation.what).id); }

  void add_failure(const Record& record) {
    const Record* inside = reason_inside(record);
    if (inside) add_failure(*inside);
    if (inside && record.outcome != Outcome::rejected) return;
    if (record.outcome <= Outcome::rejected || record.outcome == Outcome::aborted) {
      const bool is_telling =
          record.outcome != Outcome::aborted || is_nas(record.cause.family) || is_abnormal(record.cause);
      if ((is_telling && add_cause(record.cause)) || add(record.end.message)) return;
      if (record.outcome != Outcome::aborted || record.ending != procedures::Ending::release) return;
    }
    if (!record.inner.empty() && record.inner.back().kind() == procedures::Kind::status &&
        add_cause(record.inner.back().cause))
      return;
    const std::string_view silent = party(record.spec->family, record.awaited_from);
    const std::string title = fmt::format("No answer from {}", silent);
    if (!add(fmt::format("no {}", record.awaited), fmt::format("No {}", record.awaited)))
      add(fmt::format("no answer from {}", silent), title);
  }

  std::vector<Note> notes;
};

}  // namespace

std::string_view asset(std::string_view path) {
  for (const auto& [name, text] : assets()) {
    if (name == path) return text;
  }
  throw std::logic_error("a file was not built into the program");
}

std::optional<Note> find_note(std::string_view key) {
  static const std::map<std::string_view, Note> notes = read_notes();
  const auto found = notes.find(key);
  return found == notes.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Note> notes_for(const Record& record, Finding finding) {
  Collector collector;
  if (finding.type == Finding::Type::observation) {
    const procedures::Observation& seen = record.observations[finding.index];
    const bool eps = system_of(record.spec->family) == System::eps;
    const auto cause = [&](procedures::Family family) {
      return procedures::Cause{seen.first != 0, family, ApCause::Group::none, static_cast<uint8_t>(seen.first)};
    };
    if (seen.what == procedures::Observed::eps_only) {
      collector.add_cause(cause(procedures::Family::emm));
      if (const procedures::Observation* voice = record.find(procedures::Observed::no_voice))
        collector.add_observation(*voice);
    }
    if (seen.what == procedures::Observed::pdn_type_changed)
      collector.add_cause(cause(eps ? procedures::Family::esm : procedures::Family::fivegsm));
    if (collector.notes.empty()) collector.add_observation(seen);
  } else if (finding.type == Finding::Type::event) {
    if (!collector.add(record.first().message)) collector.add_cause(record.cause);
  } else {
    collector.add_failure(finding.type == Finding::Type::inner ? record.inner[finding.index] : record);
  }
  return collector.notes;
}

}  // namespace nasverdict::explain
