// When a monitor's finding is a failure, when it is only a suspicion, and how it is worded.
#include "support/judge.h"

namespace nasverdict::test {
namespace {

const std::string answered_rule =
    "steps:\n  - {step: request, network: GUTI REALLOCATION COMMAND}\n"
    "  - {step: answer, ue: GUTI REALLOCATION COMPLETE, within: 6s}\n";

/// The only finding of a monitor with these steps, or an empty result if it has none.
Result finding_of(const std::string& body, const Capture& capture, const std::string& settings = "") {
  const Request request{.settings = settings, .rule = "format: 1\nid: own\nkind: monitor\n" + body};
  std::vector<Result> results = judge(capture, request).results;
  std::erase_if(results, [](const Result& result) { return result.rule_id() != "own"; });
  REQUIRE(results.size() <= 1);
  return results.empty() ? Result{} : results.front();
}

Capture registered_then(const std::string& lines) { return s1_capture(script_of("attach\n" + lines)); }

std::string kind_of_finding(const Result& result) {
  return !result.rule ? "none" : result.suspect ? "suspect" : result.would_fail ? "gap" : name_of(result.verdict);
}

}  // namespace

TEST_CASE("silence on S1 fails only if the UE is heard again on that connection with its COUNT unbroken") {
  const auto after_command = [](const std::string& lines) {
    return kind_of_finding(finding_of(answered_rule, registered_then("network GUTI REALLOCATION COMMAND\n" + lines)));
  };
  CHECK(after_command("+1s ue GUTI REALLOCATION COMPLETE") == "none");
  CHECK(after_command("+30s ue UPLINK NAS TRANSPORT nas_message_container=x0904") == "fail");
  CHECK(after_command("+30s network EMM INFORMATION\n+200s ue UPLINK NAS TRANSPORT nas_message_container=x0904") ==
        "fail");
  CHECK(after_command("+30s wait") == "suspect");
  CHECK(after_command("+30s release\n+5s ue TRACKING AREA UPDATE REQUEST") == "suspect");
  CHECK(after_command(
            "+1s ue GUTI REALLOCATION COMPLETE missed=yes\n+30s ue UPLINK NAS TRANSPORT nas_message_container=x0904") ==
        "gap");
}

TEST_CASE("the network's silence on S1 is its own only if the UE cannot have been handed over unseen") {
  const std::string rule =
      "party: network\nsteps:\n  - {step: a, ue: [DETACH REQUEST, TRACKING AREA UPDATE REQUEST]}\n"
      "  - {step: b, network: [DETACH ACCEPT, TRACKING AREA UPDATE ACCEPT], within: 15s}\n";
  const auto fails = [&](const std::string& lines) {
    return finding_of(rule, registered_then(lines)).verdict == Verdict::fail;
  };
  CHECK_FALSE(fails("ue DETACH REQUEST\n+60s wait"));
  CHECK(fails("ue DETACH REQUEST\n+20s release\n+60s wait"));
  CHECK(fails("release\n+1s ue TRACKING AREA UPDATE REQUEST\n+60s wait"));
}

TEST_CASE("silence in a modem log needs no further proof") {
  const Script script = script_of("attach\nnetwork GUTI REALLOCATION COMMAND\n+30s wait");
  CHECK(kind_of_finding(finding_of(answered_rule, modem_log(script))) == "fail");
}

TEST_CASE("a suspicion names its innocent explanation") {
  const std::string steps =
      "steps:\n  - {step: a, network: EMM INFORMATION}\n"
      "  - {step: b, forbid: [DETACH REQUEST, UPLINK NAS TRANSPORT], before: 1min";
  const Capture capture = registered_then(
      "network EMM INFORMATION\nnetwork CS SERVICE NOTIFICATION paging_identity=1\n+5s ue DETACH REQUEST");
  const Result suspicion = finding_of(steps + ", suspect: the user did it}\n", capture);
  CHECK(suspicion.verdict == Verdict::inconclusive);
  CHECK(suspicion.explanation == "the user did it");
  CHECK_THAT(suspicion.reason, Catch::EndsWith("; but the capture cannot rule out that the user did it"));

  const auto with = [&](const std::string& rest) { return kind_of_finding(finding_of(steps + rest, capture)); };
  CHECK(with("}\n") == "fail");
  CHECK(with(", suspect: x, suspect_if: {procedure: detach}}\n") == "suspect");
  CHECK(with(", suspect: x, suspect_if: {procedure: attach}}\n") == "fail");
  CHECK(with("}\nends: [{network: CS SERVICE NOTIFICATION, as: suspect, because: x}]\n") == "suspect");
}

TEST_CASE("a step can be suspect when late and fail when early") {
  const std::string rule =
      "steps:\n  - {step: a, network: EMM INFORMATION}\n"
      "  - {step: b, ue: DETACH REQUEST, after: 10s, late: suspect, suspect: x}\n";
  const auto after = [&](const std::string& delay, const std::string& settings = "") {
    return kind_of_finding(
        finding_of(rule, registered_then("network EMM INFORMATION\n+" + delay + " ue DETACH REQUEST"), settings));
  };
  CHECK(after("8s") == "fail");
  CHECK(after("10s") == "none");
  CHECK(after("12s") == "suspect");
  CHECK(after("8s", "tolerance=2s") == "none");
  CHECK(after("12s", "tolerance=25%") == "none");
  CHECK(after("7s", "tolerance=25%") == "fail");
}

TEST_CASE("a wider tolerance never lengthens a forbidden window") {
  const std::string rule =
      "steps:\n  - {step: a, network: EMM INFORMATION}\n  - {step: b, forbid: DETACH REQUEST, within: 10s}\n";
  const Capture capture = registered_then("network EMM INFORMATION\n+12s ue DETACH REQUEST");
  CHECK(kind_of_finding(finding_of(rule, capture, "tolerance=5s")) == "none");
}

TEST_CASE("a rule words its own failure") {
  const std::string rule =
      "parameters: {T: 1min}\nsteps:\n  - {step: a, network: EMM STATUS, contents: {emm_cause: $CAUSE}}\n"
      "  - {step: b, forbid: DETACH REQUEST, before: T, reason: '{message} {elapsed} after #{$CAUSE} in "
      "{procedure}'}\n";
  const Capture capture = registered_then("network EMM STATUS emm_cause=98\n+5s ue DETACH REQUEST");
  CHECK(finding_of(rule, capture).reason == "DETACH REQUEST 5 s after #98 in detach");
}

TEST_CASE("an ending can fail a run") {
  const std::string rule = answered_rule + "ends: [{ue: EMM STATUS, as: fail, because: it complained}]\n";
  const Result result =
      finding_of(rule, registered_then("network GUTI REALLOCATION COMMAND\nue EMM STATUS emm_cause=98"));
  CHECK(result.verdict == Verdict::fail);
  CHECK(result.reason == "it complained");
}

TEST_CASE("a reason on S1 names S1AP messages") {
  const std::string rule = answered_rule + "ends: [{network: RRCConnectionRelease, as: inconclusive}]\n";
  const Result result = finding_of(rule, registered_then("network GUTI REALLOCATION COMMAND\nrelease"));
  CHECK_THAT(result.reason, Catch::StartsWith("UEContextReleaseCommand came"));
}

TEST_CASE("nothing is owed to a message that the UE must discard, unless the rule asks for one") {
  const Capture capture = registered_then(
      "network GUTI REALLOCATION COMMAND header=0\n+30s ue UPLINK NAS TRANSPORT nas_message_container=x0904");
  const auto with = [&](const std::string& when) {
    return kind_of_finding(finding_of("steps:\n  - {step: a, network: GUTI REALLOCATION COMMAND, when: " + when +
                                          "}\n  - {step: b, ue: GUTI REALLOCATION COMPLETE, within: 6s}\n",
                                      capture));
  };
  CHECK(with("{tap: s1}") == "none");
  CHECK(with("{security.header: known}") == "none");
  CHECK(with("{security.header: 0}") == "fail");
  CHECK(with("{discarded: unprotected}") == "fail");
}

TEST_CASE("a pattern of cases picks within its family") {
  const Capture capture = s1_capture(conforming("10.8.7"));
  const Judged judged = judge(capture, {"10.8.*"});
  CHECK(judged.outcome() == "pass");
  CHECK(judged.results.at(0).rule_id() == "10.8.7");
  CHECK(judge(s1_capture(faulty("10.8.7")), {"10.8.*"}).outcome() == "fail at 6");
}

}  // namespace nasverdict::test
