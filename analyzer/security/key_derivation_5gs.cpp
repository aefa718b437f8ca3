#include "security/key_derivation_5gs.h"

#include <fmt/format.h>

namespace nasverdict::security {

std::string serving_network_name(Plmn plmn) {
  const std::string text = plmn_text(plmn);
  return fmt::format("5G:mnc{:0>3}.mcc{}.3gppnetwork.org", text.substr(4), text.substr(0, 3));
}

Key128 derive_res_star(const Authentication& authentication, std::string_view network, Bytes rand) {
  const Bytes res = at_most(authentication.res, authentication.res_size);
  return low_half_of(kdf(authentication.ck_and_ik(), 0x6b, {as_bytes(network), rand, res}));
}

Key256 derive_kausf(const Authentication& authentication, std::string_view network) {
  return kdf(authentication.ck_and_ik(), 0x6a, {as_bytes(network), authentication.concealed_sqn});
}

Key256 derive_eap_kausf(const Authentication& authentication, std::string_view network, std::string_view identity) {
  // TS 33.402 A.2 gives CK' and then IK'; the master key takes them the other way round.
  Key256 key = kdf(authentication.ck_and_ik(), 0x20, {as_bytes(network), authentication.concealed_sqn});
  std::rotate(key.begin(), key.begin() + 16, key.end());
  // The EMSK begins after 144 octets of the stream, in the middle of its fifth block.
  Key256 earlier{};
  Key256 block{};
  for (uint8_t number = 1; number <= 6; ++number) {
    earlier = block;
    block = hmac(key, {number == 1 ? Bytes{} : earlier, as_bytes("EAP-AKA'"), as_bytes(identity), Bytes(&number, 1)});
  }
  Key256 kausf{};
  std::copy_n(block.begin(), 16, std::copy(earlier.begin() + 16, earlier.end(), kausf.begin()));
  return kausf;
}

Key256 derive_kseaf(const Key256& kausf, std::string_view network) { return kdf(kausf, 0x6c, {as_bytes(network)}); }

Key256 derive_kamf(const Key256& kseaf, Imsi supi, Bytes abba) {
  return kdf(kseaf, 0x6d, {as_bytes(imsi_text(supi)), abba});
}

Key256 derive_next_kamf(const Key256& kamf, Direction direction, uint32_t count) {
  return kdf(kamf, 0x72, {octets_of<1>(static_cast<uint32_t>(index_of(direction))), octets_of<4>(count)});
}

}  // namespace nasverdict::security
