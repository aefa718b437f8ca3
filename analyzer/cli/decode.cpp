#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "report/listing.h"
#include "report/output.h"

namespace nasverdict::cli {
namespace {

struct NoResults final : engine::ResultSink {
  void on_result(const engine::Result& /*result*/) override {}
};

}  // namespace

ExitStatus run_decode(const Arguments& arguments) {
  const Setup setup = make_decoding_setup(arguments.options, rrc_module);
  report::Output output(arguments.output);
  Input input(arguments);
  const report::Presenter presenter{input.names(), arguments.mask};
  const auto listing = report::make_listing([&](std::string_view line) { output.write(line); }, presenter,
                                            arguments.format == "jsonl", setup.only_ue);

  NoResults no_results;
  const auto analyzer = std::make_unique<Analyzer>(setup, no_results, listing.get());
  input.run(*analyzer, [&] { output.flush(); });
  output.commit();

  for (const std::string& line : presenter.statistics(report::Summary(input.title(), *analyzer).parts[0]))
    say_aside(line);
  const Diagnostics read = analyzer->diagnostics();
  return read.counts.s1ap + read.counts.rrc + read.readable_nas() == 0 ? exit_inconclusive : exit_pass;
}

}  // namespace nasverdict::cli
