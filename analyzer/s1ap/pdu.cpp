#include "s1ap/pdu.h"

namespace nasverdict::s1ap {
namespace {

// ProtocolIE-ID values, TS 36.413 9.3.6.
enum IeId : uint16_t {
  mme_ue_s1ap_id = 0,
  cause = 2,
  enb_ue_s1ap_id = 8,
  erabs_to_set_up = 16,
  erabs_to_set_up_with_context = 24,
  nas_pdu = 26,
  erabs_failed_to_set_up = 29,
  erabs_to_modify = 30,
  erabs_failed_to_modify = 32,
  erabs_to_release = 33,
  erabs_failed_to_release = 34,
  ue_paging_id = 43,
  erabs_failed_with_context = 48,
  tai = 67,
  source_mme_ue_s1ap_id = 88,
  reset_type = 92,
  s_tmsi = 96,
  ue_s1ap_ids = 99,
  eutran_cgi = 100,
  source_to_target_container = 104,
  rrc_establishment_cause = 134,
};

/// An integer whose range needs a count of octets in front (X.691 11.5.7.4).
uint64_t read_wide_integer(BitReader& reader, unsigned count_bits) {
  return big_endian(reader.octets(reader.bits(count_bits) + size_t{1}));
}
MmeUeId read_mme_id(BitReader& reader) { return MmeUeId{static_cast<uint32_t>(read_wide_integer(reader, 2))}; }
EnbUeId read_enb_id(BitReader& reader) { return EnbUeId{static_cast<uint32_t>(read_wide_integer(reader, 2))}; }

STmsi read_stmsi(BitReader& reader) {
  reader.bits(2);
  const auto mme_code = static_cast<uint8_t>(reader.bits(8));
  return make_stmsi(mme_code, static_cast<uint32_t>(big_endian(reader.octets(4))));
}

void read_paging_id(BitReader& reader, Pdu& pdu) {
  if (reader.bit()) return;
  if (!reader.bit()) {
    pdu.stmsi = read_stmsi(reader);
    return;
  }
  ImsiBuilder imsi;
  for (const uint8_t octet : reader.octets(reader.bits(3) + size_t{3})) {
    imsi.add(static_cast<char>('0' + (octet & 0xf)));
    if (octet >> 4 != 0xf) imsi.add(static_cast<char>('0' + (octet >> 4)));
  }
  pdu.imsi = imsi.result();
}

UeIds read_ue_ids(BitReader& reader) {
  if (reader.bit()) return {};
  if (reader.bit()) return {read_mme_id(reader), std::nullopt};
  reader.bits(2);
  return {read_mme_id(reader), read_enb_id(reader)};
}

ReleaseCause read_release_cause(BitReader& reader) {
  if (reader.bits(4) != 0 || reader.bit()) return ReleaseCause::other;
  // user-inactivity; radio-connection-with-ue-lost and failure-in-radio-interface-procedure.
  const uint32_t value = reader.bits(6);
  return value == 20                  ? ReleaseCause::inactivity
         : value == 21 || value == 26 ? ReleaseCause::radio_lost
                                      : ReleaseCause::other;
}

uint8_t read_establishment_cause(BitReader& reader) {
  const uint32_t value = reader.bit() ? 5 + reader.bits(7) : reader.bits(3);
  return static_cast<uint8_t>(std::min<size_t>(value, establishment_causes.size() - 1));
}

}  // namespace

/// An octet string or open type with an unconstrained length (X.691 11.9.3.5 to 11.9.3.8).
inline Bytes Decoder::read_string(ByteReader& reader) {
  const uint8_t first = reader.u8();
  if (first < 0xc0) return reader.take(first < 0x80 ? first : (first & 0x3fU) << 8 | reader.u8());
  return join_fragments(first, reader);
}

Bytes Decoder::join_fragments(uint8_t first, ByteReader& reader) {
  Buffer& whole = joined_.emplace_back();
  for (bool more = true; more; first = more ? reader.u8() : 0) {
    more = first >= 0xc0;
    const Bytes piece = reader.take(more           ? (first & 0x3f) * size_t{16384}
                                    : first < 0x80 ? first
                                                   : (first & 0x3fU) << 8 | reader.u8());
    whole.insert(whole.end(), piece.begin(), piece.end());
  }
  return whole;
}

Bytes Decoder::read_string(BitReader& reader) {
  ByteReader octets(reader.rest());
  const Bytes string = read_string(octets);
  reader.octets(octets.ok() ? reader.rest().size() - octets.rest().size() : SIZE_MAX);
  return string;
}

bool Decoder::decode(Bytes octets, Pdu& pdu) {
  pdu = {};
  nas_.clear();
  reset_.clear();
  joined_.clear();

  ByteReader outer(octets);
  const Bytes head = outer.take(3);
  ByteReader reader(read_string(outer));
  if (!outer.ok() || head[0] >> 5 > 2) return false;
  pdu.kind = Kind{static_cast<uint16_t>(head[1] * 4 + (head[0] >> 5))};
  constexpr uint8_t private_message = 39;
  if (head[1] == private_message) return true;

  reader.skip(1);
  for (uint16_t count = reader.u16(); count > 0; --count) {
    const uint16_t id = reader.u16();
    reader.skip(1);  // Criticality.
    const Bytes value = read_string(reader);
    if (!reader.ok() || !(read_common_ie(id, value, pdu) || read_ie(id, value, pdu))) return false;
  }
  pdu.nas = nas_;
  pdu.reset_connections = reset_;
  return reader.ok();
}

/// The IEs that nearly every message has, in their usual form, without the cost of reading bit by bit.
inline bool Decoder::read_common_ie(uint16_t id, Bytes value, Pdu& pdu) {
  if (value.size() < 2) return false;
  const Bytes content = value.subspan(1);
  const bool is_number = content.size() == (value[0] >> 6U) + 1U;
  if (id == mme_ue_s1ap_id && is_number) {
    pdu.ids.mme = MmeUeId{static_cast<uint32_t>(big_endian(content))};
  } else if (id == enb_ue_s1ap_id && is_number) {
    pdu.ids.enb = EnbUeId{static_cast<uint32_t>(big_endian(content))};
  } else if (id == nas_pdu && value[0] < 0x80 && content.size() == value[0]) {
    nas_.push_back(content);
  } else if (id == tai && content.size() >= 5) {
    pdu.tai = Tai{big_endian(content.first(5))};
  } else {
    return id == eutran_cgi;
  }
  return true;
}

bool Decoder::read_ie(uint16_t id, Bytes value, Pdu& pdu) {
  BitReader reader(value);
  switch (id) {
    case mme_ue_s1ap_id:
      pdu.ids.mme = read_mme_id(reader);
      break;
    case enb_ue_s1ap_id:
      pdu.ids.enb = read_enb_id(reader);
      break;
    case ue_s1ap_ids:
      pdu.ids = read_ue_ids(reader);
      break;
    case source_mme_ue_s1ap_id:
      pdu.source_mme_id = read_mme_id(reader);
      break;
    case nas_pdu:
      nas_.push_back(read_string(reader));
      break;
    case s_tmsi:
      pdu.stmsi = read_stmsi(reader);
      break;
    case ue_paging_id:
      read_paging_id(reader, pdu);
      break;
    case cause:
      pdu.release_cause = read_release_cause(reader);
      break;
    case rrc_establishment_cause:
      pdu.establishment_cause = read_establishment_cause(reader);
      break;
    case source_to_target_container:
      pdu.handover_container = value;
      break;
    case reset_type:
      if (reader.bits(2) == 1) read_list(id, reader, pdu);
      break;
    case erabs_to_set_up:
    case erabs_to_set_up_with_context:
    case erabs_to_modify:
    case erabs_to_release:
      read_list(id, reader, pdu);
      break;
    case erabs_failed_to_set_up:
    case erabs_failed_to_modify:
    case erabs_failed_to_release:
    case erabs_failed_with_context:
      pdu.erabs_failed = true;
      break;
    default:
      break;
  }
  return reader.ok();
}

void Decoder::read_list(uint16_t list_id, BitReader& reader, Pdu& pdu) {
  for (auto count = big_endian(reader.octets(1)) + 1; count > 0 && reader.ok(); --count) {
    reader.octets(3);
    BitReader item(read_string(reader));
    if (list_id == reset_type) {
      const uint32_t present = item.bits(4);
      UeIds& ids = reset_.emplace_back();
      if (present & 4) ids.mme = read_mme_id(item);
      if (present & 2) ids.enb = read_enb_id(item);
    } else {
      read_erab(list_id, item, pdu);
    }
    if (!item.ok()) reader.fail();
  }
}

void Decoder::read_erab(uint16_t list_id, BitReader& reader, Pdu& pdu) {
  reader.bit();
  const bool has_nas = list_id != erabs_to_set_up_with_context || reader.bit();
  reader.bit();
  if (reader.bit()) reader.fail();  // No E-RAB ID beyond 15 is defined.
  const auto erab = static_cast<uint16_t>(1U << reader.bits(4));
  if (list_id == erabs_to_release) {
    pdu.erabs_released |= erab;
    return;
  }
  skip_qos(reader);
  if (list_id != erabs_to_modify) {
    pdu.erabs_added |= erab;
    if (reader.bit()) reader.fail();
    reader.octets((reader.bits(8) + size_t{8}) / 8);  // Transport layer address.
    reader.octets(4);                                 // GTP TEID.
  }
  if (has_nas) nas_.push_back(read_string(reader));
}

void Decoder::skip_qos(BitReader& reader) {
  const uint32_t qos = reader.bits(3);
  reader.octets(1);  // QCI.
  const uint32_t priority = reader.bits(8);
  skip_additions(reader, (priority & 0x80) != 0, (priority & 0x40) != 0);
  if (qos & 2) {
    const uint32_t gbr = reader.bits(2);
    for (int rate = 0; rate < 4; ++rate) read_wide_integer(reader, 3);
    skip_additions(reader, (gbr & 2) != 0, (gbr & 1) != 0);
  }
  skip_additions(reader, (qos & 4) != 0, (qos & 1) != 0);
}

/// What may end any SEQUENCE: its iE-Extensions, then additions after the extension marker.
void Decoder::skip_additions(BitReader& reader, bool extended, bool has_container) {
  for (auto count = has_container ? big_endian(reader.octets(2)) + 1 : 0; count > 0 && reader.ok(); --count) {
    reader.octets(3);
    read_string(reader);
  }
  if (!extended) return;
  size_t additions = 0;
  for (uint32_t count = reader.bits(7) + 1; count > 0; --count) additions += reader.bits(1);
  for (; additions > 0; --additions) read_string(reader);
}

}  // namespace nasverdict::s1ap
