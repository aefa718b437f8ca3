// Opens a concealed SUCI with the home network's private key (TS 33.501 C.3).
#pragma once

#include "core/keys.h"
#include "nas/identity.h"

namespace nasverdict::security {

/// None unless the SUCI has the null scheme, or has profile A or B and was made for one of these keys.
Imsi reveal(const nas::Suci& suci, std::span<const Key256> home_network_keys);

}  // namespace nasverdict::security
