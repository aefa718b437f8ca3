// From a USIM's secret to the keys in use: TS 33.102 6.3 and TS 33.401 annex A.
#pragma once

#include <optional>

#include "core/lower_layer.h"
#include "security/algorithms.h"

namespace nasverdict::security {

struct Usim {
  Key128 k{};
  Key128 op{};
  bool op_is_opc = true;
  bool test_algorithm = false;  ///< The XOR algorithm of TS 34.108 8.1.2, in place of Milenage.

  auto operator<=>(const Usim&) const = default;
};

struct Authentication {
  Key128 ck{};
  Key128 ik{};
  std::array<uint8_t, 6> concealed_sqn{};
  uint64_t sqn = 0;  ///< The network's.
  std::array<uint8_t, 16> res{};
  uint8_t res_size = 0;

  Key256 ck_and_ik() const;
};

/// Null if the MAC in AUTN was not made with this USIM's key.
std::optional<Authentication> authenticate(const Usim& usim, Bytes rand, Bytes autn);
/// The same at half the cost, but it does not check that MAC.
std::optional<Authentication> authenticate_unchecked(const Usim& usim, Bytes rand, Bytes autn);
/// The USIM's own sequence number from AUTS (TS 33.102 6.3.3). Null if the MAC in AUTS does not fit this key.
std::optional<uint64_t> sqn_in_auts(const Usim& usim, Bytes rand, Bytes auts);

/// Big-endian.
template <size_t Size>
std::array<uint8_t, Size> octets_of(uint32_t value) {
  std::array<uint8_t, Size> octets{};
  for (size_t i = Size; i-- > 0; value >>= 8) octets[i] = static_cast<uint8_t>(value);
  return octets;
}

Key128 low_half_of(const Key256& key);
/// HMAC-SHA-256 over the parts, one after the other.
Key256 hmac(const Key256& key, std::initializer_list<Bytes> parts);
/// TS 33.220 B.2: HMAC-SHA-256 over a function code and each parameter with its length.
Key256 kdf(const Key256& key, uint8_t function, std::initializer_list<Bytes> parameters);

Key256 derive_kasme(const Authentication& authentication, uint32_t plmn);
Key256 derive_enb_key(const Key256& kasme, uint32_t uplink_count);

enum class KeyUse : uint8_t { nas_ciphering = 1, nas_integrity = 2, rrc_ciphering = 3, rrc_integrity = 4 };
Key128 algorithm_key(const Key256& parent, KeyUse use, uint8_t algorithm, System system = System::eps);

}  // namespace nasverdict::security
