// The layout of S1AP's IEs (TS 36.413 9.3.3 and 9.3.4).
#include "core/limits.h"
#include "s1ap/common_ies.h"

namespace nasverdict::s1ap {
namespace s1ap_ies {
namespace {

// ProtocolIE-ID values, 9.3.6.
enum IeId : uint16_t {
  mme_ue_id = 0,
  handover_type = 1,
  cause = 2,
  target_id = 4,
  enb_ue_id = 8,
  erabs_to_release_in_handover = 13,
  erabs_to_set_up = 16,
  erabs_admitted = 18,
  erabs_not_admitted = 19,
  erabs_to_switch = 22,
  erabs_to_set_up_with_context = 24,
  nas_pdu = 26,
  erabs_set_up = 28,
  erabs_failed_to_set_up = 29,
  erabs_to_modify = 30,
  erabs_modified = 31,
  erabs_failed_to_modify = 32,
  erabs_to_release = 33,
  erabs_failed_to_release = 34,
  ue_paging_id = 43,
  paged_tais = 46,
  erabs_failed_with_context = 48,
  erabs_set_up_with_context = 51,
  erabs_to_hand_over = 53,
  global_enb_id = 59,
  enb_name = 60,
  mme_name = 61,
  supported_tas = 64,
  time_to_wait = 65,
  tai = 67,
  erabs_released_on_command = 69,
  source_mme_ue_id = 88,
  reset_type = 92,
  s_tmsi = 96,
  ue_ids = 99,
  eutran_cgi = 100,
  overload_response = 101,
  source_to_target_container = 104,
  served_gummeis = 105,
  ue_security_capabilities = 107,
  cs_fallback_indicator = 108,
  cn_domain = 109,
  erabs_released_by_enb = 110,
  rrc_establishment_cause = 134,
  erab_modifications_confirmed = 203,
  erab_modifications_refused = 205,
  rat_type = 232,
  erabs_not_resumed_by_enb = 235,
  erabs_not_resumed_by_mme = 237,
  dcn_id = 246,
};

CoreUeId read_mme_id(AperReader& reader) { return CoreUeId{reader.wide_integer(2)}; }

ApUeIds read_ue_ids(AperReader& reader) {
  if (reader.bit()) return {};
  if (reader.bit()) return {read_mme_id(reader), std::nullopt};
  reader.begin();
  return {read_mme_id(reader), read_ran_id(reader)};
}

STmsi read_stmsi(AperReader& reader) {
  reader.begin();
  const auto mme_code = static_cast<uint8_t>(reader.bits(8));
  return make_stmsi(mme_code, reader.number(4));
}

void read_paging_id(AperReader& reader, Pdu& pdu) {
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

ApCause read_cause(AperReader& reader) { return read_cause_value(reader, s1ap_protocol, reader.bits(4)); }

Tai read_tai(AperReader& reader) {
  reader.begin();
  const Plmn plmn = read_plmn(reader);
  return make_tai(plmn, static_cast<uint16_t>(reader.number(2)));
}

void read_reset_type(AperReader& reader, Pdu& pdu) {
  if (reader.bits(2) != 1) return;
  reader.for_each(256, [&] {
    AperReader item = reader.single_container();
    const uint32_t present = item.begin(2).present;
    ApUeIds& ids = pdu.reset_connections.emplace_back();
    if (present & 2) ids.core = read_mme_id(item);
    if (present & 1) ids.ran = read_ran_id(item);
    if (!item.ok()) reader.fail();
  });
}

/// Gives the QCI.
uint8_t read_qos(AperReader& reader) {
  const AperReader::Sequence qos = reader.begin(1);
  const auto qci = static_cast<uint8_t>(reader.number(1));
  const AperReader::Sequence priority = reader.begin();
  reader.bits(6);
  reader.end(priority);
  if (qos.present) {
    const AperReader::Sequence rates = reader.begin();
    for (int rate = 0; rate < 4; ++rate) reader.wide_integer(3);
    reader.end(rates);
  }
  reader.end(qos);
  return qci;
}

void skip_tunnel(AperReader& reader) {
  if (reader.bit()) reader.fail();
  reader.octets((reader.bits(8) + size_t{8}) / 8);  // Transport layer address.
  reader.octets(4);                                 // GTP TEID.
}

Bearer read_erab(uint16_t list, Bearer::Status status, AperReader& reader, Pdu& pdu) {
  const uint32_t present = reader.begin(list == erabs_to_set_up_with_context ? 1
                                        : list == erabs_admitted             ? 4
                                                                             : 0)
                               .present;
  if (reader.bit()) reader.fail();  // No E-RAB ID beyond 15 is defined.
  Bearer bearer{static_cast<uint8_t>(reader.bits(4)), status};
  const uint16_t bit = bearer_bit(bearer.id);
  if (status == Bearer::Status::failed || status == Bearer::Status::released) {
    // Following the UE does not depend on the cause, so a bad one does not spoil the message.
    AperReader rest = reader;
    if (const ApCause why = read_cause(rest); rest.ok()) bearer.cause = why;
    if (status == Bearer::Status::failed) pdu.message.bearers_failed |= bit;
    if (list == erabs_to_release) pdu.bearers_released |= bit;
  } else if (list == erabs_to_hand_over) {
    skip_tunnel(reader);
    bearer.qci = read_qos(reader);
  } else if (status == Bearer::Status::requested && list != erabs_to_switch) {
    bearer.qci = read_qos(reader);
    if (list != erabs_to_modify) {
      pdu.bearers_added |= bit;
      skip_tunnel(reader);
    }
    if (list == erabs_to_set_up_with_context && present == 0) return bearer;
    pdu.nas.push_back(reader.string());
    pdu.bearers_with_nas |= bit;
  }
  return bearer;
}

void read_erabs(uint16_t list, Bearer::Status status, AperReader& reader, Pdu& pdu, Details* details) {
  reader.for_each(256, [&] {
    AperReader item = reader.single_container();
    const Bearer bearer = read_erab(list, status, item, pdu);
    if (!item.ok()) reader.fail();
    if (details && item.ok()) details->bearers.push_back(bearer);
  });
}

NodeId read_enb(AperReader& reader) {
  const AperReader::Sequence sequence = reader.begin();
  const Plmn plmn = read_plmn(reader);
  uint64_t id = 0;
  if (!reader.bit()) {
    id = reader.aligned_bits(reader.bit() ? 28 : 20);
  } else {
    const unsigned size = reader.bits(7) == 0 ? 18 : 21;
    id = reader.over(reader.string()).aligned_bits(size);
  }
  reader.end(sequence);
  return reader.ok() ? make_node(NodeKind::enb, plmn, static_cast<uint32_t>(id)) : NodeId::none;
}

void read_supported_tas(AperReader& reader, Details& details) {
  reader.for_each(256, [&] {
    const AperReader::Sequence item = reader.begin();
    const auto code = static_cast<uint16_t>(reader.bits(16));
    const size_t first = details.areas.size();
    reader.for_each(6, [&] {
      const Plmn plmn = read_plmn(reader);
      if (reader.ok()) details.areas.push_back({make_tai(plmn, code)});
    });
    const bool nb_iot = reader.end(item, rat_type);
    for (Area& area : std::span(details.areas).subspan(first)) area.nb_iot = nb_iot;
  });
}

/// Only the first item is the pool for LTE; the others name SGSNs (8.7.3.2).
void read_served_gummeis(AperReader& reader, Details& details) {
  reader.count(8);
  reader.begin();
  std::vector<Plmn> plmns;
  std::vector<uint16_t> groups;
  std::vector<uint16_t> codes;
  reader.for_each(32, [&] { plmns.push_back(read_plmn(reader)); });
  reader.for_each(UINT16_MAX, [&] { groups.push_back(static_cast<uint16_t>(reader.bits(16))); });
  reader.for_each(256, [&] { codes.push_back(static_cast<uint16_t>(reader.bits(8))); });
  if (!reader.ok()) return;
  details.served_plmns = plmns;
  for (const Plmn plmn : plmns) {
    for (const uint16_t group : groups) {
      for (const uint16_t code : codes) {
        if (details.served_ids.size() >= limits::served_ids) return;
        details.served_ids.push_back({plmn, group, code});
      }
    }
  }
}

void read_detail(uint16_t id, AperReader reader, Pdu& pdu, Details& details) {
  static constexpr std::array<std::string_view, 7> handover_types{
      "intralte", "ltetoutran", "ltetogeran", "utrantolte", "gerantolte", "eps-to-5gs", "fivegs-to-eps"};
  switch (id) {
    case erabs_to_hand_over:
    case erabs_to_switch:
      return read_erabs(id, Bearer::Status::requested, reader, pdu, &details);
    case erabs_set_up:
    case erabs_set_up_with_context:
    case erabs_modified:
    case erabs_admitted:
    case erabs_released_on_command:
    case erab_modifications_confirmed:
      return read_erabs(id, Bearer::Status::done, reader, pdu, &details);
    case erabs_released_by_enb:
    case erabs_to_release_in_handover:
      return read_erabs(id, Bearer::Status::released, reader, pdu, &details);
    case supported_tas:
      return read_supported_tas(reader, details);
    case served_gummeis:
      return read_served_gummeis(reader, details);
    case ue_security_capabilities:
      return read_algorithms(reader, details);
    case paged_tais:
      return reader.for_each(256, [&] {
        AperReader item = reader.single_container();
        item.begin();
        if (const Tai paged = read_tai(item); item.ok()) details.areas.push_back({paged});
      });
    case global_enb_id:
      details.node = read_enb(reader);
      break;
    case enb_name:
    case mme_name:
      details.name = read_node_name(reader);
      break;
    case time_to_wait:
      details.time_to_wait = read_time_to_wait(reader);
      break;
    case handover_type:
      details.handover_type = read_named(reader, 5, handover_types);
      break;
    case target_id:
      if (reader.bits(3) != 0) break;  // Not an eNB.
      reader.begin();
      details.handover_target = read_enb(reader);
      if (const Tai selected = read_tai(reader); reader.ok()) details.handover_target_tai = selected;
      break;
    case overload_response:
      details.overload_action = read_overload_action(reader, 3);
      break;
    case cs_fallback_indicator:
      details.cs_fallback = true;
      break;
    default:
      break;
  }
}

bool read_other_ie(uint16_t id, Bytes value, Pdu& pdu, Details* details) {
  AperReader reader(value, pdu.joined);
  switch (id) {
    case ue_ids:
      pdu.message.ids = read_ue_ids(reader);
      break;
    case source_mme_ue_id:
      pdu.source_core_id = read_mme_id(reader);
      break;
    case s_tmsi:
      pdu.stmsi = read_stmsi(reader);
      break;
    case ue_paging_id:
      read_paging_id(reader, pdu);
      break;
    case dcn_id:
      pdu.dcn_id = static_cast<uint16_t>(reader.number(2));
      break;
    case cn_domain:
      pdu.paging_domain = static_cast<uint8_t>(reader.bits(1));
      break;
    case cause:
      pdu.message.cause = read_cause(reader);
      break;
    case rrc_establishment_cause: {
      const uint32_t number = reader.enumerated(5);
      pdu.establishment_cause = number < 8 ? static_cast<uint8_t>(number) : other_establishment_cause;
      break;
    }
    case source_to_target_container:
      pdu.handover_container = value;
      break;
    case reset_type:
      read_reset_type(reader, pdu);
      break;
    case erabs_to_set_up:
    case erabs_to_set_up_with_context:
    case erabs_to_modify:
      read_erabs(id, Bearer::Status::requested, reader, pdu, details);
      break;
    case erabs_to_release:
      read_erabs(id, Bearer::Status::released, reader, pdu, details);
      break;
    case erabs_failed_to_set_up:
    case erabs_failed_to_modify:
    case erabs_failed_to_release:
    case erabs_failed_with_context:
    case erabs_not_admitted:
    case erab_modifications_refused:
    case erabs_not_resumed_by_enb:
    case erabs_not_resumed_by_mme:
      read_erabs(id, Bearer::Status::failed, reader, pdu, details);
      break;
    default:
      if (details) read_detail(id, reader, pdu, *details);
  }
  return reader.ok();
}

/// The IEs that most messages consist of. A message is of use even if its location cannot be read.
inline bool read_ie(uint16_t id, Bytes value, Pdu& pdu, Details* details) {
  const auto plmn = [&] { return plmn_from_ap(ByteReader(value).u32() & 0xffffff); };
  switch (id) {
    case mme_ue_id:
      return read_id_ie(value, 2, pdu.message.ids.core);
    case enb_ue_id:
      return read_id_ie(value, 2, pdu.message.ids.ran);
    case nas_pdu:
      return read_nas_ie(value, pdu);
    case tai:
      if (value.size() >= 6) pdu.tai = make_tai(plmn(), ByteReader(value.subspan(4)).u16());
      return true;
    case eutran_cgi:
      if (value.size() >= 8) pdu.cell = make_ecgi(plmn(), ByteReader(value.subspan(4)).u32() >> 4);
      return true;
    default:
      return read_other_ie(id, value, pdu, details);
  }
}

}  // namespace
}  // namespace s1ap_ies

bool read_s1ap_ies(Bytes message, Pdu& pdu, Details* details) {
  return for_each_ie(message, pdu.joined,
                     [&](uint16_t id, Bytes value) { return s1ap_ies::read_ie(id, value, pdu, details); });
}

}  // namespace nasverdict::s1ap
