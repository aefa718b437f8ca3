#include "nas/message.h"

#include <absl/hash/hash.h>

#include "nas/identity.h"

namespace nasverdict::nas {
namespace {

/// Lets a half-octet value be a view like any other.
Bytes half_octet(unsigned value) {
  static constexpr std::array<uint8_t, 16> halves{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return Bytes(halves).subspan(value & 0xf, 1);
}

/// The message type, and the octets before the first IE.
inline std::pair<MessageId, size_t> identify(Bytes plain) {
  if (plain.size() < 2) return {MessageId::none, 0};
  if ((plain[0] & 0xf) == esm_discriminator) {
    return {plain.size() >= 3 ? message_of_type(Protocol::esm, plain[2]) : MessageId::none, 3};
  }
  if (plain[0] == emm_discriminator) return {message_of_type(Protocol::emm, plain[1]), 2};
  if (header_of(plain) == Header::service_request) return {MessageId::service_request, 1};
  if (header_of(plain) == Header::emm_transport) return {MessageId::emm_transport, security_header_size};
  return {MessageId::none, 0};
}

}  // namespace

inline void Message::put(size_t index, Ie ie, Bytes value) {
  place_[static_cast<size_t>(ie)] = static_cast<uint8_t>(index);
  elements_[index] = {value.data(), static_cast<uint32_t>(value.size()), ie};
}

bool Message::parse(Bytes plain, Direction direction) {
  const auto [id, header_size] = identify(plain);
  spec_ = find_message(id, direction);
  octets_ = plain;
  count_ = unknown_ies_ = padding_ = 0;
  if (!spec_) return false;

  ByteReader reader(plain);
  reader.skip(header_size);
  size_t count = 0;
  const std::span<const IeSpec> specs = spec_->ies;
  auto spec = specs.begin();
  for (; spec != specs.end() && spec->mandatory(); ++spec) {
    if (spec->format == Format::v_half) {
      const uint8_t octet = reader.u8();
      put(count++, spec->ie, half_octet(octet));
      if ((++spec)->ie != Ie::spare) put(count++, spec->ie, half_octet(octet >> 4U));
    } else if (spec->format == Format::v) {
      put(count++, spec->ie, reader.take(spec->size != 0 ? spec->size : reader.rest().size()));
    } else {
      put(count++, spec->ie, reader.take(spec->format == Format::lv ? reader.u8() : reader.u16()));
    }
  }
  count_ = count;
  return reader.ok() && (reader.empty() || parse_optional(reader.rest(), {spec, specs.end()}));
}

bool Message::parse_optional(Bytes rest, std::span<const IeSpec> specs) {
  ByteReader reader(rest);
  while (!reader.empty()) {
    if (reader.rest().front() == 0 && all_zero(reader.rest())) {
      padding_ = reader.rest().size();
      break;
    }
    const uint8_t octet = reader.u8();
    const uint8_t iei = octet >= 0x80 ? octet & 0xf0 : octet;
    const auto spec = std::find_if(specs.begin(), specs.end(), [&](const IeSpec& s) { return s.iei == iei; });
    const bool known = spec != specs.end();
    // TS 24.007 11.2.4: the IEI alone tells the format of an IE from a later release.
    const Format format = known         ? spec->format
                          : iei >= 0x80 ? Format::tv_half
                          : iei >= 0x78 ? Format::tlv_e
                                        : Format::tlv;
    const Bytes value = format == Format::tv_half ? half_octet(octet)
                        : format == Format::tv    ? reader.take(spec->size)
                                                  : reader.take(format == Format::tlv ? reader.u8() : reader.u16());
    // TS 24.301 7.6.3: of a repeated IE only the first counts.
    if (known && !find(spec->ie)) {
      if (count_ < max_ies) put(count_++, spec->ie, value);
    } else {
      ++unknown_ies_;
    }
  }
  return reader.ok();
}

uint64_t Message::hash() const {
  // A plain SERVICE REQUEST has lost all but its type.
  const size_t size = id() == MessageId::service_request ? 1 : octets_.size() - padding_;
  return absl::HashOf(absl::string_view(as_text(octets_).data(), size));
}

bool Contents::parse_outer(Bytes plain, Direction direction) {
  has_inner_ = false;
  return outer_.parse(plain, direction);
}

bool Contents::parse(Bytes plain, Direction direction) {
  if (!parse_outer(plain, direction)) return false;
  const std::optional<Bytes> container = outer_.find(Ie::esm_message_container);
  if (!container || container->empty()) return true;
  has_inner_ = inner_.parse(*container, direction) && is_esm(inner_.id());
  return has_inner_;
}

bool Contents::is_exact(Direction direction) const {
  const auto exact = [&](const Message& m) {
    return m.spec().type && m.spec().sent_in(direction) && m.unknown_ies() == 0 && m.padding() == 0;
  };
  return exact(outer_) && (!has_inner_ || exact(inner_));
}

std::optional<Direction> implied_direction(Bytes plain) {
  const MessageId id = identify(plain).first;
  if (id == MessageId::detach_request) {
    // Only the UE's form has an identity; no optional IE of the network's form starts with such a length.
    const bool has_identity = plain.size() > 4 && plain[3] >= 4 && plain[3] <= 11 && plain.size() >= plain[3] + 4U;
    return has_identity ? Direction::uplink : Direction::downlink;
  }
  const MessageSpec* spec = find_message(id, Direction::uplink);
  if (!spec || spec->sender == Sender::both) return std::nullopt;
  return spec->sender == Sender::ue ? Direction::uplink : Direction::downlink;
}

}  // namespace nasverdict::nas
