#include "cli/arguments.h"

#include <CLI/CLI.hpp>

#include "cli/overwriting.h"
#include "core/text.h"

namespace nasverdict::cli {
namespace {

using Command = Arguments::Command;

CLI::App& add_command(CLI::App& parent, const char* name, const char* about, Command command, Arguments& arguments) {
  return *parent.add_subcommand(name, about)->callback([&arguments, command] { arguments.command = command; });
}

/// One value each time, so that a capture after it is not taken for a second.
void add_repeatable(CLI::App& app, const char* name, std::vector<std::string>& values, const char* kind,
                    const char* about) {
  app.add_option(name, values, about)->type_name(kind)->allow_extra_args(false);
}

/// An unset variable in a script must not widen a choice to everything.
std::string refuse_empty(const std::string& value) { return value.empty() ? "the value is empty" : ""; }

void add_input(CLI::App& app, Arguments& arguments, bool takes_several = true) {
  CLI::Option* captures =
      app.add_option(takes_several ? "captures" : "capture", arguments.operands,
                     takes_several ? "Captures or modem logs, read as one timeline; - is standard input"
                                   : "One modem log or capture; - is standard input");
  captures->type_name("FILE");
  if (!takes_several) captures->expected(1)->take_all();  // check_combination() says why a second is refused.
  app.add_option("-i,--interface", arguments.interface, "Capture live from this interface")->type_name("NAME");
  app.add_option("--filter", arguments.filter, "Capture filter for -i, in place of the default")->type_name("BPF");
  app.add_option("--keys", arguments.options.key_file,
                 "CSV of imsi, k, op, opc, algorithm, kasme; or srsRAN's user_db.csv")
      ->type_name("FILE");
  add_repeatable(app, "--link", arguments.options.links, "[DLT=]KIND",
                 "What a user link type holds: mac, udp-mac, nas, s1ap or ngap");
  app.add_option("--keep-ues", arguments.options.quiet_ues, "Above this many UEs, forget those that are quiet")
      ->type_name("N")
      ->capture_default_str();
  app.add_option("-o,--output", arguments.output, "Write to this file; it appears only when it is whole")
      ->type_name("FILE");
}

void add_ue_options(CLI::App& app, Arguments& arguments) {
  app.add_option("--ue", arguments.ue, "Only this UE, in full: its IMSI, IMEI, GUTI, S-TMSI or number in a report")
      ->check(refuse_empty)
      ->type_name("ID");
  app.add_flag("--mask", arguments.mask, "Replace IMSIs and IMEIs in the output (captures are not masked)");
}

const std::vector<std::string>& formats_of(Command command) {
  static const std::vector<std::string> check{"text", "json", "jsonl", "junit", "html"};
  static const std::vector<std::string> explain{"text", "json", "jsonl", "csv", "html"};
  static const std::vector<std::string> decode{"text", "jsonl"};
  return command == Command::check ? check : command == Command::explain ? explain : decode;
}

void add_format(CLI::App& app, Command command, Arguments& arguments) {
  app.add_option("--format", arguments.format, "Output format; by default the ending of the -o file chooses it")
      ->check(CLI::IsMember(formats_of(command)))
      ->type_name("");
}

std::string format_of_output(const Arguments& arguments) {
  const std::string ending = lower_case(std::filesystem::path(arguments.output).extension().string());
  const std::string format = ending == ".xml"      ? "junit"
                             : ending == ".htm"    ? "html"
                             : ending == ".ndjson" ? "jsonl"
                             : ending.empty()      ? ending
                                                   : ending.substr(1);
  return std::ranges::count(formats_of(arguments.command), format) != 0 ? format : "text";
}

void add_period(CLI::App& app, Arguments& arguments) {
  app.add_option("--from", arguments.from,
                 "Leave out what came before this: seconds since the first frame, HH:MM:SS, or a date and time")
      ->check(refuse_empty)
      ->type_name("TIME");
  app.add_option("--to", arguments.to, "Leave out what came after this")->check(refuse_empty)->type_name("TIME");
}

void add_colour(CLI::App& app, Arguments& arguments) {
  app.add_option("--color", arguments.colour, "Colour in the text report")
      ->check(CLI::IsMember({"auto", "always", "never"}))
      ->type_name("");
}

void add_rule_paths(CLI::App& app, Arguments& arguments) {
  add_repeatable(app, "--rules", arguments.options.rule_paths, "PATH",
                 "A rule file or folder, on top of the shipped rules");
}

void add_check(CLI::App& app, Arguments& arguments) {
  CLI::App& check = add_command(app, "check", "Judge captures: by the test cases named, else by the monitors",
                                Command::check, arguments);
  Options& options = arguments.options;
  add_repeatable(check, "--case", options.cases, "ID",
                 "A test case such as 10.7.2, auto for whichever the capture shows, or '10.8.*' for auto in a family");
  check.add_flag("--monitors", options.monitors, "Run the monitors beside the cases");
  add_repeatable(check, "--disable", options.disabled, "ID", "Switch off a monitor; patterns work");
  add_repeatable(check, "--set", options.settings, "NAME=VALUE", "A rule parameter or ICS item, such as T3481=16");
  check
      .add_option("--judge", options.judge, "Whose failures decide the verdict and the exit status; the default is ue")
      ->check(CLI::IsMember({"ue", "network", "both"}))
      ->type_name("");
  check.add_option("--accept", options.accept_file, "Known departures, which are listed but do not decide the verdict")
      ->type_name("FILE");
  check
      .add_option("--actions", options.actions_file,
                  "When the lab did what no tap shows, such as '14:03:07 power-cycle'")
      ->type_name("FILE");
  add_rule_paths(check, arguments);
  add_input(check, arguments);
  add_ue_options(check, arguments);
  add_format(check, Command::check, arguments);
  add_colour(check, arguments);
  check.add_flag("--all", arguments.all, "Show every result in full, however many there are");
  check.add_flag("--each", arguments.each, "Judge each capture on its own, in parallel");
  check.add_flag("--first-verdict", arguments.first_verdict,
                 "Exit at the first result of a case, or failure of a monitor");
  check.add_option("--evidence", arguments.evidence, "Write the failing UEs' frames, with comments, as pcapng")
      ->type_name("FILE");
  check.footer("Exit status: 0 pass, 1 fail, 2 error, 3 inconclusive.");
}

void add_explain(CLI::App& app, Arguments& arguments) {
  CLI::App& explain = add_command(app, "explain", "Say what happened in captures: what failed, for whom, when and why",
                                  Command::explain, arguments);
  add_input(explain, arguments);
  add_ue_options(explain, arguments);
  add_period(explain, arguments);
  add_format(explain, Command::explain, arguments);
  add_colour(explain, arguments);
  explain.add_flag("--all", arguments.all, "Show every trouble and every UE, however many there are");
  explain.footer("Exit status: 0, or 2 for an error, or 3 if there is nothing to tell.");
}

void add_rules(CLI::App& app, Arguments& arguments) {
  CLI::App& rules = *app.add_subcommand("rules", "Look at, check and draft rule files")->require_subcommand(1);
  const auto add = [&](const char* name, const char* about, Command command) -> CLI::App& {
    CLI::App& added = add_command(rules, name, about, command, arguments);
    add_rule_paths(added, arguments);
    added.add_option("-o,--output", arguments.output, "Write to this file")->type_name("FILE");
    return added;
  };
  add("list", "List the test cases and monitors", Command::list)
      .add_option("filter", arguments.operands,
                  "Show only the rules whose id matches this pattern, or whose kind, subject or title has this word");
  add("show", "Show one rule", Command::show).add_option("id", arguments.operands)->required()->expected(1);
  add("lint", "Check rule files", Command::lint).add_option("paths", arguments.operands)->required();
  add("fields", "List the fields that rules can test", Command::fields).add_option("message", arguments.operands);
  add("reference", "Write all rules as Markdown", Command::reference);
  add("import", "Draft a rule from a test case pasted from the specification", Command::import)
      .add_option("file", arguments.operands)
      ->required()
      ->expected(1);
}

/// What a word that fits nowhere may have been meant as.
std::string explain_extra(const CLI::App& root, const std::vector<std::string>& extras) {
  const CLI::App* app = &root;
  while (!app->get_subcommands().empty()) app = app->get_subcommands().front();
  const std::string& word = extras.front();
  std::vector<std::string> names;
  for (const CLI::App* command : app->get_subcommands({})) names.push_back(command->get_name());
  if (word.starts_with('-')) {
    names.clear();
    for (const CLI::Option* option : app->get_options()) {
      for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
    }
  }
  return "unknown argument '" + word + "'" + nearest_hint(word, names);
}

void check_combination(const Arguments& arguments) {
  if (!arguments.reads_captures()) return;
  const auto pipes = std::count(arguments.operands.begin(), arguments.operands.end(), "-");
  const bool stream = !arguments.interface.empty() || std::ranges::any_of(arguments.operands, is_pipe);
  if (arguments.operands.empty() == arguments.interface.empty())
    throw Error("give either captures, - for standard input, or -i INTERFACE");
  if (pipes != 0 && arguments.operands.size() > 1) throw Error("- cannot be combined with other captures");
  if (!arguments.filter.empty() && arguments.interface.empty()) throw Error("--filter is for -i");
  if (arguments.each && (pipes != 0 || !arguments.interface.empty() || arguments.first_verdict))
    throw Error("--each is for files, and not with --first-verdict");
  if (arguments.command == Command::convert && arguments.operands.size() > 1)
    throw Error("convert takes one capture, so that its frame numbers stay as they are");
  if (!arguments.evidence.empty() && (stream || arguments.each))
    throw Error("--evidence reads the captures twice, so it is for files, and not with --each");
}

}  // namespace

bool is_pipe(const std::string& operand) {
  std::error_code missing;
  return operand == "-" || std::filesystem::is_other(operand, missing);
}

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Passive LTE and 5G conformance analyzer: tells what went wrong in a capture, and who broke a rule.",
               "nasverdict");
  app.set_version_flag("--version", "nasverdict " NASVERDICT_VERSION);
  app.require_subcommand(1);
  add_check(app, arguments);
  add_explain(app, arguments);
  CLI::App& decode =
      add_command(app, "decode", "List the messages in captures, with their IEs", Command::decode, arguments);
  add_input(decode, arguments);
  add_ue_options(decode, arguments);
  add_period(decode, arguments);
  add_format(decode, Command::decode, arguments);
  add_input(
      add_command(app, "convert", "Write a modem log as pcapng for Wireshark; with --keys, decipher any capture's NAS",
                  Command::convert, arguments),
      arguments, false);
  add_rules(app, arguments);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const std::vector<std::string> extras = app.remaining(true);
    throw Error((extras.empty() ? error.what() : explain_extra(app, extras)) + "; see --help");
  }
  check_combination(arguments);
  refuse_to_destroy_files(arguments);
  if (arguments.format.empty()) arguments.format = format_of_output(arguments);
  return arguments;
}

}  // namespace nasverdict::cli
