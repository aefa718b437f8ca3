#include "importer/draft.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/text.h"
#include "importer/prose.h"

namespace nasverdict::importer {
namespace {

using rules::MessageName;

std::string in_quotes(std::string_view text) {
  std::string result = "\"";
  for (const char c : printable(text)) result += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return result + "\"";
}

/// "'0110 1111'B", "0100", "#36", "5" or "Not present" as a rule writes them.
std::optional<std::string> plain_value(const std::string& text, const rules::Field& field) {
  const std::string lower = lower_case(text);
  if (lower == "not present" || lower == "present") return lower == "present" ? "present" : "absent";
  if ((text.starts_with("PTI-") || text.starts_with("APN-")) && text.size() >= 5 && parse_integer(text.substr(4, 1)))
    return "$" + text.substr(0, 5);
  if (lower.starts_with("any allowed value")) return "known";
  if (field.format.type == ValueType::duration) return Prose(text).duration();
  if (field.format.type != ValueType::number) return std::nullopt;
  std::string digits = text;
  std::erase_if(digits,
                [](char c) { return c == ' ' || c == '\'' || c == '#' || (c & 0x80) != 0; });  // Also curly quotes.
  const bool marked = digits.ends_with('B');
  if (marked) digits.pop_back();
  const bool binary = digits.find_first_not_of("01") == std::string::npos && (marked || digits.size() >= 3);
  const std::optional<int64_t> value = parse_integer((binary ? "0b" : "") + digits);
  return value ? std::optional(std::to_string(*value)) : std::nullopt;
}

std::string field_name(const std::string& ie) {
  static const std::map<std::string, std::string> short_names{{"eps_bearer_identity", "ebi"},
                                                              {"procedure_transaction_identity", "pti"},
                                                              {"access_point_name", "apn"},
                                                              {"old_guti_or_imsi", "eps_mobile_identity"},
                                                              {"guti_or_imsi", "eps_mobile_identity"},
                                                              {"old_lai", "old_location_area_identification"},
                                                              {"type_of_detach", "detach_type.value"},
                                                              {"switch_off", "detach_type.switch_off"},
                                                              {"eps_update_type_value", "eps_update_type.value"}};
  const std::string name = rules::normal_field_name(ie);
  return short_names.contains(name) ? short_names.at(name) : name;
}

class Draft {
 public:
  Draft(const SpecCase& spec, const rules::Tables& tables) : spec_(spec), tables_(tables) {}

  std::string text() {
    const std::string head =
        fmt::format("format: 2\nid: {}\ntitle: {}\nrevision: 1\ntodo:\n", in_quotes(spec_.id), in_quotes(spec_.title));
    if (!spec_.like.empty()) {
      return fmt::format("{}  - Say with 'with' or other keys how this case differs from the other.\nlike: {}\n", head,
                         in_quotes(spec_.like));
    }
    std::string steps;
    for (const SpecStep& step : spec_.tables[0]) steps += step_text(step);
    if (wait_) remarks_.push_back(fmt::format("Step {} waits, but no message follows it.", wait_->label));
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

    std::string text = head;
    for (const std::string& item : todo) text += fmt::format("  - {}\n", in_quotes(item));
    if (spec_.id.starts_with("9.")) text += "include: emm-test-body\n";
    if (!parameters_.empty()) text += "parameters:\n";
    for (const auto& [name, value] : parameters_) text += fmt::format("  {}: {}\n", name, value);
    text += spec_.purposes.empty() ? "purposes:\n  1: not found in the text\n" : "purposes:\n";
    for (const auto& [id, purpose] : spec_.purposes) text += fmt::format("  {}: {}\n", id, in_quotes(purpose));
    return text + "steps:\n" + steps;
  }

 private:
  struct Wait {
    std::string label;
    Prose prose;
    bool is_last = true;  ///< No action of the operator has followed it.
  };

  std::string step_text(const SpecStep& step) {
    const Prose prose(step.procedure);
    if (prose.has("following messages")) {
      cell_ = prose.cell();
      return "";
    }
    if (step.label.empty() || step.label == "-") {
      if (!prose.has("At the end of this test")) remarks_.push_back(step.procedure);
      return "";
    }
    if (lower_case(step.procedure).starts_with("void")) return "";
    todo_.clear();
    const bool follows_switch_off = std::exchange(after_switch_off_, prose.has("switch off is performed"));
    if (follows_switch_off && prose.has_any({"IMS de-registration", "pc_SwitchOnOff"})) {
      after_switch_off_ = true;
      return fmt::format("  # Step {} is a part of the switch-off.\n", printable(step.label));
    }
    if (is_in_branch(step, prose)) todo_.emplace_back("This step depends on the UE: use one_of, maybe or optional.");

    const std::string head = fmt::format("  - step: {}\n", in_quotes(step.label));
    if (const std::string call = call_text(step, prose); !call.empty()) return head + call;
    const std::vector<const MessageName*> messages = messages_of(step, prose);
    if (messages.empty()) return with_tail(head + action_text(step, prose), step);
    std::string text;
    for (const MessageName* message : messages) text += with_tail(head + message_text(step, prose, *message), step);
    return text;
  }

  /// A lower-case letter in a label marks an alternative, unless it only comes from a procedure's own numbering.
  static bool is_in_branch(const SpecStep& step, const Prose& prose) {
    return !prose.is_operator_action() &&
           (lower_case(step.procedure).starts_with("if ") ||
            (step.label.find_first_of("abc") != std::string::npos && !prose.step_range()));
  }

  /// Empty unless the row is a generic procedure of TS 36.508.
  std::string call_text(const SpecStep& step, const Prose& prose) {
    const std::string cell = cell_text(prose);
    const std::string purposes = purpose_text(step);
    std::string text;
    if (prose.has("switch off is performed")) {
      todo_.clear();
      text = "switch-off\n";
    } else if (prose.has("4.5.2.3") && purposes.empty()) {
      const std::optional<std::string> range = prose.step_range();
      text = "registration\n" + (range ? fmt::format("    part: {}\n", in_quotes(*range)) : "");
    } else if (prose.has_any({"6.4.2.4", "6.4.2.2"})) {
      text = "answers-paging\n" + cell + purposes;
    } else if (prose.has("6.4.2.5")) {
      text = fmt::format("ignores-paging\n    identity: {}\n{}", prose.has(" IMSI") ? "imsi" : "s-tmsi", purposes);
    } else if (prose.has("6.4.2.7") && !prose.has("6.4.2.7A")) {
      text = "update\n" + cell + purposes;
    } else if (prose.has("4.5.3.3") && prose.step_range().value_or("2.").starts_with("2.")) {
      text = "paged-service\n" + cell + purposes;
    } else {
      return "";
    }
    has_message_ |= !prose.has("switch off is performed");
    if (!has_message_) return "    action: switch the UE off\n";
    drop_wait();
    for (const std::string& item : std::exchange(todo_, {}))
      remarks_.push_back(fmt::format("Step {}: {}", step.label, item));
    return "    call: " + text;
  }

  std::vector<const MessageName*> messages_of(const SpecStep& step, const Prose& prose) {
    const bool uplink = step.direction.find('>') != std::string::npos;
    std::vector<const MessageName*> messages;
    for (const std::string& line : split(step.message, '\n')) {
      const MessageName* name = rules::find_message_name(trimmed(std::string_view(line).substr(line.find(':') + 1)));
      const bool fits = name && (uplink ? name->from_ue : name->from_network);
      if (fits && !messages.empty() && !is_nas(messages.back()->id)) messages.pop_back();  // It only carries this one.
      if (fits) messages.push_back(name);
      if (!fits && !line.empty() && line != "-") todo_.push_back("Not a known message: " + line);
    }
    if (!messages.empty()) return messages;
    // Many rows name their message only in the sentence.
    if (prose.has_any({"SS releases", "SS transmits an RRCConnectionRelease"}))
      return {rules::find_message_name("RRCConnectionRelease")};
    if (prose.has_any({"SS pages", "Paging message", "transmits Paging"})) return {rules::find_message_name("Paging")};
    const MessageName* checked = prose.has("Does the UE") ? prose.uplink_message() : nullptr;
    return checked ? std::vector{checked} : messages;
  }

  std::string action_text(const SpecStep& step, const Prose& prose) {
    if (step.verdict == "P" || step.verdict == "F") {
      todo_.push_back(fmt::format("Verdict {}: name the message.", step.verdict));
    } else if (prose.is_wait()) {
      drop_wait();
      wait_ = Wait{step.label, prose};
    } else if (!prose.is_operator_action()) {
      todo_.emplace_back("This row was not understood. Keep it as an action only if no tap can show it.");
    } else if (wait_) {
      wait_->is_last = false;
    }
    return fmt::format("    action: {}\n", in_quotes(step.procedure));
  }

  std::string message_text(const SpecStep& step, const Prose& prose, const MessageName& message) {
    const bool uplink = message.from_ue && (!message.from_network || step.direction.find('<') == std::string::npos);
    const bool is_first = !std::exchange(has_message_, true);
    const bool forbidden = uplink && step.verdict == "F" && !is_first;
    std::string text = fmt::format("    text: {}\n    {}: {}\n", in_quotes(step.procedure),
                                   forbidden ? "forbid"
                                   : uplink  ? "ue"
                                             : "network",
                                   message.name());
    if (forbidden) {
      drop_wait();
      if (const std::optional<std::string> length = prose.duration())
        return text + fmt::format("    for: {}\n", *length);
      todo_.emplace_back("Verdict F: set how long the message is forbidden.");
      return text + "    within: guard\n";
    }
    if (step.verdict == "F") todo_.emplace_back("Verdict F: a rule cannot begin with a forbidden message.");
    if (!uplink || is_first) drop_wait();
    if (uplink && is_nas(message.id)) text += cell_text(prose);
    if (uplink && !is_first) text += timing_text(step, prose);
    labels_[lower_case(step.label)] = step.label;
    return text + contents_text(step, message, uplink);
  }

  std::string cell_text(const Prose& prose) const {
    const std::optional<std::string> cell = prose.cell() ? prose.cell() : cell_;
    return cell ? fmt::format("    cell: {}\n", *cell) : "";
  }

  void drop_wait() {
    if (wait_) remarks_.push_back(fmt::format("The wait of step {} times no message of the UE.", wait_->label));
    wait_.reset();
  }

  /// From the wait before the message, or else from its own row.
  std::string timing_text(const SpecStep& step, const Prose& own) {
    const std::optional<Wait> wait = std::exchange(wait_, std::nullopt);
    const Prose& prose = wait ? wait->prose : own;
    const std::vector<std::string> timers = prose.timers();
    std::optional<std::string> time = prose.duration();
    if (!wait && time && own.has_any({"in the next", "within"})) return fmt::format("    within: {}\n", *time);
    if (!wait && (timers.empty() || !(time || own.has("expir")))) return "";
    if (timers.size() == 1 && time && parameters_.emplace(timers[0], *time).first->second == *time) time = timers[0];
    if (timers.size() == 1 && !time && parameters_.contains(timers[0])) time = timers[0];
    if (!time) {
      todo_.push_back(fmt::format("Give this step the timer of step {}: {}", wait ? wait->label : step.label,
                                  fmt::join(timers, " + ")));
      return "";
    }
    const auto from = labels_.find(prose.step_after().value_or(""));
    if (prose.step_after() && from == labels_.end()) todo_.emplace_back("Say with 'from' where the timer starts.");
    const std::string start = from == labels_.end() ? "" : fmt::format("    from: {}\n", in_quotes(from->second));
    // Only a timer of the UE's own says when the message is due. Any other wait is the operator's.
    if (!timers.empty() && (!wait || wait->is_last)) return fmt::format("{}    after: {}\n", start, *time);
    return fmt::format("{}    not_before: {}\n    early: inconclusive\n", start, *time);
  }

  std::string purpose_text(const SpecStep& step) const {
    std::vector<std::string> ids;
    std::string marks = step.purposes;
    std::erase(marks, '-');
    for (const std::string& id : words_of(marks)) {
      if (std::any_of(spec_.purposes.begin(), spec_.purposes.end(), [&](const auto& p) { return p.first == id; }))
        ids.push_back(id);
    }
    return ids.empty() ? "" : fmt::format("    purpose: [{}]\n", fmt::join(ids, ", "));
  }

  /// Adds the purposes, and what was found to do while `text` was written.
  std::string with_tail(std::string text, const SpecStep& step) {
    text += purpose_text(step);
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
    const auto is_usual = [&](const auto& known) {
      return known.second->find("usual") && known.second->text_or("message") == message.name();
    };
    if (word_after("condition").empty() && std::ranges::any_of(tables_, is_usual)) return "";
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
        const bool is_imsi = field && name == "eps_mobile_identity" && value.starts_with("IMSI");
        if (is_imsi) values[name + ".type"] = "1";
        if (plain) values[name] = *plain;
        if (!plain && !is_imsi && !value.empty()) todo_.push_back(fmt::format("{}: {}", trimmed(ie), value));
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
  std::map<std::string, std::string> parameters_;
  std::map<std::string, std::string> labels_;  ///< Of the steps with a message, by their lower-case form.
  std::optional<std::string> cell_;            ///< On which the table says that the messages now come.
  std::optional<Wait> wait_;
  bool after_switch_off_ = false;
  bool has_message_ = false;
};

}  // namespace

std::string write_draft(const SpecCase& spec, const rules::Tables& tables) { return Draft(spec, tables).text(); }

}  // namespace nasverdict::importer
