#include "cli/input.h"
#include "generator/ngap.h"
#include "support/judge.h"

namespace nasverdict::test {
namespace {

/// The same capture with each IP packet wrapped anew.
Capture rewrapped(Capture capture, int link, const std::function<Buffer(Bytes)>& wrap) {
  for (Packet& packet : capture) {
    packet.data = wrap(after(packet.data, 14));
    packet.link = link;
  }
  return capture;
}

Buffer null_esp(Bytes payload, uint8_t protocol, size_t iv_size, size_t icv_size) {
  return hex("00001234 00000001") + Buffer(iv_size, 0x5a) + payload + Buffer{1, 2, 2, protocol} +
         Buffer(icv_size, 0xa5);
}

Capture fragmented(const Capture& capture, bool version_6) {
  Capture result;
  uint16_t id = 0;
  for (const Packet& packet : capture) {
    const Bytes payload = after(packet.data, 34);
    const uint8_t from = packet.data[29];
    const uint8_t to = packet.data[33];
    ++id;
    for (size_t offset = (payload.size() - 1) / 24 * 24; offset < payload.size();
         offset -= 24) {  // The last piece first.
      const Bytes piece = at_most(after(payload, offset), 24);
      const bool more = offset + 24 < payload.size();
      const Buffer ip =
          version_6 ? ipv6(44, from, to, hex("84 00") + number(offset | (more ? 1 : 0), 2) + number(id, 4) + piece)
                    : ipv4(132, from, to, piece, id, static_cast<uint16_t>(offset / 8 | (more ? 0x2000 : 0)));
      result.push_back({packet.time, 1, ethernet(ip)});
    }
  }
  return result;
}

Capture bare_s1ap(const Script& script, int link, const Buffer& prefix) {
  Capture capture;
  for (const S1Message& message : s1ap_messages(script, {}))
    capture.push_back({message.time, link, prefix + message.pdu});
  return capture;
}

}  // namespace

TEST_CASE("S1 is found behind every link type and mirror tunnel") {
  const Script script = conforming("10.7.2");
  const auto before = [](const char* digits) { return [=](Bytes ip) { return hex(digits) + ip; }; };
  const auto in_gre = [](const char* header) {
    return [=](Bytes ip) { return ethernet(ipv4(47, 90, 91, hex(header) + ethernet(ip))); };
  };
  const auto in_udp = [](uint16_t port, const char* header) {
    return [=](Bytes ip) { return ethernet(ipv4(17, 90, 91, udp(port, hex(header) + ip))); };
  };
  const auto in_esp = [](size_t iv_size, size_t icv_size) {
    return [=](Bytes ip) { return ethernet(ipv4(50, 90, 91, null_esp(ip, 4, iv_size, icv_size))); };
  };
  const auto in_nflog = [](bool swapped) {
    return [=](Bytes ip) {
      const auto field = [&](size_t value) { return number(swapped ? (value << 8 | value >> 8) & 0xffff : value, 2); };
      return hex("02 00 0000") + field(5) + field(10) + Buffer(4) + field(4 + ip.size()) + field(9) + ip;
    };
  };
  const std::vector<std::tuple<const char*, int, std::function<Buffer(Bytes)>>> wrappings{
      {"stacked VLANs", 1, before("020000000001 020000000002 88a8 0001 8100 0002 0800")},
      {"MPLS", 1, before("020000000001 020000000002 8847 00001040 00002140")},
      {"SLL", 113, before("0000 0001 0006 0200000000010000 0800")},
      {"SLL2", 276, before("0800 0000 00000002 0001 00 06 0200000000010000")},
      {"raw IP", 101, before("")},
      {"raw IPv4", 228, before("")},
      {"loopback", 0, before("02000000")},
      {"loopback, other byte order", 108, before("00000002")},
      {"GRE with a key", 1, [](Bytes ip) { return ethernet(ipv4(47, 90, 91, hex("2000 0800 00000007") + ip)); }},
      {"GRE bridging", 1, in_gre("0000 6558")},
      {"ERSPAN I", 1, in_gre("0000 88be")},
      {"ERSPAN II", 1, in_gre("1000 88be 00000001 1000000000000000")},
      {"ERSPAN III", 1, in_gre("1000 22eb 00000001 200000000000000000000001 0000000000000000")},
      {"VXLAN", 1,
       [](Bytes ip) { return ethernet(ipv6(17, 90, 91, udp(4789, hex("08000000 00000100") + ethernet(ip)))); }},
      {"GTP-U", 1, in_udp(2152, "30ff 0000 00000001")},
      {"GTP-U with a sequence number", 1, in_udp(2152, "32ff 0000 00000001 0001 00 85")},
      {"GTP-U with extensions", 1, in_udp(2152, "34ff 0000 00000001 0000 00 85 01 1001 40 01 0868 00")},
      {"Geneve", 1, in_udp(6081, "0200 6558 00000100 0102 03 01 00000000 020000000001 020000000002 0800")},
      {"Geneve with no Ethernet", 1, in_udp(6081, "0000 0800 00000100")},
      {"TZSP", 1, in_udp(37008, "01 00 0001 00 28 04 00000001 01 020000000001 020000000002 0800")},
      {"NFLOG", 239, in_nflog(true)},
      {"NFLOG, big-endian", 239, in_nflog(false)},
      {"null ESP", 1, in_esp(0, 12)},
      {"null ESP with SHA-512", 1, in_esp(0, 32)},
      {"ESP with GMAC", 1, in_esp(8, 16)},
      {"null ESP through a NAT", 1,
       [](Bytes ip) { return ethernet(ipv4(17, 90, 91, udp(4500, null_esp(ip, 4, 0, 16)))); }},
      {"null ESP in transport mode", 1,
       [](Bytes ip) { return ethernet(ipv4(50, ip[15], ip[19], null_esp(after(ip, 20), 132, 0, 12))); }},
      {"AH", 1, [](Bytes ip) { return ethernet(ipv4(51, 90, 91, hex("04 04") + Buffer(22) + ip)); }},
      {"PPPoE", 1, before("020000000001 020000000002 8864 1100 0001 0000 0021")},
      {"an MPLS pseudowire", 1,
       before("020000000001 020000000002 8847 00002140 00000000 020000000003 020000000004 0800")},
      {"Ethernet padding and FCS", 1, [](Bytes ip) { return ethernet(ip) + hex("deadbeef"); }},
  };
  for (const auto& [name, link, wrap] : wrappings) {
    INFO(name);
    CHECK(judge(rewrapped(s1_capture(script), link, wrap)).plain() == plain_messages(script));
  }
  CHECK(judge(s1_capture(script, {.ipv6 = true})).plain() == plain_messages(script));
  CHECK(judge(bare_s1ap(script, 252, hex("000c 0004 73316170 0000 0000"))).plain() == plain_messages(script));
}

TEST_CASE("IP fragments are joined in any order, and a missing one is counted") {
  const Script script = conforming("10.7.2");
  for (const bool version_6 : {false, true}) {
    Capture capture = fragmented(s1_capture(script), version_6);
    CHECK(judge(capture).plain() == plain_messages(script));
    capture.erase(capture.begin() + 12);
    const Judged judged = judge(capture);
    CHECK(judged.count(Anomaly::incomplete_message) == 1);
    CHECK(judged.plain().size() == plain_messages(script).size() - 1);
  }
}

TEST_CASE("an unknown link type is counted and never passes") {
  const Judged judged = judge(rewrapped(s1_capture(conforming("10.7.2")), 105, [](Bytes ip) { return Buffer{} + ip; }));
  CHECK(judged.count(Anomaly::unknown_link) == judged.diagnostics.counts.frames);
  CHECK(judged.verdict == Verdict::inconclusive);
}

TEST_CASE("SCTP in its usual variations gives each message once, in order") {
  const Script script = conforming("10.8.7");
  for (const S1Options& options :
       {S1Options{.protocol_id = 0}, S1Options{.protocol_id = 0, .port = 9999}, S1Options{.port = 9999},
        S1Options{.protocol_id = 1234}, S1Options{.protocol_id = 1234, .port = 9999},
        S1Options{.protocol_id = 18 << 24}, S1Options{.first_tsn = 0xfffffffa, .acknowledge = true},
        S1Options{.two_paths = true}, S1Options{.fragment = 20}, S1Options{.enb_id_step = 0}}) {
    const Judged judged = judge(s1_capture(script, options), {"10.8.7"});
    CHECK(judged.plain() == plain_messages(script));
    CHECK(judged.outcome() == "pass");
    CHECK(judged.diagnostics.gaps() == 0);
  }
}

TEST_CASE("chunks that overtake each other are put back in order") {
  const Script script = conforming("10.7.2");
  Capture capture = s1_capture(script);
  const size_t request = frame_of(capture, "3") - 1;
  std::swap(capture[request - 1].data, capture[request].data);
  const Judged judged = judge(capture, {"10.7.2"});
  CHECK(judged.outcome() == "pass");
  CHECK(judged.diagnostics.gaps() == 0);
}

TEST_CASE("a restarted association starts its numbers again, and its UEs stay known") {
  Script script = conforming("10.7.2");
  std::vector<S1Message> messages = s1ap_messages(script, {});
  const auto second = std::find_if(messages.begin(), messages.end(), [](const S1Message& m) { return m.label == "2"; });
  const Judged judged =
      judge(merged(s1_capture({messages.begin(), second}, 2s), s1_capture({second, messages.end()}, 9s, {.tag = 77})),
            {"10.7.2"});
  CHECK(judged.outcome() == "pass");
  CHECK(judged.results.at(0).ue.imsi == make_imsi(script.imsi));
  CHECK(judged.diagnostics.gaps() == 0);
}

TEST_CASE("X2AP, F1AP and Diameter beside S1AP are left alone") {
  const Script script = conforming("10.7.2");
  const Script other = faulty("10.7.2", 2);
  Capture capture = s1_capture(script);
  for (const S1Options& options : {S1Options{27, 36422}, S1Options{0, 38472, 1000, 5}})
    capture = merged(capture, s1_capture(other, options));
  capture =
      merged(capture, s1_capture({{1s, up, 0, hex("01 000014 80 000118 00000000 00000001 00000001")}}, 2s, {0, 3868}));
  const Judged judged = judge(capture);
  CHECK(judged.plain() == plain_messages(script));
  CHECK(judged.count(Anomaly::nr_radio) == s1ap_messages(other, {}).size());
}

TEST_CASE("NGAP is found in every framing, and is never taken for S1AP") {
  const std::vector<Buffer> samples = ngap_samples();
  std::vector<S1Message> messages;
  messages.reserve(samples.size());
  for (const Buffer& pdu : samples) messages.push_back({20ms * std::ssize(messages), up, 0, pdu});
  std::vector<Capture> captures;
  for (const S1Options& options : {n2_options, S1Options{0, 38412}, S1Options{60, 9999}, S1Options{0, 9999},
                                   S1Options{18, 38412}, S1Options{.protocol_id = 60, .port = 38412, .fragment = 20}})
    captures.push_back(s1_capture(messages, 2s, options));
  for (const auto& [link, tags] : {std::pair(152, ""), {150, ""}, {252, "000c 0004 6e676170 0000 0000"}}) {
    Capture& capture = captures.emplace_back();
    for (const S1Message& message : messages) capture.push_back({message.time, link, hex(tags) + message.pdu});
  }
  for (const Capture& capture : captures) {
    const Judged judged = judge(capture);
    CHECK(judged.diagnostics.counts.ngap == samples.size());
    CHECK(judged.diagnostics.counts.s1ap + judged.count(Anomaly::undecodable_ngap) == 0);
  }
}

TEST_CASE("frames that cannot be read are named for what they are") {
  const Capture capture = s1_capture(conforming("10.7.2"));
  const Judged encrypted = judge(rewrapped(capture, 1, [](Bytes ip) {
    Buffer esp = null_esp(ip, 4, 0, 12);
    for (size_t i = 8; i < esp.size(); ++i) esp[i] ^= static_cast<uint8_t>(i * 167 + 13);
    return ethernet(ipv4(50, 90, 91, esp));
  }));
  CHECK(encrypted.count(Anomaly::encrypted_esp) == capture.size());
  CHECK(encrypted.verdict == Verdict::inconclusive);

  const Buffer mac_nr = udp(0xdead, Buffer{} + as_bytes("mac-nr") + Buffer(9));
  const Judged nr = judge({{1s, 149, mac_nr},
                           {2s, 1, ethernet(ipv4(17, 1, 1, mac_nr))},
                           {3s, 252, hex("000c 0006 6e722d727263 0000 0000 00")}});
  CHECK(nr.count(Anomaly::nr_radio) == 3);
  CHECK(nr.count(Anomaly::unknown_link) == 0);
}

TEST_CASE("a short snapshot length is named as such, and fails nobody") {
  for (const size_t kept : {40U, 54U, 68U, 96U, 128U}) {
    cli::IgnoreResults ignore;
    const auto analyzer = std::make_unique<Analyzer>(setup_for({}), ignore, nullptr);
    uint32_t count = 0;
    for (const Packet& packet : s1_capture(conforming("10.8.7"))) {
      capture::Frame frame = as_frame(packet, ++count);
      frame.data = at_most(frame.data, kept);
      analyzer->on_frame(frame);
    }
    analyzer->finish();
    const Diagnostics diagnostics = analyzer->diagnostics();
    CHECK_THAT(diagnostics[Anomaly::truncated_frame].detail, Catch::StartsWith(std::to_string(kept) + " of "));
    CHECK(diagnostics[Anomaly::malformed_frame].count == 0);
    CHECK(analyzer->scoreboard().verdict(diagnostics).first != Verdict::fail);
  }
}

TEST_CASE("srsRAN's link types are known by content, and others by an override") {
  const Script script = conforming("10.7.2");
  for (const Capture& capture : {bare_s1ap(script, 150, {}), bare_s1ap(script, 147, {}), nas_log(script),
                                 mac_capture(script), mac_capture(script, {.udp_framing = false})}) {
    CHECK(judge(capture).plain() == plain_messages(script));
  }
  CHECK(judge(bare_s1ap(script, 160, {})).nas.empty());

  transport::LinkOverrides overrides;
  transport::add_override(overrides, "152=S1AP");
  CHECK(overrides == transport::LinkOverrides{{152, transport::Framing::s1ap}});
  CHECK_THROWS_WITH(transport::add_override(overrides, "148=nass"), Catch::Contains("the nearest is 'nas'"));
  CHECK_THROWS_WITH(transport::add_override(overrides, "1=nas"), Catch::Contains("not a user link type"));
}

TEST_CASE("MAC-LTE is found over UDP") {
  const Script script = conforming("10.7.2");
  Capture capture = mac_capture(script);
  for (Packet& packet : capture) packet = {packet.time, 1, ethernet(ipv4(17, 1, 1, udp(5847, after(packet.data, 8))))};
  CHECK(judge(capture, {"10.7.2"}).outcome() == "pass");
}

}  // namespace nasverdict::test
