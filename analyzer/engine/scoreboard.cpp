#include "engine/scoreboard.h"

#include <fmt/format.h>

#include <bit>
#include <utility>

namespace nasverdict::engine {
namespace {

constexpr Time max_lag = 5s;
constexpr size_t results_remembered = 4096;

uint64_t sum(const Tally& tally) { return tally[0] + tally[1] + tally[2]; }

}  // namespace

void Scoreboard::add(const Result& result, bool is_on_other_tap) {
  if (!wants(result.ue)) return;
  if (!is_on_other_tap && result.verdict == Verdict::pass && !result.is_test_case())
    return count_pass(result.rule->index, result.ue);
  if (is_on_other_tap && was_reported(result)) return;
  if (is_on_other_tap && result.verdict == Verdict::inconclusive && held_.size() < results_remembered)
    return held_.push_back(result);

  // The twin may not be known yet, since one source can lag the other.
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

void Scoreboard::report(const Result& result) {
  ++(result.rule ? tallies_[result.rule->index][static_cast<size_t>(result.verdict)] : unnamed_);
  has_verdict_ |= result.is_test_case() || (result.verdict == Verdict::fail && !result.is_about_network());
  // Of the network only departures are listed.
  if (result.is_test_case() || result.verdict >= (result.is_about_network() ? Verdict::fail : Verdict::inconclusive))
    sink_.on_result(result);
}

void Scoreboard::note_attempt(const Result& attempt) {
  // A lone service request is no attempt, unless a purpose is about it.
  const auto counts = [](const StepRecord& r) { return r.step->purposes != 0 && r.status == StepStatus::pass; };
  if (!wants(attempt.ue) || attempts_.contains(attempt.rule) ||
      std::none_of(attempt.log.begin(), attempt.log.end(), counts))
    return;
  attempts_[attempt.rule] = attempt;
}

std::string Scoreboard::why_nothing(const Diagnostics& diagnostics) const {
  if (diagnostics[Anomaly::wrong_key].count != 0)
    return "; some NAS stays ciphered because a key given with --keys is wrong";
  if (diagnostics.counts.nas_ciphered + diagnostics[Anomaly::ciphered_rrc].count != 0)
    return "; some messages are ciphered, so give --keys";
  if (diagnostics.readable_nas() == 0) return "; the capture holds no readable NAS";
  return !only_ ? "" : "; only the UE given with --ue counts";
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
  if (rules_.automatic && sum(total(true, rules::Party::ue)) == 0) {
    none.reason = "the capture singles out no test case" + why_nothing(diagnostics);
    report(none);
  }
  for (const auto& rule : rules_.rules) {
    if (rules_.automatic || !rule->is_test_case || sum(tally(*rule)) != 0) continue;
    const auto attempt = attempts_.find(rule.get());
    Result result =
        attempt != attempts_.end() && attempt->second.verdict == Verdict::inconclusive ? attempt->second : none;
    result.reason = fmt::format("no UE starts this test case{}{}{}", why_nothing(diagnostics),
                                result.rule ? "; in the nearest attempt " : "", result.reason);
    result.rule = rule.get();
    result.purposes_passed = 0;
    report(result);
  }
}

std::pair<Verdict, std::string> Scoreboard::verdict(const Diagnostics& diagnostics) const {
  const Tally cases = total(true, rules::Party::ue);
  const Tally monitors = total(false, rules::Party::ue);
  if (count_of(cases, Verdict::fail) + count_of(monitors, Verdict::fail) != 0) return {Verdict::fail, ""};
  if (rules_.has_cases)
    return {count_of(cases, Verdict::inconclusive) != 0 || sum(cases) == 0 ? Verdict::inconclusive : Verdict::pass, ""};
  if (diagnostics.readable_nas() == 0 || (only_ && sum(monitors) == 0)) {
    return {Verdict::inconclusive, "nothing could be judged" + why_nothing(diagnostics)};
  }
  return {Verdict::pass, ""};
}

Tally Scoreboard::total(bool test_cases, rules::Party party) const {
  Tally all{0, test_cases ? unnamed_ : 0, 0};
  for (const auto& rule : rules_.rules) {
    if (rule->is_test_case != test_cases || rule->party != party) continue;
    for (size_t i = 0; i < all.size(); ++i) all[i] += tally(*rule)[i];
  }
  return all;
}

}  // namespace nasverdict::engine
