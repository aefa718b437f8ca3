// Fifteen situations that have broken or misled other tools.
#include "support/judge.h"

namespace nasverdict::test {

using Catch::Contains;

TEST_CASE("field report 1: bundled chunks are messages of their own") {
  const std::vector<Script> scripts{conforming("10.7.2", 1), faulty("10.7.2", 2)};
  const Judged judged = judge(s1_capture(scripts, {.bundle = true}), {"10.7.2"});
  CHECK(judged.nas.at(0).frame == judged.nas.at(1).frame);
  CHECK(judged.outcome() == "fail at 3, pass");
}

TEST_CASE("field report 2: a needless SCTP retransmission is no NAS retry, and payload id 0 goes by port") {
  Capture capture = s1_capture(conforming("10.8.7"), {.protocol_id = 0});
  Capture again = capture;
  for (Packet& packet : again) packet.time += 100ms;
  const Judged judged = judge(merged(capture, again), {"10.8.7"});
  CHECK(judged.outcome() == "pass");
  CHECK(judged.results.at(0).log.at(0).at.time == capture[frame_of(capture, "2") - 1].time - capture[0].time);
}

TEST_CASE("field report 3: a huge message is joined, and a lone piece of it is never decoded") {
  const Script script = conforming("10.7.2");
  std::vector<S1Message> messages = s1ap_messages(script, {});
  const S1Ie capability{74, BitWriter().string(Buffer(40000, 0x0d)).take()};
  const Buffer status = hex("07 60 6f");
  messages.push_back({130ms, up, 0, s1ap_pdu(0, 13, {mme_id(2), enb_id(2), capability, {26, lv(status)}}), "huge"});
  Capture capture = s1_capture(messages, 9s);
  CHECK(std::ranges::count(judge(capture).plain(), status) == 1);

  capture.erase(capture.begin() + frame_of(capture, "huge") - 5);
  const Judged judged = judge(capture);
  CHECK(judged.plain() == plain_messages(script));
  CHECK(judged.count(Anomaly::incomplete_message) >= 1);
  CHECK(judged.count(Anomaly::undecodable_s1ap) == 0);
}

TEST_CASE("field report 4: an eNB id that is still held opens a new connection") {
  Script first(1);
  Script second = faulty("10.7.2", 2);
  second.start = 1s;
  std::vector<S1Message> messages = s1ap_messages(first.attach(), {100, 7, 0});
  std::ranges::copy(s1ap_messages(second, {200, 7, 0}), std::back_inserter(messages));
  const Judged judged = judge(s1_capture(messages, 9s), {"10.7.2"});
  CHECK(judged.outcome() == "fail at 3");
  CHECK(judged.results.at(0).ue.imsi == make_imsi(second.imsi));
}

TEST_CASE("field report 5: the late release of an old connection does not end the new procedure") {
  for (const uint32_t enb_id_step : {1U, 0U}) {
    std::vector<S1Message> messages = s1ap_messages(conforming("10.8.7"), {1, 1, enb_id_step});
    const auto request = std::ranges::find(messages, "14", &S1Message::label);
    for (auto release = request - 3; release != request; ++release) release->time = request->time + 5ms;
    const Judged judged = judge(s1_capture(messages, 60s), {"10.8.7"});
    INFO(enb_id_step << judged.reasons());
    CHECK(judged.outcome() == "pass");
  }
}

TEST_CASE("field report 6: null ciphering is inferred only from what parses, and a guess fails nobody") {
  const auto midway = [](const Script& script, const char* from) {
    Capture capture = s1_capture(script);
    capture.erase(capture.begin(), capture.begin() + frame_of(capture, from) - 1);
    return capture;
  };
  const Judged clear = judge(midway(conforming("10.7.2"), "2"), {"10.7.2"});
  CHECK(clear.outcome() == "pass");
  CHECK(clear.results.at(0).inferred_clear);
  CHECK(judge(midway(faulty("10.7.2"), "2"), {"10.7.2"}).outcome() == "fail at 3");

  Script chatty = ciphered(Script(), 2);
  connected(chatty).send(modify(6, 0), "start");
  for (int i = 0; i < 1500; ++i) chatty.send(accept(modify(6, 0))).send(modify(6, 0));
  CHECK(judge(midway(chatty, "start")).plain().empty());

  Script three_octets;
  Nas wrong = accept(modify(6, 0));
  wrong.pti = 5;
  connected(three_octets).send(wrong, "start");
  CHECK_THAT(judge(midway(three_octets, "start")).reasons(), Contains("may be ciphertext"));
}

TEST_CASE("field report 7: with no direction bit, DETACH REQUEST goes by its shape") {
  Script script;
  script.attach()
      .send(bare(down, 0x45, 1))
      .send(bare(up, 0x46))
      .attach()
      .send(detach_request(script.m_tmsi, false))
      .send(detach_accept());
  std::string directions;
  for (const Seen& seen : judge(modem_log(script, {.rrc = false, .plain_copies = true, .uplink_flag = false})).nas) {
    if (seen.plain.at(1) == 0x45 || seen.plain[1] == 0x46) directions += short_name(seen.direction)[0];
  }
  CHECK(directions == "duud");
}

TEST_CASE("field report 8: another producer's link type is honoured, and nothing decoded is no pass") {
  Capture capture = modem_log(conforming("10.7.2"));
  for (Packet& packet : capture) packet = {packet.time, 228, Buffer{} + after(packet.data, 14)};
  CHECK(judge(capture).verdict == Verdict::pass);
  for (Packet& packet : capture) packet.link = 1;
  CHECK(judge(capture).verdict == Verdict::inconclusive);
}

TEST_CASE("field report 9: GSMTAP versions 2 and 3 mix in one file") {
  const Script script = ciphered(conforming("10.5.4"), 2);
  CHECK(judge(modem_log(script, {.plain_copies = true, .version_3_rrc = true}), {"10.5.4"}).outcome() == "pass");
}

TEST_CASE("field report 10: NAS twice is NAS once, and an answer with no request is a gap") {
  const Script script = ciphered(conforming("10.7.2"), 2);
  const Judged half = judge(modem_log(script, {.downlink_rrc = false, .plain_copies = true}), {"10.7.2"});
  CHECK(half.plain() == plain_messages(script));
  CHECK(half.verdict == Verdict::inconclusive);

  Script gap = conforming("10.7.2");
  gap.item("4").missed = true;
  CHECK_THAT(judge(modem_log(gap), {"10.7.2"}).reasons(), Contains("answers a request that the capture does not hold"));
}

TEST_CASE("field report 11: file order decides, and a timer within the clock's error is inconclusive") {
  const auto with_steps_back = [](Script script, Time second_resend) {
    script.item("6").delay = second_resend;
    Capture capture = modem_log(script);
    capture[4].time -= 900ms;
    return judge(capture, {"10.8.7"});
  };
  CHECK(with_steps_back(conforming("10.8.7"), 6800ms).verdict == Verdict::inconclusive);
  CHECK(with_steps_back(conforming("10.8.7"), 8s).plain() == plain_messages(conforming("10.8.7")));
  CHECK(with_steps_back(conforming("10.8.7"), 3s).outcome() == "fail at 6");
}

TEST_CASE("field report 12: a user link type needs no set-up, and what was assumed is said") {
  const Judged judged = judge(mac_capture(conforming("10.7.2"), {.udp_framing = false}), {"10.7.2"});
  CHECK(judged.outcome() == "pass");
  CHECK(judged.diagnostics[Anomaly::assumed_link].detail == "147=mac");
}

TEST_CASE("field report 13: a Wireshark field that is not there is a loud error") {
  const auto rule = [](const std::string& field) {
    return Request{.cases = "x",
                   .rule =
                       "id: x\npurposes: {1: x}\nsteps:\n  - {step: 1, ue: RRCConnectionSetupComplete, purpose: 1}\n"
                       "  - {step: 2, network: RRCConnectionRelease, contents: {" +
                       field + ": 1}}\nallow: [{ue: any}, {network: any}]"};
  };
  Script script;
  CHECK(judge(modem_log(idle(script)), rule("lte-rrc.releaseCause")).outcome() == "pass");
  CHECK_THROWS_WITH(setup_for(rule("lte-rrc.release_Cause")),
                    Contains("test.yaml:5") && Contains("the nearest is 'lte-rrc.releaseCause'"));
}

TEST_CASE("field report 14: a capture that starts inside a procedure raises no alarm") {
  Script script = conforming("10.7.2");
  script.insert("challenge", Script().send(identity_request(), "identity").send(identity_response(script.imsi)));
  Capture capture = s1_capture(script);
  capture.erase(capture.begin(), capture.begin() + frame_of(capture, "identity") - 1);
  CHECK_THAT(judge(capture).reasons(), Catch::Equals(""));
  CHECK(judge(capture, {"10.7.2"}).outcome() == "pass");
}

TEST_CASE("field report 15: an undecodable message names its frame and is no finding") {
  Script script = conforming("10.7.2");
  script.tail = 400s;
  script.nas("5", up).type = 0xff;
  const Capture capture = s1_capture(script);
  const Judged nas = judge(capture, {"10.7.2"});
  CHECK(nas.outcome() == "inconclusive at 5");
  CHECK(nas.diagnostics[Anomaly::malformed_nas].first.number == frame_of(capture, "5"));

  Capture log = modem_log(script);
  Buffer& frame = log[frame_of(log, "5") - 1].data;
  frame = ethernet(ipv4(17, 1, 1, udp(4729, at_most(after(frame, 42), 20))));
  const Judged rrc = judge(log, {"10.7.2"});
  INFO(rrc.reasons());
  CHECK(rrc.outcome() == "inconclusive at 5");
  CHECK(rrc.diagnostics[Anomaly::undecodable_rrc].first.number == frame_of(log, "5"));
}

}  // namespace nasverdict::test
