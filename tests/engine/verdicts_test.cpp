// The rows of docs/verdicts.md, and the readings that the rules give to their cases.
#include "support/judge.h"

namespace nasverdict::test {
namespace {

using Catch::Contains;

std::string purposes(const Judged& judged) {
  std::string letters;
  for (size_t i = 0; i < judged.results.at(0).rule->purposes.size(); ++i)
    letters += name_of(judged.results[0].purpose(i))[0];
  return letters;
}

std::string on_s1(const Script& script, const Request& request) { return judge(s1_capture(script), request).outcome(); }

}  // namespace

TEST_CASE("every case passes when it conforms and fails with its fault, on S1, in a modem log and in a MAC capture") {
  for (const Case& known : all_cases()) {
    INFO(known.id);
    const std::string passes = known.id == "10.3.1" ? "inconclusive at 5" : "pass";
    const Request request{known.id};
    CHECK(judge(modem_log(conforming(known.id)), request).outcome() == passes);
    CHECK(judge(mac_capture(conforming(known.id)), request).outcome() == passes);
    CHECK(judge(modem_log(faulty(known.id)), request).outcome() == "fail at " + known.failing_step);
    CHECK(judge(mac_capture(faulty(known.id)), request).outcome() == "fail at " + known.failing_step);
    const bool needs_rrc = known.id == "10.5.4";
    CHECK(on_s1(conforming(known.id), request) == (needs_rrc ? "inconclusive at 4" : passes));
    CHECK(on_s1(faulty(known.id), request) == (needs_rrc ? "inconclusive at 4" : "fail at " + known.failing_step));
  }
}

TEST_CASE("a failure names its frame and leaves later purposes open") {
  const Capture capture = s1_capture(faulty("10.8.7"));
  const Judged judged = judge(capture, {"10.8.7"});
  CHECK(judged.results.at(0).at.frame.number == frame_of(capture, "6"));
  CHECK(judged.results[0].reason == "resent 6.8 s after frame 13; T3481 is 8 s, so 7.2 to 8.8 s");
  CHECK(purposes(judged) == "fi");
}

TEST_CASE("what a tap cannot show leaves only the purpose that needs it open") {
  const LogOptions nas_only{.rrc = false, .plain_copies = true};
  CHECK(purposes(judge(s1_capture(conforming("10.5.4")), {"10.5.4"})) == "ip");
  CHECK(purposes(judge(modem_log(conforming("10.5.4"), nas_only), {"10.5.4"})) == "ip");
  CHECK(purposes(judge(modem_log(conforming("11.2.5"), nas_only), {"11.2.5"})) == "ipppp");
  CHECK(judge(modem_log(conforming("10.7.2"), nas_only), {"10.7.2"}).outcome() == "pass");
  CHECK(judge(nas_log(conforming("22.6.3")), {"22.6.3"}).outcome() == "pass");
}

TEST_CASE("a timer can be set") {
  Script script = conforming("10.8.7");
  for (const char* step : {"4", "6", "8", "10"}) script.item(step).delay = 16s;
  script.item("14").delay = 6s;
  CHECK(on_s1(script, {"10.8.7"}) == "fail at 4");
  CHECK(on_s1(script, {"10.8.7", "T3481=16"}) == "pass");
  CHECK(on_s1(script, {"10.8.7", "T3481=16000ms"}) == "pass");
}

TEST_CASE("silence that a gap may explain is inconclusive") {
  Script script = conforming("10.8.7");
  script.item("6").missed = true;
  CHECK(on_s1(script, {"10.8.7"}) == "inconclusive at 6");
  CHECK_THAT(judge(modem_log(script), {"10.8.7"}).reasons(), Contains("sequence number jumps"));

  Script last = conforming("10.7.2");
  last.item("5").missed = true;
  last.tail = 400s;
  CHECK(judge(s1_capture(last, {.acknowledge = true}), {"10.7.2"}).outcome() == "inconclusive at 5");
}

TEST_CASE("a lost radio link excuses a deadline that is just past") {
  Script script = conforming("10.8.7").cut_at("8");
  script.tail = 60s;
  CHECK(on_s1(script, {"10.8.7"}) == "fail at 8");
  CHECK(on_s1(Script(script).wait(11s).release(), {"10.8.7"}) == "fail at 8");
  CHECK(on_s1(Script(script).wait(11s).lose_radio(), {"10.8.7"}) == "inconclusive at 8");
}

TEST_CASE("a gap in another UE's messages does not spoil a verdict") {
  std::vector<Script> scripts{faulty("10.7.2", 1), conforming("10.7.2", 2), conforming("10.7.2", 3)};
  scripts[2].item("2").missed = true;
  CHECK(judge(s1_capture(scripts), {"10.7.2"}).outcome().starts_with("fail at 3"));
  CHECK(judge(s1_capture(scripts), {"10.7.2"}).count("10.7.2", Verdict::pass) >= 1);
}

TEST_CASE("ciphered NAS with no keys is inconclusive and names the option") {
  const Judged judged = judge(s1_capture(ciphered(faulty("10.7.2"), 2)), {"10.7.2"});
  CHECK(judged.verdict == Verdict::inconclusive);
  CHECK_THAT(judged.reasons(), Contains("--keys"));
}

TEST_CASE("a service request that leads nowhere is no run") {
  Script script = conforming("10.7.2");
  script.insert("2", Script().wait(1s).service({5}).wait(10s).release());
  CHECK(on_s1(script, {"10.7.2"}) == "pass");
  CHECK_THAT(judge(s1_capture(script.cut_at("2")), {"10.7.2"}).reasons(), Contains("no UE starts"));

  Script ordinary = conforming("11.2.5");
  ordinary.insert("1A",
                  Script().service({5}).send(pdn_request(9, "ims")).send(reject(pdn_request(9, "ims"), 27)).release());
  CHECK(on_s1(ordinary, {"11.2.5"}) == "pass");

  Script served = conforming("10.5.4");
  served.insert(
      "2", Script().connect(Cause::delay_tolerant, extended_service_request(served.m_tmsi)).context({5}).release());
  CHECK(judge(modem_log(served), {"10.5.4"}).outcome() == "pass");
}

TEST_CASE("the rest of a failed run is no new run, but a new attach or a pass is") {
  const auto twice = [](const Script& first, const Script& second, bool attach_again) {
    Script both = first;
    Script rest = second;
    both.release().items.insert(both.items.end(), attach_again ? rest.items.begin() : rest.find("2"), rest.items.end());
    return on_s1(both, {"10.7.2"});
  };
  CHECK(twice(faulty("10.7.2"), faulty("10.7.2"), false) == "fail at 3");
  CHECK(twice(faulty("10.7.2"), faulty("10.7.2"), true) == "fail at 3, fail at 3");
  CHECK(twice(faulty("10.7.2"), conforming("10.7.2"), false) == "fail at 3, pass");
  CHECK(twice(conforming("10.7.2"), faulty("10.7.2"), false) == "pass, fail at 3");
}

TEST_CASE("common procedures and later IEs may come between and within steps") {
  Script script = conforming("10.7.2");
  script.insert("4", Script()
                         .send(identity_request())
                         .send(identity_response(script.imsi))
                         .send(bare(down, 0x61))
                         .send(guti_reallocation(7))
                         .send(bare(up, 0x51)));
  script.nas("3", up)["extra"] = hex("7b 0001 80  4e 02 0102  7d 0003 010203  e5");
  CHECK(on_s1(script, {"10.7.2"}) == "pass");
}

TEST_CASE("parallel tables interleave freely") {
  Script script = conforming("11.2.5");
  std::rotate(script.find("5"), script.find("P2.1"), script.find("P2.2"));
  std::iter_swap(script.find("8"), script.find("P3.1"));
  CHECK(on_s1(script, {"11.2.5"}) == "pass");
}

TEST_CASE("10.5.4 forbids any signalling until T3346 less its tolerance") {
  Script script = conforming("10.5.4");
  script.item("5").delay = 4499ms;
  const Capture early = modem_log(script);
  CHECK(judge(early, {"10.5.4"}).results.at(0).at.frame.number == frame_of(early, "5") - 2);
  script.item("5").delay = 4500ms;
  CHECK(judge(modem_log(script), {"10.5.4"}).outcome() == "pass");
  script.item("3").extended_wait = 30;
  CHECK(judge(modem_log(script), {"10.5.4"}).outcome() == "fail at 4");
}

TEST_CASE("22.6.3 tells a sixth transmission from a new request") {
  const auto next_request = [](Time delay, uint8_t pti) {
    Script script = conforming("22.6.3");
    script.item("25").delay = delay;
    script.nas("25", up).pti = script.nas("26", down).pti = pti;
    return on_s1(script, {"22.6.3"});
  };
  CHECK(next_request(206s, 0x22) == "fail at 23");
  CHECK(next_request(207s, 0x22) == "pass");
  CHECK(next_request(190s, 0x23) == "pass");
  CHECK(next_request(60s, 0x23) == "inconclusive at 23");
  CHECK(purposes(judge(s1_capture(conforming("22.6.3").cut_at("25")), {"22.6.3"})) == "ppii");
}

TEST_CASE("22.6.3 takes its branch from the ICS item") {
  const Script modifies = conforming("22.6.3");
  Script detaches = Script(modifies).cut_at("27b1");
  Script attaches = detaches;
  detaches.wait(20ms).send(detach_request(detaches.m_tmsi, false)).send(detach_accept());
  attaches.release().attach();
  for (const Script& script : {modifies, detaches, attaches}) CHECK(on_s1(script, {"22.6.3"}) == "pass");
  CHECK(on_s1(modifies, {"22.6.3", "pc_AttachWithoutPDN=true"}) == "inconclusive at 27a1");
  CHECK(on_s1(detaches, {"22.6.3", "pc_AttachWithoutPDN=false"}) == "fail at 27b1");
  CHECK(on_s1(modifies, {"22.6.3", "modified_ebi=5"}) == "inconclusive at 27b1");
}

TEST_CASE("10.8.7 does not blame a TAU that comes before the fifth expiry") {
  Script script = conforming("10.8.7");
  std::prev(script.find("14"))->delay = 1s;
  CHECK(on_s1(script, {"10.8.7"}) == "inconclusive at 14");
}

TEST_CASE("10.4.1 forbids a service request on the lost PDN if the UE can allocate") {
  Script script = conforming("10.4.1");
  script.tail = 5s;
  const Request request{"10.4.1", "pc_BearerAllocation=true"};
  CHECK(on_s1(script, request) == "pass");
  CHECK(on_s1(script.wait(1s).service({5}), request) == "fail at 46");
}

TEST_CASE("a clock that steps back or jumps creates no timer verdict") {
  const auto shifted = [](const Script& script, Time shift, bool for_one_frame) {
    Capture capture = s1_capture(script);
    const size_t first = frame_of(capture, "6") - 1;
    for (size_t i = first; i < (for_one_frame ? first + 1 : capture.size()); ++i) capture[i].time += shift;
    return judge(capture, {"10.8.7"}).verdict;
  };
  for (const Time shift : std::initializer_list<Time>{-9s, -70s, 24h * 365 * 30, -24h * 365 * 30}) {
    CHECK(shifted(conforming("10.8.7"), shift, false) == Verdict::inconclusive);
    CHECK(shifted(conforming("10.8.7"), shift, true) == Verdict::inconclusive);
  }
  Capture glitch = s1_capture(conforming("10.8.7"));
  glitch.insert(glitch.begin() + frame_of(glitch, "4"), {1000s, 1, glitch.back().data});
  CHECK(judge(glitch, {"10.8.7"}).verdict == Verdict::inconclusive);

  Capture made_up = s1_capture(conforming("10.8.7"));
  for (size_t i = 0; i < made_up.size(); ++i) made_up[i].time = 1us * i;
  CHECK(judge(made_up, {"10.8.7"}).verdict == Verdict::inconclusive);
}

TEST_CASE("auto names the one case that a capture holds") {
  for (const Case& known : all_cases()) {
    // The faulty run of 10.2.1 stops before the message that tells it from ordinary traffic.
    for (const Script& script :
         {conforming(known.id), known.id == "10.2.1" ? conforming(known.id) : faulty(known.id)}) {
      const Judged judged = judge(modem_log(script), {"auto"});
      INFO(known.id << ": " << judged.reasons());
      REQUIRE(judged.results.size() == 1);
      CHECK(judged.results[0].rule_id() == known.id);
      CHECK(judged.outcome() == judge(modem_log(script), {known.id}).outcome());
    }
  }
}

TEST_CASE("auto shows a tie as a tie, and ordinary traffic as no case") {
  const Judged tie = judge(s1_capture(conforming("10.7.2").cut_at("4")), {"auto"});
  REQUIRE(tie.outcome() == "inconclusive");
  CHECK_THAT(tie.reasons(), Contains("a tie") && Contains("10.7.1, 10.7.2, 10.7.3, 10.7.4, 22.6.3"));

  Script ordinary;
  const Nas second = activate_default(6, 2, "mms");
  idle(ordinary)
      .service({5})
      .send(pdn_request(2, "mms"))
      .reconfigure({second})
      .send(accept(second))
      .send(detach_request(ordinary.m_tmsi, true));
  CHECK_THAT(judge(s1_capture(ordinary), {"auto"}).reasons(), Contains("singles out no test case"));
}

}  // namespace nasverdict::test
