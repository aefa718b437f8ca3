#include "transport/demux.h"

#include <fmt/format.h>

namespace nasverdict::transport {
namespace {

using Kind = RadioPayload::Kind;

constexpr uint8_t protocol_udp = 17;
constexpr uint8_t protocol_gre = 47;
constexpr uint8_t protocol_sctp = 132;
constexpr uint16_t port_gsmtap = 4729;
constexpr uint16_t port_vxlan = 4789;
constexpr uint16_t port_sctp_over_udp = 9899;
constexpr int max_nesting = 6;
// Two taps, or one that sees a packet going in and out, record it this close together.
constexpr Time twice_captured = 10ms;

}  // namespace

Demux::Demux(ApSink& s1ap, RadioSink& radio, Diagnostics& diagnostics, LinkOverrides overrides)
    : s1ap_(s1ap),
      radio_(radio),
      diagnostics_(diagnostics),
      overrides_(std::move(overrides)),
      sctp_(s1ap, diagnostics),
      reassembly_(diagnostics) {}

void Demux::on_frame(const capture::Frame& frame, Stamp at) {
  at_ = at;
  truncated_ = frame.data.size() < frame.wire_size;
  depth_ = 0;
  pieces_ = {};
  if (frame.extract) sctp_.expect_extract(frame.foreign_chunks);
  if (frame.data.empty() || !link(frame.link, frame.data)) {
    ++diagnostics_.counts.other_frames;
  } else if (truncated_) {
    diagnostics_.note(Anomaly::truncated_frame, at.frame);
  }
}

void Demux::finish() {
  reassembly_.finish();
  sctp_.finish();
}

bool Demux::link(int type, Bytes data) {
  switch (type) {
    case 1:
      return ethernet(data);
    case 0:  // BSD loopback: the address family comes in either byte order, so go by the IP version.
    case 108:
      return ip(after(data, 4));
    case 12:  // Raw IP has had several numbers.
    case 14:
    case 101:
    case 228:
    case 229:
      return ip(data);
    case 113:  // Linux SLL.
      return ethertype(ByteReader(after(data, 14)).u16(), after(data, 16));
    case 276:  // Linux SLL2.
      return ethertype(ByteReader(data).u16(), after(data, 20));
    case 248:
      return ip_payload({}, protocol_sctp, data);
    case 252:
      return exported_pdu(data);
    default:
      if (is_user_link(type) && user_link(type, data)) return true;
      diagnostics_.note(Anomaly::unknown_link, at_.frame, fmt::format("link type {}", type));
      return false;
  }
}

bool Demux::user_link(int type, Bytes data) {
  const auto given = overrides_.find(type);
  const std::optional<Framing> framing = given != overrides_.end() ? given->second : recognise_framing(type, data);
  if (!framing) return false;
  if (given == overrides_.end()) {
    const bool first = diagnostics_[Anomaly::assumed_link].count == 0;
    diagnostics_.note(Anomaly::assumed_link, at_.frame, first ? fmt::format("{}={}", type, name_of(*framing)) : "");
  }
  switch (*framing) {
    case Framing::mac:
      return mac(data);
    case Framing::udp_mac:
      return mac(after(data, 8));
    case Framing::s1ap:
      return bare_s1ap(data);
    case Framing::nas:
      if (is_usable(data)) radio_.on_radio({Kind::logged_nas, at_, data});
      return true;
  }
  return false;
}

bool Demux::exported_pdu(Bytes data) {
  constexpr uint16_t tag_dissector = 12;
  constexpr uint16_t tag_heuristic = 13;
  ByteReader reader(data);
  std::string_view name;
  for (uint16_t tag = 1; tag != 0 && reader.ok();) {
    tag = reader.u16();
    const std::string_view value = as_text(reader.take(reader.u16()));
    if (tag == tag_dissector || tag == tag_heuristic) name = value.substr(0, value.find('\0'));
  }
  if (!reader.ok()) {
    diagnostics_.note(Anomaly::malformed_frame, at_.frame, "the exported PDU tags run past the end");
    return false;
  }
  const Bytes pdu = reader.rest();
  if (name == "s1ap") return bare_s1ap(pdu);
  if (name == "mac-lte-framed" || name == "mac_lte_udp") return mac(pdu);
  if (name == "ip" || name == "ipv6") return ip(pdu);
  if (name.starts_with("eth")) return ethernet(pdu);
  if (name == "sctp") return ip_payload({}, protocol_sctp, pdu);
  if (name == "gsmtap") {
    if (is_usable(pdu)) radio_.on_radio({Kind::gsmtap, at_, pdu});
    return true;
  }
  if (!name.starts_with("lte") && !name.starts_with("nas-eps")) return false;
  if (!is_usable(pdu, hash_of(as_bytes(name)))) return true;
  const bool is_nas = name.starts_with("nas-eps");
  if (!is_nas && !name.starts_with("lte-rrc") && !name.starts_with("lte_rrc")) return false;
  radio_.on_radio({is_nas ? Kind::exported_nas : Kind::exported_rrc, at_, pdu, {}, {}, name});
  return true;
}

bool Demux::ethertype(uint16_t type, Bytes data) {
  ByteReader reader(data);
  while (type == 0x8100 || type == 0x88a8 || type == 0x9100) {
    reader.skip(2);
    type = reader.u16();
  }
  if (type == 0x8847) {  // MPLS: skip labels up to the bottom of the stack.
    while (reader.ok() && (reader.u32() & 0x100) == 0) {
    }
    return ip(reader.rest());
  }
  return (type == 0x0800 || type == 0x86dd) && ip(reader.rest());
}

bool Demux::ip(Bytes data) {
  if (data.size() < 20 || ++depth_ > max_nesting) return false;
  return data[0] >> 4 == 4 ? ipv4(data) : data[0] >> 4 == 6 && ipv6(data);
}

bool Demux::ipv4(Bytes data) {
  ByteReader reader(data);
  const size_t header_size = (reader.u16() >> 8 & 0xf) * size_t{4};
  const size_t total = reader.u16();
  const uint16_t identification = reader.u16();
  const uint16_t fragmentation = reader.u16();
  const auto protocol = static_cast<uint8_t>(reader.u16());
  reader.skip(2);
  const Route route{Address{reader.u32()}, Address{reader.u32()}};
  if (header_size < 20) {
    diagnostics_.note(Anomaly::malformed_frame, at_.frame, "the IPv4 header length is too small");
    return false;
  }
  // With segmentation offload the total length is left at zero.
  const Bytes payload = after(total == 0 ? data : at_most(data, total), header_size);
  if ((fragmentation & 0x3fff) == 0) return ip_payload(route, protocol, payload);
  return fragment({route.source, route.destination, identification, protocol}, (fragmentation & 0x1fff) * size_t{8},
                  (fragmentation & 0x2000) == 0, payload);
}

bool Demux::ipv6(Bytes data) {
  ByteReader header(data);
  header.skip(4);
  const size_t length = header.u16();
  uint8_t next = header.u8();
  header.skip(1);
  const Route route{Address{hash_of(header.take(16))}, Address{hash_of(header.take(16))}};

  ByteReader reader(length == 0 ? header.rest() : at_most(header.rest(), length));
  while (reader.ok() && (next == 0 || next == 43 || next == 60)) {  // Hop-by-hop, routing, destination.
    next = reader.u8();
    reader.skip(reader.u8() * size_t{8} + 6);
  }
  if (next != 44) return reader.ok() && ip_payload(route, next, reader.rest());
  next = static_cast<uint8_t>(reader.u16() >> 8);
  const uint16_t offset = reader.u16();
  const uint32_t identification = reader.u32();
  return reader.ok() && fragment({route.source, route.destination, identification, next}, offset & ~7U,
                                 (offset & 1) == 0, reader.rest());
}

bool Demux::fragment(const IpReassembly::Key& key, size_t offset, bool last, Bytes data) {
  if (key.protocol != protocol_sctp && key.protocol != protocol_udp && key.protocol != protocol_gre) return false;
  const bool signalling = key.protocol == protocol_sctp || (key.protocol == protocol_udp && offset == 0 &&
                                                            ByteReader(after(data, 2)).u16() == port_gsmtap);
  if (truncated_) return signalling;
  const std::optional<Fragments> datagram = reassembly_.add(at_, key, {offset, last, data, signalling});
  if (!datagram) return signalling;
  pieces_ = datagram->frames();
  return ip_payload({key.source, key.destination}, key.protocol, datagram->whole());
}

bool Demux::ip_payload(Route route, uint8_t protocol, Bytes data) {
  if (protocol == protocol_sctp) return sctp_.on_packet(at_, route.source, route.destination, data, pieces_);
  if (protocol == protocol_udp) return udp(route, data);
  if (protocol == protocol_gre) return gre(data);
  return (protocol == 4 || protocol == 41) && ip(data);
}

bool Demux::gre(Bytes data) {
  ByteReader reader(data);
  const uint16_t flags = reader.u16();
  const uint16_t type = reader.u16();
  const bool numbered = (flags & 0x1000) != 0;
  reader.skip(((flags & 0x8000) ? 4U : 0U) + ((flags & 0x2000) ? 4U : 0U) + (numbered ? 4U : 0U));
  if (type == 0x88be) {  // ERSPAN type I has no header; type II has, and is numbered.
    reader.skip(numbered ? 8 : 0);
  } else if (type == 0x22eb) {  // Type III, whose last bit announces a platform header.
    reader.skip(11);
    reader.skip((reader.u8() & 1) ? 8 : 0);
  } else if (type != 0x6558) {
    return ethertype(type, reader.rest());
  }
  return ethernet(reader.rest());
}

bool Demux::udp(Route route, Bytes data) {
  ByteReader reader(data);
  const uint16_t source_port = reader.u16();
  const uint16_t destination_port = reader.u16();
  reader.skip(4);
  const Bytes payload = reader.rest();
  const auto uses = [&](uint16_t port) { return source_port == port || destination_port == port; };
  if (uses(port_gsmtap)) {
    if (is_usable(payload, static_cast<uint64_t>(route.destination))) {
      radio_.on_radio({Kind::gsmtap, at_, payload, route.destination, pieces_});
    }
    return true;
  }
  if (as_text(payload).starts_with(mac_lte_signature)) return mac(payload);
  if (uses(port_sctp_over_udp)) return ip_payload(route, protocol_sctp, payload);
  return (destination_port == port_vxlan || destination_port == 8472) && ethernet(after(payload, 8));
}

bool Demux::bare_s1ap(Bytes data) {
  if (truncated_) {
    s1ap_.on_gap(at_, {});
  } else if (is_usable(data)) {
    s1ap_.on_pdu({at_, {}, data});
  }
  return true;
}

bool Demux::mac(Bytes data) {
  if (as_text(data).starts_with(mac_lte_signature)) data = after(data, mac_lte_signature.size());
  if (is_usable(data)) radio_.on_radio({Kind::mac, at_, data});
  return true;
}

bool Demux::is_usable(Bytes payload, uint64_t channel) {
  if (truncated_) {
    radio_.on_radio({Kind::lost, at_});
    return false;
  }
  const uint64_t hash = hash_of(payload) ^ channel;
  const auto same = [&](const Recent& r) { return r.hash == hash && at_.time - r.time <= twice_captured; };
  if (std::any_of(recent_.begin(), recent_.end(), same)) {
    ++diagnostics_.counts.copies_merged;
    return false;
  }
  recent_[recent_count_++ % recent_.size()] = {hash, at_.time};
  return true;
}

}  // namespace nasverdict::transport
