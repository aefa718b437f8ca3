#include "radio/mac.h"

#include <array>

namespace nasverdict::radio {
namespace {

constexpr uint8_t last_logical_channel = 10;

/// Tables 6.2.1-1 and 6.2.1-2: the size of a control element whose subheader has no length field.
std::optional<size_t> fixed_size(Direction direction, uint8_t lcid) {
  constexpr uint8_t first = 17;
  constexpr size_t variable = 99;
  constexpr std::array<size_t, 15> downlink{0, 1, 4, 1, 1, 2, 0, 4, 0, 0, 1, 6, 1, 0, 0};
  constexpr std::array<size_t, 15> uplink{1, 1, 0, 2, 0, variable, variable, variable, variable, 1, 2, 1, 1, 3, 0};
  if (lcid < first) return std::nullopt;
  const size_t size = (direction == Direction::uplink ? uplink : downlink)[lcid - first];
  return size == variable ? std::nullopt : std::optional(size);
}

}  // namespace

std::optional<MacPacket> parse_mac_context(Bytes packet) {
  // Value sizes by tag; the PHY and scheduling request tags have their own.
  constexpr std::array<size_t, 18> sizes{0, 0, 2, 2, 2, 1, 1, 1, 0, 2, 1, 0, 0, 0, 1, 1, 1, 0};
  ByteReader reader(after(packet, 1));
  MacPacket result;
  result.direction = reader.u8() == 0 ? Direction::uplink : Direction::downlink;
  result.rnti_type = RntiType{reader.u8()};
  for (uint8_t tag = reader.u8(); tag != 1; tag = reader.u8()) {
    if (tag == 0 || tag >= sizes.size()) return std::nullopt;
    const Bytes value = reader.take(tag == 0x0b ? reader.u8() : tag == 0x11 ? reader.u16() * size_t{4} : sizes[tag]);
    if (tag == 0x02) result.rnti = static_cast<uint16_t>(big_endian(value));
    if (tag == 0x07) result.crc_ok = big_endian(value) == 1;
    if (tag == 0x0f) result.narrowband = big_endian(value) == 1;
  }
  result.pdu = reader.rest();
  return result;
}

std::optional<std::vector<MacSdu>> demultiplex(const MacPacket& packet) {
  ByteReader reader(packet.pdu);
  std::vector<std::pair<uint8_t, size_t>> subheaders;
  for (bool more = true; more && reader.ok();) {
    const uint8_t octet = reader.u8();
    const uint8_t lcid = octet & 0x1f;
    more = (octet & 0x20) != 0;
    size_t size = SIZE_MAX;  // The last one takes the rest.
    if (const std::optional<size_t> fixed = fixed_size(packet.direction, lcid)) {
      size = *fixed;
    } else if (more) {
      size = reader.u8();
      if ((octet & 0x40) != 0) {
        size = size << 8 | reader.u8();
      } else if ((size & 0x80) != 0) {
        size = (size & 0x7f) << 8 | reader.u8();
      }
    }
    subheaders.emplace_back(lcid, size);
  }

  std::vector<MacSdu> sdus;
  const bool uplink = packet.direction == Direction::uplink;
  for (const auto& [lcid, size] : subheaders) {
    const Bytes data = reader.take(size == SIZE_MAX ? reader.rest().size() : size);
    // Uplink 11 to 13 are the CCCH of low-cost UEs. NB-IoT puts a data volume report before its CCCH SDU.
    if (lcid == 0 || (uplink && lcid >= 11 && lcid <= 13)) {
      sdus.push_back({0, after(data, uplink && packet.narrowband ? 1 : 0)});
    } else if (lcid <= last_logical_channel) {
      sdus.push_back({lcid, data});
    }
  }
  return reader.ok() ? std::optional(sdus) : std::nullopt;
}

}  // namespace nasverdict::radio
