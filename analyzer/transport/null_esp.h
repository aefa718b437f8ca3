// ESP with null encryption (RFC 2410). Nothing in a packet says that it is, so it is told by its shape (RFC 5879).
#pragma once

#include <optional>

#include "core/bytes.h"

namespace nasverdict::transport {

struct EspContents {
  uint8_t protocol = 0;
  Bytes data;
};

/// Null if the packet looks encrypted.
std::optional<EspContents> read_null_esp(Bytes packet, bool truncated);

}  // namespace nasverdict::transport
