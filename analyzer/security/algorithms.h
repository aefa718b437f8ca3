// The EPS ciphering and integrity algorithms of TS 33.401 annex B, numbered 0 (null) to 3.
#pragma once

#include <array>

#include "core/bytes.h"
#include "core/types.h"

namespace nasverdict::security {

using Key128 = std::array<uint8_t, 16>;

struct Input {
  uint32_t count;
  uint8_t bearer;
  Direction direction;
};

/// SNOW 3G (1) and ZUC (3) need libipsec-mb, which exists for x86 only.
bool is_supported(uint8_t algorithm);

/// Ciphers or deciphers in place. The algorithm must be supported.
void cipher(uint8_t algorithm, const Key128& key, const Input& input, std::span<uint8_t> data);

/// The algorithm must be supported.
uint32_t mac(uint8_t algorithm, const Key128& key, const Input& input, Bytes message);

}  // namespace nasverdict::security
