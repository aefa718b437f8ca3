#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "report/text_parts.h"

namespace nasverdict::report {
namespace {

std::string subject_lines(const Summary& summary, rules::Party party, const Presenter& say, const TextStyle& style) {
  const std::vector<Subject> subjects = subjects_of(summary, party);
  if (subjects.empty()) return "";
  size_t width = 0;
  for (const Subject& subject : subjects) width = std::max(width, subject.name.size());
  std::string text = style.bold(fmt::format("Checks of {}, by subject", party_text(party))) + "\n";
  for (const Subject& subject : subjects) {
    text += fmt::format("  {:<{}}  {}\n", subject.name, width, score_text(subject.score));
    if (!say.all) continue;
    for (const rules::Rule* rule : subject.monitors)
      text += style.dim(fmt::format("    {}: {}", say.text(rule->id), score_text(summary.scores[rule->index]))) + "\n";
  }
  return text + "\n";
}

std::string reading_lines(const Summary& summary, const Summary::Part& part, const Presenter& say,
                          const TextStyle& style) {
  const bool was_read = part.complete || part.last_frame;
  std::string text = style.bold((was_read ? "Read " : "Could not read ") + printable(part.name));
  if (was_read && summary.parts.size() > 1)
    text += fmt::format(": {} ({})", style.shout(part.verdict), summary.scope_text(part));
  text += "\n";
  for (const std::string& line : say.statistics(part)) text += "  " + line + "\n";
  if (!part.reason.empty()) text += "  " + style.paint(engine::Verdict::inconclusive, printable(part.reason)) + "\n";
  return text;
}

std::string trouble_lines(const Summary& summary, const TextStyle& style) {
  std::string text;
  for (const Summary::Part& part : summary.parts) {
    if (part.troubles.empty()) continue;
    text +=
        style.bold(summary.parts.size() > 1 ? "What went wrong in " + printable(part.name) : "What went wrong") + "\n";
    for (const std::string& line : part.troubles) text += "  " + line + "\n";
  }
  return text.empty() ? "" : fmt::format("{}  {}\n\n", text, pointer_to_explain);
}

std::string campaign_lines(const Summary& summary, const Presenter& say, const TextStyle& style) {
  constexpr size_t names_shown = 3;
  const std::vector<CampaignRow> rows = campaign_of(summary);
  if (rows.empty()) return "";
  size_t width = 4;
  for (const CampaignRow& row : rows) width = std::max(width, row.test_case->id.size());
  std::string text = style.bold("Captures by test case and verdict") + "\n";
  text += fmt::format("  {:<{}}  Fail  Inconclusive  Pass  Failed in\n", "Case", width);
  for (const CampaignRow& row : rows) {
    text += fmt::format("  {:<{}}  {:>4}  {:>12}  {:>4}", say.text(row.test_case->id), width,
                        count_of(row.captures, engine::Verdict::fail),
                        count_of(row.captures, engine::Verdict::inconclusive),
                        count_of(row.captures, engine::Verdict::pass));
    const size_t shown = say.all ? row.failed_in.size() : std::min(row.failed_in.size(), names_shown);
    if (shown != 0) text += fmt::format("  {}", fmt::join(std::span(row.failed_in).first(shown), ", "));
    if (shown < row.failed_in.size()) text += fmt::format(" and {} more", row.failed_in.size() - shown);
    text += "\n";
  }
  return text + "\n";
}

std::string monitor_counts(const Score& score) {
  std::string text = fmt::format("{} failed, {} passed, {} could not be judged", counted(score[Finding::fail], "check"),
                                 score[Finding::pass], score[Finding::inconclusive]);
  for (const Finding finding : {Finding::suspect, Finding::would_fail, Finding::accepted, Finding::not_exercised}) {
    if (score[finding] != 0) text += fmt::format(", {} {}", score[finding], finding_text(finding));
  }
  return text;
}

}  // namespace

std::string text_summary(const Summary& summary, const Presenter& say, const TextStyle& style) {
  const engine::Policy& policy = *summary.policy;
  std::string text = subject_lines(summary, rules::Party::ue, say, style);
  if (policy.judges_network || say.all) text += subject_lines(summary, rules::Party::network, say, style);
  for (const Summary::Part& part : summary.parts) text += reading_lines(summary, part, say, style);
  text += "\n" + trouble_lines(summary, style) + campaign_lines(summary, say, style);

  const auto add_counts = [&](std::string_view heading, const std::string& counts, bool is_judged) {
    text += fmt::format("{}: {}{}\n", heading, counts, is_judged ? "" : " (no part of the verdict; see --judge)");
  };
  if (summary.rules->has_cases) add_counts("Test cases", score_text(summary.scope.cases), policy.judges_ue);
  if (summary.rules->has_monitors) {
    add_counts("Monitors", monitor_counts(summary.scope.monitors), policy.judges_ue);
    add_counts("The network", monitor_counts(summary.scope.network), policy.judges_network);
  }
  return text + fmt::format("Verdict: {} ({})\n", style.shout(summary.verdict), summary.scope_text());
}

}  // namespace nasverdict::report
