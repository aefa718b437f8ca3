// Tells S1AP from NGAP, and both from the other protocols that have the same outer shape.
#pragma once

#include <optional>

#include "core/bytes.h"
#include "core/identities.h"

namespace nasverdict::transport {

/// Whether `data` has the outer shape of an S1AP or NGAP PDU, to its last octet.
bool looks_like_ap(Bytes data);
/// The system whose messages begin with the first IE of this PDU, if only one's do.
std::optional<System> system_by_content(Bytes pdu);

/// What the payload protocol identifier and the ports of an SCTP DATA chunk say of its contents.
struct ProtocolHint {
  enum class Kind : uint8_t { unknown, likely, certain, nr_radio, other };
  Kind kind = Kind::unknown;
  std::optional<System> system{};  ///< Null if they do not say, or disagree.

  bool rules_out_ap() const { return kind == Kind::nr_radio || kind == Kind::other; }
  bool suggests_ap() const { return kind == Kind::likely || kind == Kind::certain; }
};
ProtocolHint protocol_hint(uint32_t protocol, uint16_t source_port, uint16_t destination_port);

}  // namespace nasverdict::transport
