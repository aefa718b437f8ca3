#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "core/text.h"
#include "core/text_file.h"
#include "importer/draft.h"
#include "report/output.h"
#include "report/rule_text.h"

namespace nasverdict::cli {
namespace {

using Command = Arguments::Command;

std::string show(const rules::RuleSet& all, const std::string& id) {
  std::vector<std::string> ids;
  for (const auto& rule : all.rules) {
    if (lower_case(rule->id) == lower_case(id))
      return report::rule_page(*rule) + fmt::format("\nFile: {}\n", printable(rule->file));
    ids.push_back(rule->id);
  }
  throw Error(fmt::format("unknown rule '{}'{}", id, nearest_hint(id, ids)));
}

ExitStatus lint(rules::Catalog& catalog, const std::vector<std::string>& paths, report::Output& output) {
  size_t faults = 0;
  const auto attempt = [&](const auto& action) {
    try {
      action();
    } catch (const Error& error) {
      say_aside(error.what());
      ++faults;
    }
  };
  std::vector<std::string> ids;
  for (const std::string& path : paths) {
    attempt([&] {
      const std::vector<std::string> loaded = catalog.load(path);
      ids.insert(ids.end(), loaded.begin(), loaded.end());
    });
  }
  for (const std::string& id : ids) {
    attempt([&] {
      const rules::RuleSet checked = catalog.check(id);
      watch_wireshark_fields(checked.wireshark_fields, rrc_module);
      if (checked.rules.empty() || checked.rules[0]->todo.empty()) return;
      output.write(fmt::format("{}: a draft with {} things to do; it cannot pass until they are gone\n",
                               printable(checked.rules[0]->file), checked.rules[0]->todo.size()));
    });
  }
  if (faults == 0) output.write(fmt::format("{} rule file{}, no errors\n", ids.size(), ids.size() == 1 ? "" : "s"));
  return faults == 0 ? exit_pass : exit_error;
}

}  // namespace

ExitStatus run_rules(const Arguments& arguments) {
  rules::Catalog catalog = load_catalog(arguments.options.rule_paths);
  report::Output output(arguments.output);
  // A message name may come as several words.
  const std::string operand = fmt::format("{}", fmt::join(arguments.operands, " "));
  ExitStatus status = exit_pass;
  switch (arguments.command) {
    case Command::show:
      output.write(show(catalog.all(), operand));
      break;
    case Command::lint:
      status = lint(catalog, arguments.operands, output);
      break;
    case Command::fields:
      output.write(report::field_list(operand));
      break;
    case Command::reference:
      output.write(report::rule_reference(catalog.all()));
      break;
    case Command::import:
      output.write(importer::write_draft(importer::parse_spec_text(read_text_file(operand, limits::rule_file), operand),
                                         catalog.tables()));
      break;
    default:
      output.write(report::rule_list(catalog.all(), arguments.operands));
  }
  output.commit();
  return status;
}

}  // namespace nasverdict::cli
