// The octets in these tests are written from the ASN.1 of TS 36.413 and TS 38.413.
#include "s1ap/pdu.h"

#include <fmt/format.h>

#include "generator/ngap.h"
#include "s1ap/details.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

/// A PDU, with the octets that it points into.
struct DecodedAp : s1ap::Pdu {
  DecodedAp(System system, Buffer whole) : octets(std::move(whole)) {
    REQUIRE(s1ap::decode(system, octets, *this));
    details = s1ap::details_of(message);
  }
  DecodedAp(const DecodedAp&) = delete;

  std::string name() const {
    return std::string(s1ap::message_name(message.system, message.code, message.message_class));
  }
  std::string cause(ApCause of) const {
    return fmt::format("{} {}", s1ap::group_name(of), s1ap::cause_name(message.system, of));
  }

  Buffer octets;
  s1ap::Details details;
};

DecodedAp s1(uint8_t outcome, uint8_t procedure, const std::vector<S1Ie>& ies) {
  return {System::eps, s1ap_pdu(outcome, procedure, ies)};
}
DecodedAp ng(uint8_t outcome, uint8_t procedure, const std::vector<S1Ie>& ies) {
  return {System::fivegs, s1ap_pdu(outcome, procedure, ies)};
}

}  // namespace

TEST_CASE("S1AP: a paging names the UE, the domain and the areas") {
  const auto paged = [](const std::string& digits) { return s1(0, 10, {{43, hex("68" + digits)}}).imsi; };
  CHECK(imsi_text(paged("00 01 01 21 43 65 87 f9")) == "001010123456789");
  CHECK(paged("00 01 01 21 43 65 8a f9") == Imsi::none);
  CHECK(paged("00 01 01 21 43 65 87 09") == Imsi::none);  // Sixteen digits.

  const DecodedAp paging =
      s1(0, 10, {{43, hex("02 a0 c0000007")}, {109, hex("80")}, {46, hex("00 002f 40 06 00 00f110 0102")}});
  CHECK(paging.stmsi == make_stmsi(0x2a, 0xc0000007));
  CHECK(paging.paging_domain == 1);
  CHECK(tai_text(paging.details.areas.at(0).tai) == "001-01 TAC 258");
}

TEST_CASE("S1AP: a three-digit MNC is brought into the order of NAS") {
  const DecodedAp initial =
      s1(0, 12, {enb_id(0xffffff), {67, hex("00 134001 0007")}, {100, hex("00 134001 0019b010")}});
  CHECK(plmn_of(initial.tai) == 0x130014);
  CHECK(plmn_as_sent(plmn_of(initial.tai)) == 0x134001);
  CHECK(tai_text(initial.tai) == "310-410 TAC 7");
  CHECK(cell_text(initial.cell) == "310-410 cell 0x0019b01");
  CHECK(node_text(macro_enb_of(initial.cell)) == "310-410 eNB 411");
  CHECK(initial.message.ids.ran == RanUeId{0xffffff});
  CHECK(s1(0, 12, {{246, hex("0102")}}).dcn_id == 258);
}

TEST_CASE("S1AP: messages and causes have their names") {
  CHECK(s1(2, 17, {}).name() == "S1SetupFailure");
  CHECK(s1(0, 22, {}).name() == "UECapabilityInfoIndication");
  CHECK(s1(1, 0, {}).name() == "HandoverCommand");
  CHECK(s1(1, 11, {}).name() == "S1AP");
  CHECK(s1(0, 200, {}).name() == "S1AP");
  for (const auto& [octets, words] :
       std::vector<std::pair<const char*, const char*>>{{"02 80", "radioNetwork user-inactivity"},
                                                        {"04 60", "radioNetwork x2-handover-triggered"},
                                                        {"08 10", "radioNetwork not-supported-QCI-value"},
                                                        {"0b f0", "radioNetwork "},
                                                        {"10", "transport transport-resource-unavailable"},
                                                        {"24", "nas detach"},
                                                        {"34", "protocol semantic-error"},
                                                        {"45", "misc unknown-PLMN"}}) {
    const DecodedAp release = s1(0, 18, {{2, hex(octets)}});
    CHECK(release.cause(release.message.cause) == words);
  }
}

TEST_CASE("S1AP: set-up shows what each side serves") {
  const DecodedAp request = s1(0, 17,
                               {{59, hex("00 00f110 00 0019b0")},
                                {60, hex("01 00 656e62")},
                                {64, hex("01 0001c8 00f110 134001 400200 00f110 0000 00e8 00 01 00")}});
  CHECK(node_text(request.details.node) == "001-01 eNB 411");
  CHECK(request.details.name == "enb");
  std::string areas;
  for (const s1ap::Area& area : request.details.areas) areas += tai_text(area.tai) + (area.nb_iot ? " NB; " : "; ");
  CHECK(areas == "001-01 TAC 7; 310-410 TAC 7; 001-01 TAC 8 NB; ");
  CHECK(number_of(s1(0, 17, {{59, hex("00 00f110 40 12345670")}}).details.node) == 0x1234567);
  CHECK(number_of(s1(0, 17, {{59, hex("00 00f110 81 03 000028")}}).details.node) == 5);

  const DecodedAp response = s1(1, 17, {{105, hex("00 00 00f110 0000 8001 01 2a 2b")}});
  CHECK(response.details.served_ids ==
        std::vector<s1ap::CoreNodeId>{{Plmn{0x00f110}, 0x8001, 0x2a}, {Plmn{0x00f110}, 0x8001, 0x2b}});
  CHECK(s1(2, 17, {{2, hex("45")}, {65, hex("30")}}).details.time_to_wait == 10s);
}

TEST_CASE("S1AP: E-RABs come with their QCI, their NAS and the cause of a failure") {
  // The first has bit rates, and an extension after its priority.
  const DecodedAp request =
      s1(0, 5,
         {{16, hex("01 0011 00 20 0c 80 01 7c 0000 00ff 40 01 00 00 40 00 40 00 40 00 40 0f80 c0000201 00000001 02 aabb"
                   "   0011 00 10 0e 00 09 3c 0f80 c0000201 00000002 01 cc")}});
  CHECK(request.bearers_added == (1 << 6 | 1 << 7));
  CHECK(same_bytes(request.nas.at(0), hex("aabb")));
  CHECK(same_bytes(request.nas.at(1), hex("cc")));
  CHECK(request.details.bearers.at(0).qci == 1);
  CHECK(request.details.bearers.at(1).qci == 9);

  const DecodedAp response =
      s1(1, 5, {{28, hex("00 0027 40 0a 0e 1f c000020a 00000001")}, {29, hex("00 0023 40 03 0c 06 40")}});
  CHECK(response.message.bearers_failed == 1 << 6);
  CHECK(response.details.bearers.at(0).id == 7);
  CHECK(response.details.bearers.at(0).status == s1ap::Bearer::Status::done);
  CHECK(response.cause(response.details.bearers.at(1).cause) == "radioNetwork radio-resources-not-available");
}

TEST_CASE("S1AP: a partial reset lists its connections") {
  const DecodedAp reset = s1(0, 14, {{92, hex("40 01 005b 00 04 60 05 00 09 005b 00 02 20 07")}});
  REQUIRE(reset.reset_connections.size() == 2);
  CHECK(reset.reset_connections[0].core == CoreUeId{5});
  CHECK(reset.reset_connections[0].ran == RanUeId{9});
  CHECK(!reset.reset_connections[1].core);
  CHECK(s1(0, 14, {{92, hex("00")}}).reset_connections.empty());
}

TEST_CASE("S1AP: a NAS PDU is whole at every length at which PER changes its form") {
  for (const size_t size : {127U, 128U, 16383U, 16384U, 16385U, 70000U}) {
    Buffer nas(size, 7);
    nas.back() = 9;
    CHECK(same_bytes(s1(0, 11, {{26, BitWriter().string(nas).take()}}).nas.at(0), nas));
  }
}

TEST_CASE("NGAP: ids, location and identity are read") {
  const DecodedAp initial = ng(0, 15,
                               {{10, hex("80 ffffffffff")},
                                {85, hex("c0 80000001")},
                                {121, hex("40 134001 123456789 0 134001 010203")},
                                {90, hex("38")},
                                {26, hex("00 10 80 c0000007")}});
  CHECK(initial.name() == "InitialUEMessage");
  CHECK(initial.message.ids.core == CoreUeId{0xffffffffff});
  CHECK(initial.message.ids.ran == RanUeId{0x80000001});
  CHECK(cell_text(initial.cell) == "310-410 cell 0x123456789");
  CHECK(tai_text(initial.tai) == "310-410 TAC 66051");
  CHECK(establishment_causes.at(initial.establishment_cause.value_or(0)) == "mo-SMS");
  CHECK(initial.stmsi == make_stmsi(1 << 6 | 2, 0xc0000007));
  CHECK(ng(0, 46, {{121, hex("80 f8 c0000201 01f4")}}).message.non_3gpp_access);

  const DecodedAp reset = ng(0, 20, {{15, hex("86")}, {88, hex("40 02 60 05 00 09 20 07")}});
  CHECK(reset.cause(reset.message.cause) == "misc om-intervention");
  CHECK(reset.reset_connections.at(1).ran == RanUeId{7});
}

TEST_CASE("NGAP: set-up shows areas and slices") {
  const Cell cell{.plmn = 0x130014, .tac = 9, .identity = 0x500};
  const std::vector<Slice> slices{{1, 1}};
  const DecodedAp request(System::fivegs, ng_setup_request(cell));
  CHECK(node_text(request.details.node) == "310-410 gNB 5");
  CHECK(tai_text(request.details.areas.at(0).tai) == "310-410 TAC 9");
  CHECK(request.details.areas.at(0).slices == slices);
  const DecodedAp response(System::fivegs, ng_setup_response(cell));
  CHECK(response.details.name == "amf");
  CHECK(response.details.served_ids == std::vector<s1ap::CoreNodeId>{{Plmn{0x130014}, 0xca, amf_set_and_pointer}});
  CHECK(response.details.served_slices == slices);
}

TEST_CASE("NGAP: PDU sessions, handover and paging have their details") {
  std::string seen;
  for (const Buffer& sample : ngap_samples()) {
    const DecodedAp pdu(System::fivegs, sample);
    for (const s1ap::Bearer& bearer : pdu.details.bearers)
      seen += fmt::format("{} {} 5QI {} {}; ", pdu.name(), bearer.id, bearer.qci.value_or(0), pdu.cause(bearer.cause));
    if (pdu.details.handover_target != NodeId::none) seen += "to " + node_text(pdu.details.handover_target) + "; ";
    if (pdu.name() == "Paging") seen += "paged in " + tai_text(pdu.details.areas.at(0).tai) + "; ";
  }
  for (const char* part :
       {"PDUSessionResourceSetupRequest 6 5QI 9", "InitialContextSetupRequest 5 5QI 9",
        "PDUSessionResourceSetupResponse 6 5QI 0 radioNetwork radio-resources-not-available",
        "PDUSessionResourceReleaseCommand 6 5QI 0 nas normal-release", "to 001-01 gNB 1", "paged in 001-01 TAC 1"})
    CHECK_THAT(seen, Catch::Contains(part));
}

TEST_CASE("NGAP: the NAS PDUs of a context set-up come in the order of their sequence numbers") {
  const auto first_of = [](const std::string& own_number) {
    const DecodedAp request = ng(0, 14,
                                 {{71, hex("00 40 01 08 7e02 00000000 05 aa 00 20 03 000000")},
                                  {38, hex("08 7e02 00000000" + own_number + "bb")}});
    return request.nas.at(0).back();
  };
  CHECK(first_of("04") == 0xbb);
  CHECK(first_of("06") == 0xaa);
}

TEST_CASE("a PDU of S1AP or NGAP that is cut anywhere is malformed") {
  std::vector<std::pair<System, Buffer>> samples;
  for (const Buffer& pdu : ngap_samples()) samples.emplace_back(System::fivegs, pdu);
  for (const S1Message& message : s1ap_messages(conforming("10.8.7"), {}))
    samples.emplace_back(System::eps, message.pdu);
  s1ap::Pdu pdu;
  size_t accepted = 0;
  for (const auto& [system, whole] : samples) {
    for (size_t size = 0; size < whole.size(); ++size) {
      Buffer cut(whole.begin(), whole.begin() + static_cast<ptrdiff_t>(size));
      // The outer length is made to fit, so that the cut is met among the IEs.
      if (size > 3 && whole[3] < 0x80) cut[3] = static_cast<uint8_t>(size - 4);
      accepted += s1ap::decode(system, cut, pdu) ? 1U : 0U;
    }
  }
  CHECK(accepted == 0);
}

}  // namespace nasverdict::test
