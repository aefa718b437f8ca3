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
  const MessageSpec* spec = nullptr;
  uint8_t size = 0;
  uint8_t ebi = 0;
  uint8_t pti = 0;
};

inline MessageHeader read_header(Bytes plain, Direction direction) {
  const auto typed = [&](Protocol protocol, uint8_t size, uint8_t ebi = 0, uint8_t pti = 0) {
    return MessageHeader{find_message(protocol, plain[size - size_t{1}], direction), size, ebi, pti};
  };
  if (plain.size() < 2) return {};
  if (plain[0] == emm_discriminator) return typed(Protocol::emm, 2);
  if ((plain[0] & 0xf) == esm_discriminator && plain.size() >= 3)
    return typed(Protocol::esm, 3, plain[0] >> 4, plain[1]);
  if (plain[0] == mm_5gs_discriminator && plain.size() >= 3 && (plain[1] & 0xf) == 0) return typed(Protocol::mm_5gs, 3);
  if (plain[0] == sm_5gs_discriminator && plain.size() >= 4) return typed(Protocol::sm_5gs, 4, plain[1], plain[2]);
  if (header_of(plain) == Header::service_request) return {find_message(MessageId::service_request, direction), 1};
  if (header_of(plain) == Header::emm_transport && plain.size() >= eps_security_header_size)
    return {find_message(MessageId::emm_transport, direction), eps_security_header_size};
  if (plain[0] == test_control_discriminator) return typed(Protocol::test_control, 2);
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
  const MessageHeader header = read_header(plain, direction);
  spec_ = header.spec;
  hides_ies_ = false;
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
  const uint8_t first_tlv_e = is_5gs(id()) ? 0x70 : 0x78;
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

std::optional<Direction> implied_direction(Bytes plain) {
  const MessageSpec* spec = read_header(plain, Direction::uplink).spec;
  if (spec && spec->id == MessageId::detach_request) {
    // Only the UE's form has an identity; no optional IE of the network's form starts with such a length.
    const bool has_identity = plain.size() > 4 && plain[3] >= 4 && plain[3] <= 11 && plain.size() >= plain[3] + 4U;
    return has_identity ? Direction::uplink : Direction::downlink;
  }
  if (!spec || spec->sender == Sender::both) return std::nullopt;
  return spec->sender == Sender::ue ? Direction::uplink : Direction::downlink;
}

}  // namespace nasverdict::nas
