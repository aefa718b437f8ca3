#include <algorithm>

#include "generator/play_5gs.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

bool is_in_tie(const Result& result, const std::string& id) {
  return std::ranges::count(result.tie, id, &rules::Rule::id) != 0;
}

Judged judge_auto(const std::string& lines) { return judge(s1_capture(script_of(lines)), {"auto"}); }

Judged judge_auto(const Dialogue& dialogue) {
  const Capture capture = record(dialogue.script, is_5gs(dialogue.script) ? "n2" : dialogue.taps.front());
  return judge(capture, {"auto", dialogue.settings, dialogue.keys ? key_file_for(dialogue.script) : ""});
}

Dialogue dialogue_named(const std::string& id, const std::string& title) {
  const std::vector<Dialogue> dialogues = read_dialogues("36.523-1/" + id + ".txt");
  const auto found = std::ranges::find(dialogues, title, &Dialogue::title);
  REQUIRE(found != dialogues.end());
  return *found;
}

}  // namespace

TEST_CASE("auto names the case of each conforming or faulty dialogue, or shows it in a tie") {
  size_t runs = 0;
  size_t named = 0;
  for (const char* folder : {"36.523-1", "38.523-1"}) {
    for (const auto& file : dialogue_files(folder)) {
      for (const Dialogue& dialogue : read_dialogues(file)) {
        // In these the network does not play the case, and may well play another.
        if (dialogue.expected.verdict == "inconclusive") continue;
        const Judged judged = judge_auto(dialogue);
        INFO(dialogue.place << ": " << dialogue.title << "\n" << judged.reasons());
        bool is_shown = false;
        for (const Result& result : judged.results) {
          const bool is_own = result.rule_id() == dialogue.cases;
          CHECK((is_own || result.verdict != Verdict::fail));
          if (is_own) CHECK((result.suspect ? "suspect" : name_of(result.verdict)) == dialogue.expected.verdict);
          is_shown |= is_own || is_in_tie(result, dialogue.cases);
          named += is_own ? 1 : 0;
        }
        CHECK(is_shown);
        ++runs;
      }
    }
  }
  // A tie is always the safe answer, so it must not become the usual one.
  INFO(named << " of " << runs << " runs are named");
  CHECK(named * 3 > runs * 2);
}

TEST_CASE("auto fails an EMM case only in a test PLMN") {
  const std::string run =
      "previously-registered\nue ATTACH REQUEST\nsecure\nnetwork ATTACH REJECT emm_cause=12\nrelease\nforget\n"
      "+10s ue ATTACH REQUEST";
  const std::string elsewhere = "define cell A plmn=262-01\n" + run;
  CHECK(judge_auto(run).outcome() == "fail at 6");
  CHECK(judge_auto(elsewhere).outcome() == "inconclusive at 6");
  CHECK(judge(s1_capture(script_of(elsewhere)), {"9.2.1.1.14"}).outcome() == "fail at 6");
}

TEST_CASE("auto does not fail what an ordinary core in a test PLMN brings about") {
  const std::string rejected = "registered\n+5s ue SERVICE REQUEST\nnetwork SERVICE REJECT emm_cause=9\n";
  CHECK(judge_auto(rejected + "+1s release\n+1s ue SERVICE REQUEST").outcome() == "fail at 4");
  CHECK_THAT(judge_auto(rejected + "+1ms release\n+1s ue SERVICE REQUEST").reasons(),
             Catch::Contains("may not have reached the UE"));

  // Flight mode is not a failed detach from non-EPS services, and a retry after a lost link is not an early one.
  for (const char* lines : {"combined\n+5s ue DETACH REQUEST detach_type=3\nnetwork DETACH ACCEPT\nrelease",
                            "ue ATTACH REQUEST\nidle\n+15s registered"}) {
    const Judged judged = judge_auto(lines);
    INFO(lines);
    CHECK(judged.outcome() == "inconclusive");
    CHECK_THAT(judged.reasons(), Catch::Contains("singles out no test case"));
  }

  Capture late =
      s1_capture(script_of("registered\ncell B\nupdate: +5s ue TRACKING AREA UPDATE REQUEST\n"
                           "network TRACKING AREA UPDATE REJECT emm_cause=9\n+1s release\n+1s ue ATTACH REQUEST"));
  CHECK(judge(late, {"auto"}).outcome() == "fail at 5");
  late.erase(late.begin(), late.begin() + frame_of(late, "update") - 1);
  const Judged midway = judge(late, {"auto"});
  CHECK(midway.verdict == Verdict::inconclusive);
  CHECK_THAT(midway.reasons(), Catch::Contains("does not show the registration"));
}

TEST_CASE("auto does not fail a request that crossed the network's message, or one for an emergency") {
  const Judged crossed = judge_auto(
      "connected\nnetwork ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST\nue ACTIVATE DEDICATED EPS BEARER CONTEXT "
      "ACCEPT\n"
      "+1s network MODIFY EPS BEARER CONTEXT REQUEST\n+5ms ue PDN CONNECTIVITY REQUEST apn=ims");
  CHECK(crossed.verdict == Verdict::inconclusive);
  CHECK_THAT(crossed.reasons(), Catch::Contains("may have crossed"));

  const Judged emergency = judge_auto(
      "registered\ncell B\n+5s ue TRACKING AREA UPDATE REQUEST\nnetwork TRACKING AREA UPDATE REJECT "
      "emm_cause=12\nforget\n"
      "+100ms release\n+2s ue ATTACH REQUEST eps_attach_type=6 cause=emergency esm.request_type=4\nfinish-attach");
  CHECK(emergency.verdict == Verdict::inconclusive);
  CHECK_THAT(emergency.reasons(), Catch::Contains("for an emergency"));
}

TEST_CASE("auto says where each case that it cannot single out would fail") {
  const Judged early = judge_auto(dialogue_named("9.2.2.1.1", "the UE connects for data"));
  CHECK(early.outcome() == "inconclusive");
  CHECK_THAT(early.reasons(),
             Catch::Contains("singles out no test case") && Catch::Contains("would fail 9.2.2.1.1 at step 2 (frame "));

  const Judged tie = judge_auto(dialogue_named("9.2.1.1.2a", "the UE updates its tracking area"));
  CHECK(tie.outcome() == "inconclusive");
  CHECK_THAT(tie.reasons(), Catch::Contains("a tie") && Catch::Contains("9.2.1.1.2a at step 2 (frame 11)") &&
                                Catch::Contains("9.2.1.1.7a at step 12a (frame 11)"));

  const Judged passed = judge_auto(dialogue_named("9.3.1.12a", "the UE never asks again"));
  CHECK(passed.outcome() == "pass");
  CHECK_THAT(passed.reasons(), Catch::StartsWith("9.3.2.2:") && Catch::Contains("would fail 9.3.1.12a at step 6"));
}

TEST_CASE("auto does not take the end of a case and the switch-off after it for another case") {
  const Judged judged = judge_auto(
      "previously-registered\nue ATTACH REQUEST\nnetwork AUTHENTICATION REQUEST header=0\nue AUTHENTICATION RESPONSE\n"
      "network AUTHENTICATION REJECT\n+1s release\n+35s page\n+5s page identity=imsi\nforget\n+15s registered\n"
      "+20s switch-off");
  REQUIRE(judged.results.size() == 1);
  CHECK(judged.results[0].rule_id() == "9.1.2.3");
}

TEST_CASE("auto does not fail a case whose preamble the network has left") {
  CHECK(judge_auto(dialogue_named("9.3.2.2a", "the network granted SMS only")).verdict == Verdict::inconclusive);
}

}  // namespace nasverdict::test
