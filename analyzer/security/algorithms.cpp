#include "security/algorithms.h"

#include <nettle/aes.h>
#include <nettle/cmac.h>
#include <nettle/ctr.h>

#include <memory>
#include <optional>

#ifdef NASVERDICT_HAVE_IPSEC_MB
#include <intel-ipsec-mb.h>
#endif

namespace nasverdict::security {
namespace {

constexpr uint8_t snow_3g = 1;
constexpr uint8_t aes = 2;
constexpr uint8_t zuc = 3;

/// B.1.3 and B.2.3: COUNT, BEARER, DIRECTION, then zeros.
Key128 aes_block(const Input& input) {
  Key128 block{};
  for (size_t i = 0; i < 4; ++i) block[i] = static_cast<uint8_t>(input.count >> (24 - 8 * i));
  block[4] = static_cast<uint8_t>(input.bearer << 3 | index_of(input.direction) << 2);
  return block;
}

/// Expanding a key takes longer than using it on a message, and a UE's messages come in bursts.
const cmac_aes128_ctx& expanded(const Key128& key) {
  struct Entry {
    std::optional<Key128> key;
    cmac_aes128_ctx context;
  };
  thread_local std::vector<Entry> recent(1024);
  Entry& entry = recent[(size_t{key[0]} << 8 | key[1]) % recent.size()];
  if (entry.key != key) {
    entry.key = key;
    cmac_aes128_set_key(&entry.context, key.data());
  }
  return entry.context;
}

void aes_cipher(const Key128& key, const Input& input, std::span<uint8_t> data) {
  Key128 counter = aes_block(input);
  const auto encrypt = [](const void* keys, size_t size, uint8_t* to, const uint8_t* from) {
    aes128_encrypt(static_cast<const aes128_ctx*>(keys), size, to, from);
  };
  ctr_crypt(&expanded(key).cipher, encrypt, counter.size(), counter.data(), data.size(), data.data(), data.data());
}

uint32_t aes_mac(const Key128& key, const Input& input, Bytes message) {
  cmac_aes128_ctx context = expanded(key);
  cmac_aes128_update(&context, 8, aes_block(input).data());
  cmac_aes128_update(&context, message.size(), message.data());
  std::array<uint8_t, 4> tag{};
  cmac_aes128_digest(&context, tag.size(), tag.data());
  return static_cast<uint32_t>(big_endian(tag));
}

#ifdef NASVERDICT_HAVE_IPSEC_MB

// The library refuses longer ZUC input, which is more than any PDCP SDU.
constexpr size_t max_stream_input = 8188;

IMB_MGR* manager() {
  thread_local const std::unique_ptr<IMB_MGR, decltype(&free_mb_mgr)> instance = [] {
    std::unique_ptr<IMB_MGR, decltype(&free_mb_mgr)> made(alloc_mb_mgr(0), free_mb_mgr);
    if (!made) throw std::bad_alloc();
    init_mb_mgr_auto(made.get(), nullptr);
    return made;
  }();
  return instance.get();
}

/// The library reads whole words, also past the end.
Buffer padded(Bytes data) {
  Buffer copy(data.size() + 64);
  std::copy(data.begin(), data.end(), copy.begin());
  return copy;
}

void stream_cipher(uint8_t algorithm, const Key128& key, const Input& input, std::span<uint8_t> data) {
  const Buffer in = padded(data);
  Buffer out(in.size());
  const auto size = static_cast<uint32_t>(std::min(data.size(), max_stream_input));
  const auto direction = static_cast<uint8_t>(input.direction);
  alignas(16) std::array<uint8_t, 32> iv{};
  if (algorithm == zuc) {
    zuc_eea3_iv_gen(input.count, input.bearer, direction, iv.data());
    IMB_ZUC_EEA3_1_BUFFER(manager(), key.data(), iv.data(), in.data(), out.data(), size);
  } else {
    snow3g_key_schedule_t schedule{};
    IMB_SNOW3G_INIT_KEY_SCHED(manager(), key.data(), &schedule);
    snow3g_f8_iv_gen(input.count, input.bearer, direction, iv.data());
    IMB_SNOW3G_F8_1_BUFFER(manager(), &schedule, iv.data(), in.data(), out.data(), size);
  }
  std::copy_n(out.begin(), size, data.begin());
}

uint32_t stream_mac(uint8_t algorithm, const Key128& key, const Input& input, Bytes message) {
  const Buffer in = padded(message);
  const auto bits = static_cast<uint32_t>(std::min(message.size(), max_stream_input) * 8);
  const auto direction = static_cast<uint8_t>(input.direction);
  alignas(16) std::array<uint8_t, 32> iv{};
  uint32_t tag = 0;
  if (algorithm == zuc) {
    zuc_eia3_iv_gen(input.count, input.bearer, direction, iv.data());
    IMB_ZUC_EIA3_1_BUFFER(manager(), key.data(), iv.data(), in.data(), bits, &tag);
  } else {
    snow3g_key_schedule_t schedule{};
    IMB_SNOW3G_INIT_KEY_SCHED(manager(), key.data(), &schedule);
    snow3g_f9_iv_gen(input.count, uint32_t{input.bearer} << 27, direction, iv.data());  // B.2.2: FRESH.
    IMB_SNOW3G_F9_1_BUFFER(manager(), &schedule, iv.data(), in.data(), bits, &tag);
  }
  return __builtin_bswap32(tag);
}

constexpr bool has_stream_ciphers = true;
#else
constexpr bool has_stream_ciphers = false;
#endif

}  // namespace

bool is_supported(uint8_t algorithm) {
  return algorithm == 0 || algorithm == aes || (has_stream_ciphers && (algorithm == snow_3g || algorithm == zuc));
}

void cipher(uint8_t algorithm, const Key128& key, const Input& input, std::span<uint8_t> data) {
  if (algorithm == 0 || data.empty()) return;
#ifdef NASVERDICT_HAVE_IPSEC_MB
  if (algorithm != aes) return stream_cipher(algorithm, key, input, data);
#endif
  aes_cipher(key, input, data);
}

uint32_t mac(uint8_t algorithm, const Key128& key, const Input& input, Bytes message) {
  if (algorithm == 0 || message.empty()) return 0;
#ifdef NASVERDICT_HAVE_IPSEC_MB
  if (algorithm != aes) return stream_mac(algorithm, key, input, message);
#endif
  return aes_mac(key, input, message);
}

}  // namespace nasverdict::security
