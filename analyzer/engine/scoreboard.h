// Counts results on their way to the report, and gives the overall verdict.
#pragma once

#include <deque>
#include <functional>

#include "engine/case_picker.h"
#include "engine/result.h"
#include "rules/catalog.h"

namespace nasverdict::engine {

/// By Verdict.
using Tally = std::array<uint64_t, 3>;
inline uint64_t count_of(const Tally& tally, Verdict verdict) { return tally[static_cast<size_t>(verdict)]; }

/// The kinds of result that reports keep apart, in the order in which they show them.
enum class Finding : uint8_t { fail, suspect, would_fail, accepted, inconclusive, pass, not_exercised };
inline constexpr std::array all_findings{Finding::fail,         Finding::suspect,      Finding::would_fail,
                                         Finding::accepted,     Finding::inconclusive, Finding::pass,
                                         Finding::not_exercised};
Finding finding_of(const Result& result);

/// How many results there are of each kind.
class Score {
 public:
  uint64_t& operator[](Finding finding) { return counts_[static_cast<size_t>(finding)]; }
  uint64_t operator[](Finding finding) const { return counts_[static_cast<size_t>(finding)]; }
  Score& operator+=(const Score& other);

  uint64_t total() const;
  /// Those in which the rule was seen to be kept or broken.
  uint64_t judged() const;
  /// Accepted departures and checks that were not exercised count under no verdict.
  Tally tally() const;

 private:
  std::array<uint64_t, all_findings.size()> counts_{};
};

/// A departure from a monitor that the user knows of. It is still listed, but does not decide the verdict.
struct AcceptedDeparture {
  std::string rule;
  Imsi imsi = Imsi::none;             ///< None for every UE.
  uint32_t type_allocation_code = 0;  ///< The first eight digits of the IMEI; 0 for every device.
  std::string reason{};
};

/// Which findings decide the overall verdict.
struct Policy {
  bool judges_ue = true;
  bool judges_network = false;
  std::vector<AcceptedDeparture> accepted{};

  bool judges(rules::Party party) const { return party == rules::Party::ue ? judges_ue : judges_network; }
  bool judges(const Result& result) const { return result.is_about_network() ? judges_network : judges_ue; }
};

class Scoreboard {
 public:
  /// Both must outlive it.
  Scoreboard(const rules::RuleSet& rules, ResultSink& sink) : rules_(rules), sink_(sink), scores_(rules.rules.size()) {}

  void set_policy(const Policy& policy) { policy_ = policy; }
  /// Leaves out the results of all other UEs. `counts` are those of the chosen UE's NAS messages, and must outlive it.
  void count_only(std::function<bool(const ue::Identity&)> chosen, const Counts& counts);
  bool counts_only_one_ue() const { return static_cast<bool>(only_); }
  bool wants(const ue::Identity& ue) const { return !only_ || only_(ue); }

  /// `is_on_other_tap`: another tap shows the same UE, and may give the same result or a better one.
  void add(const Result& result, bool is_on_other_tap);
  /// For a monitor's pass that needs no Result.
  void count_pass(size_t monitor_index, const ue::Identity& ue, bool exercised = true) {
    if (wants(ue)) ++scores_[monitor_index][exercised ? Finding::pass : Finding::not_exercised];
  }
  /// Keeps what may explain why a case never started.
  void note_attempt(const Result& attempt);
  /// Keeps a run that `--case auto` cannot tell from ordinary traffic, to be named if no case is singled out.
  void note_possible_case(const Result& run) {
    if (wants(run.ue)) possible_cases_.add(Shortlist::Entry(run));
  }
  /// Adds a result for each case that no UE started.
  void finish(Stamp last, const Diagnostics& diagnostics);
  /// Whether a test case has a result, or a monitor has failed a party that is judged.
  bool has_verdict() const { return has_verdict_; }

  const Score& score(const rules::Rule& rule) const { return scores_[rule.index]; }
  Tally tally(const rules::Rule& rule) const { return score(rule).tally(); }
  Score test_cases() const;
  Score monitors(rules::Party party) const;
  /// The NAS messages that the verdict is about: the chosen UE's, or else all.
  const Counts& nas_in_scope(const Diagnostics& diagnostics) const {
    return only_ ? *only_counts_ : diagnostics.counts;
  }
  /// The overall verdict so far. The text says why, if the monitors had too little to judge.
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
  const AcceptedDeparture* acceptance_of(const Result& result) const;
  void report(const Result& result);
  void count_and_list(const Result& result);
  Result no_case_singled_out(Result result, const Diagnostics& diagnostics) const;
  std::string why_nothing(const Diagnostics& diagnostics) const;

  const rules::RuleSet& rules_;
  ResultSink& sink_;
  Policy policy_;
  std::function<bool(const ue::Identity&)> only_;
  const Counts* only_counts_ = nullptr;
  std::vector<Score> scores_;  ///< By Rule::index.
  Score unnamed_;              ///< Results of `--case auto` that name no one case.
  std::map<const rules::Rule*, Result> attempts_;
  Shortlist possible_cases_;
  std::deque<Reported> reported_;
  std::vector<Result> held_;
  bool has_verdict_ = false;
};

}  // namespace nasverdict::engine
