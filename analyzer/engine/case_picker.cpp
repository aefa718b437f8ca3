#include "engine/case_picker.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace nasverdict::engine {
namespace {

/// Test networks have the country codes 001 to 009, which no operator has.
bool is_test_network(Tai area) { return area != Tai::none && plmn_of(area) >> 16 == 0; }

/// Any network rejects and detaches UEs now and then, and after that an operator's UE does not follow a script. A case
/// of format 1 is singled out by messages that only a test system sends.
void doubt_failure_outside_a_lab(Result& result, const ue::Ue& ue) {
  if (result.verdict != Verdict::fail || result.rule->format < 2 || is_test_network(ue.state.tai)) return;
  result.verdict = Verdict::inconclusive;
  result.purposes_failed = 0;
  for (StepRecord& record : result.log) {
    if (record.status == StepStatus::fail) record.status = StepStatus::inconclusive;
  }
  result.reason += "; but the capture shows no test PLMN, so this may be ordinary traffic; name the case with --case";
}

}  // namespace

bool CasePicker::Candidate::ties_with(const Candidate& other) const {
  if (!overlaps(other) || recognised != other.recognised || reach != other.reach) return false;
  if (frames.size() == other.frames.size() && complete == other.complete) return true;
  return pick.result.rule->format >= 2 && pick.result.verdict == Verdict::fail &&
         (frames.size() == other.frames.size() || other.pick.result.verdict != Verdict::pass);
}

bool CasePicker::Candidate::overlaps(const Candidate& other) const {
  return std::find_first_of(frames.begin(), frames.end(), other.frames.begin(), other.frames.end()) != frames.end();
}

void CasePicker::add(const Run& run) {
  // Short of its signature a run is ordinary traffic, unless the capture ended before it could tell.
  if (!run.has_signature() && run.end() != Run::End::input_ended) return;
  Candidate candidate{{run.result, run.attaches}, {}, run.has_signature(), run.end() == Run::End::complete};
  for (const StepRecord& record : run.result.log) {
    const bool off_script = &record == &run.result.log.back() && run.end() == Run::End::off_script;
    if ((is_nas(record.message) || record.message == MessageId::paging) && !off_script) {
      candidate.frames.push_back(record.at.frame);
      candidate.reach = record.at.time;
    }
  }
  // A message and the one inside it count once, whether or not a case makes a step of the second.
  candidate.frames.erase(std::unique(candidate.frames.begin(), candidate.frames.end()), candidate.frames.end());
  doubt_failure_outside_a_lab(candidate.pick.result, run.ue());
  candidates_.push_back(std::move(candidate));
}

std::vector<CasePicker::Pick> CasePicker::take() {
  std::vector<Candidate> all = std::exchange(candidates_, {});
  std::stable_sort(all.begin(), all.end(), [](const Candidate& a, const Candidate& b) { return a.rank() > b.rank(); });

  std::vector<const Candidate*> winners;
  std::vector<Pick> picks;
  for (const Candidate& candidate : all) {
    if (std::any_of(winners.begin(), winners.end(), [&](const Candidate* w) { return w->overlaps(candidate); }))
      continue;
    // Beside a run that is singled out, the beginning of another is not worth a result.
    if (!candidate.recognised && !winners.empty() && winners.front()->recognised) continue;
    winners.push_back(&candidate);
    Result& result = picks.emplace_back(candidate.pick).result;

    std::vector<const rules::Rule*> equals;
    for (const Candidate& other : all) {
      if (other.ties_with(candidate)) equals.push_back(other.pick.result.rule);
    }
    if (equals.size() <= 1 && candidate.recognised) continue;
    std::sort(equals.begin(), equals.end(), [](auto* a, auto* b) { return a->index < b->index; });
    std::vector<std::string> ids;
    ids.reserve(equals.size());
    for (const rules::Rule* rule : equals) ids.push_back(rule->id);

    Result tie;
    tie.ue = result.ue;
    tie.source = result.source;
    tie.start = result.start;
    tie.at = result.at;
    tie.tie = equals;
    tie.reason = fmt::format(
        "{}: the run from frame {} fits {}, and the network's messages do not tell; name the case with --case",
        ids.size() > 1 ? "a tie" : "too little is seen", tie.start.frame.number, fmt::join(ids, ", "));
    result = std::move(tie);
  }
  std::stable_sort(picks.begin(), picks.end(),
                   [](const Pick& a, const Pick& b) { return a.result.start.time < b.result.start.time; });
  return picks;
}

}  // namespace nasverdict::engine
