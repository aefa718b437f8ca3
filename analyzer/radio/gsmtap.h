// GSMTAP headers: version 2, and the drafts of version 3 that SCAT has written.
#pragma once

#include "radio/rrc.h"

namespace nasverdict::radio {

struct GsmtapPacket {
  enum class Kind : uint8_t { other, rrc, plain_nas, protected_nas, malformed, damaged_record, unknown_rrc_record };

  Kind kind = Kind::other;
  RrcChannel channel{};
  bool uplink_flag = false;  ///< Many producers never set it, so false says nothing.
  Bytes payload{};
  bool from_diag = false;  ///< This program made it from a DIAG log. Then the uplink flag is reliable.
  ServingCell cell{};      ///< Its PCI and EARFCN, if it is from a DIAG log.
};

GsmtapPacket parse_gsmtap(Bytes packet);

/// The channel of a Wireshark dissector name such as "lte-rrc.dl.dcch.nb".
RrcChannel channel_named(std::string_view dissector);

}  // namespace nasverdict::radio
