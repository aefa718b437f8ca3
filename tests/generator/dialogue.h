// Dialogues between a UE and its network, written as text and read when a test runs. tests/dialogues/README.md
// describes the format.
#pragma once

#include <filesystem>
#include <map>

#include "generator/packets.h"
#include "generator/script.h"

namespace nasverdict::generator {

/// What the analyzer should say of a run. An empty member is not checked.
struct Expectation {
  std::string verdict;
  std::string step;
  std::string purposes;  ///< Those that fail, with commas between them.
  std::string rule;      ///< The monitor that gives the verdict.
  std::string frame;     ///< The label of the line whose frame is named.
};

struct Dialogue {
  std::string title;
  std::string place;  ///< File and line.
  Expectation expected;
  std::string cases;     ///< For --case. Empty runs the monitors.
  std::string settings;  ///< For --set, with commas between them.
  bool keys = false;
  std::vector<std::string> taps{"s1", "uu"};  ///< Those on which the expectation holds exactly.
  Script script;
};

// These throw Error with the file and line.

/// The runs of one file. A relative path is taken from tests/dialogues.
std::vector<Dialogue> read_dialogues(const std::filesystem::path& file, uint32_t subscriber = 1);
/// The script for lines that a test holds itself. They need no `run` line, and may use the common sequences.
Script script_of(std::string_view lines, uint32_t subscriber = 1);

/// The files in a folder under tests/dialogues, in order.
std::vector<std::filesystem::path> dialogue_files(const std::filesystem::path& folder);

/// `tap` is s1, uu, mac, nas or n2.
Capture record(const Script& script, std::string_view tap);

}  // namespace nasverdict::generator
