#include <map>
#include <set>

#include "support/judge.h"

namespace nasverdict::test {
namespace {

bool blames(const Result& result) { return result.verdict == Verdict::fail || result.suspect; }

const rules::Rule& monitor_named(const std::string& id) {
  const auto& all = setup_for({}).rules.rules;
  const auto found = std::ranges::find_if(all, [&](const auto& rule) { return rule->id == id; });
  REQUIRE(found != all.end());
  return **found;
}

/// What the monitors say against the party that the run is about, as "fail by T3346". A fault of one side often
/// needs a fault of the other to show, so the other party is left out.
std::set<std::string> blame_in(const Judged& judged, rules::Party party) {
  std::set<std::string> found;
  for (const Result& result : judged.results) {
    if (blames(result) && result.rule->party == party)
      found.insert(std::string(result.suspect ? "suspect" : "fail") + " by " + result.rule->id);
  }
  return found;
}

void check_monitor_run(const Dialogue& dialogue, const std::string& tap) {
  const Expectation& expected = dialogue.expected;
  const Capture capture = record(dialogue.script, tap);
  const Judged judged = judge(capture, {"", dialogue.settings, dialogue.keys ? key_file_for(dialogue.script) : ""});
  INFO(dialogue.place << ": " << dialogue.title << ", on " << tap << "\n" << judged.reasons());
  const std::set<std::string> blame = blame_in(judged, monitor_named(expected.rule).party);
  const bool is_exact = std::ranges::count(dialogue.taps, tap) != 0;

  if (expected.verdict != "fail" && expected.verdict != "suspect") {
    // Where a tap shows less, a conforming party may come under suspicion, but it must not fail.
    for (const std::string& finding : blame) CHECK((!is_exact && finding.starts_with("suspect")));
    if (is_exact && expected.verdict == "pass") CHECK(judged.count(expected.rule, Verdict::pass) > 0);
    if (is_exact && expected.verdict == "inconclusive") CHECK(judged.count(expected.rule, Verdict::inconclusive) > 0);
    return;
  }
  CHECK(blame == std::set{expected.verdict + " by " + expected.rule});
  if (expected.frame.empty()) return;
  CHECK(std::ranges::any_of(judged.results, [&](const Result& result) {
    return blames(result) && result.at.frame.number == frame_of(capture, expected.frame);
  }));
}

void check_monitor_dialogue(const Dialogue& dialogue) {
  std::set<std::string> taps(dialogue.taps.begin(), dialogue.taps.end());
  if (dialogue.expected.verdict == "pass") {
    taps.insert("nas");
    if (!taps.contains("n2")) taps.insert({"s1", "uu"});
  }
  for (const std::string& tap : taps) check_monitor_run(dialogue, tap);
}

/// By monitor, which of "passes", "blames" and "unclear" the dialogues in a folder have.
std::map<std::string, std::set<std::string>> kinds_of_dialogue(const std::string& folder) {
  std::map<std::string, std::set<std::string>> kinds;
  for (const auto& file : dialogue_files(folder)) {
    for (const Dialogue& dialogue : read_dialogues(file)) {
      const std::string& verdict = dialogue.expected.verdict;
      std::set<std::string>& seen = kinds[dialogue.expected.rule];
      if (verdict == "pass") seen.insert("passes");
      if (verdict == "fail" || verdict == "suspect") seen.insert("blames");
      if (dialogue.title.starts_with("unclear")) seen.insert("unclear");
    }
  }
  return kinds;
}

/// The capture with a copy of itself behind it, time stamps and all.
Capture twice(const Capture& capture) {
  Capture both = capture;
  both.insert(both.end(), capture.begin(), capture.end());
  return both;
}

}  // namespace

TEST_CASE("dialogues of the monitors") {
  for (const std::string folder : {"24.301", "24.501"}) {
    for (const auto& file : dialogue_files(folder)) {
      DYNAMIC_SECTION(folder << "/" << file.stem().string()) {
        for (const Dialogue& dialogue : read_dialogues(file)) check_monitor_dialogue(dialogue);
      }
    }
  }
}

TEST_CASE("every monitor has a dialogue that passes and one that it blames, and in LTE one that it cannot judge") {
  auto in_lte = kinds_of_dialogue("24.301");
  auto in_5g = kinds_of_dialogue("24.501");
  for (const auto& rule : setup_for({}).rules.rules) {
    INFO(rule->id);
    if (rule->system == System::eps) {
      CHECK(in_lte[rule->id] == std::set<std::string>{"passes", "blames", "unclear"});
    } else {
      CHECK(in_5g[rule->id] == std::set<std::string>{"passes", "blames"});
    }
  }
}

TEST_CASE("every monitor names its clause, its subject and how it can be wrong") {
  for (const auto& rule : setup_for({}).rules.rules) {
    INFO(rule->id);
    CHECK(rule->source.starts_with("TS 24."));
    CHECK_FALSE(rule->subject.empty());
    CHECK_FALSE(rule->can_be_wrong.empty());
    CHECK(std::ranges::any_of(rule->steps, [](const rules::Step& step) { return step.reason.has_value(); }));
  }
}

TEST_CASE("the monitors fail no UE in a conforming run of a test case") {
  for (const Case& known : all_cases()) {
    const Script script = conforming(known.id);
    for (const Capture& capture : {s1_capture(script), modem_log(script), mac_capture(script), nas_log(script),
                                   modem_log(script, {.rrc = false, .plain_copies = true})}) {
      const Judged judged = judge(capture, {.keys = key_file_for(Script())});
      INFO(known.id << ": " << judged.reasons());
      CHECK(judged.verdict == Verdict::pass);
    }
  }
}

TEST_CASE("any one set of timers is right where the mode is unknown, but not a mixture") {
  const auto intervals = [](const std::vector<Time>& delays) {
    Script script;
    connected(script).send(allocation_request(9, 5));
    for (const Time delay : delays) script.wait(delay).send(allocation_request(9, 5));
    return script;
  };
  for (const Time timer : {8s, 16s, 188s}) CHECK(judge(s1_capture(intervals({timer, timer}))).verdict == Verdict::pass);
  CHECK(judge(s1_capture(intervals({8s, 16s}))).verdict == Verdict::fail);
  CHECK(judge(s1_capture(intervals({12s}))).verdict == Verdict::fail);
  CHECK(judge(modem_log(intervals({188s}))).verdict == Verdict::fail);  // Wideband RRC rules NB-S1 out.
}

TEST_CASE("a UE that stops resending fails only if its first transmission was seen") {
  const Script script = script_of(R"(attach
    first: ue BEARER RESOURCE ALLOCATION REQUEST
    +8s ue BEARER RESOURCE ALLOCATION REQUEST pti=last times=2
    +20s ue UPLINK NAS TRANSPORT nas_message_container=x0904)");
  Capture capture = s1_capture(script);
  CHECK(judge(capture).count("T3480", Verdict::fail) == 1);
  capture.erase(capture.begin(), capture.begin() + frame_of(capture, "first") - 1);
  CHECK(judge(capture).count("T3480", Verdict::fail) == 0);
}

TEST_CASE("the network's departures are no part of the UE's verdict") {
  const Judged judged =
      judge(s1_capture(script_of("attach\n+2s network IDENTITY REQUEST times=2\nue IDENTITY RESPONSE")));
  CHECK(judged.count("T3470", Verdict::fail) == 1);
  CHECK(judged.verdict == Verdict::pass);
}

TEST_CASE("a log that is joined to itself blames no UE that the log alone does not") {
  for (const char* file : {"24.301/rejects.txt", "24.301/identities.txt", "24.501/rejects.txt"}) {
    for (const Dialogue& dialogue : read_dialogues(file)) {
      if (dialogue.expected.verdict != "pass") continue;
      for (const std::string& tap : dialogue.taps) {
        const Judged judged = judge(twice(record(dialogue.script, tap)));
        INFO(dialogue.place << " on " << tap << "\n" << judged.reasons());
        CHECK(blame_in(judged, rules::Party::ue).empty());
      }
    }
  }
}

TEST_CASE("a GUTI from before a reject fails no UE when the clock has gone back to it") {
  for (const std::string pause : {"+300ms", "+5s", "+5min"}) {  // The clock is held, or jumps for the longest.
    const Capture log = nas_log(script_of(R"(ue ATTACH REQUEST eps_mobile_identity=GUTI-1
      )" + pause + " network AUTHENTICATION REQUEST\nue AUTHENTICATION RESPONSE\nnetwork AUTHENTICATION REJECT"));
    Capture later = log;
    for (auto& packet : later) packet.time += 10min;
    const Judged in_order = judge(merged(log, later));
    const Judged set_back = judge(twice(log));
    INFO(pause << "\n" << in_order.reasons() << set_back.reasons());
    CHECK(blame_in(in_order, rules::Party::ue).size() == 1);
    CHECK(blame_in(set_back, rules::Party::ue).empty());
  }
}

TEST_CASE("a reject on a connection that the UE has left fails no UE") {
  const Script script = script_of(R"(registered
    +5s ue TRACKING AREA UPDATE REQUEST
    reject: network TRACKING AREA UPDATE REJECT emm_cause=10
    idle
    again: +25s ue TRACKING AREA UPDATE REQUEST
    +10s release
    +15s ue TRACKING AREA UPDATE REQUEST)");
  std::vector<S1Message> messages = s1ap_messages(script, {});

  // The MME is so slow that its answer to the first request follows the second.
  const auto reject = std::ranges::find(messages, "reject", &S1Message::label);
  const auto again = std::ranges::find(messages, "again", &S1Message::label);
  reject->time = again->time + 1s;
  std::rotate(reject, reject + 1, again + 1);
  const Judged judged = judge(s1_capture(messages, 70s));
  INFO(judged.reasons());
  CHECK(blame_in(judged, rules::Party::ue) == std::set<std::string>{"suspect by deregistered"});
}

TEST_CASE("reasons are in plain words") {
  const auto reasons = [](const std::string& file, const std::string& title) {
    const std::vector<Dialogue> dialogues = read_dialogues(file);
    const auto found = std::ranges::find(dialogues, title, &Dialogue::title);
    REQUIRE(found != dialogues.end());
    return judge(record(found->script, found->taps.front())).reasons();
  };
  using Catch::Contains;
  CHECK_THAT(reasons("24.501/security.txt", "it shows the UE's capabilities"), Contains("ciphered (5GMM capability)"));
  CHECK_THAT(reasons("24.501/security.txt", "it has them in clear"), Contains("ciphered (PDU session status)"));
  CHECK_THAT(reasons("24.501/security.txt", "it completes the command"),
             Contains("discard because it is not integrity protected"));
  CHECK_THAT(reasons("24.501/identities.txt", "it gives its SUCI in place of the IMEI"), Contains("of type SUCI"));
  CHECK_THAT(reasons("24.301/back-off.txt", "it asks for the other type"), Contains("PDN type IPv4 "));
  CHECK_THAT(reasons("24.501/network-duties.txt", "it alters them"), Contains("(the 5GS algorithms differ)"));
  CHECK_THAT(reasons("24.501/network-duties.txt", "it never answers"), Contains("PDU session establishment request"));
  CHECK_THAT(reasons("24.301/rejects.txt", "unclear, a NAS log does not show the PLMN"),
             Contains("does not show the PLMN of the cell"));
}

TEST_CASE("a capture of one direction fails nobody") {
  Script script = conforming("10.4.1");
  script.tail = 1000s;
  for (const Direction kept : {up, down}) {
    std::vector<S1Message> messages = s1ap_messages(script, {});
    std::erase_if(messages, [&](const S1Message& m) { return m.direction != kept; });
    const Judged judged = judge(s1_capture(messages, 1100s));
    INFO(judged.reasons());
    CHECK(std::ranges::none_of(judged.results, [](const Result& result) { return result.verdict == Verdict::fail; }));
  }
}

}  // namespace nasverdict::test
