// Counts results on their way to the report, and gives the overall verdict.
#pragma once

#include <deque>
#include <functional>

#include "engine/result.h"
#include "rules/catalog.h"

namespace nasverdict::engine {

/// By Verdict.
using Tally = std::array<uint64_t, 3>;
inline uint64_t count_of(const Tally& tally, Verdict verdict) { return tally[static_cast<size_t>(verdict)]; }

/// A departure from a monitor that the user knows of. It is still listed, but does not decide the verdict.
struct AcceptedDeparture {
  std::string rule;
  Imsi imsi = Imsi::none;                          ///< None for every UE.
  std::optional<uint32_t> type_allocation_code{};  ///< The first eight digits of the IMEI; null for every device.
  std::string reason{};
};

/// Which findings decide the overall verdict.
struct Policy {
  bool judges_ue = true;
  bool judges_network = false;
  std::vector<AcceptedDeparture> accepted;

  bool judges(rules::Party party) const { return party == rules::Party::ue ? judges_ue : judges_network; }
};

class Scoreboard {
 public:
  Scoreboard(const rules::RuleSet& rules, ResultSink& sink, Imsi /*unused*/ = Imsi::none)
      : rules_(rules), sink_(sink), tallies_(rules.rules.size()) {}

  /// All three must outlive it.
  Scoreboard(const rules::RuleSet& rules, const Policy& /*policy*/, ResultSink& sink) : Scoreboard(rules, sink) {}

  /// Leaves out the results of all other UEs.
  void count_only(std::function<bool(const ue::Identity&)> chosen) { only_ = std::move(chosen); }
  bool wants(const ue::Identity& ue) const { return !only_ || only_(ue); }
  /// `has_twin`: another source shows the same UE, and may give the same result or a better one.
  void add(const Result& result, bool is_on_other_tap);
  void count_pass(size_t monitor_index, const ue::Identity& ue) {
    if (wants(ue)) ++tallies_[monitor_index][static_cast<size_t>(Verdict::pass)];
  }
  /// Keeps what may explain why a case never started.
  void note_attempt(const Result& attempt);
  /// Adds a result for each case that no UE started.
  void finish(Stamp last, const Diagnostics& diagnostics);
  /// Whether a test case has a result, or a monitor has failed a UE.
  bool has_verdict() const { return has_verdict_; }

  const Tally& tally(const rules::Rule& rule) const { return tallies_[rule.index]; }
  Tally total(bool test_cases, rules::Party party) const;
  /// The overall verdict so far, and why if it is that monitors had nothing to judge.
  std::pair<Verdict, std::string> verdict(const Diagnostics& diagnostics) const;

 private:
  struct Reported {
    const rules::Rule* rule;
    ue::UeNumber ue;
    CapturePoint source;
    Time start;
    Verdict verdict;
  };
  bool was_reported(const Result& result) const;
  void report(const Result& result);
  std::string why_nothing(const Diagnostics& diagnostics) const;

  const rules::RuleSet& rules_;
  ResultSink& sink_;
  std::function<bool(const ue::Identity&)> only_;
  std::vector<Tally> tallies_;
  uint64_t unnamed_ = 0;  ///< Results of `--case auto` that name no one case.
  std::map<const rules::Rule*, Result> attempts_;
  std::deque<Reported> reported_;
  std::vector<Result> held_;
  bool has_verdict_ = false;
};

}  // namespace nasverdict::engine
