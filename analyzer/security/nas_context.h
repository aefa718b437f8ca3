// A NAS security context of either system: its algorithms, its COUNTs and, where they are known, its keys.
#pragma once

#include "security/key_derivation.h"
#include "security/nas_count.h"

namespace nasverdict::security {

/// The values to try for BEARER, likeliest first. It is 0 in EPS. TS 33.501 6.4.2.2 has 1 for 3GPP access and 2 for
/// other access, but early cores used others.
std::span<const uint8_t> nas_bearers(System system);

struct NasContext {
  Key256 root{};  ///< KASME or KAMF.
  Key128 ciphering_key{};
  Key128 integrity_key{};
  std::array<NasCount, 2> counts;
  std::optional<uint8_t> ciphering;
  std::optional<uint8_t> key_set;  ///< With the flag for a mapped context.
  uint8_t integrity = 0;
  uint8_t bearer = 0;
  System system = System::eps;
  bool has_keys = false;
  /// The UE and the network are known to use it still: nothing that could have replaced it was missed.
  bool trusted = false;

  NasCount& count(Direction direction) { return counts[index_of(direction)]; }
  const NasCount& count(Direction direction) const { return counts[index_of(direction)]; }
  bool checks_macs() const { return has_keys && integrity != 0; }

  /// Derives the integrity key, so that a MAC can prove the root.
  void set_root(const Key256& key);
  /// Counts the root as the right one, and derives the ciphering key if the algorithm is known.
  void accept_root() {
    has_keys = true;
    if (ciphering) set_ciphering(*ciphering);
  }
  void set_ciphering(uint8_t algorithm);

  bool mac_fits(const nas::SecuredPdu& pdu, uint32_t at_count, Direction direction) const;
  bool mac_fits(const nas::SecuredPdu& pdu, Direction direction) const {
    return mac_fits(pdu, count(direction).estimate(pdu.sequence), direction);
  }
  /// The COUNT at which the MAC fits: the estimate, or one a few overflows from it.
  std::optional<uint32_t> find_count(const nas::SecuredPdu& pdu, Direction direction) const;
  /// The same for each value of the overflow counter in [first, end).
  std::optional<uint32_t> search_overflows(const nas::SecuredPdu& pdu, Direction direction, uint32_t first,
                                           uint32_t end) const;

  /// A copy of `message` in `out`, with `part` of it deciphered. The ciphering algorithm must be known and supported.
  Bytes decipher(Bytes message, Bytes part, uint32_t at_count, Direction direction, Buffer& out) const;
};

}  // namespace nasverdict::security
