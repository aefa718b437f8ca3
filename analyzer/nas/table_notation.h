// The short forms in which the message tables are written. A last number is the fewest value octets, if not one.
#pragma once

#include "nas/message_table.h"

namespace nasverdict::nas {

std::span<const MessageSpec> messages_of_eps();
std::span<const MessageSpec> messages_of_5gs();

namespace notation {

/// Two half-octet IEs share an octet, the first in its low half.
constexpr IeSpec half(Ie ie) { return {ie, Format::v_half}; }
/// A size of 0 takes all that is left.
constexpr IeSpec v(Ie ie, uint8_t size) { return {ie, Format::v, 0, size}; }
constexpr IeSpec lv(Ie ie, uint8_t least = 1) { return {ie, Format::lv, 0, 0, least}; }
constexpr IeSpec lv_e(Ie ie, uint8_t least = 1) { return {ie, Format::lv_e, 0, 0, least}; }
constexpr IeSpec tv_half(uint8_t iei, Ie ie) { return {ie, Format::tv_half, iei}; }
constexpr IeSpec tv(uint8_t iei, Ie ie, uint8_t size) { return {ie, Format::tv, iei, size}; }
constexpr IeSpec tlv(uint8_t iei, Ie ie, uint8_t least = 1) { return {ie, Format::tlv, iei, 0, least}; }
constexpr IeSpec tlv_e(uint8_t iei, Ie ie, uint8_t least = 1) { return {ie, Format::tlv_e, iei, 0, least}; }

}  // namespace notation
}  // namespace nasverdict::nas
