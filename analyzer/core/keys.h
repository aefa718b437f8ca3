// The type of the keys that pass between stages.
#pragma once

#include <array>
#include <cstdint>

namespace nasverdict {

using Key256 = std::array<uint8_t, 32>;

}  // namespace nasverdict
