#include "plugin/tshark_command.h"

#include <catch2/catch.hpp>

#include "core/text.h"

namespace nasverdict::test {
namespace {

plugin::TsharkCommand command(std::string_view line) { return plugin::TsharkCommand(split(line, ' ')); }

}  // namespace

TEST_CASE("tshark's command line names the file that it reads") {
  for (const char* line : {"-r a.pcap", "-ra.pcap", "-2nr a.pcap -V", "--read-file a.pcap", "--read-file=a.pcap",
                           "-r a.pcap -Y -r -o x", "--color -r a.pcap -zrtp,streams"}) {
    CAPTURE(line);
    CHECK(command(line).file() == "a.pcap");
  }
  for (const char* line : {"-i lo", "-tr -i lo", "--read-filter sctp", "-r"}) {
    CAPTURE(line);
    CHECK(command(line).file().empty());
  }
}

TEST_CASE("tshark's command line shows which fields it may print") {
  for (const char* line : {"-V", "-T json", "-T fields -e nasverdict.step", "-nTfields -enasverdict.step",
                           "-T fields -e frame.number -X lua_script:own.lua"}) {
    CAPTURE(line);
    CHECK(command(line).may_print("nasverdict.step"));
  }
  const plugin::TsharkCommand few = command("-T fields -e nasverdict.expert.fail -z nasverdict -r nasverdict.step");
  CHECK(few.may_print("nasverdict.expert."));
  CHECK_FALSE(few.may_print("nasverdict.step"));
  CHECK_FALSE(few.may_print("nasverdict"));
}

}  // namespace nasverdict::test
