// Building blocks for the generator's encoders. They share no table or code with the analyzer's decoders.
#pragma once

#include <string_view>

#include "core/bytes.h"
#include "core/types.h"

namespace nasverdict::generator {

inline constexpr auto up = Direction::uplink;
inline constexpr auto down = Direction::downlink;

/// Pairs of hexadecimal digits; spaces are ignored.
Buffer hex(std::string_view digits);
/// Big-endian.
Buffer number(uint64_t value, size_t size);

inline Buffer operator+(Buffer left, Bytes right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}
inline Buffer lv(Bytes value) { return number(value.size(), 1) + value; }
inline Buffer lv_e(Bytes value) { return number(value.size(), 2) + value; }

class BitWriter {
 public:
  BitWriter& put(uint64_t value, unsigned width);
  /// Zeros and ones; spaces are ignored.
  BitWriter& put(std::string_view bits);
  BitWriter& align();
  BitWriter& append(Bytes octets);
  /// With its PER length in front, in 16K fragments if need be.
  BitWriter& string(Bytes octets);

  Buffer take() { return std::move(octets_); }

 private:
  Buffer octets_;
  unsigned free_bits_ = 0;
};

}  // namespace nasverdict::generator
