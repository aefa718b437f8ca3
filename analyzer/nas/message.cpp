#include "nas/message.h"

#include <absl/hash/hash.h>

namespace nasverdict::nas {
namespace {

/// Lets a half-octet value be a view like any other.
Bytes half_octet(unsigned value) {
  static constexpr std::array<uint8_t, 16> halves{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return Bytes(halves).subspan(value & 0xf, 1);
}

struct MessageHeader {
  MessageId id = MessageId::none;
  uint8_t size = 0;
  uint8_t ebi = 0;
  uint8_t pti = 0;
};

inline MessageHeader read_header(Bytes plain) {
  if (plain.size() < 2) return {};
  if (plain[0] == emm_discriminator) return {message_of_type(Protocol::emm, plain[1]), 2};
  if ((plain[0] & 0xf) == esm_discriminator && plain.size() >= 3)
    return {message_of_type(Protocol::esm, plain[2]), 3, static_cast<uint8_t>(plain[0] >> 4), plain[1]};
  if (header_of(plain) == Header::service_request) return {MessageId::service_request, 1};
  if (header_of(plain) == Header::emm_transport && plain.size() >= eps_security_header_size)
    return {MessageId::emm_transport, eps_security_header_size};
  if (plain[0] == test_control_discriminator) return {message_of_type(Protocol::test_control, plain[1]), 2};
  return {};
}

}  // namespace

inline void Message::put(Ie ie, Bytes value) {
  place_[static_cast<size_t>(ie)] = static_cast<uint8_t>(count_);
  elements_[count_++] = {value.data(), static_cast<uint32_t>(value.size()), ie};
}

void Message::note(Defect defect) {
  if (defect_count_ < defects_.size()) {
    ++defect_count_;
  } else if (defect.kind >= defects_.back().kind) {
    return;
  }
  size_t place = defect_count_ - size_t{1};
  for (; place > 0 && defects_[place - 1].kind > defect.kind; --place) defects_[place] = defects_[place - 1];
  defects_[place] = defect;
}

bool Message::parse(Bytes plain, Direction direction) {
  const MessageHeader header = read_header(plain);
  spec_ = find_message(header.id, direction);
  octets_ = plain;
  ebi_ = header.ebi;
  pti_ = header.pti;
  count_ = unknown_ies_ = padding_ = defect_count_ = misplaced_count_ = 0;
  if (!spec_) return false;

  ByteReader reader(plain.subspan(header.size));
  const std::span<const IeSpec> specs = spec_->ies;
  auto spec = specs.begin();
  for (; spec != specs.end() && spec->mandatory(); spec += spec->format == Format::v_half ? 2 : 1) {
    if (parse_mandatory(reader, *spec)) continue;
    note({Defect::Kind::missing_mandatory, spec->ie});
    return true;
  }
  if (!reader.empty()) parse_optional(reader.rest(), {spec, specs.end()});
  return true;
}

/// A half-octet IE is read together with the next one in its table.
inline bool Message::parse_mandatory(ByteReader& reader, const IeSpec& spec) {
  if (spec.format == Format::v_half) {
    const uint8_t octet = reader.u8();
    if (!reader.ok()) return false;
    put(spec.ie, half_octet(octet));
    if (const Ie high = (&spec)[1].ie; high != Ie::spare) put(high, half_octet(octet >> 4U));
    return true;
  }
  const Bytes value = spec.format == Format::v ? reader.take(spec.size != 0 ? spec.size : reader.rest().size())
                                               : reader.take(spec.format == Format::lv ? reader.u8() : reader.u16());
  if (!reader.ok()) return false;
  if (value.size() < spec.least) note({Defect::Kind::short_mandatory, spec.ie});
  put(spec.ie, value);
  return true;
}

void Message::parse_optional(Bytes rest, std::span<const IeSpec> specs) {
  auto next = specs.begin();  // The IEs before this one would now be out of sequence.
  for (ByteReader reader(rest); !reader.empty();) {
    if (reader.rest().front() == 0 && all_zero(reader.rest())) {
      padding_ = reader.rest().size();
      return note({Defect::Kind::spare_octets});
    }
    const uint8_t octet = reader.u8();
    const uint8_t iei = octet >= 0x80 ? octet & 0xf0 : octet;
    const auto has_iei = [&](const IeSpec& s) { return s.iei == iei; };
    auto spec = std::find_if(next, specs.end(), has_iei);
    if (spec == specs.end()) spec = std::find_if(specs.begin(), specs.end(), has_iei);
    if (spec == specs.end()) {
      skip_unknown(reader, iei);
      continue;
    }

    const Bytes value = spec->format == Format::tv_half ? half_octet(octet)
                        : spec->format == Format::tv    ? reader.take(spec->size)
                        : spec->format == Format::tlv   ? reader.take(reader.u8())
                                                        : reader.take(reader.u16());
    if (!reader.ok()) return note({Defect::Kind::cut_optional, spec->ie, iei});
    if (value.size() < spec->least) {
      note({Defect::Kind::short_optional, spec->ie, iei});
    } else if (spec >= next) {
      put(spec->ie, value);
      next = spec + 1;
    } else if (find_as_sent(spec->ie)) {
      note({Defect::Kind::repeated, spec->ie, iei});
    } else {
      note({Defect::Kind::out_of_sequence, spec->ie, iei});
      if (misplaced_count_ < misplaced_.size())
        misplaced_[misplaced_count_++] = {value.data(), static_cast<uint32_t>(value.size()), spec->ie};
    }
  }
}

// TS 24.007 11.2.4 and 11.2.5: the IEI alone tells the format of an IE from a later release, and whether the receiver
// may do without it.
void Message::skip_unknown(ByteReader& reader, uint8_t iei) {
  const uint8_t first_tlv_e = is_5gs(octets_) ? 0x70 : 0x78;
  if (iei < 0x80) reader.skip(iei >= first_tlv_e ? reader.u16() : reader.u8());
  if (!reader.ok()) return note({Defect::Kind::spare_octets});
  ++unknown_ies_;
  if (iei < 0x10 || iei == 0x7e || iei == 0x7f) note({Defect::Kind::unknown_required, Ie::spare, iei});
}

std::optional<Bytes> Message::find_as_sent(Ie ie) const {
  for (const Element& element : std::span(misplaced_).first(misplaced_count_)) {
    if (element.ie == ie) return Bytes(element.data, element.size);
  }
  return find(ie);
}

bool Message::is_whole() const {
  return std::ranges::all_of(defects(), [&](const Defect& defect) {
    return defect.kind == Defect::Kind::spare_octets ? padding_ != 0 : defect.kind >= Defect::Kind::short_optional;
  });
}

void Message::excuse_spare_octets() {
  const auto is_spare = [](const Defect& defect) { return defect.kind == Defect::Kind::spare_octets; };
  const auto end = std::remove_if(defects_.begin(), defects_.begin() + defect_count_, is_spare);
  defect_count_ = static_cast<uint8_t>(end - defects_.begin());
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
  has_inner_ = inner_.parse(*container, direction) && is_esm(inner_.id()) &&
               !(inner_.is_invalid() && inner_.defects().front().kind == Defect::Kind::missing_mandatory);
  // 7.5.2: what the container holds does not make the EMM message invalid.
  if (!has_inner_) outer_.note({Defect::Kind::bad_container, Ie::esm_message_container});
  return true;
}

bool Contents::is_exact(Direction direction) const {
  const auto exact = [&](const Message& m) {
    return m.spec().type && m.spec().sent_in(direction) && m.unknown_ies() == 0 &&
           (m.defects().empty() || m.defects().front().kind == Defect::Kind::out_of_sequence);
  };
  return exact(outer_) && (!has_inner_ || exact(inner_));
}

std::optional<Direction> implied_direction(Bytes plain) {
  const MessageId id = read_header(plain).id;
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
