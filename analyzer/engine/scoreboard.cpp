#include "engine/scoreboard.h"

#include <fmt/format.h>

#include <bit>
#include <numeric>
#include <utility>

namespace nasverdict::engine {
namespace {

// How far the same run may start apart on two taps.
constexpr Time max_lag = 5s;
constexpr size_t results_remembered = 4096;

}  // namespace

Finding finding_of(const Result& result) {
  if (!result.accepted_because.empty()) return Finding::accepted;
  if (result.verdict == Verdict::fail) return Finding::fail;
  if (result.verdict == Verdict::pass)
    return result.exercised || result.is_test_case() ? Finding::pass : Finding::not_exercised;
  return result.suspect ? Finding::suspect : result.would_fail ? Finding::would_fail : Finding::inconclusive;
}

Score& Score::operator+=(const Score& other) {
  for (const Finding finding : all_findings) (*this)[finding] += other[finding];
  return *this;
}

uint64_t Score::total() const { return std::accumulate(counts_.begin(), counts_.end(), uint64_t{0}); }

uint64_t Score::judged() const { return (*this)[Finding::fail] + (*this)[Finding::accepted] + (*this)[Finding::pass]; }

Tally Score::tally() const {
  const Score& of = *this;
  return {of[Finding::pass], of[Finding::suspect] + of[Finding::would_fail] + of[Finding::inconclusive],
          of[Finding::fail]};
}

void Scoreboard::count_only(std::function<bool(const ue::Identity&)> chosen, const Counts& counts) {
  only_ = std::move(chosen);
  only_counts_ = &counts;
}

void Scoreboard::add(const Result& result, bool is_on_other_tap) {
  if (!is_on_other_tap && result.verdict == Verdict::pass && !result.is_test_case())
    return count_pass(result.rule->index, result.ue, result.exercised);
  if (!wants(result.ue) || (is_on_other_tap && was_reported(result))) return;
  if (is_on_other_tap && result.verdict == Verdict::inconclusive && held_.size() < results_remembered)
    return held_.push_back(result);

  // One tap can lag the other, so it may only turn out later that both show this UE.
  if (reported_.size() >= results_remembered) reported_.pop_front();
  reported_.push_back({result.rule, result.ue.number, result.source, result.start.time, result.verdict});
  report(result);
}

bool Scoreboard::was_reported(const Result& result) const {
  return std::any_of(reported_.begin(), reported_.end(), [&](const Reported& other) {
    const bool same_run = other.rule == result.rule && other.ue == result.ue.number && other.source != result.source &&
                          std::chrono::abs(other.start - result.start.time) <= max_lag;
    return same_run && (other.verdict == result.verdict || other.verdict == Verdict::fail ||
                        result.verdict == Verdict::inconclusive);
  });
}

const AcceptedDeparture* Scoreboard::acceptance_of(const Result& result) const {
  if (result.is_test_case() || finding_of(result) > Finding::would_fail) return nullptr;
  const auto found = std::ranges::find_if(policy_.accepted, [&](const AcceptedDeparture& known) {
    return known.rule == result.rule->id && (known.imsi == Imsi::none || known.imsi == result.ue.imsi) &&
           (known.type_allocation_code == 0 || known.type_allocation_code == result.ue.type_allocation_code);
  });
  return found == policy_.accepted.end() ? nullptr : &*found;
}

void Scoreboard::report(const Result& result) {
  const AcceptedDeparture* known = acceptance_of(result);
  if (!known) return count_and_list(result);
  Result accepted = result;
  accepted.accepted_because = known->reason;
  count_and_list(accepted);
}

void Scoreboard::count_and_list(const Result& result) {
  const Finding finding = finding_of(result);
  ++(result.rule ? scores_[result.rule->index] : unnamed_)[finding];
  has_verdict_ |= policy_.judges(result) && (result.is_test_case() || finding == Finding::fail);
  // A monitor's passes are only counted. So are the network's checks that could not be made, unless it is judged.
  const bool is_bystander = result.is_about_network() && !policy_.judges_network;
  if (result.is_test_case() || finding <= (is_bystander ? Finding::accepted : Finding::inconclusive))
    sink_.on_result(result);
}

void Scoreboard::note_attempt(const Result& attempt) {
  // A lone service request is no attempt, unless a purpose is about it.
  const auto counts = [](const StepRecord& r) { return r.step->purposes != 0 && r.status == StepStatus::pass; };
  if (!wants(attempt.ue) || (attempts_.contains(attempt.rule) && attempt.verdict != Verdict::pass) ||
      std::none_of(attempt.log.begin(), attempt.log.end(), counts))
    return;
  attempts_[attempt.rule] = attempt;
}

std::string Scoreboard::why_nothing(const Diagnostics& diagnostics) const {
  const Counts& nas = nas_in_scope(diagnostics);
  const uint64_t readable = nas.nas_clear + nas.nas_deciphered;
  if (only_ && readable + nas.nas_ciphered + nas.nas_malformed == 0)
    return "; the capture holds no NAS message of the UE given with --ue";
  if (diagnostics[Anomaly::wrong_key].count != 0)
    return "; some NAS stays ciphered because a key given with --keys is wrong";
  if (nas.nas_ciphered + diagnostics[Anomaly::ciphered_rrc].count != 0)
    return "; some messages are ciphered, so give --keys";
  if (readable == 0) return "; the capture holds no readable NAS";
  return only_ ? "; only the UE given with --ue counts" : "";
}

/// A case that ordinary traffic also plays is never singled out, but it is worth naming if nothing else is.
Result Scoreboard::no_case_singled_out(Result result, const Diagnostics& diagnostics) const {
  result.reason = "the capture singles out no test case" + why_nothing(diagnostics);
  result.tie = possible_cases_.rules();
  if (!result.tie.empty()) {
    result.reason += fmt::format("; it fits {}, but so does ordinary traffic{}; name the case with --case",
                                 possible_cases_.ids(), possible_cases_.verdicts());
  }
  return result;
}

void Scoreboard::finish(Stamp last, const Diagnostics& diagnostics) {
  // Of two inconclusive views of one run, the one that settles more purposes is reported.
  std::stable_sort(held_.begin(), held_.end(), [](const Result& a, const Result& b) {
    return std::popcount(a.purposes_passed) > std::popcount(b.purposes_passed);
  });
  for (const Result& result : std::exchange(held_, {})) {
    if (!was_reported(result)) add(result, false);
  }

  Result none;
  none.start = none.at = {{}, last.time};
  const auto was_singled_out = [&](const auto& rule) { return rule->is_candidate && score(*rule).total() != 0; };
  if (rules_.automatic && unnamed_.total() == 0 && std::ranges::none_of(rules_.rules, was_singled_out)) {
    report(no_case_singled_out(none, diagnostics));
  }
  for (const auto& rule : rules_.rules) {
    if (rule->is_candidate || !rule->is_test_case || score(*rule).total() != 0) continue;
    const auto attempt = attempts_.find(rule.get());
    Result result =
        attempt != attempts_.end() && attempt->second.verdict == Verdict::inconclusive ? attempt->second : none;
    result.reason = fmt::format("no UE starts this test case{}{}{}", why_nothing(diagnostics),
                                result.rule ? "; in the nearest attempt " : "", result.reason);
    result.rule = rule.get();
    result.purposes_passed = 0;
    result.suspect = result.would_fail = false;
    report(result);
  }
}

std::pair<Verdict, std::string> Scoreboard::verdict(const Diagnostics& diagnostics) const {
  const bool by_cases = rules_.has_cases && policy_.judges_ue;
  const Score cases = by_cases ? test_cases() : Score{};
  Score checks;
  for (const rules::Party party : {rules::Party::ue, rules::Party::network}) {
    if (policy_.judges(party)) checks += monitors(party);
  }
  if (cases[Finding::fail] + checks[Finding::fail] != 0) return {Verdict::fail, ""};
  if (by_cases)
    return {cases.total() != 0 && cases.total() == cases[Finding::pass] ? Verdict::pass : Verdict::inconclusive, ""};

  if (checks.judged() == 0) {
    const std::string why = why_nothing(diagnostics);
    return {Verdict::inconclusive,
            "nothing could be judged" + (!why.empty() ? why
                                         : count_of(checks.tally(), Verdict::inconclusive) != 0
                                             ? "; every check that began was left open"
                                             : "; the capture shows nothing that puts a monitor to the test")};
  }
  // Any ciphered RRC message may hide a NAS message.
  const Counts& nas = nas_in_scope(diagnostics);
  const uint64_t hidden = nas.nas_ciphered + nas.nas_malformed + diagnostics[Anomaly::ciphered_rrc].count;
  if (hidden > nas.nas_clear + nas.nas_deciphered)
    return {Verdict::inconclusive, "most messages could not be read" + why_nothing(diagnostics)};
  return {Verdict::pass, ""};
}

Score Scoreboard::test_cases() const {
  Score all = unnamed_;
  for (const auto& rule : rules_.rules) {
    if (rule->is_test_case) all += score(*rule);
  }
  return all;
}

Score Scoreboard::monitors(rules::Party party) const {
  Score all;
  for (const auto& rule : rules_.rules) {
    if (!rule->is_test_case && rule->party == party) all += score(*rule);
  }
  return all;
}

}  // namespace nasverdict::engine
