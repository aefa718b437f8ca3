#include "transport/null_esp.h"

namespace nasverdict::transport {
namespace {

constexpr size_t esp_header_size = 8;

bool has_ipv4_checksum(Bytes data) {
  const size_t size = data.size() < 20 || data[0] >> 4 != 4 ? 0 : (data[0] & 0xfU) * size_t{4};
  if (size < 20 || size > data.size()) return false;
  uint32_t sum = 0;
  for (ByteReader reader(data.first(size)); !reader.empty();) sum += reader.u16();
  return sum % 0xffff == 0;
}

bool is_chain_of_chunks(Bytes sctp) {
  ByteReader reader(after(sctp, 12));
  if (reader.empty()) return false;
  while (reader.ok() && !reader.empty()) {
    const size_t length = reader.u32() & 0xffff;
    reader.skip(length < 4 ? SIZE_MAX : (length - 1) & ~size_t{3});
  }
  return reader.ok();
}

/// Whether the lengths inside `data` add up for this IP protocol.
bool has_shape_of(uint8_t protocol, Bytes data) {
  const auto length_at = [&](size_t offset) { return size_t{ByteReader(after(data, offset)).u16()}; };
  switch (protocol) {
    case 4:
      return data.size() >= 20 && data[0] >> 4 == 4 && length_at(2) == data.size();
    case 41:
      return data.size() >= 40 && data[0] >> 4 == 6 && length_at(4) + 40 == data.size();
    case 17:
      return data.size() >= 8 && length_at(4) == data.size();
    case 132:
      return is_chain_of_chunks(data);
    default:
      return false;
  }
}

std::optional<EspContents> read_with(Bytes packet, size_t iv_size, size_t icv_size) {
  if (packet.size() < esp_header_size + iv_size + 2 + icv_size) return std::nullopt;
  const Bytes body = after(packet.first(packet.size() - icv_size), esp_header_size + iv_size);
  const size_t trailer_size = body[body.size() - 2] + size_t{2};
  if (trailer_size > body.size()) return std::nullopt;
  const EspContents contents{body.back(), body.first(body.size() - trailer_size)};
  return has_shape_of(contents.protocol, contents.data) ? std::optional(contents) : std::nullopt;
}

}  // namespace

std::optional<EspContents> read_null_esp(Bytes packet, bool truncated) {
  if (!truncated) {
    // The HMACs and AES-XCBC have no IV; AES-GMAC (RFC 4543) has one of eight octets.
    constexpr auto layouts =
        std::to_array<std::pair<size_t, size_t>>({{0, 12}, {0, 16}, {0, 24}, {0, 32}, {0, 0}, {8, 16}});
    for (const auto& [iv_size, icv_size] : layouts) {
      if (const std::optional<EspContents> contents = read_with(packet, iv_size, icv_size)) return contents;
    }
  }
  // The trailer is cut off, or padding for traffic flow confidentiality follows the packet.
  const Bytes body = after(packet, esp_header_size);
  return has_ipv4_checksum(body) ? std::optional(EspContents{4, body}) : std::nullopt;
}

}  // namespace nasverdict::transport
