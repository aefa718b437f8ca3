#include "s1ap/stage.h"

#include <fmt/format.h>

#include "generator/nas_5gs.h"
#include "generator/ngap.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

/// Feeds single messages to the stage, 10 ms apart. An association is named by its eNB and its MME address.
struct StageBench final : s1ap::MessageSink {
  void on_message(const s1ap::Message& message) override { seen.push_back(message); }
  void on_gap(const s1ap::Gap& /*gap*/) override {}
  void on_association_end(transport::AssociationId /*association*/) override {}

  transport::Flow flow(Direction direction) const {
    const transport::Address ran{enb};
    const transport::Address core{mme + 100};
    return {transport::AssociationId{enb * 10 + mme}, static_cast<uint8_t>(direction), system,
            direction == up ? ran : core, direction == up ? core : ran};
  }
  s1ap::Message send(Direction direction, const Buffer& pdu) {
    now = {{0, now.frame.number + 1}, now.time + 10ms};
    stage.on_pdu({.at = now, .flow = flow(direction), .data = pdu, .tsn = now.frame.number});
    return seen.back();
  }
  s1ap::Message send(Direction direction, uint8_t outcome, uint8_t procedure, std::vector<S1Ie> ies = {}) {
    ies.insert(ies.begin(), {mme_id(core_id), enb_id(ran_id)});
    return send(direction, s1ap_pdu(outcome, procedure, ies));
  }
  static S1Ie nas(const char* octets) { return {26, lv(hex(octets))}; }
  static S1Ie cell(uint8_t number) {
    return {100, hex("00 00f110 000010") + Buffer{static_cast<uint8_t>(number << 4)}};
  }

  s1ap::Message begin(const char* octets = "0741") {
    return send(up, s1ap_pdu(0, 12, {enb_id(ran_id), nas(octets), {67, hex("00 00f110 0007")}, cell(1)}));
  }
  s1ap::ConnectionSlot connect() {
    begin();
    return send(down, 0, 11, {nas("0752")}).connection;
  }
  s1ap::Message switch_path() { return send(up, s1ap_pdu(0, 3, {enb_id(ran_id), {88, mme_id(core_id).value}})); }
  void set_up(uint8_t mme_code) {
    send(down, s1ap_pdu(1, 17, {{105, hex("00 00 00f110 0000 8001 00") + Buffer{mme_code}}}));
  }

  uint32_t enb = 1;
  uint32_t mme = 1;
  uint32_t ran_id = 5;
  uint32_t core_id = 70;
  System system = System::eps;
  Stamp now;
  std::vector<s1ap::Message> seen;
  Diagnostics diagnostics;
  s1ap::Stage stage{*this, diagnostics};
};

}  // namespace

TEST_CASE("S1 stage: every message of a connection has its cell, area, node and timer mode") {
  StageBench s1;
  CHECK(s1.begin().modes == any_mode);
  const s1ap::Message down_message = s1.send(down, 0, 11, {StageBench::nas("0752")});
  CHECK(tai_text(down_message.tai) == "001-01 TAC 7");
  CHECK(cell_text(down_message.cell) == "001-01 cell 0x0000101");
  CHECK(node_text(down_message.node) == "001-01 eNB 1");
  CHECK(!s1.send(up, 0, 13, {StageBench::nas("0753"), StageBench::cell(1)}).handover);
  CHECK(s1.send(up, 0, 13, {StageBench::nas("0753"), StageBench::cell(2)}).handover);

  s1.send(up, s1ap_pdu(0, 17, {{59, hex("00 00f110 00 0019b0")}, {64, hex("00 4001c0 00f110 0000 00e8 00 01 00")}}));
  const s1ap::Message initial = s1.begin();
  CHECK(node_text(initial.node) == "001-01 eNB 411");
  CHECK(initial.modes == narrowband_mode);
}

TEST_CASE("S1 stage: a path switch finds its UE at another address of the MME, but not at another MME") {
  StageBench s1;
  bool is_same_mme = true;
  SECTION("nothing tells the two apart") {}
  SECTION("both have one GUMMEI, or each its own") {
    is_same_mme = GENERATE(true, false);
    s1.set_up(1);
    s1.enb = s1.mme = 2;
    s1.set_up(is_same_mme ? 1 : 2);
  }
  SECTION("the source eNB talks to both addresses") {
    is_same_mme = false;
    s1.mme = 2;
    s1.begin();
  }
  SECTION("the id is in use at a third address too") {
    is_same_mme = false;
    s1.enb = s1.mme = 3;
    s1.connect();
  }
  s1.enb = s1.mme = 1;
  const s1ap::ConnectionSlot slot = s1.connect();
  s1.enb = s1.mme = 2;
  CHECK((s1.switch_path().connection == slot) == is_same_mme);
}

TEST_CASE("S1 stage: after a handover within one eNB, the source is the one that is released") {
  StageBench s1;
  const s1ap::ConnectionSlot source = s1.connect();
  const S1Ie container{104, hex("02 aabb")};
  s1.send(up, 0, 0, {container});
  const s1ap::Message request = s1.send(down, s1ap_pdu(0, 1, {mme_id(s1.core_id), container}));
  CHECK(request.continues == source);
  s1.ran_id = 6;
  s1.send(up, 1, 1);
  CHECK(s1.send(up, 0, 2).connection == request.connection);
  const s1ap::Message release = s1.send(down, s1ap_pdu(0, 23, {{99, hex("40 46")}, {2, hex("00 40")}}));
  CHECK(release.connection == source);
  CHECK(!release.released_by_core);
}

TEST_CASE("S1 stage: the frame of a NAS message that never reached the UE is named") {
  StageBench s1;
  s1.connect();
  const FrameId first = s1.send(down, 0, 11, {StageBench::nas("0761")}).at.frame;
  const FrameId erab =
      s1.send(down, 0, 5, {{16, hex("00 0011 00 10 0e 00 09 3c 0f80 c0000201 00000002 01 cc")}}).at.frame;
  SECTION("it is returned, even after the path was switched") {
    s1.enb = GENERATE(1U, 2U);
    if (s1.enb == 2) s1.switch_path();
    s1.enb = 1;
    const s1ap::Message returned = s1.send(up, 0, 16, {StageBench::nas("0761")});
    CHECK(returned.undelivered == first);
    CHECK(returned.nas.empty());
    CHECK(!s1.send(up, 0, 16, {StageBench::nas("0755")}).undelivered);
  }
  SECTION("its E-RAB fails") {
    CHECK(!s1.send(up, 1, 5, {{29, hex("00 0023 40 03 0c 06 40")}}).undelivered);
    CHECK(s1.send(up, 1, 5, {{29, hex("00 0023 40 03 0e 06 40")}}).undelivered == erab);
  }
  SECTION("an error indication follows it") {
    CHECK(s1.send(up, 0, 15).undelivered == erab);
    CHECK(!s1.send(up, 0, 15).undelivered);
  }
  SECTION("SCTP never acknowledges it") {
    s1.seen.clear();
    s1.stage.on_unacknowledged(s1.now, s1.flow(down), erab.number, transport::Delivery::failed);
    REQUIRE(s1.seen.size() == 2);
    CHECK(s1.seen[0].order_in_doubt);
    CHECK(s1.seen[1].undelivered == erab);
  }
}

TEST_CASE("S1 stage: a rerouted message is the UE's only once") {
  StageBench s1;
  const s1ap::ConnectionSlot first = s1.begin("074171").connection;
  s1.send(down, 0, 52);
  s1.mme = 2;
  const s1ap::Message again = s1.begin("074171");
  CHECK(again.continues == first);
  CHECK(again.nas.empty());
  CHECK(s1.begin("074171").nas.size() == 1);
}

TEST_CASE("S1 stage: the end of an association releases each connection, and is then told once") {
  StageBench s1;
  s1.connect();
  s1.ran_id = s1.core_id = 6;
  s1.connect();
  s1.seen.clear();
  s1.stage.on_association_end(s1.now, s1.flow(up), "SCTP ABORT");
  REQUIRE(s1.seen.size() == 3);
  CHECK(s1.seen[1].rrc_equivalent == MessageId::connection_release);
  CHECK(s1.seen[1].release_cause == ReleaseCause::radio_lost);
  CHECK(s1.seen[1].ap.implied);
  CHECK(s1.seen[2].connection == s1ap::ConnectionSlot::none);
  CHECK(s1.seen[2].event_name == std::string("SCTP ABORT"));
}

TEST_CASE("S1 stage: an answer before its request shows skewed clocks") {
  StageBench s1;
  const bool downlink_is_early = GENERATE(true, false);
  if (downlink_is_early) s1.send(down, 0, 11, {StageBench::nas("0752")});
  const s1ap::ConnectionSlot slot = s1.begin().connection;
  if (!downlink_is_early) s1.send(up, 1, 9);
  CHECK(s1.send(down, 0, 9).connection == slot);
  CHECK(s1.diagnostics[Anomaly::skewed_clocks].count == 1);

  const Direction early = downlink_is_early ? down : up;
  const auto transfer = [&](Direction direction) {
    return s1.send(direction, 0, direction == up ? 13 : 11, {StageBench::nas("0760")}).order_in_doubt;
  };
  CHECK(transfer(early) == !downlink_is_early);
  CHECK(transfer(opposite(early)));
  transfer(early);
  s1.now.time += 1s;
  CHECK(!transfer(opposite(early)));
}

TEST_CASE("S1 stage: skew shows in a connection that gets no context too") {
  StageBench s1;
  s1.begin();
  uint64_t expected = 1;
  SECTION("at an authentication") {
    s1.send(up, 0, 13, {StageBench::nas("0753")});
    s1.send(down, 0, 11, {StageBench::nas("0752")});
  }
  SECTION("at its release") {
    s1.send(up, 1, 23);
    s1.send(down, 0, 23);
    CHECK(s1.send(down, 0, 23).connection == s1ap::ConnectionSlot::none);
  }
  SECTION("but not where a simulator only speaks twice") {
    s1.send(up, 0, 13, {StageBench::nas("0745")});
    s1.send(down, 0, 11, {StageBench::nas("0746")});
    expected = 0;
  }
  CHECK(s1.diagnostics[Anomaly::skewed_clocks].count == expected);
}

TEST_CASE("S1 stage: a request that was lost, or sent before the capture began, shows no skew") {
  StageBench s1;
  SECTION("lost") {
    s1.connect();
    s1.send(up, 1, 5);
    s1.stage.on_gap(s1.now, s1.flow(down));
  }
  SECTION("sent before") {
    s1.send(up, 0, 13, {StageBench::nas("0753")});
    s1.send(up, 1, 5);
  }
  s1.send(down, 0, 5);
  CHECK(s1.diagnostics[Anomaly::skewed_clocks].count == 0);
}

TEST_CASE("N2 stage: a UE is followed through both kinds of handover and a new AMF id") {
  StageBench n2;
  n2.system = System::fivegs;
  Script script;
  script.attach().add(Item::Kind::x2_handover).add(Item::Kind::s1_handover).send(pdn_request(2, "ims"));
  std::map<s1ap::ConnectionSlot, int> ue_of;
  int ues = 0;
  for (const S1Message& sent : ngap_messages(play(script), {})) {
    n2.enb = sent.enb + 1U;
    const s1ap::Message message = n2.send(sent.direction, sent.pdu);
    CHECK(message.direction == sent.direction);
    if (message.opens_slot) ue_of[message.connection] = ue_of.contains(message.continues) ? 1 : ++ues;
    CHECK(ue_of[message.connection] == 1);
  }
  const s1ap::Message last = n2.seen.back();
  const S1Ie ran = ran_ue_id(static_cast<uint32_t>(last.ap.ids.ran.value_or(RanUeId{})));
  n2.send(down, s1ap_pdu(0, 40, {amf_ue_id(502), ran, {40, amf_ue_id(9000).value}}));
  CHECK(n2.send(up, s1ap_pdu(1, 40, {amf_ue_id(9000), ran})).connection == last.connection);
}

TEST_CASE("N2: a 5G UE stays one UE through handovers, paging and a return from idle, beside an LTE UE") {
  Script script(2);
  fivegs::registered(script).add(Item::Kind::x2_handover);
  fivegs::establish(script, 1, 1).add(Item::Kind::s1_handover);
  fivegs::establish(script, 2, 2, "ims").wait(1s).release().wait(3s).add(Item::Kind::paging);
  script.connect(Cause::mt_access, fivegs::with_container(fivegs::service_request(script.m_tmsi)))
      .send(fivegs::service_accept());
  const Script lte = conforming("10.7.2");

  const Judged judged = judge(merged(n2_capture(script), s1_capture(lte)));
  INFO(judged.reasons());
  CHECK(judged.diagnostics.counts.ues == 2);
  CHECK(judged.plain().size() == plain_messages(script).size() + plain_messages(lte).size());
  CHECK(judged.diagnostics.gaps() == 0);
  CHECK(judged.verdict == Verdict::pass);
}

}  // namespace nasverdict::test
