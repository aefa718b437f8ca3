#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "report/listing.h"
#include "report/output.h"

namespace nasverdict::cli {

ExitStatus run_decode(const Arguments& arguments) {
  const explain::TimeWindow window(arguments.from, arguments.to);
  const Setup setup = make_decoding_setup(arguments.options, rrc_module);
  report::Output output(arguments.output);
  Input input(arguments);
  const report::Presenter presenter{input.names(), arguments.mask};
  const auto listing = report::make_listing([&](std::string_view line) { output.write(line); }, presenter,
                                            {input.ue_filter(), window, arguments.format == "jsonl"});

  IgnoreResults ignore;
  const auto analyzer = input.make_analyzer(setup, ignore, listing.get());
  listing->clock = &analyzer->clock();
  if (!input.run(*analyzer, [&] { output.flush(); })) {
    output.flush();  // A file that lacks the rest is not put in place.
    return exit_inconclusive;
  }
  output.commit();

  for (const std::string& line : presenter.statistics(report::Summary(input.title(), *analyzer).parts[0]))
    say_aside(line);
  const Diagnostics read = analyzer->diagnostics();
  return read.counts.s1ap + read.counts.ngap + read.counts.rrc + read.readable_nas() == 0 ? exit_inconclusive
                                                                                          : exit_pass;
}

}  // namespace nasverdict::cli
