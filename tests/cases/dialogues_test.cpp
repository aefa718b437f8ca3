#include <set>

#include "core/text.h"
#include "support/judge.h"

namespace nasverdict::test {

TEST_CASE("dialogues of the test cases") {
  for (const auto& file : dialogue_files("36.523-1")) {
    DYNAMIC_SECTION(file.stem().string()) {
      std::set<std::string> failed;
      bool passes = false;
      for (const Dialogue& dialogue : read_dialogues(file)) {
        CHECK(dialogue.cases == file.stem().string());
        check_dialogue(dialogue);
        passes |= dialogue.expected.verdict == "pass";
        for (const std::string& purpose : split(dialogue.expected.purposes, ',')) failed.insert(purpose);
      }
      CHECK(passes);
      for (const rules::Purpose& purpose : setup_for({file.stem().string()}).rules.rules.front()->purposes) {
        INFO("no run fails purpose " << purpose.id);
        CHECK(failed.contains(purpose.id));
      }
    }
  }
}

TEST_CASE("a mistake in a dialogue is named with its line") {
  CHECK_THROWS_WITH(script_of("registered\nue ATTACH REJECT"), "dialogue:2: the ue has no message 'ATTACH REJECT'");
  CHECK_THROWS_WITH(script_of("attach accept.gutti=none"), "dialogue:1: 'gutti' has no meaning here");
  CHECK_THROWS_WITH(script_of("network ATTACH REJECT"), "dialogue:1: 'emm_cause' needs a value");
}

}  // namespace nasverdict::test
