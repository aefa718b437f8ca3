// One UE across connections, identities, eNBs and taps; and the limits on how many are followed.
#include <set>

#include "support/judge.h"

namespace nasverdict::test {
namespace {

size_t distinct_ues(const Judged& judged) {
  std::set<ue::UeNumber> numbers;
  for (const Seen& seen : judged.nas) numbers.insert(seen.ue);
  return numbers.size();
}

}  // namespace

TEST_CASE("a run goes on through S1 and X2 handover") {
  for (const Item::Kind kind : {Item::Kind::s1_handover, Item::Kind::x2_handover}) {
    Script script = conforming("10.8.7");
    script.insert("8", Script().wait(100ms).add(kind));
    CHECK(judge(s1_capture(script), {"10.8.7"}).outcome() == "pass");
    CHECK(judge(mac_capture(script), {"10.8.7"}).outcome() == "pass");
    script.nas("10", up).pti = 9;
    CHECK(judge(s1_capture(script), {"10.8.7"}).outcome() == "fail at 10");
    script.item("8").delay = 1s;  // 6.3.3 lets it resend at once what the handover lost.
    CHECK(judge(s1_capture(script), {"10.8.7"}).outcome() == "inconclusive at 8");
  }
}

TEST_CASE("a UE is known by its new GUTI") {
  Script script = conforming("10.7.2");
  script.insert("idle", Script().send(guti_reallocation(0xc0ffee00)).send(bare(up, 0x51)));
  for (const Capture& capture : {s1_capture(script), mac_capture(script)}) {
    const Judged judged = judge(capture, {"10.7.2"});
    CHECK(judged.outcome() == "pass");
    CHECK(distinct_ues(judged) == 1);
  }
}

TEST_CASE("an identity response ties an unknown GUTI to the UE seen before") {
  Script script;
  idle(script)
      .connect(Cause::mo_signalling, attach_request(guti(0x12345678), pdn_request(1, "")))
      .send(identity_request())
      .send(identity_response(script.imsi));
  const Judged judged = judge(s1_capture(script));
  CHECK(judged.nas.back().ue == judged.nas.front().ue);
  CHECK(judged.diagnostics.counts.ues == 1);
}

TEST_CASE("a UE first seen in mid-connection is followed by its sequence numbers") {
  Capture capture = s1_capture(conforming("10.8.7"));
  capture.erase(capture.begin(), capture.begin() + frame_of(capture, "2") - 1);
  const Judged judged = judge(capture, {"10.8.7"});
  CHECK(judged.outcome() == "pass");
  CHECK(judged.results.at(0).ue.imsi == Imsi::none);
}

TEST_CASE("a reset or a returned NAS message ends a run without blame") {
  Script script = conforming("10.7.2").cut_at("5");
  for (const auto& [direction, pdu] : std::initializer_list<std::pair<Direction, Buffer>>{
           {up, s1ap_pdu(0, 14, {{2, hex("43")}, {92, hex("00")}})},
           {down, s1ap_pdu(0, 14, {{2, hex("43")}, {92, hex("40 00 005b 40 02 40 03")}})},
           {up, s1ap_pdu(0, 16, {mme_id(3), enb_id(3), {26, lv(hex("27 00000000 02 5221c9"))}, {2, hex("02 a0")}})}}) {
    std::vector<S1Message> messages = s1ap_messages(script, {});
    messages.push_back({messages.back().time + 1s, direction, 0, pdu});
    const Judged judged = judge(s1_capture(messages, 1000s), {"10.7.2"});
    CHECK(judged.outcome() == "inconclusive at 5");
    CHECK_THAT(judged.reasons(), Catch::Contains("came in place of"));
    CHECK(judged.plain() == plain_messages(script));
  }
}

TEST_CASE("NAS is found in an E-RAB modification") {
  Script script = conforming("10.7.2");
  script.item("4").kind = Item::Kind::reconfigure;
  CHECK(judge(s1_capture(script), {"10.7.2"}).outcome() == "pass");
}

TEST_CASE("one UE on S1 and in its own log gives each message and each result once") {
  for (const Time lag : {-400ms, 400ms}) {
    Script script = conforming("10.5.4");
    const Capture s1 = s1_capture(script);
    script.start = lag;
    const Judged judged = judge(merged(s1, modem_log(script, {.plain_copies = true})), {"10.5.4"});
    INFO(lag.count() << judged.reasons());
    CHECK(judged.plain() == plain_messages(script));
    CHECK(distinct_ues(judged) == 1);
    CHECK(judged.outcome() == "pass");  // S1 alone cannot show the wait time.
  }
  const Script wrong = faulty("10.7.2");
  CHECK(judge(merged(s1_capture(wrong), mac_capture(wrong)), {"10.7.2"}).outcome() == "fail at 3");
}

TEST_CASE("above the limit quiet UEs are forgotten, but none with a run open") {
  std::vector<Script> crowd{conforming("22.6.3")};
  for (uint32_t subscriber = 2; subscriber < 200; ++subscriber)
    idle(crowd.emplace_back(subscriber)).start = 4s * subscriber;
  const Judged judged = judge(s1_capture(crowd), {.cases = "22.6.3", .quiet_ues = 8});
  CHECK(judged.diagnostics.counts.ues_forgotten > 50);
  CHECK(judged.outcome() == "pass");
}

TEST_CASE("past the limit on open runs of a UE, new ones are counted as not judged") {
  Script script;
  connected(script);
  for (uint8_t pti = 1; pti <= 100; ++pti) script.send(allocation_request(pti, 5));
  const Judged judged = judge(s1_capture(script));
  CHECK(judged.count(Anomaly::limit_reached) >= 100 - limits::runs_per_ue);
  CHECK(judged.count("T3480", Verdict::inconclusive) == 100);
}

TEST_CASE("a message past the limit of SCTP reassembly is a counted gap") {
  std::vector<S1Message> messages = s1ap_messages(conforming("10.7.2").cut_at("5"), {});
  messages.push_back({messages.back().time + 1s, up, 0, Buffer(limits::sctp_message + 1)});
  const Judged judged = judge(s1_capture(messages, 1000s), {"10.7.2"});
  CHECK(judged.count(Anomaly::limit_reached) == 1);
  CHECK(judged.outcome() == "inconclusive at 5");
}

}  // namespace nasverdict::test
