#include <set>

#include "core/text.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

/// The file of dialogues for each test case, by the case's id.
std::map<std::string, std::filesystem::path> case_files() {
  std::map<std::string, std::filesystem::path> files;
  for (const auto& file : dialogue_files("36.523-1")) files[file.stem().string()] = file;
  for (const auto& file : dialogue_files("38.523-1")) files["38.523-1/" + file.stem().string()] = file;
  return files;
}

}  // namespace

TEST_CASE("dialogues of the test cases") {
  for (const auto& entry : case_files()) {
    const auto& [id, file] = entry;
    DYNAMIC_SECTION(entry.first) {
      std::set<std::string> failed;
      bool passes = false;
      for (const Dialogue& dialogue : read_dialogues(file)) {
        CHECK(dialogue.cases == id);
        check_dialogue(dialogue);
        passes |= dialogue.expected.verdict == "pass";
        for (const std::string& purpose : split(dialogue.expected.purposes, ',')) failed.insert(purpose);
      }
      CHECK(passes);
      for (const rules::Purpose& purpose : setup_for({id}).rules.rules.front()->purposes) {
        INFO("no run fails purpose " << purpose.id);
        CHECK(failed.contains(purpose.id));
      }
    }
  }
}

TEST_CASE("no conforming run of a 5G case fails when the capture loses a frame or starts late") {
  for (const auto& file : dialogue_files("38.523-1")) {
    for (const Dialogue& dialogue : read_dialogues(file)) {
      if (dialogue.expected.verdict != "pass") continue;
      const Request request{dialogue.cases, dialogue.settings, dialogue.keys ? key_file_for(dialogue.script) : ""};
      const Capture whole = record(dialogue.script, "n2");
      // Without SACKs, the loss of the last message cannot be told from a silence.
      const auto last = whole.begin() + judge(whole, request).nas.back().frame - 1;
      for (auto lost = whole.begin(); lost < last; ++lost) {
        INFO(dialogue.place << ", frame " << lost - whole.begin() + 1);
        Capture rest(lost + 1, whole.end());
        CHECK(judge(rest, request).verdict != Verdict::fail);
        rest.insert(rest.begin(), whole.begin(), lost);
        CHECK(judge(rest, request).verdict != Verdict::fail);
      }
    }
  }
}

TEST_CASE("the number of a case with the wrong specification is answered with the right id") {
  CHECK_THROWS_WITH(setup_for({"9.1.2.1"}), Catch::EndsWith("is '38.523-1/9.1.2.1'"));
  CHECK_THROWS_WITH(setup_for({"36.523-1/9.2.1.1.9"}), Catch::EndsWith("is '9.2.1.1.9'"));
}

TEST_CASE("a case passes on any network whose cells are related as its own, unless other cells are named") {
  const Capture capture = s1_capture(script_of(
      "define cell A plmn=262-01 tac=700\ndefine cell B plmn=262-01 tac=9\nregistered\ncell B\n"
      "+5s ue TRACKING AREA UPDATE REQUEST\nnetwork TRACKING AREA UPDATE REJECT emm_cause=9\nforget\nregistered"));
  CHECK(judge(capture, {"9.2.3.1.13"}).outcome() == "pass");
  CHECK(judge(capture, {"9.2.3.1.13", "cell_A=262-01/700,cell_B=262-01/9"}).outcome() == "pass");
  CHECK(judge(capture, {"9.2.3.1.13", "cell_B=262-01/8"}).verdict == Verdict::inconclusive);
  CHECK_THROWS_WITH(judge(capture, {"9.2.3.1.13", "cell_B=8"}), Catch::Contains("MCC-MNC/TAC"));
}

TEST_CASE("a capture that starts with a request cannot show that there was no sixth transmission") {
  Capture capture = s1_capture(
      script_of("attach\n+5s ue DETACH REQUEST\nsecond: +15s ue DETACH REQUEST\n+15s ue DETACH REQUEST times=4\n"
                "+17s network MODIFY EPS BEARER CONTEXT REQUEST\n+12s wait"));
  CHECK(judge(capture, {"9.2.2.1.6"}).outcome() == "fail at 12");
  capture.erase(capture.begin(), capture.begin() + frame_of(capture, "second") - 1);
  const Judged late = judge(capture, {"9.2.2.1.6"});
  REQUIRE(late.outcome() == "inconclusive at 12");
  CHECK_THAT(late.reasons(), Catch::Contains("may itself be a resend"));
  CHECK(late.results[0].purpose(0) == Verdict::pass);
}

TEST_CASE("a mistake in a dialogue is named with its line") {
  CHECK_THROWS_WITH(script_of("registered\nue ATTACH REJECT"), "dialogue:2: the ue has no message 'ATTACH REJECT'");
  CHECK_THROWS_WITH(script_of("attach accept.gutti=none"), "dialogue:1: 'gutti' has no meaning here");
  CHECK_THROWS_WITH(script_of("network ATTACH REJECT"), "dialogue:1: 'emm_cause' needs a value");
}

}  // namespace nasverdict::test
