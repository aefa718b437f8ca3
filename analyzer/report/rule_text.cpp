#include "report/rule_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fnmatch.h>

#include <algorithm>
#include <map>

#include "core/text.h"
#include "report/presenter.h"
#include "rules/cells.h"

namespace nasverdict::report {
namespace {

using rules::Rule;
using rules::Step;

enum class Depth : uint8_t { reference, everything };

std::string timing_text(const Step& step) {
  const rules::Timing& timing = step.timing;
  const bool is_plain_wait = step.kind == Step::Kind::forbid && timing.tolerance == 0ns;
  std::vector<std::string> parts;
  for (const auto& [word, timer] : {std::pair{"after", &timing.after},
                                    {"not before", &timing.not_before},
                                    {"before", &timing.before},
                                    {is_plain_wait ? "for" : "within", &timing.within},
                                    {"at", &timing.at},
                                    {"at most", &timing.at_most}}) {
    if (*timer) parts.push_back(fmt::format("{} {}", word, (*timer)->name));
  }
  if (step.until_next) parts.emplace_back("until the next step");
  if (timing.from) parts.push_back("from step " + timing.from->label);
  if (timing.from_moment) parts.push_back(fmt::format("from `{}`", timing.from_moment->name));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string contents_lines(const Rule& rule, const Step& step, Depth depth) {
  std::vector<std::string> own;
  std::vector<std::string> defaults;
  for (const rules::Check& check : step.checks)
    (check.is_default ? defaults : own).push_back("`" + printable(check.condition.text) + "`");
  for (const rules::AreaCheck& check : step.area_checks)
    own.push_back(fmt::format("`{}` of {}", nas::name_of(check.ie), printable(cells_text(rule, check))));
  std::string text;
  if (!step.pattern.when.is_trivial()) text += fmt::format("  - when `{}`\n", printable(step.pattern.when.text));
  if (!own.empty()) text += fmt::format("  - contents: {}\n", fmt::join(own, ", "));
  if (!defaults.empty() && (depth == Depth::everything || !rule.is_test_case))
    text += fmt::format("  - defaults: {}\n", fmt::join(defaults, ", "));
  if (!step.needs.is_trivial()) text += fmt::format("  - can be judged only with `{}`\n", printable(step.needs.text));
  return text;
}

std::string step_lines(const Rule& rule, const Step& step, Depth depth) {
  const char* sender = step.pattern.party == rules::Party::ue ? "UE" : "network";
  std::string head = step.kind == Step::Kind::action ? "not observable: " + step.text
                     : step.kind == Step::Kind::forbid
                         ? fmt::format("{} must not send {}", sender, step.pattern.text)
                         : fmt::format("{} {} {}", sender, step.resend_of ? "resends" : "sends", step.pattern.text);
  if (step.cells.any()) head += " on " + cells_text(rule, step.cells);
  for (const std::string& remark : {timing_text(step),
                                    std::string(step.optional    ? "optional"
                                                : step.in_branch ? "in a branch"
                                                                 : ""),
                                    step.purposes != 0 ? "TP " + purposes_text(rule, step.purposes) : ""}) {
    if (!remark.empty()) head += "; " + remark;
  }
  std::string text = fmt::format("- **{}** {}\n", printable(step.label), printable(head));
  const bool has_remark = step.kind != Step::Kind::action && !step.text.empty();
  if (has_remark && (step.procedure.empty() || depth == Depth::everything))
    text += fmt::format("  - {}\n", printable(step.text));
  if (!step.resend_of) text += contents_lines(rule, step, depth);
  if (step.suspicion)
    text += fmt::format("  - may be only a suspicion, if {}\n", printable(step.suspicion->explanation));
  return text;
}

/// The reference names a generic procedure in place of those of its steps that the case leaves as they are.
bool is_routine(const Step& step) {
  return !step.procedure.empty() && step.purposes == 0 && step.cells.none() && step.area_checks.empty() &&
         std::ranges::all_of(step.checks, &rules::Check::is_default);
}

std::string steps_text(const Rule& rule, Depth depth) {
  std::vector<std::pair<std::string, size_t>> entries;  // Each with how often it comes.
  for (const Step& step : rule.steps) {
    const bool is_folded = depth == Depth::reference && is_routine(step);
    const std::string text =
        is_folded ? fmt::format("- **{}** steps of {}\n", printable(step.label), printable(step.procedure))
                  : step_lines(rule, step, depth);
    const auto same = std::ranges::find(entries, text, &std::pair<std::string, size_t>::first);
    if (same == entries.end()) {
      entries.emplace_back(text, 1);
    } else if (!is_folded) {
      ++same->second;
    }
  }
  std::string all;
  for (auto& [text, times] : entries)
    all += times == 1 ? text : text.insert(text.find('\n'), fmt::format("; {} times", times));
  return all;
}

std::string ending_text(const rules::Ending& ending) {
  constexpr std::array outcomes{"pass", "inconclusive", "fail", "the rule no longer applies"};
  const char* effect = ending.outcome         ? outcomes[static_cast<size_t>(*ending.outcome)]
                       : ending.makes_suspect ? "a later failure is only a suspicion"
                                              : "excuses the timing";
  return fmt::format("{}{}: {}", ending.pattern.text,
                     ending.pattern.when.is_trivial() ? "" : " when `" + ending.pattern.when.text + "`", effect);
}

const char* kind_word(const Rule& rule) {
  return !rule.todo.empty() ? "draft" : rule.party == rules::Party::network ? "network" : rule.kind_name();
}

bool fits_filter(const Rule& rule, const std::string& filter) {
  if (fnmatch(filter.c_str(), rule.id.c_str(), FNM_CASEFOLD) == 0 || rule.id.starts_with(filter + ".")) return true;
  return lower_case(fmt::format("{} {} {}", kind_word(rule), rule.subject, rule.title)).find(lower_case(filter)) !=
         std::string::npos;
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

std::string page(const Rule& rule, Depth depth) {
  std::string text =
      fmt::format("#### {}\n\n{}. {}, revision {}.{}\n", printable(rule.id), printable(rule.title),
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
  if (rule.preamble_cell.any()) preamble.push_back("registered on " + cells_text(rule, rule.preamble_cell));
  // Those of test cases are the same for all.
  if (!rule.is_test_case) std::ranges::transform(rule.endings, std::back_inserter(endings), ending_text);
  text += section("Still to do", rule.todo) + section("Purposes", purposes) + section("Parameters", parameters) +
          section("Preamble", preamble) + "\nSteps:\n\n";
  return text + steps_text(rule, depth) + section("Ended early by", endings) + section("Notes", rule.notes) +
         section("Can be wrong", rule.can_be_wrong);
}

}  // namespace

std::string rule_list(const rules::RuleSet& rules, const std::vector<std::string>& filters) {
  std::string text;
  for (const auto& rule : rules.rules) {
    if (std::ranges::all_of(filters, [&](const std::string& filter) { return fits_filter(*rule, filter); }))
      text += fmt::format("{:<24} {:<10} {}\n", printable(rule->id), kind_word(*rule), printable(rule->title));
  }
  if (text.empty())
    throw Error(fmt::format("no rule fits '{}'", printable(fmt::format("{}", fmt::join(filters, " ")))));
  return text;
}

std::string rule_page(const Rule& rule) { return page(rule, Depth::everything); }

std::string rule_reference(const rules::RuleSet& rules) {
  std::string contents =
      "# Rule reference\n\nThis page is generated from the rule files by `nasverdict rules reference`. For a test "
      "case, "
      "`nasverdict rules show ID`\nalso prints the default contents and each step of the generic procedures. "
      "[Test cases](test-cases.md) says what all\nthe cases have in common, and which ones cannot be judged.\n";
  std::string pages;
  for (const bool test_cases : {true, false}) {
    std::vector<std::string> subjects;
    std::map<std::string, std::vector<const Rule*>> groups;
    for (const auto& rule : rules.rules) {
      if (rule->is_test_case != test_cases) continue;
      const std::string subject = rule->subject.empty() ? "Others" : printable(rule->subject);
      if (!groups.contains(subject)) subjects.push_back(subject);
      groups[subject].push_back(rule.get());
    }
    contents += fmt::format("\n| Subject | {} | Title |\n|---|---|---|\n", test_cases ? "Test case" : "Monitor");
    pages += test_cases ? "\n## Test cases\n" : "\n## Monitors\n";
    for (const std::string& subject : subjects) {
      pages += fmt::format("\n### {}\n", subject);
      for (const Rule* rule : groups[subject]) {
        std::string anchor = lower_case(rule->id);
        std::erase_if(anchor, [](char c) { return c == '.' || c == '/'; });
        contents += fmt::format("| {} | [{}](#{}) | {} |\n", rule == groups[subject].front() ? subject : "",
                                printable(rule->id), printable(anchor), printable(rule->title));
        pages += "\n" + page(*rule, Depth::reference);
      }
    }
  }
  return contents + pages;
}

std::string field_list(const std::string& message) {
  std::string text;
  if (message.empty()) {
    text = "Messages ('nasverdict rules fields MESSAGE' lists the IEs of one):\n";
    for (const rules::MessageName& name : rules::message_names()) {
      text += fmt::format("  {:<48} {}{}\n", name.name(), is_5gs(name.id) ? "5gs: " : "",
                          name.from_ue && name.from_network ? "ue, network"
                          : name.from_ue                    ? "ue"
                                                            : "network");
    }
  } else {
    for (const System system : {System::eps, System::fivegs}) {
      const rules::MessageName* name = rules::find_message_name(message, system);
      if (!name || (system == System::fivegs && !is_nas(name->id))) continue;
      rules::MessageSet both;
      both.set(rules::message_key(name->id, Direction::uplink)).set(rules::message_key(name->id, Direction::downlink));
      text +=
          fmt::format("{}IEs of {}{}:\n", text.empty() ? "" : "\n", name->name(), is_5gs(name->id) ? " in 5GS" : "");
      for (const rules::Field& field : rules::ie_fields_of(both))
        text += fmt::format("  {:<56} {}\n", field.name, type_text(field.format));
    }
    if (text.empty()) throw Error(rules::unknown_message_text(message));
  }
  text += "\nFields of any message:\n";
  for (const rules::ContextField& field : rules::context_fields())
    text += fmt::format("  {:<26} {} ({})\n", field.name, field.about, type_text(field.format));
  text += fmt::format("  {:<26} any numeric RRC field by its Wireshark name\n", "lte-rrc.NAME");
  text += "\nMoments from which the first step of a monitor can be timed:\n";
  for (const rules::Moment& moment : rules::moments()) text += fmt::format("  {:<26} {}\n", moment.name, moment.about);
  return text;
}

}  // namespace nasverdict::report
