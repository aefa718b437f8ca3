// Typed views of the IEs that hold more than a number. Each takes the value octets, and is safe on any of them.
#pragma once

#include <absl/container/inlined_vector.h>

#include <optional>
#include <string>

#include "core/bytes.h"
#include "core/identities.h"

namespace nasverdict::nas {

/// A tracking area identity: five octets in EPS, six in 5GS. None if it is cut short.
Tai tai_in(Bytes value, System system);

/// TS 24.301 9.9.3.33 and TS 24.501 9.11.3.9. The UE keeps the first 16 and ignores the rest.
using TaiList = absl::InlinedVector<Tai, 16>;
TaiList tais_in(Bytes list, System system);

/// TS 24.008 10.5.1.13.
absl::InlinedVector<Plmn, 15> plmns_in(Bytes list);

/// TS 24.008 10.5.3.5a, as UTF-8. It may hold control characters.
std::string network_name_text(Bytes name);

/// TS 24.008 10.5.3.8: how far local time is ahead of universal time.
int time_zone_minutes(uint8_t zone);
/// TS 24.008 10.5.3.9, as "2024-03-01 12:00:00 UTC, local time +01:00". Empty if it is cut short.
std::string time_and_zone_text(Bytes value);

/// TS 24.501 9.11.2.8.
std::optional<Slice> slice_in(Bytes s_nssai);
/// TS 24.501 9.11.3.37.
absl::InlinedVector<Slice, 16> slices_in(Bytes nssai);

/// An attribute of an EAP-AKA' packet (RFC 4187 8.1), without its type and length.
enum class EapAttribute : uint8_t { rand = 1, autn = 2, res = 3, auts = 4, mac = 11, network_name = 23 };
std::optional<Bytes> eap_attribute(Bytes eap_message, EapAttribute attribute);

/// TS 24.008 10.5.6.3: whether protocol configuration options have a container with this identifier.
bool has_configuration_option(Bytes options, uint16_t identifier);

}  // namespace nasverdict::nas
