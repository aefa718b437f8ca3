#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/rrc_module.h"
#include "core/text.h"
#include "report/conversion.h"
#include "report/presenter.h"

namespace nasverdict::cli {

ExitStatus run_convert(const Arguments& arguments) {
  const Setup setup = make_decoding_setup(arguments.options, rrc_module);
  report::Output output(arguments.output);
  if (output.is_terminal()) throw Error("convert writes pcapng, which is not for a terminal; give -o FILE");
  Input input(arguments);
  const bool deciphers = !arguments.options.key_file.empty();
  report::Conversion conversion([&](Bytes block) { output.write(as_text(block)); }, deciphers);

  IgnoreResults ignore;
  const auto analyzer = input.make_analyzer(setup, ignore, &conversion);
  input.show_frames_to([&](const capture::Frame& frame) { conversion.on_frame(frame); });
  if (!input.run(*analyzer, [&] { output.flush(); })) return exit_inconclusive;
  conversion.finish();
  output.commit();

  const report::Summary summary(input.title(), *analyzer);
  for (const std::string& line : report::Presenter{input.names()}.statistics(summary.parts[0])) say_aside(line);
  if (deciphers) {
    say_aside(fmt::format("{} deciphered in place, and {} added as new frames after the last",
                          counted(conversion.messages_replaced(), "NAS message"), conversion.messages_added()));
  }
  say_aside("the result holds subscriber data in clear, such as IMSIs, IMEIs and any SMS; share it with care");
  return summary.parts[0].diagnostics.counts.frames == 0 ? exit_inconclusive : exit_pass;
}

}  // namespace nasverdict::cli
