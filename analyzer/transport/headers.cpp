#include "transport/headers.h"

#include "transport/null_esp.h"

namespace nasverdict::transport {
namespace {

using LayerKind = Layer::Kind;

constexpr int most_headers = 24;

void become(Layer& layer, LayerKind kind, Bytes data = {}) {
  layer.kind = kind;
  layer.data = data;
}

void become_malformed(Layer& layer, std::string_view what) {
  layer.kind = LayerKind::malformed;
  layer.text = what;
}

void peel_mpls(Layer& layer, ByteReader reader) {
  while (reader.ok() && (reader.u32() & 0x100) == 0) {
  }
  // RFC 4385: a control word, which starts with four zero bits, comes before the Ethernet frame of a pseudowire.
  const Bytes rest = reader.rest();
  if (!rest.empty() && rest[0] >> 4 == 0) return become(layer, LayerKind::ethernet, after(rest, 4));
  become(layer, LayerKind::ip, rest);
}

void peel_ethertype(Layer& layer, uint16_t type, Bytes data) {
  ByteReader reader(data);
  while (type == 0x8100 || type == 0x88a8 || type == 0x9100) {  // VLAN tags.
    reader.skip(2);
    type = reader.u16();
  }
  if (type == 0x0800 || type == 0x86dd) return become(layer, LayerKind::ip, reader.rest());
  if (type == 0x6558) return become(layer, LayerKind::ethernet, reader.rest());
  if (type == 0x8847) return peel_mpls(layer, reader);
  if (type == 0x8864) {  // A PPPoE session.
    reader.skip(6);
    const uint16_t protocol = reader.u16();
    if (protocol == 0x21 || protocol == 0x57) return become(layer, LayerKind::ip, reader.rest());
  }
  become(layer, LayerKind::other);
}

void peel_typed_header(Layer& layer, size_t type_offset, size_t header_size) {
  peel_ethertype(layer, ByteReader(after(layer.data, type_offset)).u16(), after(layer.data, header_size));
}

/// The packet in a netfilter log record, whose tags are in the byte order of the host that wrote it.
Bytes nflog_payload(Bytes record) {
  constexpr uint16_t tag_payload = 9;
  ByteReader reader(after(record, 4));
  while (reader.rest().size() >= 4) {
    uint16_t length = reader.u16();
    uint16_t tag = reader.u16();
    if ((tag & 0x3f00) != 0) {  // Tags are small numbers, apart from two flags at the top.
      length = __builtin_bswap16(length);
      tag = __builtin_bswap16(tag);
    }
    if (length < 4) break;
    if ((tag & 0x3fff) == tag_payload) return at_most(reader.rest(), length - size_t{4});
    reader.skip((length - size_t{1}) & ~size_t{3});
  }
  return {};
}

/// Keeps the part of an IP packet that its header counts. With segmentation offload that length is left at zero.
Bytes within_length(Layer& layer, Bytes data, size_t length) {
  if (length == 0 || length > data.size()) return data;
  layer.truncated = false;
  return data.first(length);
}

void peel_ipv4(Layer& layer) {
  ByteReader reader(layer.data);
  const size_t header_size = (reader.u16() >> 8 & 0xf) * size_t{4};
  const size_t total = reader.u16();
  const uint16_t identification = reader.u16();
  const uint16_t fragmentation = reader.u16();
  const auto protocol = static_cast<uint8_t>(reader.u16());
  reader.skip(2);
  layer.source = Address{reader.u32()};
  layer.destination = Address{reader.u32()};
  if (header_size < 20) return become_malformed(layer, "the IPv4 header length is too small");
  become(layer, kind_of_ip_protocol(protocol), after(within_length(layer, layer.data, total), header_size));
  if ((fragmentation & 0x3fff) == 0 || layer.kind == LayerKind::other) return;
  layer.kind = LayerKind::ip_fragment;
  layer.fragment = {identification, static_cast<uint16_t>(fragmentation << 3), protocol, (fragmentation & 0x2000) == 0};
}

void peel_ipv6(Layer& layer) {
  ByteReader header(after(layer.data, 4));
  const size_t length = header.u16();
  uint8_t next = header.u8();
  header.skip(1);
  layer.source = Address{hash_of(header.take(16))};
  layer.destination = Address{hash_of(header.take(16))};

  ByteReader reader(within_length(layer, header.rest(), length));
  while (reader.ok() && (next == 0 || next == 43 || next == 60)) {  // Hop-by-hop, routing and destination options.
    next = reader.u8();
    reader.skip(reader.u8() * size_t{8} + 6);
  }
  const bool is_fragment = next == 44;
  if (is_fragment) {
    next = static_cast<uint8_t>(reader.u16() >> 8);
    const uint16_t offset = reader.u16();
    layer.fragment = {reader.u32(), static_cast<uint16_t>(offset & ~7U), next, (offset & 1) == 0};
  }
  become(layer, header.ok() && reader.ok() ? kind_of_ip_protocol(next) : LayerKind::other, reader.rest());
  if (is_fragment && layer.kind != LayerKind::other) layer.kind = LayerKind::ip_fragment;
}

void peel_ip(Layer& layer) {
  const unsigned version = layer.data.size() < 20 ? 0 : layer.data[0] >> 4U;
  if (version == 4) return peel_ipv4(layer);
  if (version == 6) return peel_ipv6(layer);
  become(layer, LayerKind::other);
}

void peel_gre(Layer& layer) {
  ByteReader reader(layer.data);
  const uint16_t flags = reader.u16();
  const uint16_t type = reader.u16();
  const bool numbered = (flags & 0x1000) != 0;
  reader.skip(((flags & 0x8000) ? 4U : 0U) + ((flags & 0x2000) ? 4U : 0U) + (numbered ? 4U : 0U));
  if (type == 0x88be) {  // ERSPAN type I has no header; type II has, and is numbered.
    reader.skip(numbered ? 8 : 0);
  } else if (type == 0x22eb) {  // Type III, whose last bit announces a platform header.
    reader.skip(11);
    reader.skip((reader.u8() & 1) ? 8 : 0);
  } else {
    return peel_ethertype(layer, type, reader.rest());
  }
  become(layer, LayerKind::ethernet, reader.rest());
}

/// TS 29.281 5.1 and 5.2.
void peel_gtp(Layer& layer, ByteReader reader) {
  constexpr uint8_t g_pdu = 255;
  const uint8_t flags = reader.u8();
  if (flags >> 4 != 3 || reader.u8() != g_pdu) return become(layer, LayerKind::other);
  reader.skip(6);
  const auto first_extension = static_cast<uint8_t>((flags & 7) != 0 ? reader.u32() : 0);
  for (uint8_t next = (flags & 4) != 0 ? first_extension : 0; next != 0; next = reader.u8()) {
    const size_t words = reader.u8();
    reader.skip(words == 0 ? SIZE_MAX : words * 4 - 2);
  }
  layer.in_gtp = true;
  become(layer, LayerKind::ip, reader.rest());
}

void peel_tzsp(Layer& layer, ByteReader reader) {
  constexpr uint8_t tag_padding = 0;
  constexpr uint8_t tag_end = 1;
  const bool holds_packet = reader.u8() == 1 && reader.u8() <= 1;
  const bool is_ethernet = reader.u16() == 1;
  for (uint8_t tag = reader.u8(); reader.ok() && tag != tag_end; tag = reader.u8()) {
    if (tag != tag_padding) reader.skip(reader.u8());
  }
  become(layer, holds_packet && is_ethernet ? LayerKind::ethernet : LayerKind::other, reader.rest());
}

void peel_udp(Layer& layer) {
  ByteReader reader(layer.data);
  const uint16_t source_port = reader.u16();
  const uint16_t destination_port = reader.u16();
  reader.skip(4);
  const Bytes payload = layer.data = reader.rest();
  const auto uses = [&](uint16_t port) { return source_port == port || destination_port == port; };

  switch (destination_port) {
    case 2152:
      return peel_gtp(layer, reader);
    case 4789:  // VXLAN, and Linux's older port for it.
    case 8472:
      return become(layer, LayerKind::ethernet, after(payload, 8));
    case 6081:  // Geneve.
      return peel_typed_header(layer, 2, 8 + (reader.u8() & 0x3fU) * size_t{4});
    case 37008:
      return peel_tzsp(layer, reader);
    default:
      break;
  }
  // A subscriber's own traffic may use any port, and is no modem log.
  if (uses(port_gsmtap) && !layer.in_gtp) return become(layer, LayerKind::gsmtap, payload);
  if (as_text(payload).starts_with(mac_lte_signature)) return become(layer, LayerKind::mac_lte, payload);
  if (is_nr_framing(payload)) return become(layer, LayerKind::nr_radio);
  if (uses(9899)) return become(layer, LayerKind::sctp, payload);
  // RFC 3948: IKE shares this port, and starts with four zero octets.
  become(layer, uses(4500) && reader.u32() != 0 ? LayerKind::esp : LayerKind::other, payload);
}

void peel_esp(Layer& layer) {
  const std::optional<EspContents> contents = read_null_esp(layer.data, layer.truncated);
  if (contents) return become(layer, kind_of_ip_protocol(contents->protocol), contents->data);
  become(layer, LayerKind::encrypted_esp);
}

void peel_authentication_header(Layer& layer) {
  ByteReader reader(layer.data);
  const LayerKind next = kind_of_ip_protocol(reader.u8());
  become(layer, next, after(layer.data, (reader.u8() + size_t{2}) * 4));
}

LayerKind kind_of_dissector(std::string_view name) {
  using enum Layer::Kind;
  // By the start of the name; the first match counts.
  constexpr auto kinds = std::to_array<std::pair<std::string_view, LayerKind>>({
      {"lte-rrc", exported_rrc},
      {"lte_rrc", exported_rrc},
      {"nas-eps", exported_nas},
      {"nas-5gs", exported_nas},
      {"s1ap", s1ap},
      {"ngap", ngap},
      {"mac-lte-framed", mac_lte},
      {"mac_lte_udp", mac_lte},
      {"eth", ethernet},
      {"nr-rrc", nr_radio},
      {"nr_rrc", nr_radio},
      {"mac-nr", nr_radio},
      {"mac_nr", nr_radio},
      {"rlc-nr", nr_radio},
      {"rlc_nr", nr_radio},
      {"pdcp-nr", nr_radio},
      {"pdcp_nr", nr_radio},
      {"f1ap", nr_radio},
      {"e1ap", nr_radio},
      {"xnap", nr_radio},
  });
  for (const auto& [start, kind] : kinds) {
    if (name.starts_with(start)) return kind;
  }
  if (name == "ip" || name == "ipv6") return ip;
  return name == "sctp" ? sctp : name == "udp" ? udp : name == "gsmtap" ? gsmtap : other;
}

void peel_exported_pdu(Layer& layer) {
  constexpr uint16_t tag_dissector = 12;
  constexpr uint16_t tag_heuristic = 13;
  constexpr uint16_t tag_ipv4_destination = 21;
  constexpr uint16_t tag_direction = 35;
  ByteReader reader(layer.data);
  uint64_t destination = 0;
  std::optional<Direction> direction;
  for (uint16_t tag = 1; tag != 0 && reader.ok();) {
    tag = reader.u16();
    const Bytes value = reader.take(reader.u16());
    if (tag == tag_dissector || tag == tag_heuristic) layer.text = as_text(value).substr(0, as_text(value).find('\0'));
    if (tag == tag_ipv4_destination) destination = big_endian(value);
    if (tag == tag_direction && big_endian(value) <= 1)
      direction = big_endian(value) == 0 ? Direction::uplink : Direction::downlink;
  }
  // A modem's log names its SIM by a loopback address. Only there does "sent" surely mean uplink.
  if (destination >> 24 == 127) {
    layer.destination = Address{destination};
    layer.direction = direction;
  }
  if (!reader.ok()) return become_malformed(layer, "the exported PDU tags run past the end");
  become(layer, kind_of_dissector(layer.text), reader.rest());
}

}  // namespace

Layer link_layer(int link, Bytes frame, bool truncated) {
  Layer layer{.kind = LayerKind::ip, .data = frame, .truncated = truncated};
  switch (link) {
    case 1:
      layer.kind = LayerKind::ethernet;
      break;
    case 0:  // BSD loopback: the address family comes in either byte order, so go by the IP version.
    case 108:
      layer.data = after(frame, 4);
      break;
    case 12:  // Raw IP has had several numbers.
    case 14:
    case 101:
    case 228:
    case 229:
      break;
    case 113:  // Linux SLL.
      peel_typed_header(layer, 14, 16);
      break;
    case 276:  // Linux SLL2.
      peel_typed_header(layer, 0, 20);
      break;
    case 239:
      layer.data = nflog_payload(frame);
      break;
    case 248:
      layer.kind = LayerKind::sctp;
      break;
    case 252:
      layer.kind = LayerKind::exported_pdu;
      break;
    default:
      layer.kind = LayerKind::unknown_link;
  }
  return layer;
}

Layer::Kind kind_of_ip_protocol(uint8_t protocol) {
  switch (protocol) {
    case 132:
      return LayerKind::sctp;
    case 17:
      return LayerKind::udp;
    case 4:
    case 41:
      return LayerKind::ip;
    case 47:
      return LayerKind::gre;
    case 50:
      return LayerKind::esp;
    case 51:
      return LayerKind::authentication_header;
    default:
      return LayerKind::other;
  }
}

bool is_nr_framing(Bytes payload) {
  const std::string_view text = as_text(payload);
  return text.starts_with("mac-nr") || text.starts_with("rlc-nr") || text.starts_with("pdcp-nr");
}

void unwrap(Layer& layer) {
  for (int peeled = 0; peeled < most_headers; ++peeled) {
    switch (layer.kind) {
      case LayerKind::ethernet:
        peel_typed_header(layer, 12, 14);
        break;
      case LayerKind::ip:
        peel_ip(layer);
        break;
      case LayerKind::udp:
        peel_udp(layer);
        break;
      case LayerKind::gre:
        peel_gre(layer);
        break;
      case LayerKind::esp:
        peel_esp(layer);
        break;
      case LayerKind::authentication_header:
        peel_authentication_header(layer);
        break;
      case LayerKind::exported_pdu:
        peel_exported_pdu(layer);
        break;
      default:
        return;
    }
  }
  become_malformed(layer, "tunnels are nested too deeply");
}

}  // namespace nasverdict::transport
