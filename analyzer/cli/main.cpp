#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/commands.h"
#include "cli/input.h"

namespace {

using namespace nasverdict::cli;

ExitStatus run(int argc, const char* const* argv) {
  try {
    const std::optional<Arguments> arguments = parse_arguments(argc, argv);
    if (!arguments) return std::cout.flush() ? exit_pass : exit_error;
    if (arguments->command == Arguments::Command::check) return run_check(*arguments);
    if (arguments->command == Arguments::Command::explain) return run_explain(*arguments);
    if (arguments->command == Arguments::Command::convert) return run_convert(*arguments);
    return arguments->command == Arguments::Command::decode ? run_decode(*arguments) : run_rules(*arguments);
  } catch (const std::bad_alloc&) {
    fputs("nasverdict: out of memory\n", stderr);
  } catch (const std::exception& error) {
    say_aside(error.what());
  }
  return exit_error;
}

}  // namespace

int main(int argc, char** argv) {
  // A closed pipe or a file size limit is then an error from write(), and is reported like any other.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // A reader may still be blocked on a pipe, so libraries must not be torn down under it.
  std::_Exit(run(argc, argv));
}
