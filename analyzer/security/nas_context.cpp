#include "security/nas_context.h"

namespace nasverdict::security {
namespace {

// How many overflows of the sequence number are tried around the estimate. A short MAC of 16 bits then fits by chance
// once in a thousand times, which costs a verdict and never gives a wrong one.
constexpr uint32_t nearby_overflows = 64;

}  // namespace

std::span<const uint8_t> nas_bearers(System system) {
  static constexpr std::array<uint8_t, 3> bearers{1, 2, 0};
  return std::span(bearers).last(system == System::eps ? 1 : 3);
}

void NasContext::set_root(const Key256& key) {
  root = key;
  integrity_key = algorithm_key(root, KeyUse::nas_integrity, integrity, system);
}

void NasContext::set_ciphering(uint8_t algorithm) {
  ciphering = algorithm;
  if (algorithm != 0) ciphering_key = algorithm_key(root, KeyUse::nas_ciphering, algorithm, system);
}

bool NasContext::mac_fits(const nas::SecuredPdu& pdu, uint32_t at_count, Direction direction) const {
  const uint32_t expected = mac(integrity, integrity_key, {at_count, bearer, direction}, pdu.covered);
  return (pdu.has_short_mac() ? expected & 0xffff : expected) == pdu.mac;
}

std::optional<uint32_t> NasContext::find_count(const nas::SecuredPdu& pdu, Direction direction) const {
  const uint32_t estimate = count(direction).estimate(pdu.sequence);
  if (mac_fits(pdu, estimate, direction)) return estimate;
  const uint32_t overflow = estimate >> pdu.sequence.bits;
  const uint32_t first = overflow - std::min(overflow, nearby_overflows / 4);
  return search_overflows(pdu, direction, first, first + nearby_overflows);
}

std::optional<uint32_t> NasContext::search_overflows(const nas::SecuredPdu& pdu, Direction direction, uint32_t first,
                                                     uint32_t end) const {
  for (uint32_t overflow = first; overflow < end; ++overflow) {
    const uint32_t candidate = overflow << pdu.sequence.bits | pdu.sequence.value;
    if (mac_fits(pdu, candidate, direction)) return candidate;
  }
  return std::nullopt;
}

Bytes NasContext::decipher(Bytes message, Bytes part, uint32_t at_count, Direction direction, Buffer& out) const {
  out.assign(message.begin(), message.end());
  cipher(ciphering.value_or(0), ciphering_key, {at_count, bearer, direction},
         std::span(out).subspan(static_cast<size_t>(part.data() - message.data()), part.size()));
  return out;
}

}  // namespace nasverdict::security
