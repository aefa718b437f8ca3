// A plain NAS message, cut into its IEs. It is a view: the octets must outlive it.
#pragma once

#include <array>
#include <optional>

#include "nas/message_table.h"

namespace nasverdict::nas {

/// Security header types, TS 24.301 9.3.1.
enum class Header : uint8_t {
  plain = 0,
  integrity = 1,
  ciphered = 2,
  integrity_new = 3,
  ciphered_new = 4,
  partly_ciphered = 5,
  emm_transport = 11,
  service_request = 12,
};
inline constexpr uint8_t emm_discriminator = 7;
inline constexpr uint8_t esm_discriminator = 2;
inline constexpr size_t security_header_size = 6;

inline Header header_of(Bytes pdu) {
  if (pdu.empty() || (pdu[0] & 0xf) != emm_discriminator) return Header::plain;
  return std::min(Header{static_cast<uint8_t>(pdu[0] >> 4)}, Header::service_request);
}
inline bool hides_body(Header header) { return header == Header::ciphered || header == Header::ciphered_new; }
/// The message inside a security header, or the PDU itself if it wraps nothing.
inline Bytes body_of(Bytes pdu) {
  const Header header = header_of(pdu);
  return header == Header::plain || header > Header::partly_ciphered ? pdu : after(pdu, security_header_size);
}

/// An IE of a message, and its value octets.
struct Element {
  const uint8_t* data;
  uint32_t size;
  Ie ie;
};

class Message {
 public:
  /// False if the type is unknown, a mandatory IE is missing or an IE runs past the end.
  bool parse(Bytes plain, Direction direction);
  const MessageSpec& spec() const { return *spec_; }
  MessageId id() const { return spec_->id; }
  Bytes octets() const { return octets_; }
  uint8_t ebi() const { return is_esm(id()) ? octets_[0] >> 4 : 0; }
  uint8_t pti() const { return is_esm(id()) ? octets_[1] : 0; }

  /// The value octets of an IE.
  std::optional<Bytes> find(Ie ie) const {
    const size_t i = place_[static_cast<size_t>(ie)];
    return i < count_ && elements_[i].ie == ie ? std::optional(value_at(i)) : std::nullopt;
  }
  Value value(Ie ie) const {
    const std::optional<Bytes> octets = find(ie);
    return octets ? codec_of(ie).whole.read(*octets) : Value::absent();
  }

  size_t size() const { return count_; }
  Ie ie_at(size_t i) const { return elements_[i].ie; }
  Bytes value_at(size_t i) const { return {elements_[i].data, elements_[i].size}; }

  size_t unknown_ies() const { return unknown_ies_; }
  /// Zero octets at the end, which modems add to their plain copies.
  size_t padding() const { return padding_; }
  /// The same for a message and a modem's plain copy of it.
  uint64_t hash() const;

 private:
  static constexpr size_t max_ies = 48;

  bool parse_optional(Bytes rest, std::span<const IeSpec> specs);
  void put(size_t index, Ie ie, Bytes value);

  const MessageSpec* spec_ = nullptr;
  Bytes octets_;
  size_t count_ = 0;
  size_t unknown_ies_ = 0;
  size_t padding_ = 0;
  std::array<Element, max_ies> elements_{};
  std::array<uint8_t, ie_count> place_{};  ///< By IE; left over from earlier messages unless `elements_` agrees.
};

/// An EMM message with the ESM message in its container, or either alone.
class Contents {
 public:
  bool parse(Bytes plain, Direction direction);
  /// Leaves out an ESM message container that is ciphered on its own.
  bool parse_outer(Bytes plain, Direction direction);

  const Message& outer() const { return outer_; }
  const Message* emm() const { return is_esm(outer_.id()) ? nullptr : &outer_; }
  const Message* esm() const { return has_inner_ ? &inner_ : is_esm(outer_.id()) ? &outer_ : nullptr; }

  /// Whether every octet is accounted for and the sender fits: random octets next to never are.
  bool is_exact(Direction direction) const;

 private:
  bool has_inner_ = false;
  Message outer_;
  Message inner_;
};

/// The direction that the type, or for DETACH REQUEST the shape, of a plain message implies.
std::optional<Direction> implied_direction(Bytes plain);

}  // namespace nasverdict::nas
