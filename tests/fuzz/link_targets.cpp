// Fuzz targets for link layers, SCTP, S1AP and NGAP.
#include "capture/clock.h"
#include "fuzz/frames.h"
#include "fuzz/target_parts.h"
#include "generator/ngap.h"
#include "generator/radio_taps.h"
#include "s1ap/details.h"

namespace nasverdict::fuzz {
namespace {

/// Reads every octet that it is given.
struct Reader final : transport::ApSink, transport::RadioSink {
  void on_pdu(const transport::ApPayload& payload) override { read(payload.data); }
  void on_gap(Stamp /*at*/, const transport::Flow& /*flow*/) override {}
  void on_unacknowledged(Stamp /*at*/, const transport::Flow& /*flow*/, uint32_t /*first_tsn*/,
                         transport::Delivery /*delivery*/) override {}
  void on_association_end(Stamp /*at*/, const transport::Flow& /*flow*/, std::string_view /*how*/) override {}
  void on_gap_everywhere(Stamp /*at*/) override {}
  void on_radio(const transport::RadioPayload& payload) override { read(payload.data); }
  void read(Bytes data) { octets.insert(octets.end(), data.begin(), data.end()); }
  Buffer octets;
};

bool run_transport(Bytes input) {
  Reader reader;
  Diagnostics diagnostics;
  capture::Clock clock(diagnostics);
  transport::Demux demux(reader, reader, diagnostics, {});
  unpack(input, [&](const capture::Frame& frame) {
    const Stamp now = clock.place(frame);
    demux.on_frame(frame, now, clock.lateness());
    demux.advance(now.time);
  });
  demux.finish();
  return !reader.octets.empty();
}

Capture in_tunnel(const Script& script, uint8_t protocol, const Buffer& header, const Buffer& trailer) {
  Capture capture = s1_capture(script);
  for (Packet& packet : capture)
    packet.data = ethernet(ipv4(protocol, 90, 91, header + after(packet.data, 14) + trailer));
  return capture;
}

Seeds transport_seeds() {
  const Script script = conforming("10.7.2");
  return {pack(s1_capture(script)),
          pack(s1_capture(script, {.ipv6 = true, .acknowledge = true})),
          pack(s1_capture(script, {.first_tsn = 0xfffffffd, .two_paths = true, .fragment = 24})),
          pack(n2_capture(script)),
          pack(in_tunnel(script, 17, udp(2152, hex("34ff 0000 00000001 0000 00 85 01 1001 00")), {})),
          pack(in_tunnel(script, 17, udp(37008, hex("01 00 0001 01 020000000001 020000000002 0800")), {})),
          pack(in_tunnel(script, 50, hex("00001234 00000001"), hex("01 02 02 04") + Buffer(12))),
          pack(modem_log(script)),
          pack(nas_log(script)),
          pack(mac_capture(script))};
}

template <System Kind>
bool run_application_protocol(Bytes input) {
  s1ap::Pdu pdu;
  s1ap::Details details;
  if (!s1ap::decode(Kind, input, pdu, &details)) return false;
  Reader reader;
  reader.read(pdu.handover_container);
  for (const Bytes nas : pdu.nas) reader.read(nas);
  return true;
}

Seeds s1ap_seeds() {
  Seeds seeds;
  for_each_script([&](const Script& script) {
    for (const S1Message& message : s1ap_messages(script, {})) seeds.push_back(message.pdu);
  });
  return seeds;
}

}  // namespace

std::vector<Target> link_targets() {
  return {{"transport", run_transport, transport_seeds},
          {"s1ap", run_application_protocol<System::eps>, s1ap_seeds},
          {"ngap", run_application_protocol<System::fivegs>, ngap_samples}};
}

}  // namespace nasverdict::fuzz
