// The 5G key hierarchy from CK and IK down to KAMF: TS 33.501 annex A, and RFC 9048 for EAP-AKA'.
#pragma once

#include <string>

#include "security/key_derivation.h"

namespace nasverdict::security {

/// As "5G:mnc001.mcc001.3gppnetwork.org" (TS 24.501 9.12.1).
std::string serving_network_name(Plmn plmn);

Key128 derive_res_star(const Authentication& authentication, std::string_view network, Bytes rand);
Key256 derive_kausf(const Authentication& authentication, std::string_view network);
/// The first half of the EMSK.
Key256 derive_eap_kausf(const Authentication& authentication, std::string_view network, std::string_view identity);
Key256 derive_kseaf(const Key256& kausf, std::string_view network);
Key256 derive_kamf(const Key256& kseaf, Imsi supi, Bytes abba);
/// The key that an AMF hands to the next one (A.13): from the uplink COUNT of the REGISTRATION REQUEST in idle mode, or
/// from the downlink COUNT at a handover.
Key256 derive_next_kamf(const Key256& kamf, Direction direction, uint32_t count);

}  // namespace nasverdict::security
