// `explain` as text: the troubles, what is usual for them, and then the figures.
#include <fmt/format.h>

#include <set>

#include "core/text.h"
#include "explain/explanation.h"
#include "explain/sentences.h"

namespace nasverdict::explain {
namespace {

constexpr size_t troubles_shown = 10;
constexpr size_t groups_shown = 8;
constexpr size_t ues_shown = 20;

std::string painted(Severity severity, const std::string& text, const report::TextStyle& style) {
  if (severity == Severity::note) return text;
  return style.paint(severity == Severity::degraded ? engine::Verdict::inconclusive : engine::Verdict::fail, text);
}

/// `text` as lines that end at `width`. The first begins at column `indent`, which the caller has filled.
std::string wrapped(std::string_view text, size_t indent, size_t width) {
  std::string lines;
  while (width > indent && text.size() > width - indent) {
    const size_t space = text.rfind(' ', width - indent);
    if (space == std::string_view::npos) break;
    lines += fmt::format("{}\n{:{}}", text.substr(0, space), "", indent);
    text.remove_prefix(space + 1);
  }
  return lines.append(text) += '\n';
}

std::string table_text(const Table& table) {
  if (table.rows.empty()) return {};
  std::vector<size_t> widths(table.heads.size());
  for (const std::vector<std::string>& row : table.rows) {
    for (size_t i = 0; i < row.size(); ++i) {
      if (!row[i].empty()) widths[i] = std::max({widths[i], row[i].size(), table.heads[i].size()});
    }
  }
  std::string text = fmt::format("\n{}\n", table.title);
  const auto add_row = [&](const std::vector<std::string>& row) {
    for (size_t i = 0; i < row.size(); ++i) {
      if (widths[i] == 0) continue;
      text += table.alignment[i] == '<' ? fmt::format("  {:<{}}", row[i], widths[i])
                                        : fmt::format("  {:>{}}", row[i], widths[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  };
  add_row(table.heads);
  for (const std::vector<std::string>& row : table.rows) add_row(row);
  return table.footnote.empty() ? text : fmt::format("{}  {}\n", text, trimmed(table.footnote));
}

std::string notes_text(std::span<const Account> accounts, size_t width) {
  std::string text;
  std::set<std::string> told;
  for (size_t i = 0; i < accounts.size(); ++i) {
    for (const Note& note : accounts[i].notes) {
      if (!told.insert(note.title).second) continue;
      text += "  " + wrapped(fmt::format("For {}, {}: {}", i + 1, note.title, note.meaning), 2, width);
      text += "    Check: " + wrapped(note.check, 11, width);
    }
  }
  return text.empty() ? text : "\nWhat this usually means (the capture does not prove it)\n" + text;
}

std::string next_steps_text(const Account& worst, const Material& material) {
  std::string text = fmt::format("\nWhere to look next\n  The frames of 1 in Wireshark: {}\n", worst.filter);
  const auto ue = static_cast<uint32_t>(worst.trouble->example.ue.number);
  if (ue != 0 && material.explanation.history().empty())
    text += fmt::format("  Every procedure of that UE: add --ue {0}. Every message: nasverdict decode with --ue {0}.\n",
                        ue);
  return text;
}

}  // namespace

std::string text_report(const Material& material, const report::TextStyle& style, size_t width) {
  const report::Presenter& say = material.say;
  const std::vector<Account> accounts = accounts_of(material.explanation, material.capture, say);
  std::string text = fmt::format("{}: {}\n", printable(material.capture.name), overview_text(material, accounts));
  for (const std::string& caveat : caveats_of(material)) text += caveat + "\n";

  const std::span<const Account> shown =
      std::span(accounts).first(say.all ? accounts.size() : std::min(accounts.size(), troubles_shown));
  if (!shown.empty()) text += '\n';
  for (size_t i = 0; i < shown.size(); ++i) {
    const Severity severity = shown[i].trouble->finding.severity;
    const std::string number = fmt::format("{}.", i + 1);
    const std::string headline = (severity == Severity::note ? "Note: " : "") + shown[i].headline;
    text += painted(severity, number, style) + " " + wrapped(headline, number.size() + 1, width);
    for (const std::string& fact : shown[i].facts)
      text += std::string(number.size(), ' ') + " - " + wrapped(fact, number.size() + 3, width);
  }
  if (shown.size() < accounts.size())
    text += fmt::format("{} more {} lesser; --all shows them.\n", accounts.size() - shown.size(),
                        accounts.size() - shown.size() == 1 ? "is" : "are");
  text += notes_text(shown, width);
  if (!shown.empty() && shown[0].trouble->finding.severity != Severity::note)
    text += next_steps_text(shown[0], material);

  text += table_text(history_table(material));
  for (const Table& table : figure_tables(material, say.all ? SIZE_MAX / 2 : groups_shown)) text += table_text(table);
  text += table_text(ue_table(material, accounts, say.all ? SIZE_MAX : ues_shown));
  text += "\nWhat was read\n";
  for (const std::string& line : say.statistics(material.capture)) text += fmt::format("  {}\n", line);
  return text;
}

std::string live_lines(const Record& record, const report::Presenter& say, const report::TextStyle& style) {
  std::string text;
  for (const Finding finding : findings_in(record)) {
    if (finding.severity == Severity::note) continue;
    const Stamp at = evidence_of(record, finding).at;
    // A live run may go on for days.
    const std::string time = CaptureTime{record.origin, at.time}.text(true);
    text += fmt::format("{}  frame {}  {}\n", painted(finding.severity, time, style), say.frame(at.frame),
                        sentence(record, finding, say));
  }
  return text;
}

}  // namespace nasverdict::explain
