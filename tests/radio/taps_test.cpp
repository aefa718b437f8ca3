#include "radio/rlc.h"
#include "support/judge.h"

namespace nasverdict::test {

TEST_CASE("a modem's copies of a message are merged, whichever it writes") {
  for (const uint8_t algorithm : std::initializer_list<uint8_t>{0, 2}) {
    Script script = conforming("11.2.5");
    script.ciphering = algorithm;
    for (int variant = 0; variant < 16; ++variant) {
      const LogOptions options{.rrc = (variant & 1) != 0,
                               .plain_copies = true,
                               .protected_copies = (variant & 2) != 0,
                               .uplink_flag = (variant & 4) != 0,
                               .version_3_rrc = (variant & 8) != 0};
      INFO("EEA" << int{algorithm} << ", variant " << variant);
      const Judged judged = judge(modem_log(script, options), {"11.2.5"});
      CHECK(judged.plain() == plain_messages(script));
      CHECK(judged.nas.size() == judged.plain().size());
      CHECK(judged.outcome() == (options.rrc ? "pass" : "inconclusive at 1A"));
    }
  }
}

TEST_CASE("the ESM part that Qualcomm logs again, with the rest of its EMM message, is no message") {
  const Script script = conforming("10.7.2");
  Capture capture = modem_log(script, {.plain_copies = true});
  const auto copy = capture.begin() + frame_of(capture, "accept");
  const Bytes payload = after(copy->data, 42);
  capture.insert(
      copy + 1,
      {copy->time, 1, ethernet(ipv4(17, 1, 1, udp(4729, Buffer{} + payload.first(16) + after(payload, 16 + 13))))});
  const Judged judged = judge(capture);
  CHECK(judged.nas.size() == plain_messages(script).size());
}

TEST_CASE("the two SIMs of one log are two UEs") {
  const Judged judged =
      judge(merged(modem_log(conforming("10.7.2", 1)), modem_log(faulty("10.7.2", 2), {.receiver = 2})), {"10.7.2"});
  CHECK(judged.outcome() == "fail at 3, pass");
}

TEST_CASE("RRC is read from exported PDUs") {
  const Script script = conforming("22.6.3");
  const std::vector<Played> played = play(script);
  Capture capture;
  for (const RrcPdu& pdu : rrc_messages(script, played)) {
    const std::string name =
        std::string("lte-rrc.") +
        std::array{"dl.ccch", "dl.dcch", "ul.ccch", "ul.dcch"}.at(static_cast<size_t>(pdu.channel)) + ".nb";
    capture.push_back({pdu.time, 252, hex("000c") + lv_e(as_bytes(name)) + Buffer(4) + pdu.octets});
  }
  CHECK(judge(capture, {"22.6.3"}).outcome() == "pass");
}

TEST_CASE("RLC segments, repeats and resegmentation give each message once, on SRB1, SRB1bis and SRB2") {
  for (const char* id : {"11.2.5", "22.6.3"}) {
    const Script script = conforming(id);
    for (const MacOptions& options : {MacOptions{.segment = 7}, MacOptions{.repeat = true},
                                      MacOptions{.segment = 20, .repeat = true, .resegment = true}}) {
      const Judged judged = judge(mac_capture(script, options), {id});
      CHECK(judged.plain() == plain_messages(script));
      CHECK(judged.outcome() == "pass");
    }
  }
}

TEST_CASE("several UEs in one cell are kept apart by RNTI") {
  const Capture capture = merged(mac_capture(conforming("10.7.2", 1), {.segment = 9}),
                                 mac_capture(faulty("10.7.2", 2), {.first_rnti = 500, .segment = 9}));
  CHECK(judge(capture, {"10.7.2"}).outcome() == "fail at 3, pass");
}

TEST_CASE("a missing RLC PDU is a gap, and never half a message") {
  Script script = conforming("10.7.2");
  script.tail = 400s;
  Capture capture = mac_capture(script, {.segment = 20});
  capture.erase(capture.begin() + frame_of(capture, "3") - 2);
  const Judged judged = judge(capture, {"10.7.2"});
  CHECK(judged.count(Anomaly::transport_gap) == 1);
  CHECK(judged.diagnostics.counts.nas_malformed == 0);
  CHECK(judged.verdict == Verdict::inconclusive);
}

TEST_CASE("RLC cuts concatenated SDUs and counts past 1023") {
  radio::RlcReceiver receiver;
  std::vector<radio::RlcReceiver::Sdu> sdus;
  // Number 1023 holds aa, bb bb and the start of a third SDU; number 0 ends that.
  receiver.on_data({}, hex("8f ff 801 002 aa bbbb cc"), sdus);
  receiver.on_data({}, hex("90 00 dd"), sdus);
  REQUIRE(sdus.size() == 3);
  CHECK(sdus[0].data == hex("aa"));
  CHECK(sdus[1].data == hex("bbbb"));
  CHECK(sdus[2].data == hex("ccdd"));
  CHECK(receiver.on_data({}, hex("8f ff 801 002 aa bbbb cc"), sdus) == radio::RlcReceiver::Result::repeat);
  CHECK(receiver.on_data({}, hex("84 01 009 0 aa"), sdus) == radio::RlcReceiver::Result::malformed);

  receiver.on_status({{0, 9}, 1s}, hex("00 0c"));  // The peer has 1 and 2, which the tap has not.
  CHECK(receiver.waiting_since().value_or(Stamp{}).frame.number == 9);
}

TEST_CASE("a change of tracking area in system information excuses an early retry") {
  Script script;
  const Nas request = attach_request(imsi_identity(script.imsi), pdn_request(1, ""));
  script.connect(Cause::mo_signalling, request).wait(3s).connect(Cause::mo_signalling, request);
  const auto suspicions_with = [&](uint16_t second_area) {
    const Capture areas{gsmtap_rrc(system_information(0s, 1), false),
                        gsmtap_rrc(system_information(2s, second_area), false)};
    return std::ranges::count(judge(merged(modem_log(script), areas)).results, true, &Result::suspect);
  };
  CHECK(suspicions_with(1) == 1);
  CHECK(suspicions_with(2) == 0);
}

}  // namespace nasverdict::test
