#include <fmt/format.h>

#include <deque>
#include <future>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "explain/digest.h"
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

/// What went wrong for the UEs that the user has chosen.
class Troubles final : public explain::Digest {
 public:
  explicit Troubles(const UeFilter& ues) : ues_(ues) {}
  void on_record(const procedures::Record& record) override {
    if (ues_.wants(record.ue)) Digest::on_record(record);
  }

 private:
  const UeFilter& ues_;
};

/// The judging of all captures together, or with --each of one.
class Timeline {
 public:
  Timeline(Input& input, const Setup& setup, engine::ResultSink& sink, ue::MessageObserver* observer)
      : input_(input), troubles_(input.ue_filter()), analyzer_(input.make_analyzer(setup, sink, observer)) {
    analyzer_->follow_procedures(troubles_);
  }

  Summary judge(const report::Presenter& presenter, const std::function<void()>& flush) {
    const bool whole = input_.run(*analyzer_, flush);
    Summary summary(input_.title(), *analyzer_);
    if (!whole) summary.mark_incomplete(input_.interruption(*analyzer_));
    summary.parts[0].troubles = troubles_.closing_lines(presenter);
    return summary;
  }

 private:
  Input& input_;
  Troubles troubles_;
  std::unique_ptr<Analyzer> analyzer_;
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

  auto timeline =
      std::make_unique<Timeline>(input, setup, evidence_file ? static_cast<engine::ResultSink&>(both) : *report,
                                 evidence_file ? &evidence : nullptr);
  Summary summary = timeline->judge(presenter, [&] { output.flush(); });
  report->finish(summary);
  if (evidence_file && summary.is_complete()) {
    const size_t frames = evidence.write(arguments.operands, *evidence_file);
    say_aside(fmt::format("{}: {} frames of failing UEs; identities in a capture are not masked", arguments.evidence,
                          frames));
  } else if (evidence_file) {
    say_aside(arguments.evidence + " was not written");
  }
  std::ignore = timeline.release();  // The program ends now, far sooner than its UEs could be freed.
  return summary;
}

/// Keeps a capture's results until it is that capture's turn in the report.
struct Judged final : engine::ResultSink {
  void on_result(const Result& result) override { results.push_back(result); }
  std::vector<Result> results;
  std::unique_ptr<Summary> summary;
  bool is_unreadable = false;
};

Judged judge_one_of_many(const Arguments& arguments, const Setup& setup, const report::Presenter& presenter,
                         uint32_t index) {
  const std::string& path = arguments.operands[index];
  Judged judged;
  if (is_interrupted()) {
    judged.summary = std::make_unique<Summary>(path, setup, "interrupted before this capture was read");
    return judged;
  }
  try {
    Input input(arguments, index);
    judged.summary =
        std::make_unique<Summary>(std::make_unique<Timeline>(input, setup, judged, nullptr)->judge(presenter, {}));
  } catch (const Error& error) {
    say_aside(error.what());
    judged.results.clear();
    judged.summary = std::make_unique<Summary>(path, setup, error.what());
    judged.is_unreadable = true;
  }
  return judged;
}

/// Null if a capture could not be read. The others are judged and reported all the same.
std::optional<engine::Verdict> check_each(const Arguments& arguments, const Setup& setup, report::Output& output,
                                          report::Presenter& presenter) {
  const std::vector<std::string>& paths = arguments.operands;
  presenter.captures = paths;
  const std::unique_ptr<Report> report = make_report(arguments, output, presenter, false);
  std::unique_ptr<Summary> all;
  bool any_unreadable = false;
  std::deque<std::future<Judged>> running;
  for (uint32_t next = 0, done = 0; done < paths.size(); ++done, running.pop_front()) {
    while (next < paths.size() && running.size() < std::max(std::thread::hardware_concurrency(), 1U))
      running.push_back(std::async(
          std::launch::async, [&, index = next++] { return judge_one_of_many(arguments, setup, presenter, index); }));
    Judged judged = running.front().get();
    for (Result& result : judged.results) {
      result.at.frame.file = done;  // Also where it has no frame.
      report->on_result(result);
    }
    any_unreadable |= judged.is_unreadable;
    if (all) {
      all->merge(*judged.summary);
    } else {
      all = std::move(judged.summary);
    }
  }
  report->finish(*all);
  return any_unreadable ? std::nullopt : std::optional(all->verdict);
}

}  // namespace

ExitStatus run_check(const Arguments& arguments) {
  const Setup setup = make_setup(arguments.options, rrc_module);
  report::Output output(arguments.output);
  report::Presenter presenter{{}, arguments.mask, arguments.all || !arguments.ue.empty()};
  presenter.policy = setup.policy;
  std::ignore = UeFilter(arguments.ue);  // A mistake in it is reported once, and not for each capture.
  const std::optional<engine::Verdict> verdict = arguments.each
                                                     ? check_each(arguments, setup, output, presenter)
                                                     : check_together(arguments, setup, output, presenter).verdict;
  output.commit();
  if (!verdict) return exit_error;
  return verdict == engine::Verdict::pass   ? exit_pass
         : verdict == engine::Verdict::fail ? exit_fail
                                            : exit_inconclusive;
}

}  // namespace nasverdict::cli
