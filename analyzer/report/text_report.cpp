// The text report: test cases first, then the monitors' findings by kind and subject, then the summary.
#include <fmt/format.h>

#include <map>
#include <utility>

#include "core/text.h"
#include "report/report.h"
#include "report/text_parts.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::Verdict;

/// Up to this many results of a rule are shown in full. Of more, this many of each kind serve as examples.
constexpr size_t few = 3;

class TextReport final : public Report {
 public:
  TextReport(Write write, const Presenter& presenter, TextStyle style)
      : write_(std::move(write)), say_(presenter), style_(style) {}

  void on_step(const Result& run, const engine::StepRecord& record) override {
    if (!style_.live || record.status == engine::StepStatus::after_verdict) return;
    const StepRow row = say_.row(run, record);
    write_event(run, record.at,
                fmt::format("step {}: {}{}  {}", row.label, row.message,
                            row.is_timed() ? fmt::format(" after {} s", seconds_text(row.measured())) : "",
                            status_text(row.status, style_)));
  }

  void on_overdue(const Result& run, const engine::StepRecord& record) override {
    if (!style_.live) return;
    const StepRow row = say_.row(run, record);
    write_event(run, record.at,
                fmt::format("step {}: {} is {}, expected {}", row.label, row.message,
                            style_.paint(Verdict::inconclusive, "overdue"), say_.expected_time(row)));
  }

  void on_result(const Result& result) override {
    if (style_.live)
      write_event(result, result.at,
                  headline(result) + (result.verdict == Verdict::pass ? "" : ": " + say_.reason(result)));
    Group& group = groups_[result.rule ? result.rule->index : SIZE_MAX];
    const Finding finding = finding_of(result);
    group.rule = result.rule;
    ++group.listed[finding];
    std::vector<Result>& examples = group.examples[finding];
    if (say_.all || examples.size() < few) examples.push_back(result);
  }

  engine::Detail detail_of_many() const override { return say_.detail_of_many(); }

  void finish(const Summary& summary) override {
    if (style_.live) write_("\n");
    write_test_cases();
    for (const Finding finding : engine::all_findings) {
      for (const rules::Party party : {rules::Party::ue, rules::Party::network})
        write_monitors(finding, party, summary);
    }
    write_(text_summary(summary, say_, style_));
  }

 private:
  struct Group {
    const rules::Rule* rule = nullptr;
    Score listed;
    std::map<Finding, std::vector<Result>> examples;

    bool is_test_case() const { return !rule || rule->is_test_case; }
  };

  std::string headline(const Result& result) const {
    std::string words = style_.shout(result.verdict);
    const Finding finding = finding_of(result);
    if (finding == Finding::suspect) words = style_.bold(style_.paint(Verdict::inconclusive, "SUSPECT"));
    if (finding == Finding::would_fail) words += " (would fail but for a gap)";
    if (finding == Finding::accepted) words = style_.paint(Verdict::inconclusive, "ACCEPTED");
    if (result.is_about_network()) words = "NETWORK " + words;
    const std::string place = result.verdict == Verdict::pass ? "" : say_.place_and_time(result);
    return place.empty() ? words : words + " at " + place;
  }

  void write_event(const Result& run, Stamp at, std::string_view what) {
    write_(fmt::format("{:>9.3f} {:>6}  {}  {}  {}\n", in_seconds(at.time), at.frame ? say_.frame(at.frame) : "-",
                       say_.ue(run.ue), say_.text(run.rule_id()), what));
  }

  std::string title_of(const Group& group) const {
    return style_.bold(group.rule ? say_.text(group.rule->id + "  " + group.rule->title) : "--case auto") + "\n";
  }

  void write_test_cases() {
    std::vector<const Group*> order;
    for (const auto& [index, group] : groups_) {
      if (group.is_test_case()) order.push_back(&group);
    }
    std::ranges::stable_sort(order, {}, [](const Group* group) { return group->examples.begin()->first; });
    for (const Group* group : order) {
      write_(title_of(*group));
      if (group->listed.total() > 1) write_(fmt::format("  {}\n", score_text(group->listed)));
      for (const auto& [finding, examples] : group->examples)
        write_examples(*group, finding, group->listed.total() <= few);
      write_("\n");
    }
  }

  void write_monitors(Finding finding, rules::Party party, const Summary& summary) {
    std::map<std::string, std::vector<const Group*>> by_subject;
    for (const auto& [index, group] : groups_) {
      if (!group.is_test_case() && group.rule->party == party && group.listed[finding] != 0)
        by_subject[subject_heading(*group.rule)].push_back(&group);
    }
    for (const auto& [subject, groups] : by_subject) {
      write_(style_.bold(fmt::format("== {}: {} ==", section_heading(finding, party), subject)) + "\n\n");
      for (const Group* group : groups) {
        write_(title_of(*group) + fmt::format("  {}\n", score_text(summary.scores[group->rule->index])));
        write_examples(*group, finding, finding == Finding::fail && group->listed[finding] <= few);
        write_("\n");
      }
    }
  }

  void write_examples(const Group& group, Finding finding, bool in_full) {
    const std::vector<Result>& examples = group.examples.at(finding);
    for (const Result& result : examples) {
      const std::string who = result.ue.number == ue::UeNumber::none ? "" : say_.ue(result.ue) + ": ";
      write_(fmt::format("  {}{}\n", who, headline(result)));
      if (result.verdict != Verdict::pass || !result.tie.empty()) write_(fmt::format("    {}\n", say_.reason(result)));
      if (finding == Finding::accepted) write_(fmt::format("    Accepted: {}\n", say_.text(result.accepted_because)));
      if (in_full || say_.all) write_(text_run(result, say_, style_));
    }
    const uint64_t more = group.listed[finding] - examples.size();
    if (more != 0) write_(fmt::format("  and {} more {}; --ue or --all shows them\n", more, finding_text(finding)));
  }

  Write write_;
  const Presenter& say_;
  TextStyle style_;
  std::map<size_t, Group> groups_;  ///< By Rule::index.
};

}  // namespace

std::unique_ptr<Report> make_text_report(Write write, const Presenter& presenter, TextStyle style) {
  return std::make_unique<TextReport>(std::move(write), presenter, style);
}

}  // namespace nasverdict::report
