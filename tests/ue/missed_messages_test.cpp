// Losses that no numbering shows must not fail a good UE.
#include "support/judge.h"

namespace nasverdict::test {

TEST_CASE("no burst of frames lost from a modem log fails a conforming UE before its last connection is up") {
  for (const std::string id : {"10.2.1", "11.2.5"}) {
    const Capture whole = modem_log(conforming(id));
    // The preamble, and the opening of the connection in which the case runs.
    for (ptrdiff_t first = 0; first < 16; ++first) {
      for (const ptrdiff_t lost : {1, 3}) {
        CAPTURE(id, first, lost);
        Capture capture = whole;
        capture.erase(capture.begin() + first, capture.begin() + first + lost);
        const Judged judged = judge(capture, {id});
        INFO(judged.reasons());
        CHECK(judged.verdict != Verdict::fail);
      }
    }
  }
}

TEST_CASE("a modem log that has lost the ATTACH REQUEST does not make its PTI unknown") {
  Capture capture = modem_log(script_of("ue ATTACH REQUEST\n+1s release\n+10s ue ATTACH REQUEST\nfinish-attach"));
  const std::vector<Seen> nas = judge(capture).nas;
  capture.erase(capture.begin() + nas.at(1).frame - 1);
  const Judged judged = judge(capture);
  INFO(judged.reasons());
  CHECK(judged.verdict == Verdict::pass);
}

TEST_CASE("another UE's lost frame does not make a UE answerable for an unprotected reject") {
  const Script script = script_of(
      "attach\n+5s ue EXTENDED SERVICE REQUEST\nnetwork SERVICE REJECT emm_cause=9 header=0\n"
      "+20s ue EXTENDED SERVICE REQUEST");
  Script other = Script(2).attach().wait(2s).send(bare(down, 0x61)).send(bare(down, 0x61));
  other.items[other.items.size() - 2].missed = true;
  const Judged judged = judge(s1_capture(std::vector{script, other}));
  INFO(judged.reasons());
  CHECK(judged.count(Anomaly::transport_gap) == 1);
  CHECK(judged.verdict == Verdict::pass);
}

TEST_CASE("a NAS log does not hold a UE to an unprotected reject that follows its ciphered message") {
  const auto verdict_with = [](const std::string& header) {
    return judge(nas_log(script_of(
                     "registered\n+5s ue SERVICE REQUEST\nsecure\nnetwork SERVICE REJECT emm_cause=9 header=" + header +
                     "\nrelease\n+20s ue SERVICE REQUEST")))
        .verdict;
  };
  CHECK(verdict_with("0") == Verdict::pass);
  CHECK(verdict_with("2") == Verdict::fail);
}

}  // namespace nasverdict::test
