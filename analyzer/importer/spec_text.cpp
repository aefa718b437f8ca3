#include "importer/spec_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"

namespace nasverdict::importer {
namespace {

struct Table {
  std::string heading;
  std::vector<std::string> cells;
};

bool is_clause_number(std::string_view text) {
  return text.find('.') != std::string_view::npos && std::isdigit(static_cast<unsigned char>(text[0])) != 0 &&
         text.find_first_not_of("0123456789.abcdefABCDEF") == std::string_view::npos;
}

void add_cells(Table& table, std::string_view line) {
  // A line with several cells is a whole row; one with no tab continues the cell before.
  if (!line.starts_with('\t') && line.find('\t') != std::string_view::npos) table.cells.emplace_back();
  if (table.cells.empty() && !line.starts_with('\t') && !trimmed(line).empty()) table.cells.emplace_back();
  if (line.starts_with('\t') && std::count(line.begin(), line.end(), '\t') >= 3) table.cells.emplace_back();
  for (const char c : line) {
    if (c == '\t') {
      table.cells.emplace_back();
    } else if (!table.cells.empty()) {
      table.cells.back() += c;
    }
  }
  if (!table.cells.empty()) table.cells.back() += '\n';
}

size_t find_cell(const Table& table, std::string_view start) {
  const auto found = std::find_if(table.cells.begin(), table.cells.end(), [&](const std::string& cell) {
    return lower_case(trimmed(cell)).starts_with(start);
  });
  return static_cast<size_t>(found - table.cells.begin());
}

std::vector<SpecStep> read_steps(const Table& table) {
  std::vector<SpecStep> steps;
  size_t at = find_cell(table, "u ") + 2;
  // The heading may end with the empty cells under "TP" and "Verdict". Any further one is a row without a label.
  for (const size_t end = at + 2; at < std::min(end, table.cells.size()) && trimmed(table.cells[at]).empty();) ++at;
  for (; at + 6 <= table.cells.size() && !lower_case(trimmed(table.cells[at])).starts_with("note"); at += 6) {
    const auto cell = [&](size_t i) { return std::string(trimmed(table.cells[at + i])); };
    std::string label = one_line(cell(0));
    std::erase(label, ' ');
    steps.push_back({label, one_line(cell(1)), cell(2), cell(3), cell(4), cell(5).substr(0, 1)});
  }
  return steps;
}

SpecContents read_contents(const Table& table) {
  const size_t derivation = find_cell(table, "derivation");
  SpecContents contents{table.heading, derivation < table.cells.size() ? one_line(table.cells[derivation]) : "", {}};
  for (size_t at = find_cell(table, "information element") + 4; at + 1 < table.cells.size(); at += 4) {
    contents.rows.emplace_back(table.cells[at].substr(0, table.cells[at].find('\n')), one_line(table.cells[at + 1]));
  }
  return contents;
}

/// "9.4.1" for "Same test procedure sequence as in table 9.4.1.3.2-1".
std::string case_referred_to(std::string_view line) {
  const std::string lower = lower_case(line);
  if (lower.find("description is identical") == std::string::npos && !lower.starts_with("same test procedure"))
    return "";
  for (const std::string& word : split(lower, ' ')) {
    std::string number = word.substr(0, std::min(word.rfind(".3.2"), word.find(',')));
    if (is_clause_number(number)) return number;
  }
  return "";
}

std::string braced(const std::string& text, std::string_view word) {
  const size_t start = text.find(fmt::format("{} {{", word));
  if (start == std::string::npos) return "";
  const size_t first = start + word.size() + 2;
  return std::string(trimmed(std::string_view(text).substr(first, text.find('}', first) - first)));
}

}  // namespace

std::string one_line(std::string_view text) {
  std::string line;
  for (const char c : trimmed(text)) {
    const bool blank = c == ' ' || c == '\n' || c == '\t';
    if (!blank || line.back() != ' ') line += blank ? ' ' : c;
  }
  return line;
}

SpecCase parse_spec_text(std::string_view text, const std::string& file_name) {
  SpecCase spec;
  std::vector<Table> tables;
  bool in_table = false;
  bool in_purposes = true;
  for (size_t start = 0; start < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    start += line.size() + 1;
    const std::string_view words = trimmed(line);
    const std::string_view first_word = words.substr(0, words.find_first_of(" \t"));
    const bool clause = !line.starts_with('\t') && is_clause_number(first_word);

    if (spec.like.empty()) spec.like = case_referred_to(words);
    if (spec.id.empty() && clause) {
      spec.id = first_word;
      spec.title = trimmed(words.substr(first_word.size()));
    } else if (!spec.id.empty() && spec.title.empty()) {
      spec.title = words;
    } else if ((line.starts_with("Table ") || line.starts_with("Table:")) && line.find(':') != std::string_view::npos) {
      tables.push_back({std::string(words), {}});
      in_table = true;
      in_purposes = false;
    } else if (clause && first_word.starts_with(spec.id)) {
      in_table = false;
      in_purposes = spec.purposes.empty() && tables.empty();
    } else if (in_table) {
      add_cells(tables.back(), line);
    } else if (in_purposes && words.starts_with('(') && words.ends_with(')') && words.size() <= 5 &&
               parse_integer(words.substr(1, 1))) {
      spec.purposes.emplace_back(words.substr(1, words.size() - 2), "");
    } else if (in_purposes && !spec.purposes.empty()) {
      spec.purposes.back().second += std::string(words) + " ";
    }
  }

  for (auto& [id, purpose] : spec.purposes)
    purpose = fmt::format("when {}, {}", braced(one_line(purpose), "when"), braced(one_line(purpose), "then"));
  for (const Table& table : tables) {
    if (find_cell(table, "message sequence") < table.cells.size()) spec.tables.push_back(read_steps(table));
    if (std::min(find_cell(table, "derivation"), find_cell(table, "information element")) < table.cells.size())
      spec.contents.push_back(read_contents(table));
  }
  if (spec.id.empty()) throw Error(fmt::format("{}:1: no test case number such as 10.7.2 starts a line", file_name));
  if (spec.like.empty() && (spec.tables.empty() || spec.tables[0].empty())) {
    throw Error(
        fmt::format("{}:1: no step table found; paste it with its 'Table ...:' heading and with tabs between the cells",
                    file_name));
  }
  return spec;
}

}  // namespace nasverdict::importer
