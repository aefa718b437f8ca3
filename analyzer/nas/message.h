// A plain NAS message, cut into its IEs as its receiver would. It is a view: the octets must outlive it.
#pragma once

#include <array>
#include <optional>

#include "nas/defect.h"
#include "nas/message_table.h"
#include "nas/security_header.h"

namespace nasverdict::nas {

class Message {
 public:
  /// False only if the type is unknown. What is wrong with the IEs is left in defects().
  bool parse(Bytes plain, Direction direction);
  const MessageSpec& spec() const { return *spec_; }
  MessageId id() const { return spec_->id; }
  Bytes octets() const { return octets_; }
  /// The EPS bearer identity in the header of an ESM message, or the PDU session identity in that of a 5GSM message.
  uint8_t ebi() const { return ebi_; }
  uint8_t pti() const { return pti_; }

  /// The value octets of an IE, unless it is absent or the receiver must ignore it.
  std::optional<Bytes> find(Ie ie) const {
    const size_t i = place_[static_cast<size_t>(ie)];
    return i < count_ && elements_[i].ie == ie ? std::optional(value_at(i)) : std::nullopt;
  }
  Value value(Ie ie) const {
    const std::optional<Bytes> octets = find(ie);
    return octets ? codec_of(ie).whole.read(*octets) : Value::absent();
  }
  /// Like find(), but it also finds an IE that is out of sequence, which a lenient receiver may have used.
  std::optional<Bytes> find_as_sent(Ie ie) const;

  size_t size() const { return count_; }
  Ie ie_at(size_t i) const { return elements_[i].ie; }
  Bytes value_at(size_t i) const { return {elements_[i].data, elements_[i].size}; }

  /// The worst few, worst first.
  std::span<const Defect> defects() const { return std::span(defects_).first(defect_count_); }
  /// 7.5.1: the receiver need not act on it.
  bool is_invalid() const { return defect_count_ != 0 && defects_[0].makes_invalid(); }
  /// Whether its IEs fit its length and all that must be there is, as chance seldom brings about.
  bool is_whole() const;
  /// IEs of a later release, which are no defect.
  size_t unknown_ies() const { return unknown_ies_; }
  /// Zero octets at the end, which modems add to their plain copies.
  size_t padding() const { return padding_; }
  /// Some of its IEs lie in a container that could not be deciphered, so one that is not found may still be there.
  bool hides_ies() const { return hides_ies_; }
  /// The same for a message and a modem's plain copy of it.
  uint64_t hash() const;

 private:
  friend class Contents;
  static constexpr size_t max_ies = 72;

  struct Element {
    const uint8_t* data;
    uint32_t size;
    Ie ie;
  };

  bool parse_mandatory(ByteReader& reader, const IeSpec& spec);
  void parse_optional(Bytes rest, std::span<const IeSpec> specs);
  void skip_unknown(ByteReader& reader, uint8_t iei);
  void put(Ie ie, Bytes value);
  void note(Defect defect);
  void excuse_spare_octets();

  const MessageSpec* spec_ = nullptr;
  Bytes octets_;
  size_t count_ = 0;
  size_t unknown_ies_ = 0;
  size_t padding_ = 0;
  uint8_t ebi_ = 0;
  uint8_t pti_ = 0;
  bool hides_ies_ = false;
  uint8_t defect_count_ = 0;
  uint8_t misplaced_count_ = 0;
  std::array<Defect, 4> defects_{};
  std::array<Element, 4> misplaced_{};
  std::array<Element, max_ies> elements_{};
  std::array<uint8_t, ie_count> place_{};  ///< By IE; left over from earlier messages unless `elements_` agrees.
};

/// A mobility management message with the session management message in its container, or any message alone.
class Contents {
 public:
  /// False only if the type of the outer message is unknown.
  bool parse(Bytes plain, Direction direction);
  /// Leaves out a container that is ciphered on its own.
  bool parse_outer(Bytes plain, Direction direction);
  /// For a log record, whose length need not be that of the message.
  void excuse_spare_octets() { outer_.excuse_spare_octets(); }

  /// For a 5GS initial message with a NAS message container, the whole message from that container (TS 24.501 4.4.6).
  const Message& outer() const { return outer_; }
  /// In that case the message as it was sent, with its cleartext IEs and the container; otherwise outer().
  const Message& as_sent() const { return other_role_ == OtherRole::as_sent ? other_ : outer_; }
  /// The UE's request that a SECURITY MODE COMPLETE repeats in full, if it does.
  const Message* replayed() const { return other_role_ == OtherRole::replayed ? &other_ : nullptr; }
  /// The message in the container of the outer one, if there is one. It may be a request of the UE that an AMF returns
  /// because it could not forward it.
  const Message* inner() const { return has_inner_ ? &inner_ : nullptr; }
  /// The EMM or 5GMM message.
  const Message* emm() const { return is_mobility_management(outer_.id()) ? &outer_ : nullptr; }
  /// The ESM or 5GSM message.
  const Message* esm() const { return is_session_management(outer_.id()) ? &outer_ : inner(); }

  bool has_defects() const { return !outer_.defects().empty() || (has_inner_ && !inner_.defects().empty()); }
  bool is_whole() const { return outer_.is_whole() && (!has_inner_ || inner_.is_whole()); }
  /// Whether every octet is accounted for and the sender fits: random octets next to never are.
  bool is_exact(Direction direction) const;

 private:
  enum class OtherRole : uint8_t { none, as_sent, replayed };

  void parse_esm_container(Bytes container, Direction direction);
  void parse_5gs_containers(Direction direction);
  void parse_replayed(std::optional<Bytes> container);

  bool has_inner_ = false;
  OtherRole other_role_ = OtherRole::none;
  Message outer_;
  Message inner_;
  Message other_;
};

/// An ATTACH REQUEST, or a REGISTRATION REQUEST that is not an update: the UE starts afresh.
inline bool starts_registration(const Message& message) {
  constexpr int64_t mobility_update = 2;
  constexpr int64_t periodic_update = 3;
  if (message.id() != MessageId::registration_request) return message.id() == MessageId::attach_request;
  const Value type = message.value(Ie::registration_type);
  return !type.is(mobility_update) && !type.is(periodic_update);
}

/// The direction that the type, or for DETACH REQUEST the shape, of a plain message implies.
std::optional<Direction> implied_direction(Bytes plain);

}  // namespace nasverdict::nas
