#include "nas/ie_values.h"

#include <fmt/format.h>

namespace nasverdict::nas {
namespace {

size_t tac_size(System system) { return system == System::eps ? 2 : 3; }

Tai tai_from(uint64_t plmn, uint64_t code, System system) {
  const Plmn network{static_cast<uint32_t>(plmn)};
  return system == System::eps ? make_tai(network, static_cast<uint16_t>(code))
                               : make_5gs_tai(network, static_cast<uint32_t>(code) & 0xffffff);
}

void append_utf8(std::string& text, char16_t character) {
  const auto append = [&](unsigned octet) { text += static_cast<char>(octet); };
  if (character >= 0xd800 && character <= 0xdfff) character = u'\ufffd';  // UCS2 has no surrogates.
  if (character < 0x80) return append(character);
  if (character >= 0x800) append(0xe0U | character >> 12U);
  append(character >= 0x800 ? 0x80U | (character >> 6U & 0x3fU) : 0xc0U | character >> 6U);
  append(0x80U | (character & 0x3fU));
}

// TS 23.038 6.2.1. The escape to the extension table shows as a space.
constexpr std::u16string_view default_alphabet =
    u"@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ ÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    u"¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";
static_assert(default_alphabet.size() == 128);

int swapped_digits(unsigned octet) { return static_cast<int>((octet & 0xf) * 10 + (octet >> 4)); }

}  // namespace

Tai tai_in(Bytes value, System system) {
  if (value.size() < 3 + tac_size(system)) return Tai::none;
  return tai_from(big_endian(value.first(3)), big_endian(value.subspan(3, tac_size(system))), system);
}

TaiList tais_in(Bytes list, System system) {
  enum : uint8_t { one_plmn, consecutive, several_plmns };
  TaiList tais;
  for (ByteReader reader(list); !reader.empty();) {
    const uint8_t head = reader.u8();
    const unsigned type = head >> 5U & 3U;
    uint64_t plmn = 0;
    uint64_t code = 0;
    for (unsigned n = 0; n <= (head & 0x1fU); ++n) {
      if (n == 0 || type == several_plmns) plmn = big_endian(reader.take(3));
      code = n != 0 && type == consecutive ? code + 1 : big_endian(reader.take(tac_size(system)));
      if (!reader.ok() || type > several_plmns || tais.size() == 16) return tais;
      tais.push_back(tai_from(plmn, code, system));
    }
  }
  return tais;
}

absl::InlinedVector<Plmn, 15> plmns_in(Bytes list) {
  absl::InlinedVector<Plmn, 15> plmns;
  for (; list.size() >= 3; list = list.subspan(3))
    plmns.push_back(Plmn{static_cast<uint32_t>(big_endian(list.first(3)))});
  return plmns;
}

std::string network_name_text(Bytes name) {
  std::string text;
  if (name.size() < 2) return text;
  const Bytes packed = name.subspan(1);
  if ((name[0] >> 4 & 7) == 1) {
    for (ByteReader reader(packed); reader.rest().size() >= 2;) append_utf8(text, reader.u16());
    return text;
  }
  const size_t bit_count = packed.size() * 8 - (name[0] & 7U);
  for (size_t bit = 0; bit + 7 <= bit_count; bit += 7) {
    const unsigned next = bit / 8 + 1 < packed.size() ? packed[bit / 8 + 1] : 0;
    append_utf8(text, default_alphabet[(next << 8U | packed[bit / 8]) >> bit % 8 & 0x7fU]);
  }
  return text;
}

int time_zone_minutes(uint8_t zone) { return swapped_digits(zone & 0xf7U) * ((zone & 8) != 0 ? -15 : 15); }

std::string time_and_zone_text(Bytes value) {
  if (value.size() < 7) return {};
  const auto at = [&](size_t i) { return swapped_digits(value[i]); };
  const int offset = time_zone_minutes(value[6]);
  return fmt::format("20{:02}-{:02}-{:02} {:02}:{:02}:{:02} UTC, local time {}{:02}:{:02}", at(0), at(1), at(2), at(3),
                     at(4), at(5), offset < 0 ? '-' : '+', std::abs(offset) / 60, std::abs(offset) % 60);
}

std::optional<Slice> slice_in(Bytes s_nssai) {
  if (s_nssai.empty()) return std::nullopt;
  if (s_nssai.size() < 4) return Slice{s_nssai[0]};
  return Slice{s_nssai[0], static_cast<uint32_t>(big_endian(s_nssai.subspan(1, 3)))};
}

absl::InlinedVector<Slice, 16> slices_in(Bytes nssai) {
  absl::InlinedVector<Slice, 16> slices;
  for (ByteReader reader(nssai); !reader.empty() && slices.size() < 16;) {
    if (const std::optional<Slice> slice = slice_in(reader.take(reader.u8()))) slices.push_back(*slice);
  }
  return slices;
}

std::optional<Bytes> eap_attribute(Bytes eap_message, EapAttribute attribute) {
  constexpr uint8_t eap_aka_prime = 50;
  if (eap_message.size() < 8 || eap_message[4] != eap_aka_prime) return std::nullopt;
  for (ByteReader reader(eap_message.subspan(8)); !reader.empty();) {
    const uint8_t type = reader.u8();
    const size_t words = reader.u8();
    if (words == 0) break;
    const Bytes value = reader.take(words * 4 - 2);
    if (reader.ok() && type == static_cast<uint8_t>(attribute)) return value;
  }
  return std::nullopt;
}

bool has_configuration_option(Bytes options, uint16_t identifier) {
  for (ByteReader reader(after(options, 1)); reader.rest().size() >= 3; reader.skip(reader.u8())) {
    if (reader.u16() == identifier) return true;
  }
  return false;
}

}  // namespace nasverdict::nas
