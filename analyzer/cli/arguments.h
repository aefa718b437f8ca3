#pragma once

#include "pipeline/options.h"

namespace nasverdict::cli {

enum ExitStatus : uint8_t { exit_pass = 0, exit_fail = 1, exit_error = 2, exit_inconclusive = 3 };

struct Arguments {
  enum class Command : uint8_t { check, explain, decode, convert, list, show, lint, fields, reference, import };

  Command command = Command::check;
  std::vector<std::string> operands;  ///< Captures, or what a `rules` command works on.
  std::string interface;
  std::string filter;
  Options options;
  std::string ue;    ///< For a UeFilter.
  std::string from;  ///< The start of the period to explain, as the user wrote it.
  std::string to;
  std::string format;  ///< Without --format, that which the name of the output implies, or else "text".
  std::string output;
  std::string evidence;
  std::string colour = "auto";
  bool each = false;
  bool mask = false;
  bool all = false;
  bool first_verdict = false;

  bool reads_captures() const { return command <= Command::convert; }
};

/// Whether an input can be read only once: standard input, a named pipe or a device.
bool is_pipe(const std::string& operand);

/// Null if help or the version was asked for, and has been printed. Throws Error.
std::optional<Arguments> parse_arguments(int argc, const char* const* argv);

}  // namespace nasverdict::cli
