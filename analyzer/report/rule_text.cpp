#include "report/rule_text.h"

#include <fmt/format.h>

#include "core/text.h"
#include "report/presenter.h"

namespace nasverdict::report {
namespace {

using rules::Rule;
using rules::Step;

std::string timing_text(const rules::Timing& timing) {
  std::vector<std::string> parts;
  for (const auto& [word, timer] : {std::pair{"after", &timing.after},
                                    {"not before", &timing.not_before},
                                    {"before", &timing.before},
                                    {"within", &timing.within},
                                    {"at", &timing.at},
                                    {"at most", &timing.at_most}}) {
    if (*timer) parts.push_back(fmt::format("{} {}", word, (*timer)->name));
  }
  if (timing.from) parts.push_back("from step " + timing.from->label);
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string step_lines(const Rule& rule, const Step& step) {
  const char* sender = step.pattern.party == rules::Party::ue ? "UE" : "network";
  std::string head = step.kind == Step::Kind::action ? "not observable: " + step.text
                     : step.kind == Step::Kind::forbid
                         ? fmt::format("{} must not send {}", sender, step.pattern.text)
                         : fmt::format("{} {} {}", sender, step.resend_of ? "resends" : "sends", step.pattern.text);
  for (const std::string& remark : {timing_text(step.timing),
                                    std::string(step.optional    ? "optional"
                                                : step.in_branch ? "in a branch"
                                                                 : ""),
                                    step.purposes != 0 ? "TP " + purposes_text(rule, step.purposes) : ""}) {
    if (!remark.empty()) head += "; " + remark;
  }
  std::string text = fmt::format("- **{}** {}\n", printable(step.label), printable(head));
  if (step.kind != Step::Kind::action && !step.text.empty()) text += fmt::format("  - {}\n", printable(step.text));
  if (step.resend_of) return text;
  if (!step.pattern.when.is_trivial()) text += fmt::format("  - when `{}`\n", printable(step.pattern.when.text));
  for (const bool defaults : {false, true}) {
    std::vector<std::string> checks;
    for (const rules::Check& check : step.checks) {
      if (check.is_default == defaults) checks.push_back("`" + printable(check.condition.text) + "`");
    }
    if (!checks.empty())
      text += fmt::format("  - {}: {}\n", defaults ? "defaults" : "contents", fmt::join(checks, ", "));
  }
  return text;
}

std::string section(std::string_view title, const std::vector<std::string>& items) {
  std::string text = items.empty() ? "" : fmt::format("\n{}:\n\n", title);
  for (const std::string& item : items) text += fmt::format("- {}\n", printable(item));
  return text;
}

std::string type_text(const ValueFormat& format) {
  constexpr std::array names{"number", "true or false", "",        "time",         "set of EBIs",
                             "APN",    "digits",        "MCC-MNC", "IPv4 address", "octets"};
  return format.type == ValueType::name ? fmt::format("{}", fmt::join(format.names, ", "))
                                        : names[static_cast<size_t>(format.type)];
}

}  // namespace

std::string rule_list(const rules::RuleSet& rules) {
  std::string text;
  for (const auto& rule : rules.rules) {
    const char* kind = !rule->todo.empty()                    ? "draft"
                       : rule->party == rules::Party::network ? "network"
                                                              : rule->kind_name();
    text += fmt::format("{:<24} {:<10} {}\n", printable(rule->id), kind, printable(rule->title));
  }
  return text;
}

std::string rule_page(const Rule& rule) {
  std::string text =
      fmt::format("### {}\n\n{}. {}, revision {}.{}\n", printable(rule.id), printable(rule.title),
                  rule.is_test_case                ? "Test case"
                  : rule.party == rules::Party::ue ? "Monitor"
                                                   : "Monitor of the network",
                  printable(rule.revision), rule.source.empty() ? "" : " Follows " + printable(rule.source) + ".");
  std::vector<std::string> purposes;
  std::vector<std::string> parameters;
  std::vector<std::string> preamble;
  std::vector<std::string> endings;
  for (const rules::Purpose& purpose : rule.purposes)
    purposes.push_back(fmt::format("TP {}: {}", purpose.id, purpose.text));
  for (const rules::Parameter& parameter : rule.parameters) {
    if (parameter.name != rules::guard_parameter)
      parameters.push_back(fmt::format("`{}` = {}{}{}", parameter.name, parameter.text(),
                                       parameter.about.empty() ? "" : ": ", parameter.about));
  }
  for (const rules::Check& check : rule.preamble) preamble.push_back("`" + check.condition.text + "`");
  for (const rules::Ending& ending : rule.endings) {
    constexpr std::array outcomes{"pass", "inconclusive", "", "does not apply"};
    if (rule.is_test_case) break;  // They are the same for all.
    endings.push_back(
        fmt::format("{}{}: {}", ending.pattern.text,
                    ending.pattern.when.is_trivial() ? "" : " when `" + ending.pattern.when.text + "`",
                    ending.outcome ? outcomes[static_cast<size_t>(*ending.outcome)] : "excuses the timing"));
  }
  text += section("Still to do", rule.todo) + section("Purposes", purposes) + section("Parameters", parameters) +
          section("Preamble", preamble) + "\nSteps:\n\n";
  for (const Step& step : rule.steps) text += step_lines(rule, step);
  return text + section("Ended early by", endings) + section("Notes", rule.notes) +
         section("Can be wrong", rule.can_be_wrong);
}

std::string rule_reference(const rules::RuleSet& rules) {
  std::string text =
      "# Rule reference\n\nGenerated from the rule files by `nasverdict rules reference`.\n\n| Rule | Subject "
      "|\n|---|---|\n";
  for (const auto& rule : rules.rules) {
    std::string anchor = lower_case(rule->id);
    std::erase(anchor, '.');
    text += fmt::format("| [{}](#{}) | {} |\n", printable(rule->id), printable(anchor), printable(rule->title));
  }
  for (const bool test_cases : {true, false}) {
    text += test_cases ? "\n## Test cases\n" : "\n## Monitors\n";
    for (const auto& rule : rules.rules) {
      if (rule->is_test_case == test_cases) text += "\n" + rule_page(*rule);
    }
  }
  return text;
}

std::string field_list(const std::string& message) {
  std::string text;
  if (message.empty()) {
    text = "Messages ('nasverdict rules fields MESSAGE' lists the IEs of one):\n";
    for (const rules::MessageName& name : rules::message_names()) {
      text += fmt::format("  {:<48} {}\n", name.name(),
                          name.from_ue && name.from_network ? "ue, network"
                          : name.from_ue                    ? "ue"
                                                            : "network");
    }
  } else {
    const rules::MessageName* name = rules::find_message_name(message);
    if (!name) throw Error(rules::unknown_message_text(message));
    rules::MessageSet both;
    both.set(rules::message_key(name->id, Direction::uplink)).set(rules::message_key(name->id, Direction::downlink));
    text = fmt::format("IEs of {}:\n", name->name());
    for (const rules::Field& field : rules::ie_fields_of(both))
      text += fmt::format("  {:<56} {}\n", field.name, type_text(field.format));
  }
  text += "\nFields of any message:\n";
  for (const rules::ContextField& field : rules::context_fields())
    text += fmt::format("  {:<26} {} ({})\n", field.name, field.about, type_text(field.format));
  return text + fmt::format("  {:<26} any numeric RRC field by its Wireshark name\n", "lte-rrc.NAME");
}

}  // namespace nasverdict::report
