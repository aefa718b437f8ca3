// One line of a dialogue, and the two stages that give it a meaning.
#pragma once

#include <map>

#include "generator/script.h"

namespace nasverdict::generator {

struct Line {
  std::string place;  ///< File and line.
  std::string label;
  std::vector<std::string> words;  ///< Those that are neither a delay nor NAME=VALUE.
  std::map<std::string, std::string> values;
  std::optional<Time> delay;

  [[noreturn]] void fail(std::string_view what) const { throw Error(place + ": " + std::string(what)); }
  /// Removes a value and returns it, so that what is left at the end is known to be a mistake.
  std::optional<std::string> take(const std::string& name);
  /// The words from `first` on, with spaces between them.
  std::string text(size_t first) const;
};

/// What the `define` lines say.
struct Definitions {
  System system = System::eps;
  std::map<std::string, Cell> cells;
  std::map<std::string, std::map<std::string, std::string>> contents;  ///< By sender and message: "ue ATTACH REQUEST".
};

/// What the UE and the network remember, so that a line need only say what is special about its message.
struct Memory {
  Cell cell;
  std::map<uint32_t, uint32_t> gutis;  ///< The PLMN of each GUTI so far, by its number.
  std::optional<uint32_t> guti;        ///< The number of the one that the UE holds.
  std::optional<uint32_t> offered_guti;
  uint32_t assigned_guti = 1;  ///< The one that the network pages.
  std::vector<Cell> tai_list;
  std::optional<Cell> registered_in;
  uint8_t ksi = 7;
  uint8_t challenge_ksi = 6;
  uint8_t commanded_ksi = 7;
  uint8_t pti = 0;
  uint8_t ebi = 5;         ///< In 5GS, the PDU session identity.
  Buffer initial_message;  ///< The whole of the last one in 5GS.
};

uint32_t m_tmsi_of(const Script& script, uint32_t guti);
/// "GUTI-2" as 2.
uint32_t guti_number(const Line& line, std::string_view name);
const Cell& cell_named(const Line& line, const Definitions& definitions, const std::string& name);

/// The message of a `ue` or `network` line, whose values it takes.
Nas compose(Line& line, const Script& script, const Definitions& definitions, Memory& memory);

void append_lines(Script& script, std::vector<Line> lines, const Definitions& definitions);

}  // namespace nasverdict::generator
