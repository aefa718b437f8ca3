#include <fmt/format.h>

#include <deque>
#include <future>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "report/evidence.h"
#include "report/report.h"

namespace nasverdict::cli {
namespace {

using engine::Result;
using report::Report;
using report::Summary;

std::unique_ptr<Report> make_report(const Arguments& arguments, report::Output& output,
                                    const report::Presenter& presenter, bool live) {
  report::Write write = [&output](std::string_view text) { output.write(text); };
  if (arguments.format == "json") return report::make_json_report(write, presenter);
  if (arguments.format == "jsonl") return report::make_jsonl_report(write, presenter);
  if (arguments.format == "junit") return report::make_junit_report(write, presenter);
  if (arguments.format == "html") return report::make_html_report(write, presenter);
  return report::make_text_report(write, presenter, {wants_colour(arguments, output), live});
}

/// Gives the results to the evidence capture as well.
class WithEvidence final : public engine::ResultSink {
 public:
  WithEvidence(Report& report, report::Evidence& evidence) : report_(report), evidence_(evidence) {}
  void on_step(const Result& run, const engine::StepRecord& record) override { report_.on_step(run, record); }
  void on_overdue(const Result& run, const engine::StepRecord& record) override { report_.on_overdue(run, record); }
  void on_result(const Result& result) override {
    report_.on_result(result);
    evidence_.add(result);
  }

 private:
  Report& report_;
  report::Evidence& evidence_;
};

Summary check_together(const Arguments& arguments, const Setup& setup, report::Output& output,
                       report::Presenter& presenter) {
  std::optional<report::Output> evidence_file;
  if (!arguments.evidence.empty()) evidence_file.emplace(arguments.evidence);
  Input input(arguments);
  presenter.captures = input.names();
  const std::unique_ptr<Report> report = make_report(arguments, output, presenter, input.is_stream());
  report::Evidence evidence(presenter);
  WithEvidence both(*report, evidence);

  auto analyzer = input.make_analyzer(setup, evidence_file ? static_cast<engine::ResultSink&>(both) : *report,
                                      evidence_file ? &evidence : nullptr);
  input.run(*analyzer, [&] { output.flush(); });
  Summary summary(input.title(), *analyzer);
  report->finish(summary);
  if (evidence_file) {
    const size_t frames = evidence.write(arguments.operands, *evidence_file);
    say_aside(fmt::format("{}: {} frames of failing UEs; identities in a capture are not masked", arguments.evidence,
                          frames));
  }
  std::ignore = analyzer.release();  // The program ends now, far sooner than its UEs could be freed.
  return summary;
}

/// Keeps a capture's results until it is that capture's turn in the report.
struct Judged final : engine::ResultSink {
  void on_result(const Result& result) override { results.push_back(result); }
  std::vector<Result> results;
  std::unique_ptr<Summary> summary;
};

Summary check_each(const Arguments& arguments, const Setup& setup, report::Output& output,
                   report::Presenter& presenter) {
  const std::vector<std::string>& paths = arguments.operands;
  for (uint32_t index = 0; index < paths.size(); ++index) Input(arguments, index).names();  // Refuse before any output.
  presenter.captures = paths;
  const std::unique_ptr<Report> report = make_report(arguments, output, presenter, false);
  const auto judge = [&](uint32_t index) {
    Judged judged;
    Input input(arguments, index);
    const auto analyzer = input.make_analyzer(setup, judged, nullptr);
    input.run(*analyzer, {});
    judged.summary = std::make_unique<Summary>(paths[index], *analyzer);
    return judged;
  };

  std::vector<Summary> summaries;
  std::deque<std::future<Judged>> running;
  for (uint32_t next = 0; next < paths.size() || !running.empty(); running.pop_front()) {
    while (next < paths.size() && running.size() < std::max(std::thread::hardware_concurrency(), 1U))
      running.push_back(std::async(std::launch::async, judge, next++));
    Judged judged = running.front().get();
    for (Result& result : judged.results) {
      result.at.frame.file = static_cast<uint32_t>(summaries.size());  // Also where it has no frame.
      report->on_result(result);
    }
    summaries.push_back(*judged.summary);
  }
  for (size_t i = 1; i < summaries.size(); ++i) summaries[0].merge(summaries[i]);
  report->finish(summaries[0]);
  return summaries[0];
}

}  // namespace

ExitStatus run_check(const Arguments& arguments) {
  const Setup setup = make_setup(arguments.options, rrc_module);
  report::Output output(arguments.output);
  report::Presenter presenter{{}, arguments.mask, arguments.all || !arguments.ue.empty()};
  const engine::Verdict verdict =
      (arguments.each ? check_each : check_together)(arguments, setup, output, presenter).verdict;
  output.commit();
  return verdict == engine::Verdict::pass   ? exit_pass
         : verdict == engine::Verdict::fail ? exit_fail
                                            : exit_inconclusive;
}

}  // namespace nasverdict::cli
