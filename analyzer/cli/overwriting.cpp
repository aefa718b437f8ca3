#include "cli/overwriting.h"

#include <filesystem>

#include "capture/file_format.h"

namespace nasverdict::cli {
namespace {

namespace fs = std::filesystem;

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code missing;
  return fs::is_regular_file(a, missing) && fs::equivalent(a, b == "-" ? "/dev/stdin" : b, missing);
}

std::vector<std::string> inputs_of(const Arguments& arguments) {
  const Options& options = arguments.options;
  std::vector<std::string> inputs = arguments.operands;
  inputs.insert(inputs.end(), options.rule_paths.begin(), options.rule_paths.end());
  inputs.insert(inputs.end(), {options.key_file, options.accept_file, options.actions_file});
  return inputs;
}

bool is_rule_in_use(const std::string& target, const Arguments& arguments) {
  const fs::path ending = fs::path(target).extension();
  std::error_code missing;
  if (!arguments.reads_captures() || (ending != ".yaml" && ending != ".yml") || !fs::exists(target, missing))
    return false;
  const std::string file = fs::canonical(target, missing).string();
  return std::ranges::any_of(arguments.options.rule_paths, [&](const std::string& folder) {
    return fs::is_directory(folder, missing) && file.starts_with((fs::canonical(folder, missing) / "").string());
  });
}

}  // namespace

void refuse_to_destroy_files(const Arguments& arguments) {
  for (const std::string& target : {arguments.output, arguments.evidence}) {
    if (target.empty() || target == "-" || target == "/dev/stdout") continue;
    const auto is_target = [&](const std::string& input) { return is_same_file(target, input); };
    if (std::ranges::any_of(inputs_of(arguments), is_target) || is_rule_in_use(target, arguments))
      throw Error(target + ": the output would replace an input");

    const capture::FileContents contents = capture::contents_of(target);
    const bool converts = arguments.command == Arguments::Command::convert;
    if (contents == capture::FileContents::capture || (contents == capture::FileContents::conversion && !converts))
      throw Error(target +
                  ": the output would replace a capture or an archive; choose another name, or remove it first");
    // A report may replace an older one. But a capture has no business in a file that never was one.
    if (contents == capture::FileContents::other && (converts || target == arguments.evidence))
      throw Error(target + ": this file is no earlier output of nasverdict; choose another name, or remove it first");
  }
  std::error_code ignored;
  if (!arguments.evidence.empty() && !arguments.output.empty() &&
      fs::weakly_canonical(fs::absolute(arguments.output), ignored) ==
          fs::weakly_canonical(fs::absolute(arguments.evidence), ignored))
    throw Error(arguments.output + ": the report and the evidence cannot go to the same file");
}

}  // namespace nasverdict::cli
