#include "report/summary.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "core/text.h"

namespace nasverdict::report {
namespace {

using engine::Verdict;

Scope scope_of(const engine::Scoreboard& scoreboard, const Diagnostics& diagnostics) {
  const Counts& nas = scoreboard.nas_in_scope(diagnostics);
  const uint64_t readable = nas.nas_clear + nas.nas_deciphered;
  return {scoreboard.test_cases(),
          scoreboard.monitors(rules::Party::ue),
          scoreboard.monitors(rules::Party::network),
          readable + nas.nas_ciphered + nas.nas_malformed,
          readable,
          diagnostics[Anomaly::ciphered_rrc].count,
          scoreboard.counts_only_one_ue()};
}

/// "12 checks of the UE were made, 1 suspect, 3 could not be judged".
std::string checks_text(const Score& score, std::string_view party) {
  const uint64_t made = score.judged();
  std::string text = made == 0
                         ? fmt::format("no check of {} was made", party)
                         : fmt::format("{} of {} {} made", counted(made, "check"), party, made == 1 ? "was" : "were");
  for (const Finding finding : {Finding::suspect, Finding::would_fail, Finding::accepted}) {
    if (score[finding] != 0) text += fmt::format(", {} {}", score[finding], finding_text(finding));
  }
  if (score[Finding::inconclusive] != 0) text += fmt::format(", {} could not be judged", score[Finding::inconclusive]);
  return text;
}

Verdict worst_of(const Score& score) {
  const engine::Tally tally = score.tally();
  return *std::ranges::find_if(worst_first, [&](Verdict v) { return count_of(tally, v) != 0 || v == Verdict::pass; });
}

}  // namespace

Scope& Scope::operator+=(const Scope& other) {
  cases += other.cases;
  monitors += other.monitors;
  network += other.network;
  nas_messages += other.nas_messages;
  nas_readable += other.nas_readable;
  rrc_ciphered += other.rrc_ciphered;
  is_one_ue |= other.is_one_ue;
  return *this;
}

Summary::Summary(std::string name, const Analyzer& analyzer) : rules(&analyzer.rules()), policy(&analyzer.policy()) {
  const engine::Scoreboard& scoreboard = analyzer.scoreboard();
  Part& part = parts.emplace_back(Part{std::move(name), analyzer.diagnostics()});
  part.start = analyzer.start_time();
  part.duration = analyzer.last_frame().time;
  part.last_frame = analyzer.last_frame().frame;
  part.scope = scope = scope_of(scoreboard, part.diagnostics);
  std::tie(part.verdict, part.reason) = scoreboard.verdict(part.diagnostics);
  verdict = part.verdict;
  for (const auto& rule : rules->rules) scores.push_back(scoreboard.score(*rule));
  if (rules->has_cases) part.case_scores = scores;
}

Summary::Summary(std::string name, const Setup& setup, std::string why)
    : rules(&setup.rules), policy(&setup.policy), parts{Part{std::move(name)}}, scores(setup.rules.rules.size()) {
  mark_incomplete(std::move(why));
}

void Summary::mark_incomplete(std::string why) {
  Part& part = parts.back();
  part.complete = false;
  part.reason = std::move(why);
  part.verdict = std::max(part.verdict, Verdict::inconclusive);
  verdict = std::max(verdict, part.verdict);
}

void Summary::merge(const Summary& other) {
  parts.insert(parts.end(), other.parts.begin(), other.parts.end());
  for (size_t i = 0; i < scores.size(); ++i) scores[i] += other.scores[i];
  scope += other.scope;
  verdict = std::max(verdict, other.verdict);
}

bool Summary::is_complete() const { return std::ranges::all_of(parts, &Part::complete); }

std::string Summary::describe(const Scope& judged) const {
  std::vector<std::string> clauses;
  if (rules->has_cases && policy->judges_ue) {
    clauses.push_back(fmt::format("{} of {} reached a verdict", judged.cases.judged(),
                                  counted(judged.cases.total(), "test case run")));
  }
  if (rules->has_monitors && policy->judges_ue) clauses.push_back(checks_text(judged.monitors, "the UE"));
  if (policy->judges_network) clauses.push_back(checks_text(judged.network, "the network"));
  const std::string_view whose = judged.is_one_ue ? " of the chosen UE" : "";
  clauses.push_back(judged.nas_messages == 0 ? fmt::format("no NAS message{} was found", whose)
                                             : fmt::format("{} of {}{} could be read", judged.nas_readable,
                                                           counted(judged.nas_messages, "NAS message"), whose));
  if (judged.rrc_ciphered != 0)
    clauses.push_back(counted(judged.rrc_ciphered, "ciphered RRC message") + " may hide more");
  return fmt::format("{}", fmt::join(clauses, "; "));
}

std::string Summary::scope_text(const Part& part) const {
  if (!part.complete && !part.last_frame) return "nothing was read";
  const bool damaged = part.diagnostics[Anomaly::cut_short].count != 0;
  return (!part.complete ? fmt::format("interrupted after frame {}; ", part.last_frame.number)
          : damaged      ? "the capture is cut short; "
                         : "") +
         describe(part.scope);
}

std::string Summary::scope_text() const {
  if (parts.size() == 1) return scope_text(parts[0]);
  const auto whole = std::ranges::count_if(parts, &Part::complete);
  return fmt::format("{} of {} captures were read; {}", whole, parts.size(), describe(scope));
}

std::string_view finding_text(Finding finding) {
  constexpr std::array texts{"fail", "suspect",      "would fail but for a gap", "accepted", "inconclusive",
                             "pass", "not exercised"};
  return texts[static_cast<size_t>(finding)];
}

std::string_view party_text(rules::Party party) { return party == rules::Party::ue ? "the UE" : "the network"; }

std::string section_heading(Finding finding, rules::Party party) {
  constexpr std::array headings{"Failures of {}",
                                "Suspicions about {}",
                                "Checks of {} that would fail but for a gap in the capture",
                                "Accepted departures of {}",
                                "Checks of {} that could not be judged",
                                "Checks of {} that passed",
                                "Checks of {} that were not exercised"};
  return fmt::format(fmt::runtime(headings[static_cast<size_t>(finding)]), party_text(party));
}

std::string score_text(const Score& score) {
  std::vector<std::string> parts;
  for (const Finding finding : engine::all_findings) {
    if (score[finding] != 0) parts.push_back(fmt::format("{} {}", score[finding], finding_text(finding)));
  }
  return parts.empty() ? "none" : fmt::format("{}", fmt::join(parts, ", "));
}

std::string subject_heading(const rules::Rule& rule) {
  return rule.subject.empty() ? "Other" : capitalised(printable(rule.subject));
}

std::vector<Subject> subjects_of(const Summary& summary, rules::Party party) {
  std::map<std::string, Subject> by_name;
  for (const auto& rule : summary.rules->rules) {
    const Score& score = summary.scores[rule->index];
    if (rule->is_test_case || rule->party != party || score.total() == 0) continue;
    const std::string name = subject_heading(*rule);
    Subject& subject = by_name.try_emplace(name, Subject{name}).first->second;
    subject.monitors.push_back(rule.get());
    subject.score += score;
  }
  std::vector<Subject> subjects;
  subjects.reserve(by_name.size());
  for (auto& [name, subject] : by_name) subjects.push_back(std::move(subject));
  return subjects;
}

std::vector<CampaignRow> campaign_of(const Summary& summary) {
  std::vector<CampaignRow> rows;
  for (const auto& rule : summary.rules->rules) {
    if (summary.parts.size() < 2 || !rule->is_test_case || summary.scores[rule->index].total() == 0) continue;
    CampaignRow& row = rows.emplace_back(CampaignRow{rule.get()});
    for (const Summary::Part& part : summary.parts) {
      if (part.case_scores.empty() || part.case_scores[rule->index].total() == 0) continue;
      const Verdict worst = worst_of(part.case_scores[rule->index]);
      ++row.captures[static_cast<size_t>(worst)];
      if (worst == Verdict::fail) row.failed_in.push_back(printable(part.name));
    }
  }
  return rows;
}

}  // namespace nasverdict::report
