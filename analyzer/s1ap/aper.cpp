#include "s1ap/aper.h"

namespace nasverdict::s1ap {

Bytes join_fragments(uint8_t first, ByteReader& reader, JoinedValues& joined) {
  Buffer& whole = joined.emplace_back();
  const auto append = [&](Bytes piece) { whole.insert(whole.end(), piece.begin(), piece.end()); };
  for (; first >= 0xc0; first = reader.u8()) append(reader.take((first & 0x3f) * size_t{16384}));
  append(reader.take(first < 0x80 ? first : (first & 0x3fU) << 8 | reader.u8()));
  return whole;
}

Bytes AperReader::string() {
  ByteReader reader(rest());
  const Bytes value = read_string(reader, *joined_);
  octets(reader.ok() ? rest().size() - reader.rest().size() : SIZE_MAX);
  return value;
}

bool AperReader::skip_extensions(const Sequence& sequence, int wanted) {
  bool found = false;
  if (sequence.has_extensions) {
    for_each(UINT16_MAX, [&] {
      found |= static_cast<int>(number(3) >> 8) == wanted;
      string();
    });
  }
  if (!sequence.extended) return found;
  size_t additions = 0;
  for (uint32_t left = bits(7) + 1; left > 0; --left) additions += bits(1);
  for (; additions > 0; --additions) string();
  return found;
}

}  // namespace nasverdict::s1ap
