#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "core/text.h"
#include "explain/explanation.h"
#include "explain/ladders.h"
#include "explain/record_lines.h"
#include "explain/time_window.h"

namespace nasverdict::cli {
namespace {

/// Takes the records that --ue, --from and --to choose, and writes at once what need not wait for the end.
class ChosenRecords final : public explain::Explanation {
 public:
  ChosenRecords(const Arguments& arguments, const Input& input, const explain::TimeWindow& window,
                const report::Presenter& say, report::Output& output)
      : Explanation(input.ue_filter().is_active()),
        style{wants_colour(arguments, output), input.is_stream() && arguments.format == "text"},
        ues_(input.ue_filter()),
        window_(window),
        say_(say),
        output_(output),
        append_(arguments.format == "jsonl" ? explain::append_json
                : arguments.format == "csv" ? explain::append_csv
                                            : nullptr) {
    if (arguments.format == "csv") output.write(explain::csv_header() + "\n");
    if (arguments.format == "html") ladders = std::make_unique<explain::Ladders>();
  }

  void on_record(const procedures::Record& record) override {
    if (!ues_.wants(record.ue)) {
      unattributed += record.ue.number == ue::UeNumber::none && !record.within && is_failure(record.outcome);
      return;
    }
    const Time end = record.end ? record.end.at.time : record.last_sent;
    if (!window_.overlaps(record.first().at.time, end, record.origin)) return;
    ++chosen;
    if (append_) {
      line_.clear();
      append_(line_, record, say_);
      return output_.write(line_ += '\n');
    }
    Explanation::on_record(record);
    if (ladders) ladders->keep_up_with(*this);
    if (style.live) output_.write(explain::live_lines(record, say_, style));
  }

  bool writes_lines() const { return append_ != nullptr; }

  report::TextStyle style;
  std::unique_ptr<explain::Ladders> ladders;
  uint64_t chosen = 0;
  uint64_t unattributed = 0;

 private:
  const UeFilter& ues_;
  const explain::TimeWindow& window_;
  const report::Presenter& say_;
  report::Output& output_;
  void (*append_)(std::string&, const procedures::Record&, const report::Presenter&);
  std::string line_;
};

/// 0 for a file or a pipe, where a sentence stays on one line so that it can be searched for.
size_t text_width(const report::Output& output) {
  constexpr size_t widest = 120;
  winsize terminal{};
  if (!output.is_terminal() || ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) != 0) return 0;
  return std::min<size_t>(terminal.ws_col, widest);
}

std::string selection_text(const Arguments& arguments, const report::Presenter& say) {
  std::string text;
  for (const auto& [option, value] :
       {std::pair("--ue", arguments.ue), {"--from", arguments.from}, {"--to", arguments.to}}) {
    if (!value.empty()) text += fmt::format("{}{} {}", text.empty() ? "" : " ", option, say.text(value));
  }
  return text;
}

}  // namespace

ExitStatus run_explain(const Arguments& arguments) {
  const explain::TimeWindow window(arguments.from, arguments.to);
  const Setup setup = make_decoding_setup(arguments.options, rrc_module);
  report::Output output(arguments.output);
  Input input(arguments);
  const report::Presenter presenter{input.names(), arguments.mask, arguments.all};
  auto records = std::make_unique<ChosenRecords>(arguments, input, window, presenter, output);

  IgnoreResults ignore;
  auto analyzer = input.make_analyzer(setup, ignore, records->ladders.get());
  analyzer->follow_procedures(*records);
  const bool complete = input.run(*analyzer, [&] { output.flush(); });
  report::Summary summary(input.title(), *analyzer);
  if (!complete)
    summary.mark_incomplete(
        fmt::format("interrupted at frame {}; the rest was not read", presenter.frame(analyzer->last_frame().frame)));

  const explain::Material material{*records, summary.parts[0], presenter, selection_text(arguments, presenter),
                                   records->unattributed};
  if (arguments.format == "json") output.write(explain::json_report(material));
  if (arguments.format == "html") output.write(explain::html_report(material, *records->ladders));
  if (arguments.format == "text")
    output.write((records->style.live ? "\n" : "") +
                 explain::text_report(material, records->style, text_width(output)));
  if (records->writes_lines()) {
    for (const std::string& line : presenter.statistics(summary.parts[0])) say_aside(line);
  }
  // Lines cannot say that the rest is missing, so such a file is not put in place.
  if (complete || !records->writes_lines()) {
    output.commit();
  } else {
    output.flush();
  }

  const bool has_told = complete && records->chosen != 0;
  // The program ends now, far sooner than its UEs could be freed.
  std::ignore = analyzer.release();
  std::ignore = records.release();
  return has_told ? exit_pass : exit_inconclusive;
}

}  // namespace nasverdict::cli
