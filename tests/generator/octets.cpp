#include "generator/octets.h"

namespace nasverdict::generator {

Buffer hex(std::string_view digits) {
  BitWriter writer;
  for (const char digit : digits) {
    if (digit != ' ') writer.put(static_cast<uint64_t>(digit <= '9' ? digit - '0' : digit - 'a' + 10), 4);
  }
  return writer.take();
}

Buffer number(uint64_t value, size_t size) {
  Buffer octets(size);
  for (size_t i = size; i-- > 0; value >>= 8) octets[i] = static_cast<uint8_t>(value);
  return octets;
}

BitWriter& BitWriter::put(uint64_t value, unsigned width) {
  while (width > 0) {
    if (free_bits_ == 0) {
      octets_.push_back(0);
      free_bits_ = 8;
    }
    const unsigned count = std::min(width, free_bits_);
    width -= count;
    free_bits_ -= count;
    octets_.back() |= static_cast<uint8_t>((value >> width & ((1U << count) - 1)) << free_bits_);
  }
  return *this;
}

BitWriter& BitWriter::put(std::string_view bits) {
  for (const char bit : bits) {
    if (bit != ' ') put(bit == '1' ? 1 : 0, 1);
  }
  return *this;
}

BitWriter& BitWriter::align() {
  free_bits_ = 0;
  return *this;
}

BitWriter& BitWriter::append(Bytes octets) {
  for (const uint8_t octet : octets) put(octet, 8);
  return *this;
}

BitWriter& BitWriter::string(Bytes octets) {
  constexpr size_t fragment = 16384;
  for (; octets.size() >= fragment; octets = octets.subspan(fragment)) put(0xc1, 8).append(octets.first(fragment));
  return (octets.size() < 128 ? put(octets.size(), 8) : put(0x8000 | octets.size(), 16)).append(octets);
}

}  // namespace nasverdict::generator
