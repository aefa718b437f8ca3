#include "security/suci.h"

#include <nettle/aes.h>
#include <nettle/bignum.h>
#include <nettle/ctr.h>
#include <nettle/curve25519.h>
#include <nettle/ecc-curve.h>
#include <nettle/ecc.h>
#include <nettle/sha2.h>

#include <memory>

#include "security/key_derivation.h"

namespace nasverdict::security {
namespace {

enum Scheme : uint8_t { null_scheme, profile_a, profile_b };
constexpr size_t suci_tag_size = 8;

class BigNumber {
 public:
  explicit BigNumber(Bytes octets = {}) { nettle_mpz_init_set_str_256_u(value, octets.size(), octets.data()); }
  explicit BigNumber(const char* hexadecimal) { mpz_init_set_str(value, hexadecimal, 16); }
  ~BigNumber() { mpz_clear(value); }
  BigNumber(const BigNumber&) = delete;
  BigNumber& operator=(const BigNumber&) = delete;

  mpz_t value{};
};

/// The Diffie-Hellman secret on secp256r1. It is the x of the product, which is the same for either sign of y.
std::optional<Key256> secp256r1_secret(const Key256& private_key, Bytes compressed_point) {
  // Nettle takes no compressed point. y^2 = x^3 - 3x + b, and the root is a power since p is 3 modulo 4.
  const BigNumber p("ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");
  const BigNumber b("5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b");
  const BigNumber root_power("3fffffffc0000000400000000000000000000000400000000000000000000000");
  BigNumber x(compressed_point.subspan(1));
  BigNumber y;
  mpz_pow_ui(y.value, x.value, 3);
  mpz_submul_ui(y.value, x.value, 3);
  mpz_add(y.value, y.value, b.value);
  mpz_powm(y.value, y.value, root_power.value, p.value);

  ecc_point point{};
  ecc_point product{};
  ecc_scalar scalar{};
  ecc_point_init(&point, nettle_get_secp_256r1());
  ecc_point_init(&product, nettle_get_secp_256r1());
  ecc_scalar_init(&scalar, nettle_get_secp_256r1());
  const std::unique_ptr<ecc_point, decltype(&ecc_point_clear)> point_owner(&point, ecc_point_clear);
  const std::unique_ptr<ecc_point, decltype(&ecc_point_clear)> product_owner(&product, ecc_point_clear);
  const std::unique_ptr<ecc_scalar, decltype(&ecc_scalar_clear)> scalar_owner(&scalar, ecc_scalar_clear);
  if (ecc_point_set(&point, x.value, y.value) == 0 || ecc_scalar_set(&scalar, BigNumber(private_key).value) == 0)
    return std::nullopt;
  ecc_point_mul(&product, &scalar, &point);
  ecc_point_get(&product, x.value, y.value);
  Key256 secret{};
  nettle_mpz_get_str_256(secret.size(), secret.data(), x.value);
  return secret;
}

Key256 curve25519_secret(const Key256& private_key, Bytes point) {
  Key256 secret{};
  curve25519_mul(secret.data(), private_key.data(), point.data());
  return secret;
}

/// One block of the key derivation of ANSI X9.63.
Key256 x963_block(const Key256& secret, uint8_t number, Bytes shared_info) {
  const std::array<uint8_t, 4> counter{0, 0, 0, number};
  sha256_ctx context{};
  sha256_init(&context);
  for (const Bytes part : {Bytes(secret), Bytes(counter), shared_info})
    sha256_update(&context, part.size(), part.data());
  Key256 block{};
  sha256_digest(&context, block.size(), block.data());
  return block;
}

/// The MSIN, or nothing if the tag shows that the secret is wrong.
Buffer decrypt_msin(const Key256& secret, Bytes public_key, Bytes ciphertext, Bytes tag) {
  if (!same_bytes(Bytes(hmac(x963_block(secret, 2, public_key), {ciphertext})).first(tag.size()), tag)) return {};
  Key256 key_and_counter = x963_block(secret, 1, public_key);
  aes128_ctx context{};
  aes128_set_encrypt_key(&context, key_and_counter.data());
  const auto encrypt = [](const void* keys, size_t size, uint8_t* to, const uint8_t* from) {
    aes128_encrypt(static_cast<const aes128_ctx*>(keys), size, to, from);
  };
  Buffer msin(ciphertext.size());
  ctr_crypt(&context, encrypt, AES_BLOCK_SIZE, &key_and_counter[AES128_KEY_SIZE], msin.size(), msin.data(),
            ciphertext.data());
  return msin;
}

}  // namespace

Imsi reveal(const nas::Suci& suci, std::span<const Key256> home_network_keys) {
  if (suci.scheme == null_scheme) return suci.imsi_with(suci.output);
  const size_t key_size = suci.scheme == profile_a ? 32 : 33;
  if (suci.scheme > profile_b || suci.output.size() <= key_size + suci_tag_size) return Imsi::none;
  const Bytes public_key = suci.output.first(key_size);
  const Bytes ciphertext = suci.output.subspan(key_size, suci.output.size() - key_size - suci_tag_size);
  for (const Key256& key : home_network_keys) {
    const std::optional<Key256> secret =
        suci.scheme == profile_a ? curve25519_secret(key, public_key) : secp256r1_secret(key, public_key);
    const Buffer msin =
        secret ? decrypt_msin(*secret, public_key, ciphertext, suci.output.last(suci_tag_size)) : Buffer{};
    if (!msin.empty()) return suci.imsi_with(msin);
  }
  return Imsi::none;
}

}  // namespace nasverdict::security
