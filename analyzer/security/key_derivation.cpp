#include "security/key_derivation.h"

#include <nettle/hmac.h>

extern "C" {
#include <osmocom/crypt/auth.h>
}

#include "core/library.h"

namespace nasverdict::security {
namespace {

constexpr size_t sqn_size = 6;

osmo_sub_auth_data subscriber_of(const Usim& usim) {
  osmo_sub_auth_data subscriber{};
  subscriber.type = OSMO_AUTH_TYPE_UMTS;
  subscriber.algo = usim.test_algorithm ? OSMO_AUTH_ALG_XOR : OSMO_AUTH_ALG_MILENAGE;
  std::copy(usim.k.begin(), usim.k.end(), subscriber.u.umts.k);
  std::copy(usim.op.begin(), usim.op.end(), subscriber.u.umts.opc);
  subscriber.u.umts.opc_is_op = usim.op_is_opc ? 0 : 1;
  return subscriber;
}

/// The vector that a network would make for this RAND, AMF and sequence number.
osmo_auth_vector make_vector(const Usim& usim, Bytes rand, Bytes amf, uint64_t sqn) {
  osmo_sub_auth_data subscriber = subscriber_of(usim);
  std::copy(amf.begin(), amf.end(), subscriber.u.umts.amf);
  subscriber.u.umts.sqn = usim.test_algorithm ? sqn : sqn - 1;  // Its Milenage steps to the next one first.
  osmo_auth_vector vector{};
  NASVERDICT_FROM(NASVERDICT_LIBOSMOGSM, osmo_auth_gen_vec)(&vector, &subscriber, rand.data());
  return vector;
}

bool is_challenge(Bytes rand, Bytes autn) { return rand.size() == 16 && autn.size() == 16; }

}  // namespace

std::optional<Authentication> authenticate_unchecked(const Usim& usim, Bytes rand, Bytes autn) {
  if (!is_challenge(rand, autn)) return std::nullopt;
  // CK, IK and RES do not depend on SQN, and with SQN 0 the first six octets of AUTN are the anonymity key.
  const osmo_auth_vector vector = make_vector(usim, rand, autn.subspan(sqn_size, 2), 0);
  Authentication result;
  std::copy_n(vector.ck, result.ck.size(), result.ck.begin());
  std::copy_n(vector.ik, result.ik.size(), result.ik.begin());
  std::copy_n(vector.res, result.res.size(), result.res.begin());
  std::copy_n(autn.begin(), sqn_size, result.concealed_sqn.begin());
  result.res_size = vector.res_len;
  result.sqn = big_endian(result.concealed_sqn) ^ big_endian(Bytes(vector.autn).first(sqn_size));
  return result;
}

std::optional<Authentication> authenticate(const Usim& usim, Bytes rand, Bytes autn) {
  const std::optional<Authentication> result = authenticate_unchecked(usim, rand, autn);
  if (!result) return std::nullopt;
  return same_bytes(make_vector(usim, rand, autn.subspan(sqn_size, 2), result->sqn).autn, autn) ? result : std::nullopt;
}

std::optional<uint64_t> sqn_in_auts(const Usim& usim, Bytes rand, Bytes auts) {
  if (rand.size() != 16 || auts.size() != 14) return std::nullopt;
  osmo_sub_auth_data subscriber = subscriber_of(usim);
  osmo_auth_vector vector{};
  const auto resynchronise = NASVERDICT_FROM(NASVERDICT_LIBOSMOGSM, osmo_auth_gen_vec_auts);
  if (resynchronise(&vector, &subscriber, auts.data(), rand.data(), rand.data()) < 0) return std::nullopt;
  return subscriber.u.umts.sqn_ms;
}

Key256 Authentication::ck_and_ik() const {
  Key256 key{};
  std::ranges::copy(ik, std::ranges::copy(ck, key.begin()).out);
  return key;
}

Key128 low_half_of(const Key256& key) {
  Key128 half{};
  std::copy(key.begin() + half.size(), key.end(), half.begin());
  return half;
}

Key256 hmac(const Key256& key, std::initializer_list<Bytes> parts) {
  hmac_sha256_ctx context{};
  hmac_sha256_set_key(&context, key.size(), key.data());
  for (const Bytes part : parts) {
    if (!part.empty()) hmac_sha256_update(&context, part.size(), part.data());
  }
  Key256 digest{};
  hmac_sha256_digest(&context, digest.size(), digest.data());
  return digest;
}

Key256 kdf(const Key256& key, uint8_t function, std::initializer_list<Bytes> parameters) {
  hmac_sha256_ctx context{};
  hmac_sha256_set_key(&context, key.size(), key.data());
  hmac_sha256_update(&context, 1, &function);
  for (const Bytes parameter : parameters) {
    const std::array<uint8_t, 2> length = octets_of<2>(static_cast<uint32_t>(parameter.size()));
    if (!parameter.empty()) hmac_sha256_update(&context, parameter.size(), parameter.data());
    hmac_sha256_update(&context, length.size(), length.data());
  }
  Key256 derived{};
  hmac_sha256_digest(&context, derived.size(), derived.data());
  return derived;
}

Key256 derive_kasme(const Authentication& authentication, uint32_t plmn) {
  return kdf(authentication.ck_and_ik(), 0x10, {octets_of<3>(plmn), authentication.concealed_sqn});
}

Key256 derive_enb_key(const Key256& kasme, uint32_t uplink_count) {
  return kdf(kasme, 0x11, {octets_of<4>(uplink_count)});
}

Key128 algorithm_key(const Key256& parent, KeyUse use, uint8_t algorithm, System system) {
  const uint8_t function = system == System::eps ? 0x15 : 0x69;
  return low_half_of(kdf(parent, function, {octets_of<1>(static_cast<uint8_t>(use)), octets_of<1>(algorithm)}));
}

}  // namespace nasverdict::security
