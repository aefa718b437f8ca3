// JUnit XML as Jenkins and GitLab read it: a suite per rule, and a test per UE and purpose. A failure is
// <failure>; inconclusive is <skipped>, with the reason.
#include <fmt/format.h>

#include <map>

#include "report/report.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::Verdict;

class JunitReport final : public Report {
 public:
  JunitReport(Write write, const Presenter& presenter) : write_(std::move(write)), say_(presenter) {}

  void on_result(const Result& result) override {
    Suite& suite = suites_[result.rule_id()];
    const std::string place = say_.place(result);
    const std::string message = (place.empty() ? "" : place + ": ") + say_.text(result.reason);
    if (result.is_about_network()) {
      suite.output += fmt::format("{}: {}\n", say_.ue(result.ue), message);
      return;
    }

    // CI servers follow a test by its name, so the name holds no frame.
    std::string who = say_.mask ? say_.ue(result.ue) : say_.imsi(result.ue).value_or(say_.ue(result.ue));
    if (const size_t run = ++suite.runs[who]; run > 1) who += fmt::format(" run {}", run);
    const std::string detail = fmt::format("{}\nWireshark filter: {}", message, evidence_filter(result));
    Verdict shown = Verdict::pass;
    const size_t purposes = result.rule ? result.rule->purposes.size() : 0;
    for (size_t i = 0; i < purposes; ++i) {
      const rules::Purpose& purpose = result.rule->purposes[i];
      add(suite, result.rule_id(), fmt::format("{} TP {}", who, say_.text(purpose.id)), result.purpose(i), message,
          detail);
      shown = std::max(shown, result.purpose(i));
    }
    // A step with no purpose can still decide the run.
    if (purposes == 0 || result.verdict > shown)
      add(suite, result.rule_id(), purposes == 0 ? who : who + " steps", result.verdict, message, detail);
  }

  void finish(const Summary& summary) override {
    for (const auto& rule : summary.rules->rules) {
      const uint64_t passes = count_of(summary.tallies[rule->index], Verdict::pass);
      if (!rule->is_test_case && rule->party == rules::Party::ue && passes != 0)
        add(suites_[rule->id], rule->id, "checks that passed", Verdict::pass, {}, {});
    }
    for (const Summary::Part& part : summary.parts) {
      Suite& suite = suites_["capture"];
      if (!part.reason.empty()) add(suite, "capture", say_.text(part.name), Verdict::inconclusive, part.reason, {});
      suite.output +=
          fmt::format("{}\n{}\n{}\n", say_.text(part.name), fmt::join(say_.statistics(part), "\n"), disclaimer);
    }

    write_(fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"nasverdict\" {}>\n",
                       counts(total_)));
    for (const auto& [id, suite] : suites_) {
      write_(fmt::format("  <testsuite name=\"{}\" {} skipped=\"{}\">\n{}", escape_markup(say_.text(id)),
                         counts(suite.tally), count_of(suite.tally, Verdict::inconclusive), suite.cases));
      if (!suite.output.empty()) write_(fmt::format("    <system-out>{}</system-out>\n", escape_markup(suite.output)));
      write_("  </testsuite>\n");
    }
    write_("</testsuites>\n");
  }

 private:
  struct Suite {
    engine::Tally tally{};
    std::map<std::string, size_t> runs;
    std::string cases;
    std::string output;
  };

  static std::string counts(const engine::Tally& tally) {
    return fmt::format(R"(tests="{}" failures="{}" errors="0")", tally[0] + tally[1] + tally[2],
                       count_of(tally, Verdict::fail));
  }

  void add(Suite& suite, const std::string& rule, const std::string& name, Verdict verdict, const std::string& message,
           const std::string& detail) {
    ++suite.tally[static_cast<size_t>(verdict)];
    ++total_[static_cast<size_t>(verdict)];
    // Jenkins splits a class name at its dots.
    std::string class_name = say_.text(rule);
    std::replace(class_name.begin(), class_name.end(), '.', '_');
    suite.cases += fmt::format(R"(    <testcase classname="nasverdict.{}" name="{} {}")", escape_markup(class_name),
                               escape_markup(say_.text(rule)), escape_markup(name));
    if (verdict == Verdict::pass) {
      suite.cases += "/>\n";
    } else if (verdict == Verdict::fail) {
      suite.cases += fmt::format("><failure type=\"fail\" message=\"{}\">{}</failure></testcase>\n",
                                 escape_markup(message), escape_markup(detail));
    } else {
      suite.cases += fmt::format("><skipped message=\"inconclusive: {}\"/></testcase>\n", escape_markup(message));
    }
  }

  Write write_;
  const Presenter& say_;
  std::map<std::string, Suite> suites_;
  engine::Tally total_{};
};

}  // namespace

std::unique_ptr<Report> make_junit_report(Write write, const Presenter& presenter) {
  return std::make_unique<JunitReport>(std::move(write), presenter);
}

}  // namespace nasverdict::report
