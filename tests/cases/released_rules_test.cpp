#include <fmt/format.h>

#include "support/judge.h"

namespace nasverdict::test {

TEST_CASE("the rule files of 0.1.0 still give the verdicts of the example runs") {
  const std::string folder = NASVERDICT_SOURCE "/tests/released/0.1.0/rules";
  rules::Catalog catalog;
  for (const std::string& id : catalog.load(folder)) CHECK_NOTHROW(catalog.check(id));

  for (const Case& known : all_cases()) {
    INFO(known.id);
    const Request request{.cases = known.id, .rule_folder = folder};
    // The last check of 10.3.1 is on the user plane.
    CHECK(judge(modem_log(conforming(known.id)), request).outcome() ==
          (known.id == "10.3.1" ? "inconclusive at 5" : "pass"));
    CHECK(judge(modem_log(faulty(known.id)), request).outcome() == "fail at " + known.failing_step);
  }

  const Request monitors{.rule_folder = folder};
  const std::string rejected = "registered\nue SERVICE REQUEST\nnetwork SERVICE REJECT emm_cause=22 t3346_value=2min\n";
  const auto comes_back_after = [&](const char* delay) {
    return judge(s1_capture(script_of(fmt::format("{}release\n{} ue SERVICE REQUEST\nbearers", rejected, delay))),
                 monitors);
  };
  CHECK(comes_back_after("+40s").outcome() == "fail at back-off");
  CHECK(comes_back_after("+2min").verdict == Verdict::pass);
}

}  // namespace nasverdict::test
