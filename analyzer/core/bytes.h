// Bounds-checked readers over capture bytes. Reading past the end yields zeros and clears ok(), so a
// decoder reads a whole structure and tests once.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

namespace nasverdict {

using Bytes = std::span<const uint8_t>;
using Buffer = std::vector<uint8_t>;

inline bool same_bytes(Bytes a, Bytes b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); }

inline bool all_zero(Bytes bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](uint8_t octet) { return octet == 0; });
}

/// What follows the first `count` octets; empty if there are fewer.
inline Bytes after(Bytes bytes, size_t count) { return bytes.subspan(std::min(count, bytes.size())); }

inline Bytes at_most(Bytes bytes, size_t count) { return bytes.first(std::min(count, bytes.size())); }

inline std::string_view as_text(Bytes bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

inline Bytes as_bytes(std::string_view text) { return {reinterpret_cast<const uint8_t*>(text.data()), text.size()}; }

inline uint64_t big_endian(Bytes bytes) {
  uint64_t value = 0;
  for (const uint8_t octet : bytes) value = value << 8 | octet;
  return value;
}

/// Far cheaper than hash_of(), and blind to all but the length and the first and last eight octets.
inline uint64_t sample_of(Bytes bytes) {
  if (bytes.size() < 8) return big_endian(bytes) << 3 | bytes.size();
  std::array<uint64_t, 2> ends{};
  std::memcpy(ends.data(), bytes.data(), 8);
  std::memcpy(&ends[1], bytes.last(8).data(), 8);
  return ends[0] * 0x9e3779b97f4a7c15 + ends[1] + bytes.size();
}

inline uint64_t hash_of(Bytes bytes) { return std::hash<std::string_view>{}(as_text(bytes)); }

class ByteReader {
 public:
  explicit ByteReader(Bytes bytes) : rest_(bytes) {}

  bool ok() const { return ok_; }
  bool empty() const { return rest_.empty(); }
  Bytes rest() const { return rest_; }

  Bytes take(size_t count) {
    if (count > rest_.size()) {
      ok_ = false;
      rest_ = {};
      return {};
    }
    const Bytes taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }
  void skip(size_t count) { take(count); }

  uint8_t u8() {
    const Bytes b = take(1);
    return b.empty() ? 0 : b[0];
  }
  uint16_t u16() {
    const Bytes b = take(2);
    return b.empty() ? 0 : static_cast<uint16_t>(b[0] << 8 | b[1]);
  }
  uint32_t u32() {
    const Bytes b = take(4);
    return b.empty() ? 0 : uint32_t{b[0]} << 24 | uint32_t{b[1]} << 16 | uint32_t{b[2]} << 8 | b[3];
  }

 private:
  Bytes rest_;
  bool ok_ = true;
};

class BitReader {
 public:
  explicit BitReader(Bytes bytes) : bytes_(bytes) {}

  bool ok() const { return ok_; }

  /// At most 32 bits, most significant first.
  uint32_t bits(unsigned count) {
    const size_t end = position_ + count;
    if (end > bytes_.size() * 8) return fail();
    uint64_t window = 0;
    for (size_t i = position_ / 8; i < (end + 7) / 8; ++i) window = window << 8 | bytes_[i];
    position_ = end;
    return static_cast<uint32_t>(window >> (-end & 7) & ((uint64_t{1} << count) - 1));
  }
  bool bit() { return bits(1) != 0; }
  void align() { position_ = (position_ + 7) & ~size_t{7}; }

  /// Whole octets from the next octet boundary.
  Bytes octets(size_t count) {
    const Bytes left = rest();
    if (count > left.size()) return left.first(fail());
    position_ += count * 8;
    return left.first(count);
  }
  Bytes rest() {
    align();
    return after(bytes_, position_ / 8);
  }
  uint32_t fail() {
    ok_ = false;
    position_ = bytes_.size() * 8;
    return 0;
  }

 private:
  Bytes bytes_;
  size_t position_ = 0;
  bool ok_ = true;
};

}  // namespace nasverdict
