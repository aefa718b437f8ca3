#include "engine/case_picker.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace nasverdict::engine {
namespace {

using Standing = CasePicker::Standing;

/// Test networks have the country codes 001 to 009, which no operator has.
bool is_test_network(Tai area) { return area != Tai::none && plmn_of(area) >> 16 == 0; }

/// A case of format 1 is singled out by messages that only a test system sends. Those of format 2 are also about
/// rejects, detaches and silences, which any network has now and then.
bool may_be_ordinary(const rules::Rule& rule) { return rule.format >= 2; }

bool has_departed(const Result& result) { return result.verdict == Verdict::fail || result.suspect; }

/// Whether the UE was at fault before the network had done what singles the case out.
bool departed_before_signature(const Run& run) {
  const std::vector<StepRecord>& log = run.result.log;
  const auto is_fault = [](const StepRecord& record) { return record.status == StepStatus::fail; };
  const auto is_signature = [](const StepRecord& record) { return record.step->signature; };
  return std::ranges::find_if(log, is_fault) <= std::ranges::find_if(log, is_signature);
}

/// Why the UE may have had a good reason of its own for the request at which it failed. Empty if it cannot have.
std::string_view doubt_about_request(const Result& result) {
  // No UE can react to a message in less time than a round trip on the radio takes.
  constexpr Time round_trip = 10ms;
  const auto fault = std::ranges::find(result.log, StepStatus::fail, &StepRecord::status);
  const nas::MessageSpec* spec =
      fault == result.log.end() ? nullptr : nas::find_message(fault->message, fault->direction);
  if (!spec || spec->role != nas::Role::request) return {};
  const auto is_for_emergency = [&](const StepRecord& record) {
    nas::Message message;
    return message.parse(result.view(record.octets), record.direction) &&
           (message.value(nas::Ie::eps_attach_type).is(6) || message.value(nas::Ie::registration_type).is(4));
  };
  if (std::ranges::find_if(result.log, is_for_emergency) == fault) return "the request is for an emergency";
  const auto may_have_crossed = [&](const StepRecord& earlier) {
    return is_nas(earlier.message) && earlier.direction == Direction::downlink &&
           fault->at.time - earlier.at.time < round_trip;
  };
  return std::any_of(result.log.begin(), fault, may_have_crossed) ? "the request may have crossed the network's message"
                                                                  : "";
}

/// Why the failure of a run that is singled out may not be one of that case. Empty if it stands.
std::string_view doubt_about_failure(const Run& run) {
  if (run.result.verdict != Verdict::fail) return {};
  if (const std::string_view doubt = doubt_about_request(run.result); !doubt.empty()) return doubt;
  if (!may_be_ordinary(run.rule())) return {};
  const ue::UeState& ue = run.ue().state;
  if (!is_test_network(ue.tai)) return "the capture shows no test PLMN";
  if (departed_before_signature(run) && (run.end() != Run::End::complete || run.result.purposes_failed == 0))
    return "nothing had singled the case out by then";
  if (run.rule().preamble_cell.any() && run.attaches == 0)
    return "the capture does not show the registration that the case starts from";
  if (run.end() == Run::End::by_judged_party && ue.reject_delivery == ue::Delivery::unconfirmed)
    return "the network's reject may not have reached the UE";
  return {};
}

void make_inconclusive(Result& result, std::string_view doubt) {
  result.verdict = Verdict::inconclusive;
  result.purposes_failed = 0;
  for (StepRecord& record : result.log) {
    if (record.status == StepStatus::fail) record.status = StepStatus::inconclusive;
  }
  result.reason += fmt::format("; but {}, so this may be ordinary traffic; name the case with --case", doubt);
}

Result tie_between(const Shortlist& cases, const Result& best) {
  Result tie;
  tie.ue = best.ue;
  tie.source = best.source;
  tie.start = best.start;
  tie.at = best.at;
  tie.tie = cases.rules();
  tie.reason = fmt::format(
      "{}: the run from frame {} fits {}, and the network's messages do not tell{}; name the case with --case",
      cases.size() > 1 ? "a tie" : "too little is seen", tie.start.frame.number, cases.ids(), cases.verdicts());
  return tie;
}

}  // namespace

Shortlist::Entry::Entry(const Result& result)
    : rule(result.rule), step(result.step), frame(result.at.frame), verdict(result.verdict) {}

void Shortlist::add(const Entry& entry) {
  Entry& kept = entries_.try_emplace(entry.rule->index, entry).first->second;
  if (kept.verdict != Verdict::fail && entry.verdict != Verdict::inconclusive) kept = entry;
}

void Shortlist::add(const Shortlist& other) {
  for (const auto& [index, entry] : other.entries_) add(entry);
}

std::vector<const rules::Rule*> Shortlist::rules() const {
  std::vector<const rules::Rule*> all;
  all.reserve(entries_.size());
  for (const auto& [index, entry] : entries_) all.push_back(entry.rule);
  return all;
}

std::string Shortlist::ids() const {
  std::string text;
  for (const auto& [index, entry] : entries_) text += (text.empty() ? "" : ", ") + entry.rule->id;
  return text;
}

std::string Shortlist::verdicts() const {
  std::vector<std::string> failed;
  std::vector<std::string_view> passed;
  for (const auto& [index, entry] : entries_) {
    if (entry.verdict == Verdict::pass) passed.push_back(entry.rule->id);
    if (entry.verdict != Verdict::fail) continue;
    failed.push_back(fmt::format("{} at step {} (frame {})", entry.rule->id, entry.step->label, entry.frame.number));
  }
  std::vector<std::string> parts;
  if (!failed.empty()) parts.push_back(fmt::format("fail {}", fmt::join(failed, ", ")));
  if (!passed.empty()) parts.push_back(fmt::format("pass {}", fmt::join(passed, ", ")));
  return parts.empty() ? "" : fmt::format("; as a test it would {}", fmt::join(parts, ", and "));
}

Standing CasePicker::standing_of(const Run& run) {
  const bool cut_short = run.end() == Run::End::input_ended;
  if (!may_be_ordinary(run.rule()) && !run.rule().is_ordinary) {
    if (run.has_signature()) return Standing::singled_out;
    if (cut_short) return Standing::begun;
  }
  const bool complete = run.end() == Run::End::complete;
  if (run.has_signature() && (complete || !departed_before_signature(run))) return Standing::singled_out;
  const bool is_worth_naming = complete || has_departed(run.result) || (cut_short && !run.rule().is_ordinary);
  return is_worth_naming ? Standing::possible : Standing::none;
}

CasePicker::Candidate::Candidate(const Run& run, Standing run_standing)
    : entry(run.result),
      standing(run_standing),
      complete(run.end() == Run::End::complete),
      departed(has_departed(run.result)),
      fails_purpose(departed && entry.step->purposes != 0),
      sound_reach(run.result.start.time - 1ns) {
  const std::vector<StepRecord>& log = run.result.log;
  bool is_signed = false;
  for (const StepRecord& record : log) {
    if (record.message == MessageId::none || (&record == &log.back() && run.end() == Run::End::off_script)) continue;
    if (!is_signed) signature = record.at;
    is_signed |= record.step->signature;
    if (!is_nas(record.message) && record.message != MessageId::paging) continue;
    // A message and the one inside it count once, whether or not a case makes a step of the second.
    if (frames.empty() || frames.back().frame != record.at.frame) frames.push_back(record.at);
    reach = record.at.time;
    if (record.direction == Direction::downlink) network_reach = reach;
    if (!departed || reach < run.result.at.time) sound_reach = reach;
  }
}

bool CasePicker::Candidate::explains(FrameId frame) const {
  return std::ranges::find(frames, frame, &Stamp::frame) != frames.end();
}

bool CasePicker::Candidate::overlaps(const Candidate& other) const {
  return std::ranges::any_of(frames, [&](Stamp at) { return other.explains(at.frame); });
}

bool CasePicker::Candidate::is_part_of(const Candidate& other) const {
  if (complete || !may_be_ordinary(*entry.rule)) return false;
  if (other.standing != Standing::singled_out || !other.complete || other.departed) return false;
  return other.signature.time < signature.time && !explains(other.signature.frame) && other.explains(signature.frame);
}

bool CasePicker::Candidate::equals(const Candidate& best) const {
  return std::max(standing, Standing::begun) == best.standing && reach == best.reach &&
         frames.size() == best.frames.size() &&
         (complete == best.complete || (departed && may_be_ordinary(*entry.rule)));
}

bool CasePicker::Candidate::rivals(const Candidate& best) const {
  if (!may_be_ordinary(*entry.rule)) return false;
  const bool is_singled_out = standing == Standing::singled_out;
  if (!is_singled_out && best.standing == Standing::singled_out) {
    // It must be about what went wrong, and be under way when `best` is singled out.
    if (!fails_purpose || !may_be_ordinary(*best.entry.rule) || frames.front().time > best.signature.time) return false;
  }
  // In the middle of `best`, the network has done what only this case explains.
  if (is_singled_out && signature.time > best.frames.front().time && signature.time < best.reach &&
      !best.explains(signature.frame) && explains(signature.frame))
    return true;
  // A test system stops at a failure, and the faulty message may be just what another case expects. So it takes a later
  // message of the network, or a second one of the UE, to rule a failed run out.
  const auto is_later = [&](Stamp at) { return at.time > sound_reach; };
  return departed && network_reach >= best.network_reach &&
         (std::ranges::count_if(best.frames, is_later) <= 1 || (is_singled_out && reach == best.reach));
}

void CasePicker::add(const Run& run, Standing standing) {
  const Result& result = run.result;
  Candidate candidate(run, standing);
  if (standing == Standing::possible) {
    // These may wait long for a run that is singled out, so only the last of each case is kept.
    std::erase_if(candidates_, [&](const Candidate& earlier) {
      return earlier.standing == standing && earlier.entry.rule == result.rule;
    });
  } else {
    candidate.result = results_.size();
    Pick& pick = results_.emplace_back(Pick{result, run.attaches});
    if (const std::string_view doubt = doubt_about_failure(run); !doubt.empty()) make_inconclusive(pick.result, doubt);
  }
  candidates_.push_back(std::move(candidate));
}

std::vector<CasePicker::Pick> CasePicker::take() {
  std::vector<Candidate> all;
  std::ranges::copy_if(candidates_, std::back_inserter(all), [&](const Candidate& candidate) {
    return std::ranges::none_of(candidates_, [&](const Candidate& other) { return candidate.is_part_of(other); });
  });
  candidates_.clear();
  std::vector<Pick> results = std::exchange(results_, {});
  std::ranges::stable_sort(all, std::greater{}, &Candidate::rank);

  std::vector<const Candidate*> winners;
  std::vector<Pick> picks;
  for (const Candidate& best : all) {
    // Beside a run that is singled out, the beginning of another is not worth a result.
    if (best.standing == Standing::possible || best.standing < all.front().standing) break;
    if (std::ranges::any_of(winners, [&](const Candidate* winner) { return winner->overlaps(best); })) continue;
    winners.push_back(&best);
    Result& result = picks.emplace_back(std::move(results[best.result])).result;

    Shortlist cases;
    cases.add(best.entry);
    Shortlist beside_pass;
    for (const Candidate& other : all) {
      if (other.entry.rule == best.entry.rule || !other.overlaps(best)) continue;
      const bool is_equal = other.equals(best);
      if (!is_equal && !other.rivals(best)) continue;
      // A case that was seen and met in full is not held up by one that merely begins in the same way.
      (!is_equal && result.verdict == Verdict::pass && other.departed ? beside_pass : cases).add(other.entry);
    }
    const bool is_tie = cases.size() > 1 || best.standing == Standing::begun;
    cases.add(beside_pass);
    if (is_tie) {
      result = tie_between(cases, result);
    } else if (cases.size() > 1) {
      result.tie = cases.rules();
      result.reason += fmt::format("; the run also fits {}{}", beside_pass.ids(), beside_pass.verdicts());
    }
  }
  std::ranges::stable_sort(picks, {}, [](const Pick& pick) { return pick.result.start.time; });
  return picks;
}

}  // namespace nasverdict::engine
