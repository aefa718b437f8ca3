#include "engine/case_picker.h"

#include <fmt/format.h>

#include <utility>

namespace nasverdict::engine {

bool CasePicker::Candidate::overlaps(const Candidate& other) const {
  return std::find_first_of(frames.begin(), frames.end(), other.frames.begin(), other.frames.end()) != frames.end();
}

void CasePicker::add(const Run& run) {
  // Short of its signature a run is ordinary traffic, unless the capture ended before it could tell.
  if (!run.has_signature() && run.end() != Run::End::input_ended) return;
  Candidate candidate{{run.result, run.attaches}, {}, run.has_signature(), run.end() == Run::End::complete};
  for (const StepRecord& record : run.result.log) {
    const bool off_script = &record == &run.result.log.back() && run.end() == Run::End::off_script;
    if (is_nas(record.message) && !off_script) candidate.frames.push_back(record.at.frame);
  }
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
    winners.push_back(&candidate);
    Result& result = picks.emplace_back(candidate.pick).result;

    std::vector<const rules::Rule*> equals;
    for (const Candidate& other : all) {
      if (other.rank() == candidate.rank() && other.overlaps(candidate)) equals.push_back(other.pick.result.rule);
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
