#include "report/summary.h"

#include <fmt/format.h>

namespace nasverdict::report {
namespace {

void add(engine::Tally& to, const engine::Tally& from) {
  for (size_t i = 0; i < to.size(); ++i) to[i] += from[i];
}

}  // namespace

Summary::Summary(std::string name, const Analyzer& analyzer)
    : rules(&analyzer.rules()),
      cases(analyzer.scoreboard().total(true, rules::Party::ue)),
      monitors(analyzer.scoreboard().total(false, rules::Party::ue)),
      network(analyzer.scoreboard().total(false, rules::Party::network)) {
  auto [overall, reason] = analyzer.scoreboard().verdict(analyzer.diagnostics());
  verdict = overall;
  parts.push_back({std::move(name), analyzer.diagnostics(), analyzer.duration(), overall, std::move(reason)});
  for (const auto& rule : rules->rules) tallies.push_back(analyzer.scoreboard().tally(*rule));
}

void Summary::merge(const Summary& other) {
  parts.insert(parts.end(), other.parts.begin(), other.parts.end());
  for (size_t i = 0; i < tallies.size(); ++i) add(tallies[i], other.tallies[i]);
  add(cases, other.cases);
  add(monitors, other.monitors);
  add(network, other.network);
  verdict = std::max(verdict, other.verdict);
}

std::string tally_text(const engine::Tally& tally) {
  std::vector<std::string> parts;
  for (const engine::Verdict verdict : worst_first) {
    if (count_of(tally, verdict) != 0)
      parts.push_back(fmt::format("{} {}", count_of(tally, verdict), name_of(verdict)));
  }
  return parts.empty() ? "none" : fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace nasverdict::report
