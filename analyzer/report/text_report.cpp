#include <fmt/format.h>

#include <map>
#include <utility>

#include "core/text.h"
#include "report/report.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::StepStatus;
using engine::Verdict;

/// Up to this many results of a rule are shown in full; of more, this many examples for each verdict.
constexpr size_t few = 3;
constexpr size_t message_width = 46;

class TextReport final : public Report {
 public:
  TextReport(Write write, const Presenter& presenter, TextStyle style)
      : write_(std::move(write)), say_(presenter), style_(style) {}

  void on_step(const Result& run, const engine::StepRecord& record) override {
    if (!style_.live || record.status == StepStatus::after_verdict) return;
    const StepRow row = say_.row(run, record);
    event(
        run, record.at,
        fmt::format("step {}: {}{}  {}", row.label, row.message,
                    row.is_timed() ? fmt::format(" after {} s", seconds_text(row.measured())) : "", paint(row.status)));
  }

  void on_overdue(const Result& run, const engine::StepRecord& record) override {
    if (!style_.live) return;
    const StepRow row = say_.row(run, record);
    event(run, record.at,
          fmt::format("step {}: {} is {}, expected {}", row.label, row.message, paint(Verdict::inconclusive, "overdue"),
                      say_.expected_time(row)));
  }

  void on_result(const Result& result) override {
    if (style_.live) event(result, result.at, fmt::format("{}{}", headline(result), reason_suffix(result)));
    Group& group = groups_[result.rule ? result.rule->index : SIZE_MAX];
    const auto verdict = static_cast<size_t>(result.verdict);
    group.rule = result.rule;
    group.worst = std::max(group.worst, result.verdict);
    ++group.tally[verdict];
    if (say_.all || group.examples[verdict].size() < few) group.examples[verdict].push_back(result);
  }

  engine::Detail detail_of_many() const override { return say_.detail_of_many(); }

  void finish(const Summary& summary) override {
    if (style_.live) write_("\n");
    std::vector<const Group*> order;
    for (const auto& [index, group] : groups_) order.push_back(&group);
    std::stable_sort(order.begin(), order.end(), [](const Group* a, const Group* b) { return a->rank() > b->rank(); });
    bool in_network = false;
    for (const Group* group : order) {
      if (group->is_network() && !std::exchange(in_network, true))
        write_(bold("The network's resends (no part of the UE's verdict)") + "\n\n");
      write_group(*group, group->rule ? summary.tallies[group->rule->index] : group->tally);
    }
    write_summary(summary);
  }

 private:
  struct Group {
    const rules::Rule* rule = nullptr;
    Verdict worst = Verdict::pass;
    engine::Tally tally{};
    std::array<std::vector<Result>, 3> examples;

    bool is_network() const { return rule && rule->party == rules::Party::network; }
    bool is_test_case() const { return !rule || rule->is_test_case; }
    std::tuple<bool, bool, bool, Verdict, uint64_t> rank() const {
      return {!is_network(), worst == Verdict::fail, is_test_case(), worst, tally[2]};
    }
  };

  std::string styled(std::string_view code, std::string_view text) const {
    return style_.colour ? fmt::format("\033[{}m{}\033[0m", code, text) : std::string(text);
  }
  std::string bold(std::string_view text) const { return styled("1", text); }
  std::string paint(Verdict verdict, std::string_view text) const {
    return styled(verdict == Verdict::pass ? "32" : verdict == Verdict::fail ? "1;31" : "33", text);
  }
  std::string paint(StepStatus status) const {
    std::string name = name_of(status);
    std::replace(name.begin(), name.end(), '-', ' ');
    return status <= StepStatus::fail ? paint(static_cast<Verdict>(status), name) : styled("2", name);
  }
  std::string shout(Verdict verdict) const {
    return paint(verdict, verdict == Verdict::pass ? "PASS" : verdict == Verdict::fail ? "FAIL" : "INCONCLUSIVE");
  }

  std::string headline(const Result& result) const {
    const std::string place = result.verdict == Verdict::pass ? "" : say_.place(result);
    const bool departs = result.is_about_network() && result.verdict == Verdict::fail;
    return (departs ? paint(Verdict::inconclusive, "the network departs") : shout(result.verdict)) +
           (place.empty() ? "" : " at " + place);
  }
  std::string reason_suffix(const Result& result) const {
    return result.verdict == Verdict::pass ? "" : ": " + say_.text(result.reason);
  }

  void event(const Result& run, Stamp at, std::string_view what) {
    write_(fmt::format("{:>9.3f} {:>6}  {}  {}  {}\n", std::chrono::duration<double>(at.time).count(),
                       at.frame ? std::to_string(at.frame.number) : "-", say_.ue(run.ue), say_.text(run.rule_id()),
                       what));
  }

  void write_group(const Group& group, const engine::Tally& tally) {
    write_(bold(group.rule ? say_.text(group.rule->id + "  " + group.rule->title) : "--case auto") + "\n");
    const uint64_t listed = group.tally[0] + group.tally[1] + group.tally[2];
    if (listed > 1 || !group.is_test_case()) write_(fmt::format("  {}\n", tally_text(tally)));
    for (const Verdict verdict : worst_first) {
      const std::vector<Result>& examples = group.examples[static_cast<size_t>(verdict)];
      for (const Result& result : examples) {
        const bool in_full =
            say_.all || (listed <= few && (group.is_test_case() || (verdict == Verdict::fail && !group.is_network())));
        const std::string who = result.ue.number == ue::UeNumber::none ? "" : say_.ue(result.ue) + ": ";
        write_(fmt::format("  {}{}\n", who, headline(result)));
        if (verdict != Verdict::pass) write_(fmt::format("    {}\n", say_.text(result.reason)));
        if (in_full) write_details(result);
      }
      const uint64_t more = count_of(group.tally, verdict) - examples.size();
      if (more != 0)
        write_(fmt::format("  and {} more {}; --ue IMSI or --all gives the detail\n", more, name_of(verdict)));
    }
    write_("\n");
  }

  void write_details(const Result& result) {
    const std::vector<StepRow> rows = say_.rows(result);
    if (rows.empty()) return;
    size_t width = 4;
    for (const StepRow& row : rows) width = std::max(width, row.label.size());
    write_(fmt::format("\n  {:<{}}  {:>6}  {:>9}  U-S  {:<{}}  TP  Result\n", "Step", width, "Frame", "Time", "Message",
                       message_width));
    std::vector<std::string> not_reached;
    for (const StepRow& row : rows) {
      if (row.status == StepStatus::not_reached) {
        not_reached.push_back(row.label);
      } else {
        write_row(row, width);
      }
    }
    if (!not_reached.empty())
      write_(styled("2", fmt::format("  Not seen: step {}", fmt::join(not_reached, ", "))) + "\n");

    write_("\n");
    for (size_t i = 0; i < result.rule->purposes.size(); ++i) {
      const rules::Purpose& purpose = result.rule->purposes[i];
      const Verdict verdict = result.purpose(i);
      write_(fmt::format("  TP {}  {}  {}\n", say_.text(purpose.id),
                         paint(verdict, fmt::format("{:<12}", name_of(verdict))), say_.text(purpose.text)));
    }
    for (const std::string& note : say_.notes(result)) write_(fmt::format("  Note: {}\n", note));
    if (result.verdict == Verdict::fail) {
      for (const std::string& doubt : result.rule->can_be_wrong)
        write_(fmt::format("  Can be wrong: {}\n", say_.text(doubt)));
    }
    write_(fmt::format("  Wireshark filter: {}\n", evidence_filter(result)));
  }

  void write_row(const StepRow& row, size_t width) {
    const bool seen = row.has_message();
    const bool uplink = row.record ? row.record->direction == Direction::uplink : false;
    const bool has_direction = row.record && row.status != StepStatus::not_observable;
    const std::string time =
        seen ? fmt::format("{:.3f}", std::chrono::duration<double>(row.record->at.time).count()) : "";
    const std::string message = row.step->kind == rules::Step::Kind::action ? "(" + row.message + ")" : row.message;
    write_(fmt::format("  {:<{}}  {:>6}  {:>9}  {:<3}  {:<{}}  {:<2}  {}\n", row.label, width,
                       seen ? std::to_string(row.record->at.frame.number) : "", time,
                       has_direction ? (uplink ? "-->" : "<--") : "", message, message_width, row.purposes,
                       paint(row.status)));

    const auto detail = [&](bool wrong, const std::string& expected, const std::string& found) {
      const std::string line = fmt::format("expected {}; seen {}", expected, found);
      write_(fmt::format("{:{}}{}\n", "", width + 30, wrong ? bold(line) : styled("2", line)));
    };
    if (row.is_timed())
      detail(row.status == StepStatus::fail, say_.expected_time(row),
             seen ? seconds_text(row.measured()) + " s" : "none");
    std::vector<std::string> met;
    for (const CheckRow& check : row.checks) {
      // Defaults that hold, and contents already shown for the first transmission, would bury the rest.
      const bool own = !check.is_default && !row.step->resend_of;
      if (own && check.truth == rules::Truth::yes) met.push_back(check.seen);
      if (check.truth == rules::Truth::no || (own && check.truth == rules::Truth::unknown))
        detail(check.truth == rules::Truth::no, check.expected, check.seen);
    }
    if (!met.empty())
      write_(
          fmt::format("{:{}}{}\n", "", width + 30, styled("2", fmt::format("as expected: {}", fmt::join(met, ", ")))));
  }

  void write_summary(const Summary& summary) {
    for (const Summary::Part& part : summary.parts) {
      write_(bold("Read " + say_.text(part.name)) + (summary.parts.size() > 1 ? ": " + shout(part.verdict) : "") +
             "\n");
      for (const std::string& line : say_.statistics(part)) write_("  " + line + "\n");
      if (!part.reason.empty()) write_("  " + paint(Verdict::inconclusive, part.reason) + "\n");
    }
    write_("\n");
    if (summary.rules->has_cases) write_(fmt::format("Test cases: {}\n", tally_text(summary.cases)));
    if (summary.rules->has_monitors) {
      write_(
          fmt::format("Monitors: {} checks failed, {} passed, {} could not be judged; {} findings about the network\n",
                      count_of(summary.monitors, Verdict::fail), count_of(summary.monitors, Verdict::pass),
                      count_of(summary.monitors, Verdict::inconclusive), count_of(summary.network, Verdict::fail)));
    }
    write_(fmt::format("Verdict: {}\n", shout(summary.verdict)));
  }

  Write write_;
  const Presenter& say_;
  TextStyle style_;
  std::map<size_t, Group> groups_;
};

}  // namespace

std::unique_ptr<Report> make_text_report(Write write, const Presenter& presenter, TextStyle style) {
  return std::make_unique<TextReport>(std::move(write), presenter, style);
}

}  // namespace nasverdict::report
