#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "explain/record_lines.h"
#include "explain/time_window.h"

namespace nasverdict::cli {
namespace {

/// Writes a line for each procedure as it ends.
class RecordLines final : public procedures::Sink {
 public:
  RecordLines(const UeFilter& ues, const explain::TimeWindow& window, const report::Presenter& say,
              report::Output& output, bool as_csv)
      : ues_(ues), window_(window), say_(say), output_(output), as_csv_(as_csv) {}

  void on_record(const procedures::Record& record) override {
    if (!ues_.wants(record.ue) || !window_.overlaps(record.first().at.time, record.end.at.time, record.origin)) return;
    ++count;
    line_.clear();
    (as_csv_ ? explain::append_csv : explain::append_json)(line_, record, say_);
    output_.write(line_ += '\n');
  }

  uint64_t count = 0;

 private:
  const UeFilter& ues_;
  const explain::TimeWindow& window_;
  const report::Presenter& say_;
  report::Output& output_;
  bool as_csv_;
  std::string line_;
};

}  // namespace

ExitStatus run_explain(const Arguments& arguments) {
  const explain::TimeWindow window(arguments.from, arguments.to);
  const Setup setup = make_decoding_setup(arguments.options, rrc_module);
  report::Output output(arguments.output);
  Input input(arguments);
  const report::Presenter presenter{input.names(), arguments.mask, arguments.all};
  RecordLines lines(input.ue_filter(), window, presenter, output, arguments.format == "csv");
  if (arguments.format == "csv") output.write(explain::csv_header() + "\n");

  IgnoreResults ignore;
  const auto analyzer = input.make_analyzer(setup, ignore, nullptr);
  analyzer->follow_procedures(lines);
  if (!input.run(*analyzer, [&] { output.flush(); })) return exit_inconclusive;
  output.commit();
  return lines.count == 0 ? exit_inconclusive : exit_pass;
}

}  // namespace nasverdict::cli
