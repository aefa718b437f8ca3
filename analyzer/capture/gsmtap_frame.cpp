#include "capture/gsmtap_frame.h"

namespace nasverdict::capture {
namespace {

constexpr uint32_t loopback = 0x7f000000;

void append_number(Buffer& frame, uint64_t value, size_t size) {
  while (size-- > 0) frame.push_back(static_cast<uint8_t>(value >> 8 * size));
}

int write_exported_5gs_pdu(const GsmtapMessage& message, Buffer& frame) {
  constexpr int exported_pdu_link = 252;
  const auto put_tag = [&](uint16_t tag, uint64_t value, size_t size) {
    append_number(frame, tag, 2);
    append_number(frame, size, 2);
    append_number(frame, value, size);
  };
  put_tag(12, big_endian(as_bytes("nas-5gs")) << 8, 8);  // The dissector.
  put_tag(20, loopback + 1, 4);                          // The source.
  put_tag(21, loopback + message.sim, 4);                // The destination.
  put_tag(35, message.uplink ? 0 : 1, 4);                // Sent or received.
  put_tag(0, 0, 0);
  frame.insert(frame.end(), message.payload.begin(), message.payload.end());
  return exported_pdu_link;
}

}  // namespace

int write_gsmtap_frame(const GsmtapMessage& message, Buffer& frame) {
  constexpr size_t ip_header = 20;
  constexpr size_t udp_header = 8;
  constexpr uint16_t gsmtap_port = 4729;
  constexpr uint32_t uplink_flag = 0x4000;
  const Bytes payload = at_most(message.payload, longest_gsmtap_payload);
  const size_t udp_size = udp_header + gsmtap::extended_header_size + payload.size();

  frame.clear();
  if (message.type == gsmtap::nas_5gs) return write_exported_5gs_pdu(message, frame);
  const auto put = [&](uint64_t value, size_t size) { append_number(frame, value, size); };
  put(0x4500, 2);
  put(ip_header + udp_size, 2);
  put(0, 4);       // Not a fragment.
  put(0x4011, 2);  // The time to live, and UDP.
  put(0, 2);
  put(loopback + 1, 4);
  put(loopback + message.sim, 4);
  uint64_t sum = 0;
  for (size_t i = 0; i < ip_header; i += 2) sum += big_endian(Bytes(frame).subspan(i, 2));
  const uint64_t checksum = 0xffff - sum % 0xffff;
  frame[10] = static_cast<uint8_t>(checksum >> 8);
  frame[11] = static_cast<uint8_t>(checksum);

  put(gsmtap_port, 2);
  put(gsmtap_port, 2);
  put(udp_size, 2);
  put(0, 2);  // No checksum.

  put(2, 1);
  put(gsmtap::extended_header_size / 4, 1);
  put(message.type, 1);
  put(0, 1);
  put((message.earfcn < uplink_flag ? message.earfcn : 0) | (message.uplink ? uplink_flag : 0), 2);
  put(0, 2);  // No signal level.
  put(message.system_frame, 4);
  put(message.subtype, 1);
  put(0, 1);
  put(message.subframe, 1);
  put(0, 1);
  put(message.mark, 2);
  put(message.pci, 2);
  put(message.earfcn, 4);
  put(message.serial, 4);
  frame.insert(frame.end(), payload.begin(), payload.end());
  return raw_ip_link;
}

}  // namespace nasverdict::capture
