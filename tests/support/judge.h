// Runs the whole pipeline on a generated capture, in process.
#pragma once

#include <catch2/catch.hpp>

#include "generator/cases.h"
#include "generator/dialogue.h"
#include "generator/radio_taps.h"
#include "generator/s1_tap.h"
#include "pipeline/options.h"

namespace nasverdict::test {

using namespace generator;
using engine::Result;
using engine::Verdict;

struct Request {
  std::string cases{};  ///< Empty runs the monitors.
  std::string settings{};
  std::string keys{};  ///< The text of a key file.
  std::string rule{};  ///< The text of a rule file.
  size_t quiet_ues = limits::quiet_ues;
  std::string rule_folder{};  ///< Its rules are used in place of the shipped ones.

  auto operator<=>(const Request&) const = default;
};

struct Seen {
  uint32_t frame;
  ue::UeNumber ue;
  Direction direction;
  security::NasStatus status;
  Buffer plain;
};

struct Judged {
  std::vector<Result> results;
  std::vector<Seen> nas;
  std::map<std::string, engine::Tally> tallies;
  Diagnostics diagnostics;
  Verdict verdict = Verdict::inconclusive;

  /// "pass", "fail at 6" or "inconclusive at 4", for each result in turn.
  std::string outcome() const;
  std::string reasons() const;
  uint64_t count(const std::string& rule, Verdict wanted) const {
    return tallies.at(rule)[static_cast<size_t>(wanted)];
  }
  uint64_t count(Anomaly anomaly) const { return diagnostics[anomaly].count; }
  /// The readable messages.
  std::vector<Buffer> plain() const;
};

/// Lives as long as the program.
const Setup& setup_for(const Request& request);
Judged judge(const Capture& capture, const Request& request = {});

/// Plays a dialogue on each of its taps and as a NAS log, and checks that the outcome is the expected one.
void check_dialogue(const Dialogue& dialogue);

/// What a decoder should find in any capture of the script.
std::vector<Buffer> plain_messages(const Script& script);

}  // namespace nasverdict::test
