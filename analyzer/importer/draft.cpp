#include "importer/draft.h"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "core/text.h"

namespace nasverdict::importer {
namespace {

using rules::MessageName;

std::string in_quotes(std::string_view text) {
  std::string result = "\"";
  for (const char c : printable(text)) result += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return result + "\"";
}

/// The words of a text, without the punctuation around them.
std::vector<std::string> words_of(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return std::string_view(",():;").find(c) != std::string_view::npos; },
      ' ');
  return split(one_line(text), ' ');
}

/// "'0110 1111'B", "0100", "#36", "5" or "Not present" as a rule writes them.
std::optional<std::string> plain_value(const std::string& text, const rules::Field& field) {
  const std::string lower = lower_case(text);
  if (lower == "not present" || lower == "present") return lower == "present" ? "present" : "absent";
  if ((text.starts_with("PTI-") || text.starts_with("APN-")) && text.size() >= 5 && parse_integer(text.substr(4, 1)))
    return "$" + text.substr(0, 5);
  if (field.format.type != ValueType::number) return std::nullopt;
  std::string digits = text;
  std::erase_if(digits,
                [](char c) { return c == ' ' || c == '\'' || c == '#' || (c & 0x80) != 0; });  // Also curly quotes.
  const bool marked = digits.ends_with('B');
  if (marked) digits.pop_back();
  const bool binary = digits.find_first_not_of("01") == std::string::npos && (marked || digits.size() >= 4);
  const std::optional<int64_t> value = parse_integer((binary ? "0b" : "") + digits);
  return value ? std::optional(std::to_string(*value)) : std::nullopt;
}

std::string field_name(const std::string& ie) {
  static const std::map<std::string, std::string> short_names{
      {"eps_bearer_identity", "ebi"}, {"procedure_transaction_identity", "pti"}, {"access_point_name", "apn"}};
  const std::string name = rules::normal_field_name(ie);
  return short_names.contains(name) ? short_names.at(name) : name;
}

class Draft {
 public:
  Draft(const SpecCase& spec, const rules::Tables& tables) : spec_(spec), tables_(tables) {}

  std::string text() {
    std::string steps;
    for (const SpecStep& step : spec_.tables[0]) steps += step_text(step);
    std::vector<std::string> todo{
        "Compare this draft with the specification; add its preamble, and mark its first distinctive message with "
        "'anchor: true'."};
    todo.insert(todo.end(), remarks_.begin(), remarks_.end());
    for (size_t table = 1; table < spec_.tables.size(); ++table) {
      for (const SpecStep& step : spec_.tables[table]) {
        todo.push_back(fmt::format("Parallel table {}, step {}: {} {} (TP {})", table + 1, step.label, step.direction,
                                   one_line(step.message), step.purposes));
      }
    }
    for (const SpecContents& contents : spec_.contents) {
      if (!used_.contains(&contents)) todo.push_back("Not translated: " + contents.heading);
    }

    std::string text =
        fmt::format("format: 1\nid: {}\ntitle: {}\nrevision: 1\ntodo:\n", in_quotes(spec_.id), in_quotes(spec_.title));
    for (const std::string& item : todo) text += fmt::format("  - {}\n", in_quotes(item));
    text += spec_.purposes.empty() ? "purposes:\n  1: not found in the text\n" : "purposes:\n";
    for (const auto& [id, purpose] : spec_.purposes) text += fmt::format("  {}: {}\n", id, in_quotes(purpose));
    return text + "steps:\n" + steps;
  }

 private:
  std::string step_text(const SpecStep& step) {
    if (step.label.empty() || step.label == "-") {
      remarks_.push_back(step.procedure);
      return "";
    }
    if (step.procedure == "Void") return "";
    const bool uplink = step.direction.find('>') != std::string::npos;
    std::vector<const MessageName*> messages;
    todo_.clear();
    for (const std::string& line : split(step.message, '\n')) {
      const MessageName* name = rules::find_message_name(trimmed(std::string_view(line).substr(line.find(':') + 1)));
      const bool fits = name && (uplink ? name->from_ue : name->from_network);
      if (fits && !messages.empty() && !is_nas(messages.back()->id)) messages.pop_back();  // It only carries this one.
      if (fits) messages.push_back(name);
      if (!fits && !line.empty() && line != "-") todo_.push_back("Not a known message: " + line);
    }
    if (step.label.find_first_of("abc") != std::string::npos)
      todo_.emplace_back("This step is in a branch: use one_of.");
    if (messages.empty()) {
      const bool timed = lower_case(step.procedure).starts_with("wait");
      if (timed) todo_.emplace_back("If the next step is timed by this wait, give it 'after'.");
      if (step.verdict == "P" || step.verdict == "F")
        todo_.push_back(fmt::format("Verdict {}: name the message.", step.verdict));
      return fmt::format("  - step: {}\n    action: {}\n{}", in_quotes(step.label), in_quotes(step.procedure),
                         tail(step));
    }

    std::string text;
    for (const MessageName* message : messages) {
      const bool forbidden = uplink && step.verdict == "F" && has_message_;
      has_message_ = true;
      text += fmt::format("  - step: {}\n    text: {}\n    {}: {}\n", in_quotes(step.label), in_quotes(step.procedure),
                          forbidden ? "forbid"
                          : uplink  ? "ue"
                                    : "network",
                          message->name());
      if (forbidden) todo_.emplace_back("Verdict F: set how long the message is forbidden.");
      text += forbidden ? "    within: guard\n" : contents_text(step, *message, uplink);
      text += tail(step);
    }
    return text;
  }

  std::string tail(const SpecStep& step) {
    std::vector<std::string> ids;
    std::string marks = step.purposes;
    std::erase(marks, '-');
    for (const std::string& id : words_of(marks)) {
      if (std::any_of(spec_.purposes.begin(), spec_.purposes.end(), [&](const auto& p) { return p.first == id; }))
        ids.push_back(id);
    }
    std::string text = ids.empty() ? ""
                                   : fmt::format("    purpose: [{}]  # verdict {}\n", fmt::join(ids, ", "),
                                                 step.verdict == "F" ? "F" : "P");
    if (!todo_.empty()) text += "    todo:\n";
    for (const std::string& item : std::exchange(todo_, {})) text += fmt::format("      - {}\n", in_quotes(item));
    return text;
  }

  static bool applies(const SpecContents& contents, const SpecStep& step, const MessageName& message) {
    const std::string heading = lower_case(contents.heading);
    const size_t bracket = heading.find('(');
    std::vector<std::string> words = words_of(heading.substr(std::min(bracket, heading.size())));
    for (std::string& word : words) {
      if (word.starts_with("step")) word.erase(0, 4);
    }
    const bool names_step =
        bracket == std::string::npos || std::count(words.begin(), words.end(), lower_case(step.label)) != 0;
    return names_step && heading.find(" " + lower_case(message.name())) != std::string::npos;
  }

  /// The name under which the shared files hold "table 4.7.3-8, condition RELEASE-REQUESTED".
  std::string known_table(const std::string& derivation, const MessageName& message) {
    const std::vector<std::string> words = words_of(derivation);
    const auto word_after = [&](std::string_view key) {
      const auto found =
          std::find_if(words.begin(), words.end(), [&](const std::string& word) { return lower_case(word) == key; });
      return found == words.end() || found + 1 == words.end() ? "" : *(found + 1);
    };
    std::string name(trimmed(word_after("table") + " " + word_after("condition")));
    const auto table = tables_.find(name);
    if (table != tables_.end() && table->second->text_or("message") == message.name()) return name;
    if (!derivation.empty()) todo_.push_back("No shared table for: " + derivation);
    return "";
  }

  std::string contents_text(const SpecStep& step, const MessageName& message, bool uplink) {
    rules::MessageSet set;
    set.set(rules::message_key(message.id, uplink ? Direction::uplink : Direction::downlink));
    std::string derive;
    std::map<std::string, std::string> values;
    for (const SpecContents& contents : spec_.contents) {
      if (!applies(contents, step, message)) continue;
      used_.insert(&contents);
      if (uplink) derive = known_table(contents.derivation, message);  // The defaults bind only the UE.
      std::string parent;
      for (const auto& [ie, value] : contents.rows) {
        const std::string name = ie.starts_with(' ') ? parent + "." + field_name(ie) : parent = field_name(ie);
        const std::optional<rules::Field> field = rules::find_field(name, set);
        const std::optional<std::string> plain = field ? plain_value(value, *field) : std::nullopt;
        if (plain) values[name] = *plain;
        if (!plain && !value.empty()) todo_.push_back(fmt::format("{}: {}", trimmed(ie), value));
      }
    }
    std::string text = derive.empty() ? "" : fmt::format("    derive: {}\n", derive);
    if (!values.empty()) text += "    contents:\n";
    for (const auto& [name, value] : values) text += fmt::format("      {}: {}\n", name, value);
    return text;
  }

  const SpecCase& spec_;
  const rules::Tables& tables_;
  std::set<const SpecContents*> used_;
  std::vector<std::string> remarks_;
  std::vector<std::string> todo_;  ///< For the step in hand.
  bool has_message_ = false;
};

}  // namespace

std::string write_draft(const SpecCase& spec, const rules::Tables& tables) { return Draft(spec, tables).text(); }

}  // namespace nasverdict::importer
