#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "report/text_parts.h"

namespace nasverdict::report {
namespace {

using engine::StepStatus;

constexpr size_t message_width = 46;

/// The lines under a step that say what was expected and what was seen.
std::string comparison_lines(const StepRow& row, size_t indent, const Presenter& say, const TextStyle& style) {
  std::string lines;
  const auto add = [&](bool wrong, const std::string& line) {
    lines += fmt::format("{:{}}{}\n", "", indent, wrong ? style.bold(line) : style.dim(line));
  };
  const auto compare = [&](bool wrong, const std::string& expected, const std::string& seen) {
    add(wrong, fmt::format("expected {}; seen {}", expected, seen));
  };
  if (row.is_timed()) {
    compare(row.status == StepStatus::fail, say.expected_time(row),
            row.has_message() ? seconds_text(row.measured()) + " s" : "none");
  }
  std::vector<std::string> met;
  for (const CheckRow& check : row.checks) {
    // Defaults that hold, and contents already shown for the first transmission, would bury the rest.
    const bool own = !check.is_default && !row.step->resend_of;
    if (own && check.truth == rules::Truth::yes) met.push_back(check.seen);
    if (check.truth == rules::Truth::no || (own && check.truth == rules::Truth::unknown))
      compare(check.truth == rules::Truth::no, check.expected, check.seen);
  }
  if (!met.empty()) add(false, fmt::format("as expected: {}", fmt::join(met, ", ")));
  return lines;
}

std::string step_line(const StepRow& row, size_t label_width, const TextStyle& style) {
  const bool seen = row.has_message();
  const bool has_direction = row.record && row.status != StepStatus::not_observable;
  const char* arrow = !has_direction ? "" : row.record->direction == Direction::uplink ? "-->" : "<--";
  return fmt::format("  {:<{}}  {:>6}  {:>9}  {:<3}  {:<{}}  {:<2}  {}", row.label, label_width,
                     seen ? std::to_string(row.record->at.frame.number) : "",
                     seen ? fmt::format("{:.3f}", in_seconds(row.record->at.time)) : "", arrow,
                     row.step->kind == rules::Step::Kind::action ? "(" + row.message + ")" : row.message, message_width,
                     row.purposes, status_text(row.status, style));
}

std::string step_table(const engine::Result& result, const std::vector<StepRow>& rows, const Presenter& say,
                       const TextStyle& style) {
  size_t width = 4;
  for (const StepRow& row : rows) width = std::max(width, row.label.size());
  std::string text = fmt::format("  {:<{}}  {:>6}  {:>9}  U-S  {:<{}}  TP  Result\n", "Step", width, "Frame", "Time",
                                 "Message", message_width);
  const bool name_files = spans_files(result);
  std::vector<std::string> not_reached;
  for (const StepRow& row : rows) {
    if (row.status == StepStatus::not_reached) {
      // The steps of a generic procedure share one label.
      if (std::ranges::count(not_reached, row.label) == 0) not_reached.push_back(row.label);
      continue;
    }
    text += step_line(row, width, style);
    if (name_files && row.has_message()) text += style.dim("  in " + say.capture(row.record->at.frame));
    text += "\n" + comparison_lines(row, width + 30, say, style);
  }
  if (!not_reached.empty()) text += style.dim(fmt::format("  Not seen: step {}", fmt::join(not_reached, ", "))) + "\n";
  return text;
}

}  // namespace

std::string status_text(StepStatus status, const TextStyle& style) {
  std::string name = name_of(status);
  std::replace(name.begin(), name.end(), '-', ' ');
  return status <= StepStatus::fail ? style.paint(static_cast<engine::Verdict>(status), name) : style.dim(name);
}

std::string text_run(const engine::Result& result, const Presenter& say, const TextStyle& style) {
  const std::vector<StepRow> rows = say.rows(result);
  if (rows.empty()) return "";
  std::string text = "\n" + step_table(result, rows, say, style) + "\n";
  for (size_t i = 0; i < result.rule->purposes.size(); ++i) {
    const rules::Purpose& purpose = result.rule->purposes[i];
    const engine::Verdict verdict = result.purpose(i);
    text += fmt::format("  TP {}  {}  {}\n", say.text(purpose.id),
                        style.paint(verdict, fmt::format("{:<12}", name_of(verdict))), say.text(purpose.text));
  }
  for (const std::string& note : say.notes(result)) text += fmt::format("  Note: {}\n", note);
  if (result.verdict == engine::Verdict::fail) {
    for (const std::string& doubt : result.rule->can_be_wrong)
      text += fmt::format("  Can be wrong: {}\n", say.text(doubt));
  }
  for (const std::string& line : say.filter_lines(result)) text += fmt::format("  {}\n", line);
  return text;
}

}  // namespace nasverdict::report
