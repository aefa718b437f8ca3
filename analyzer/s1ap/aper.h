// Aligned PER (X.691), and the lists of IEs that S1AP and NGAP build from it.
#pragma once

#include <bit>
#include <optional>

#include "core/bytes.h"

namespace nasverdict::s1ap {

/// Holds the values that PER had cut into fragments of 16K, once they are joined.
using JoinedValues = std::vector<Buffer>;

Bytes join_fragments(uint8_t first, ByteReader& reader, JoinedValues& joined);

/// An octet string or open type with an unconstrained length (11.9.3.5 to 11.9.3.8).
inline Bytes read_string(ByteReader& reader, JoinedValues& joined) {
  const uint8_t first = reader.u8();
  if (first < 0xc0) return reader.take(first < 0x80 ? first : (first & 0x3fU) << 8 | reader.u8());
  return join_fragments(first, reader, joined);
}

/// Calls `read(id, value)` for each IE of a message or transfer. False if that says false, or if the list is cut.
template <typename Read>
bool for_each_ie(Bytes message, JoinedValues& joined, const Read& read) {
  ByteReader reader(message);
  reader.skip(1);  // The extension bit.
  for (uint16_t count = reader.u16(); count > 0; --count) {
    const uint16_t id = reader.u16();
    reader.skip(1);  // Criticality.
    const Bytes value = read_string(reader, joined);
    if (!reader.ok() || !read(id, value)) return false;
  }
  return reader.ok();
}

/// An IE whose whole value is an integer with a count of octets in front (11.5.7.4). Null if it is cut.
inline std::optional<uint64_t> wide_integer_in(Bytes value, unsigned count_bits) {
  const size_t size = value.empty() ? 1 : (value[0] >> (8 - count_bits)) + size_t{1};
  return size < value.size() ? std::optional(big_endian(value.subspan(1, size))) : std::nullopt;
}

class AperReader : public BitReader {
 public:
  /// The start of a SEQUENCE. In both protocols every one is extensible, and ends with optional iE-Extensions.
  struct Sequence {
    bool extended;
    uint32_t present;  ///< A bit for each of its own optional components; the last is bit 0.
    bool has_extensions;
  };

  AperReader(Bytes bytes, JoinedValues& joined) : BitReader(bytes), joined_(&joined) {}

  /// Another reader, for a value that lies inside this one's.
  AperReader over(Bytes bytes) const { return {bytes, *joined_}; }
  JoinedValues& joined() const { return *joined_; }

  Sequence begin(unsigned optional_components = 0) {
    const uint32_t head = bits(optional_components + 2);
    return {head >> (optional_components + 1) != 0, head >> 1 & ((1U << optional_components) - 1), (head & 1) != 0};
  }
  /// Skips to the end of the SEQUENCE. Says whether one of its iE-Extensions had the id `wanted`.
  bool end(const Sequence& sequence, int wanted = -1) {
    return (sequence.extended || sequence.has_extensions) && skip_extensions(sequence, wanted);
  }

  /// Whole octets as a number.
  uint32_t number(size_t size) { return static_cast<uint32_t>(big_endian(octets(size))); }
  /// An integer whose range needs a count of octets in front (11.5.7.4).
  uint64_t wide_integer(unsigned count_bits) { return big_endian(octets(bits(count_bits) + size_t{1})); }
  /// A bit string of more than 16 bits, which starts at an octet.
  uint64_t aligned_bits(unsigned count) {
    align();
    const uint64_t high = bits(count - 16);
    return high << 16 | bits(16);
  }
  /// An extensible enumeration with `root` values before its marker.
  uint32_t enumerated(uint32_t root) { return bit() ? root + bits(7) : bits(bits_for(root)); }
  /// The size of a list of 1 to `most` items.
  size_t count(uint32_t most) { return size_t{1} + (most < 256 ? bits(bits_for(most)) : number(most == 256 ? 1 : 2)); }
  Bytes string();
  /// The value of a list item that is wrapped like an IE, with an id and a criticality.
  AperReader single_container() {
    octets(3);
    return over(string());
  }

  /// Calls `read()` for each item of a list of 1 to `most`, until the octets run out.
  template <typename Read>
  void for_each(uint32_t most, const Read& read) {
    for (size_t left = count(most); left > 0 && ok(); --left) read();
  }

 private:
  static unsigned bits_for(uint32_t values) { return static_cast<unsigned>(std::bit_width(values - 1)); }
  bool skip_extensions(const Sequence& sequence, int wanted);

  JoinedValues* joined_;
};

}  // namespace nasverdict::s1ap
