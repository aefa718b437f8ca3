#include "generator/nas_samples.h"
#include "nas/ie_values.h"
#include "report/ie_tree.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

std::map<std::string, std::string> fields(std::string_view digits, Direction direction) {
  const Buffer octets = hex(digits);
  nas::Message message;
  REQUIRE(message.parse(octets, direction));
  const auto lines = report::flatten(report::ie_tree(message, false));
  return {lines.begin(), lines.end()};
}

/// The kinds of its defects and of those of the message inside it, or "unknown type".
std::string defects_of(std::string_view digits, Direction direction) {
  const Buffer octets = hex(digits);
  nas::Contents contents;
  if (!contents.parse(octets, direction)) return "unknown type";
  std::string text;
  for (const nas::Message* message : {&contents.outer(), contents.inner()}) {
    for (const nas::Defect& defect : message ? message->defects() : std::span<const nas::Defect>{})
      text += (text.empty() ? "" : " ") + std::string(nas::defect_names[static_cast<size_t>(defect.kind)]);
  }
  return text;
}

}  // namespace

// Whether the tables themselves are right is for tests/e2e/test_agreement.py, which asks tshark.
TEST_CASE("the parser finds each IE where its table puts it") {
  for (const NasSample& sample : nas_samples()) {
    INFO(sample.message);
    nas::Message message;
    REQUIRE(message.parse(sample.octets, sample.direction));
    REQUIRE(message.defects().size() + message.unknown_ies() == 0);
    if (sample.is_optional) REQUIRE(name_of(message.ie_at(message.size() - 1)) == sample.places.at(0).ie);
  }
}

TEST_CASE("IEs of later releases are skipped by their IEI, and a repeated IE counts once") {
  const auto seen = fields("07 4e 16  4d 02 5f01  7d 0002 5f01  e1  5f 01 22  5f 01 05", down);
  CHECK(seen == std::map<std::string, std::string>{{"emm_cause", "22"}, {"t3346_value", "120 s"}});
}

TEST_CASE("a message of a known type keeps its type, and has its defects named") {
  const std::vector<std::tuple<const char*, Direction, const char*>> rows{
      {"", down, "unknown type"},
      {"07", down, "unknown type"},
      {"07 7f", down, "unknown type"},
      {"52 00 ff", down, "unknown type"},
      {"7e 02 44 03", down, "unknown type"},
      {"07 44", down, "missing-mandatory"},
      {"52 00 c1 01", down, "missing-mandatory"},
      {"07 48 00 00", up, "short-mandatory"},
      {"07 4e 16 05 01 00", down, "unknown-required"},
      {"07 4e 16 7e 0001 00", down, "unknown-required"},
      {"07 4e 16 5f 05 22", down, "cut-optional"},
      {"07 4e 16 5f 00", down, "short-optional"},
      {"07 4e 16 6b 01 22 5f 01 22", down, "out-of-sequence"},
      {"07 4e 16 5f 01 22 5f 01 22 05 00", down, "unknown-required repeated"},
      {"07 45 01 0b f6 00f110 8001 2a c0000004 01", up, "spare-octets"},
      {"07 43 0003 5200ff", up, "bad-container"},
      {"07 43 0006 5200c2 050100", up, "unknown-required"},
      {"0f 84 01", down, ""},
      {"0f 80 01 00", down, ""},
      {"7e 00 44 03 70 0001 00", down, ""},  // In 5GS the long IEs begin at 0x70.
      {"7e 00 41 79 0000", up, "short-mandatory"},
      {"7e 00 68 01 0004 2e0101c3", down, "missing-mandatory"},
      {"7e 00 68 01 0004 00000000", down, "bad-container"},
  };
  for (const auto& [digits, direction, defects] : rows) {
    INFO(digits);
    CHECK(defects_of(digits, direction) == defects);
  }
}

TEST_CASE("an optional IE that is cut, too short or out of sequence counts as absent") {
  for (const char* digits : {"07 4e 16 5f 05 22", "07 4e 16 5f 00", "07 4e 16 6b 01 22 5f 01 22"})
    CHECK_FALSE(fields(digits, down).contains("t3346_value"));
}

TEST_CASE("slices, QoS rules and 5GS identities are read to their parts") {
  const auto accept = fields(
      "2e 01 01 c2 11 0017 01 0006 31 31 01 01 ff 01  02 000b 21 22 06 50 01bb 30 06 01 0a 05"
      " 06 06 0064 07 0032  22 04 01 000001  79 000b 05 20 42 01 01 01 02 03 01 0040",
      down);
  CHECK(accept.at("authorized_qos_rules.count") == "2");
  CHECK(accept.at("authorized_qos_rules.rule1.match_all") == "1");
  CHECK(accept.at("authorized_qos_rules.rule2.precedence") == "10");
  CHECK(accept.at("authorized_qos_rules.rule2.qfi") == "5");
  CHECK(accept.at("session_ambr.downlink_kbps") == "100000");
  CHECK(accept.at("session_ambr.uplink_kbps") == "200000");
  CHECK(accept.at("authorized_qos_flow_descriptions.flow1.gfbr_uplink_kbps") == "64");

  const auto registered =
      fields("7e 00 42 01 01 77 000b f2 130014 ca fe02 c0000004 15 07 01 02 04 01 000007 11 02 11 03", down);
  CHECK(registered.at("guti_5gs.plmn") == "310-410");
  CHECK(registered.at("guti_5gs.amf_set_id") == "1016");
  CHECK(registered.at("allowed_nssai.slice2.sd") == "7");
  CHECK(registered.at("rejected_nssai.slice1.cause") == "1");
}

TEST_CASE("TAI lists of all three types, network names and times are read") {
  std::vector<std::string> areas;
  for (const Tai tai :
       nas::tais_in(hex("01 00f110 0001 0007  21 00f120 00ff  41 00f110 0009 130014 000a  01 00f1"), System::eps))
    areas.push_back(tai_text(tai));
  CHECK(areas == std::vector<std::string>{"001-01 TAC 1", "001-01 TAC 7", "001-02 TAC 255", "001-02 TAC 256",
                                          "001-01 TAC 9", "310-410 TAC 10"});
  CHECK(tac_of(nas::tais_in(hex("21 00f110 0100ff"), System::fivegs).at(1)) == 0x10100);
  CHECK(nas::network_name_text(hex("87 4f 78 d9 5d 3b 4e 01")) == "Open5GS");
  CHECK(nas::network_name_text(hex("90 004c 00e4 4e2d")) == "L\u00e4\u4e2d");
  CHECK(nas::time_and_zone_text(hex("42 30 10 21 43 65 49")) == "2024-03-01 12:34:56 UTC, local time -03:30");
}

TEST_CASE("timers take the unit that their IE has") {
  CHECK(fields("07 4e 16 5f 01 05", down).at("t3346_value") == "10 s");
  CHECK(fields("07 4e 16 5f 01 42", down).at("t3346_value") == "720 s");
  CHECK(fields("07 4e 16 5f 01 e0", down).at("t3346_value") == "deactivated");
  CHECK(fields("02 01 d1 1a 37 01 02", down).at("back_off_timer_value") == "1200 s");
  CHECK(fields("02 01 d1 1a 37 01 83", down).at("back_off_timer_value") == "90 s");
  CHECK(fields("02 01 d1 1a 37 01 c1", down).at("back_off_timer_value") == "3600 s");
  CHECK(fields("07 49 00 5e 01 c1", down).at("t3412_extended_value") == "1152000 s");
}

TEST_CASE("bit rates follow the extension octets") {
  const auto seen = fields("62 00 c9 5b 0d 01 40 fe fe ff  00 4b fa 00  00 00 3e 00  5e 06 fe 3f 02 00 01 00", down);
  CHECK(seen.at("new_eps_qos.mbr_uplink_kbps") == "64");
  CHECK(seen.at("new_eps_qos.mbr_downlink_kbps") == "17000");
  CHECK(seen.at("new_eps_qos.gbr_uplink_kbps") == "510000");
  CHECK(seen.at("new_eps_qos.gbr_downlink_kbps") == "0");
  CHECK(seen.at("apn_ambr.downlink_kbps") == "264800");
  CHECK(seen.at("apn_ambr.uplink_kbps") == "63");
}

TEST_CASE("a TFT is read to its components, and counts only the filters that are there") {
  const auto seen = fields("62 00 c9 36 12 23  31 07 0a 41 1000 2000 30 06 70 b8  ff 22 05 20 00", down);
  CHECK(seen.at("tft.filter_count") == "1");
  CHECK(seen.at("tft.filter1.direction") == "3");
  CHECK(seen.at("tft.filter1.local_port_high") == "8192");
  CHECK(seen.at("tft.filter1.protocol") == "6");
  CHECK(fields("02 01 d6 06 03 a2 03 04", up).at("traffic_flow_aggregate.filter2.id") == "4");
}

TEST_CASE("identities, PLMNs and APNs read as people write them") {
  const auto seen = fields("07 45 09 0b f6 130014 8001 2a c0000004", up);
  CHECK(seen.at("eps_mobile_identity.plmn") == "310-410");
  CHECK(seen.at("detach_type.switch_off") == "1");
  CHECK(fields("07 56 08 01 10 10 21 43 65 87 f9", up).at("mobile_identity.imsi") == "00101123456789");
  CHECK(apn_key("IMS.mnc001.mcc001.gprs") == apn_key("ims"));
  CHECK(apn_key("ims") != apn_key("ims2"));
  CHECK(apn_key(hex("01 41 02 62 63")) == apn_key("a.bc"));
  CHECK(apn_text(hex("01 41 05 62 63")) == "A.bc");  // Its last label is cut short.
  CHECK(apn_text(hex("00 01 61 00")) == ".a.");
}

}  // namespace nasverdict::test
