#include <utility>

#include "report/ie_tree.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

using nas::Format;

std::map<std::string, std::string> fields(std::string_view digits, Direction direction) {
  const Buffer octets = hex(digits);
  nas::Message message;
  REQUIRE(message.parse(octets, direction));
  const auto lines = report::flatten(report::ie_tree(message, false));
  return {lines.begin(), lines.end()};
}

/// The message with each of its IEs once.
Buffer with_every_ie(const nas::MessageSpec& spec) {
  Buffer octets = is_esm(spec.id)                         ? Buffer{2, 0, *spec.type}
                  : spec.id == MessageId::service_request ? hex("c7")
                  : spec.id == MessageId::emm_transport   ? hex("b7 00000000 00 01")
                                                          : Buffer{7, *spec.type};
  bool low_half = true;
  for (const nas::IeSpec& ie : spec.ies) {
    if (!ie.mandatory()) octets.push_back(ie.format == Format::tv_half ? ie.iei | 1 : ie.iei);
    if (ie.format == Format::v_half && std::exchange(low_half, !low_half)) octets.push_back(0x11);
    if (ie.format == Format::v || ie.format == Format::tv) octets = octets + Buffer(ie.size, 1);
    if (ie.format == Format::lv || ie.format == Format::tlv) octets = octets + hex("02 0101");
    if (ie.format == Format::lv_e || ie.format == Format::tlv_e) octets = octets + hex("0002 0101");
  }
  return octets;
}

}  // namespace

TEST_CASE("every IE of every message can be found by its name") {
  CHECK(nas::all_messages().size() == 62);  // 34 EMM, of which DETACH REQUEST has two layouts, and 27 ESM.
  for (const nas::MessageSpec& spec : nas::all_messages()) {
    INFO(spec.name());
    const Direction direction = spec.sent_in(up) ? up : down;
    const Buffer octets = with_every_ie(spec);
    nas::Message message;
    REQUIRE(message.parse(octets, direction));
    CHECK(message.unknown_ies() == 0);
    const rules::MessageSet just_this = rules::MessageSet().set(rules::message_key(spec.id, direction));
    for (const nas::IeSpec& ie : spec.ies) {
      if (ie.ie != nas::Ie::spare) CHECK((message.find(ie.ie) && rules::find_field(name_of(ie.ie), just_this)));
    }
  }
}

TEST_CASE("IEs of later releases are skipped by their IEI, and a repeated IE counts once") {
  const auto seen = fields("07 4e 16  4d 02 5f01  7d 0002 5f01  e1  5f 01 22  5f 01 05", down);
  CHECK(seen == std::map<std::string, std::string>{{"emm_cause", "22"}, {"t3346_value", "120 s"}});
}

TEST_CASE("a message that is cut short or of no known type is malformed") {
  for (const char* digits :
       {"", "07", "07 44", "07 4e 16 5f 05 22", "07 7f", "52 00 c1 01", "52 00 ff", "07 43 0003 5200ff", "05 24"}) {
    INFO(digits);
    const Buffer octets = hex(digits);
    CHECK_FALSE(nas::Contents().parse(octets, down));
  }
}

TEST_CASE("timers take the unit that their IE has") {
  CHECK(fields("07 4e 16 5f 01 05", down).at("t3346_value") == "10 s");
  CHECK(fields("07 4e 16 5f 01 42", down).at("t3346_value") == "720 s");
  CHECK(fields("07 4e 16 5f 01 e0", down).at("t3346_value") == "deactivated");
  CHECK(fields("02 01 d1 1a 37 01 02", down).at("back_off_timer_value") == "1200 s");
  CHECK(fields("02 01 d1 1a 37 01 83", down).at("back_off_timer_value") == "90 s");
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
