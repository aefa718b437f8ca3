// JUnit XML as Jenkins and GitLab read it: a suite for each rule, and a test for each UE and purpose. Only what decides
// the verdict is a <failure>. Every other finding is <skipped>, and its message starts with its kind.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "core/text.h"
#include "report/report.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::Verdict;

/// How a test ended.
struct TestOutcome {
  enum Kind : uint8_t { passed, skipped, failure, error };

  Kind kind = passed;
  std::string message{};
  std::string detail{};
};

class JunitReport final : public Report {
 public:
  JunitReport(Write write, const Presenter& presenter) : write_(std::move(write)), say_(presenter) {}

  void on_result(const Result& result) override {
    const std::string rule = result.rule_id();
    // CI servers follow a test by its name, so the name holds no frame.
    std::string who = say_.mask ? say_.ue(result.ue) : say_.imsi(result.ue).value_or(say_.ue(result.ue));
    if (result.is_about_network()) who = "the network towards " + who;
    if (const size_t run = ++suites_[rule].runs[who]; run > 1) who += fmt::format(" run {}", run);

    Verdict shown = Verdict::pass;
    const size_t purposes = result.rule ? result.rule->purposes.size() : 0;
    for (size_t i = 0; i < purposes; ++i) {
      add(rule, fmt::format("{} TP {}", who, say_.text(result.rule->purposes[i].id)),
          outcome_of(result, result.purpose(i)));
      shown = std::max(shown, result.purpose(i));
    }
    // A step with no purpose can still decide the run.
    if (purposes == 0 || result.verdict > shown)
      add(rule, purposes == 0 ? who : who + " steps", outcome_of(result, result.verdict));
  }

  void finish(const Summary& summary) override {
    for (const auto& rule : summary.rules->rules) {
      if (!rule->is_test_case && say_.policy.judges(rule->party) && summary.scores[rule->index][Finding::pass] != 0)
        add(rule->id, "checks that passed", {});
    }
    for (const Summary::Part& part : summary.parts) add_capture(summary, part);

    write_(fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"nasverdict\" {}>\n",
                       attributes(total_)));
    for (const auto& [id, suite] : suites_) {
      write_(fmt::format("  <testsuite name=\"{}\" {} skipped=\"{}\"{}>\n{}", escape_markup(say_.text(id)),
                         attributes(suite.counts), suite.counts[TestOutcome::skipped],
                         timestamp(summary.parts[0].start), suite.cases));
      if (!suite.output.empty()) write_(fmt::format("    <system-out>{}</system-out>\n", escape_markup(suite.output)));
      write_("  </testsuite>\n");
    }
    write_("</testsuites>\n");
  }

 private:
  using OutcomeCounts = std::array<uint64_t, 4>;  ///< By TestOutcome::Kind.
  struct Suite {
    OutcomeCounts counts{};
    std::map<std::string, size_t> runs;
    std::string cases;
    std::string output;
  };

  static std::string attributes(const OutcomeCounts& counts) {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", counts[0] + counts[1] + counts[2] + counts[3],
                       counts[TestOutcome::failure], counts[TestOutcome::error]);
  }

  /// JUnit wants it to the second, and with no zone.
  static std::string timestamp(Time start) {
    return is_date(start) ? fmt::format(R"( timestamp="{:.19}")", iso_time_text(start)) : "";
  }

  /// `verdict` is the result's own, or that of one of its purposes.
  TestOutcome outcome_of(const Result& result, Verdict verdict) const {
    if (verdict == Verdict::pass) return {};
    const std::string place = say_.place(result);
    const std::string message = (place.empty() ? "" : place + ": ") + say_.reason(result);
    const Finding finding = finding_of(result);
    if (finding == Finding::accepted)
      return {TestOutcome::skipped, fmt::format("accepted ({}): {}", say_.text(result.accepted_because), message)};
    if (finding == Finding::suspect) return {TestOutcome::skipped, "suspect: " + message};
    if (finding == Finding::would_fail)
      return {TestOutcome::skipped, "inconclusive, would fail but for a gap: " + message};
    if (verdict == Verdict::inconclusive) return {TestOutcome::skipped, "inconclusive: " + message};
    if (!say_.policy.judges(result)) {
      return {TestOutcome::skipped, fmt::format("{} fails, but is not judged (see --judge): {}",
                                                result.is_about_network() ? "the network" : "the UE", message)};
    }
    return {TestOutcome::failure, message,
            fmt::format("{}: {}\n{}", say_.place_and_time(result), say_.reason(result),
                        fmt::join(say_.filter_lines(result), "\n"))};
  }

  void add_capture(const Summary& summary, const Summary::Part& part) {
    const std::string name = printable(part.name);
    if (!part.complete) {
      add("capture", name, {TestOutcome::error, printable(part.reason)});
    } else if (!part.reason.empty()) {
      add("capture", name, {TestOutcome::skipped, "inconclusive: " + part.reason});
    }
    std::string& output = suites_["capture"].output;
    output += fmt::format("{}: {} ({})\n", name, name_of(part.verdict), summary.scope_text(part));
    for (const std::string& line : say_.statistics(part)) output += line + "\n";
    for (const std::string& line : part.troubles) output += line + "\n";
    output += fmt::format("{}\n", disclaimer);
  }

  void add(const std::string& rule, const std::string& name, const TestOutcome& outcome) {
    Suite& suite = suites_[rule];
    ++suite.counts[outcome.kind];
    ++total_[outcome.kind];
    // Jenkins splits a class name at its dots.
    std::string class_name = say_.text(rule);
    std::replace(class_name.begin(), class_name.end(), '.', '_');
    suite.cases += fmt::format(R"(    <testcase classname="nasverdict.{}" name="{} {}")", escape_markup(class_name),
                               escape_markup(say_.text(rule)), escape_markup(name));
    const std::string message = escape_markup(outcome.message);
    if (outcome.kind == TestOutcome::passed) {
      suite.cases += "/>\n";
    } else if (outcome.kind == TestOutcome::failure) {
      suite.cases += fmt::format("><failure type=\"fail\" message=\"{}\">{}</failure></testcase>\n", message,
                                 escape_markup(outcome.detail));
    } else {
      suite.cases += fmt::format("><{} message=\"{}\"/></testcase>\n",
                                 outcome.kind == TestOutcome::error ? "error" : "skipped", message);
    }
  }

  Write write_;
  const Presenter& say_;
  std::map<std::string, Suite> suites_;
  OutcomeCounts total_{};
};

}  // namespace

std::unique_ptr<Report> make_junit_report(Write write, const Presenter& presenter) {
  return std::make_unique<JunitReport>(std::move(write), presenter);
}

}  // namespace nasverdict::report
