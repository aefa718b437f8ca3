// The MAC-LTE context that srsRAN and Wireshark put before a PDU, and the PDU itself (TS 36.321 6.1.2).
#pragma once

#include <optional>
#include <vector>

#include "core/bytes.h"
#include "core/types.h"

namespace nasverdict::radio {

enum class RntiType : uint8_t { none, paging, random_access, cell, system_information, semi_persistent };

struct MacPacket {
  Direction direction = Direction::uplink;
  RntiType rnti_type = RntiType::none;
  uint16_t rnti = 0;
  bool crc_ok = true;
  bool narrowband = false;
  Bytes pdu;
};

struct MacSdu {
  uint8_t lcid = 0;  ///< 0 for any CCCH.
  Bytes data;
};

std::optional<MacPacket> parse_mac_context(Bytes packet);

/// The SDUs of a shared channel PDU, without control elements and padding. Null if it is malformed.
std::optional<std::vector<MacSdu>> demultiplex(const MacPacket& packet);

}  // namespace nasverdict::radio
