// The layout of NGAP's IEs (TS 38.413 9.4.4 and 9.4.5).
#include "s1ap/common_ies.h"

namespace nasverdict::s1ap {
namespace ngap_ies {
namespace {

// ProtocolIE-ID values, 9.4.7.
enum IeId : uint16_t {
  amf_name = 1,
  overload_response = 2,
  amf_ue_id = 10,
  cause = 15,
  eutra_cgi = 25,
  s_tmsi = 26,
  global_node_id = 27,
  handover_type = 29,
  nas_pdu = 38,
  new_amf_ue_id = 40,
  sessions_admitted = 53,
  sessions_failed_to_modify = 54,
  sessions_failed_with_context = 55,
  sessions_not_admitted = 56,
  sessions_failed_to_switch = 57,
  sessions_failed_to_set_up = 58,
  sessions_to_modify = 64,
  sessions_modified = 65,
  sessions_released_by_node = 67,
  sessions_released_on_command = 70,
  sessions_to_set_up_with_context = 71,
  sessions_set_up_with_context = 72,
  sessions_to_hand_over = 73,
  sessions_to_set_up = 74,
  sessions_set_up = 75,
  sessions_switched = 77,
  sessions_to_release_in_handover = 78,
  sessions_to_release = 79,
  supported_plmns = 80,
  node_name = 82,
  ran_ue_id = 85,
  reset_type = 88,
  rrc_establishment_cause = 90,
  served_guamis = 96,
  source_amf_ue_id = 100,
  source_to_target_container = 101,
  supported_tas = 102,
  paged_tais = 103,
  target_id = 105,
  time_to_wait = 107,
  ue_ids = 114,
  ue_paging_id = 115,
  ue_security_capabilities = 119,
  user_location = 121,
  sessions_of_failed_context = 132,
  qos_flows_to_set_up = 136,
  tai = 213,
};

CoreUeId read_amf_id(AperReader& reader) { return CoreUeId{reader.wide_integer(3)}; }

ApUeIds read_ue_ids(AperReader& reader) {
  const uint32_t choice = reader.bits(2);
  if (choice == 1) return {read_amf_id(reader), std::nullopt};
  if (choice != 0) return {};
  reader.begin();
  return {read_amf_id(reader), read_ran_id(reader)};
}

STmsi read_stmsi(AperReader& reader) {
  reader.begin();
  const auto set_and_pointer = static_cast<uint16_t>(reader.bits(16));
  return make_stmsi(set_and_pointer, reader.number(4));
}

ApCause read_cause(AperReader& reader) { return read_cause_value(reader, ngap_protocol, reader.bits(3)); }

uint8_t read_establishment_cause(AperReader& reader) {
  // NGAP's values, as places in establishment_causes.
  constexpr std::array<uint8_t, 12> places{0, 1, 2, 3, 4, 6, 8, 9, 10, 11, other_establishment_cause, 7};
  const uint32_t value = reader.enumerated(10);
  return value < places.size() ? places[value] : other_establishment_cause;
}

Tai read_tai(AperReader& reader) {
  const AperReader::Sequence sequence = reader.begin();
  const Plmn plmn = read_plmn(reader);
  const uint32_t code = reader.number(3);
  reader.end(sequence);
  return reader.ok() ? make_5gs_tai(plmn, code) : Tai::none;
}

CellId read_cell(AperReader& reader, bool nr) {
  const AperReader::Sequence sequence = reader.begin();
  const Plmn plmn = read_plmn(reader);
  const uint64_t cell = reader.aligned_bits(nr ? 36 : 28);
  reader.end(sequence);
  if (!reader.ok()) return CellId::none;
  return nr ? make_ncgi(plmn, cell) : make_ecgi(plmn, static_cast<uint32_t>(cell));
}

void read_location(AperReader& reader, Pdu& pdu) {
  const uint32_t choice = reader.bits(2);  // E-UTRA, NR, an N3IWF, or a later kind of non-3GPP access.
  pdu.message.non_3gpp_access = choice > 1;
  if (choice > 1) return;
  reader.begin(1);
  pdu.cell = read_cell(reader, choice == 1);
  pdu.tai = read_tai(reader);
}

void read_reset_type(AperReader& reader, Pdu& pdu) {
  if (reader.bits(2) != 1) return;
  // The list may have 64K items, so its size is an unconstrained length (X.691 11.9.4.2).
  const uint32_t first = reader.number(1);
  if (first >= 0xc0) reader.fail();
  for (uint32_t left = first < 0x80 ? first : (first & 0x3f) << 8 | reader.number(1); left > 0 && reader.ok(); --left) {
    const AperReader::Sequence item = reader.begin(2);
    ApUeIds& ids = pdu.reset_connections.emplace_back();
    if (item.present & 2) ids.core = read_amf_id(reader);
    if (item.present & 1) ids.ran = read_ran_id(reader);
    reader.end(item);
  }
}

Slice read_slice(AperReader& reader) {
  const AperReader::Sequence sequence = reader.begin(1);
  Slice slice{static_cast<uint8_t>(reader.bits(8))};
  if (sequence.present) slice.differentiator = reader.number(3);
  reader.end(sequence);
  return slice;
}

/// The 5QI of the first QoS flow in a PDU Session Resource Setup Request Transfer.
std::optional<uint8_t> first_5qi(Bytes transfer, JoinedValues& joined) {
  std::optional<uint8_t> found;
  for_each_ie(transfer, joined, [&](uint16_t id, Bytes value) {
    if (id != qos_flows_to_set_up) return true;
    AperReader reader(value, joined);
    reader.count(64);
    reader.begin(1);
    reader.bits(7);  // The QoS flow identifier.
    reader.begin(3);
    if (reader.bits(2) != 0) return false;  // A dynamic 5QI.
    reader.begin(3);
    if (reader.bit()) return false;
    if (const uint32_t qi = reader.number(1); reader.ok()) found = static_cast<uint8_t>(qi);
    return false;
  });
  return found;
}

/// The cause with which the transfer of a failed or released PDU session begins.
ApCause cause_in_transfer(uint16_t list, Bearer::Status status, AperReader transfer) {
  const bool has_diagnostics = status == Bearer::Status::failed && list != sessions_failed_to_switch;
  transfer.begin(has_diagnostics ? 1 : 0);
  const ApCause why = read_cause(transfer);
  return transfer.ok() ? why : ApCause{};
}

void read_sessions(uint16_t list, Bearer::Status status, AperReader& reader, Pdu& pdu, Details* details) {
  const bool sets_up = list == sessions_to_set_up || list == sessions_to_set_up_with_context;
  reader.for_each(256, [&] {
    const AperReader::Sequence item = reader.begin(sets_up || list == sessions_to_modify ? 1 : 0);
    Bearer bearer{static_cast<uint8_t>(reader.number(1)), status};
    const uint16_t bit = bearer_bit(bearer.id);
    if (item.present) {
      pdu.nas.push_back(reader.string());
      pdu.bearers_with_nas |= bit;
    }
    if (sets_up || list == sessions_to_hand_over) bearer.slice = read_slice(reader);
    const Bytes transfer = reader.string();
    reader.end(item);

    if (sets_up) pdu.bearers_added |= bit;
    if (list == sessions_to_release) pdu.bearers_released |= bit;
    if (status == Bearer::Status::failed) pdu.message.bearers_failed |= bit;
    if (!details || !reader.ok()) return;
    if (bearer.slice) bearer.qci = first_5qi(transfer, reader.joined());
    if (status == Bearer::Status::failed || status == Bearer::Status::released)
      bearer.cause = cause_in_transfer(list, status, reader.over(transfer));
    details->bearers.push_back(bearer);
  });
}

NodeId read_node(AperReader& reader) {
  constexpr std::array kinds{NodeKind::gnb, NodeKind::ng_enb, NodeKind::n3iwf};
  constexpr std::array ng_enb_sizes{20U, 18U, 21U};
  const uint32_t choice = reader.bits(2);
  if (choice >= kinds.size()) return NodeId::none;
  const NodeKind kind = kinds[choice];
  const AperReader::Sequence sequence = reader.begin();
  const Plmn plmn = read_plmn(reader);
  const uint32_t form = reader.bits(kind == NodeKind::ng_enb ? 2 : 1);
  if (form >= (kind == NodeKind::ng_enb ? ng_enb_sizes.size() : 1)) return NodeId::none;
  const uint64_t id = kind == NodeKind::n3iwf
                          ? reader.bits(16)
                          : reader.aligned_bits(kind == NodeKind::gnb ? 22 + reader.bits(4) : ng_enb_sizes[form]);
  reader.end(sequence);
  return reader.ok() ? make_node(kind, plmn, static_cast<uint32_t>(id)) : NodeId::none;
}

/// Calls `take(plmn, slices)` for each item of a list of PLMNs with the slices that each supports.
template <typename Take>
void read_plmns_with_slices(AperReader& reader, const Take& take) {
  reader.for_each(12, [&] {
    const AperReader::Sequence item = reader.begin();
    const Plmn plmn = read_plmn(reader);
    std::vector<Slice> slices;
    reader.for_each(1024, [&] {
      const AperReader::Sequence support = reader.begin();
      slices.push_back(read_slice(reader));
      reader.end(support);
    });
    reader.end(item);
    if (reader.ok()) take(plmn, slices);
  });
}

void read_supported_tas(AperReader& reader, Details& details) {
  reader.for_each(256, [&] {
    const AperReader::Sequence item = reader.begin();
    const uint32_t code = reader.number(3);
    read_plmns_with_slices(reader, [&](Plmn plmn, const std::vector<Slice>& slices) {
      details.areas.push_back({make_5gs_tai(plmn, code), false, slices});
    });
    reader.end(item);
  });
}

void read_served_guamis(AperReader& reader, Details& details) {
  reader.for_each(256, [&] {
    const AperReader::Sequence item = reader.begin(1);
    const AperReader::Sequence guami = reader.begin();
    const CoreNodeId id{read_plmn(reader), static_cast<uint16_t>(reader.bits(8)),
                        static_cast<uint16_t>(reader.bits(16))};
    reader.end(guami);
    if (item.present) read_node_name(reader);  // Of the backup AMF.
    reader.end(item);
    if (reader.ok()) details.served_ids.push_back(id);
  });
}

void read_detail(uint16_t id, AperReader reader, Pdu& pdu, Details& details) {
  static constexpr std::array<std::string_view, 4> handover_types{"intra5gs", "fivegs-to-eps", "eps-to-5gs",
                                                                  "fivegs-to-utran"};
  switch (id) {
    case sessions_to_hand_over:
      return read_sessions(id, Bearer::Status::requested, reader, pdu, &details);
    case sessions_set_up:
    case sessions_set_up_with_context:
    case sessions_modified:
    case sessions_admitted:
    case sessions_switched:
    case sessions_released_on_command:
      return read_sessions(id, Bearer::Status::done, reader, pdu, &details);
    case sessions_released_by_node:
    case sessions_to_release_in_handover:
      return read_sessions(id, Bearer::Status::released, reader, pdu, &details);
    case supported_tas:
      return read_supported_tas(reader, details);
    case served_guamis:
      return read_served_guamis(reader, details);
    case ue_security_capabilities:
      return read_algorithms(reader, details);
    case supported_plmns:
      return read_plmns_with_slices(reader, [&](Plmn plmn, const std::vector<Slice>& slices) {
        details.served_plmns.push_back(plmn);
        details.served_slices.insert(details.served_slices.end(), slices.begin(), slices.end());
      });
    case paged_tais:
      return reader.for_each(16, [&] {
        const AperReader::Sequence item = reader.begin();
        if (const Tai paged = read_tai(reader); reader.ok()) details.areas.push_back({paged});
        reader.end(item);
      });
    case global_node_id:
      details.node = read_node(reader);
      break;
    case node_name:
    case amf_name:
      details.name = read_node_name(reader);
      break;
    case time_to_wait:
      details.time_to_wait = read_time_to_wait(reader);
      break;
    case handover_type:
      details.handover_type = read_named(reader, 3, handover_types);
      break;
    case target_id:
      if (reader.bits(2) != 0) break;  // Not a node of the 5G access network.
      reader.begin();
      details.handover_target = read_node(reader);
      if (details.handover_target != NodeId::none) details.handover_target_tai = read_tai(reader);
      break;
    case overload_response:
      details.overload_action = read_overload_action(reader, 4);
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
    case source_amf_ue_id:
      pdu.source_core_id = read_amf_id(reader);
      break;
    case new_amf_ue_id:
      pdu.new_core_id = read_amf_id(reader);
      break;
    // A message is of use even if its location cannot be read.
    case user_location:
      read_location(reader, pdu);
      return true;
    case eutra_cgi:
      pdu.cell = read_cell(reader, false);
      return true;
    case tai:
      pdu.tai = read_tai(reader);
      return true;
    case s_tmsi:
      pdu.stmsi = read_stmsi(reader);
      break;
    case ue_paging_id:
      if (!reader.bit()) pdu.stmsi = read_stmsi(reader);
      break;
    case cause:
      pdu.message.cause = read_cause(reader);
      break;
    case rrc_establishment_cause:
      pdu.establishment_cause = read_establishment_cause(reader);
      break;
    case source_to_target_container:
      pdu.handover_container = value;
      break;
    case reset_type:
      read_reset_type(reader, pdu);
      break;
    case sessions_to_set_up:
    case sessions_to_set_up_with_context:
    case sessions_to_modify:
      read_sessions(id, Bearer::Status::requested, reader, pdu, details);
      break;
    case sessions_to_release:
      read_sessions(id, Bearer::Status::released, reader, pdu, details);
      break;
    case sessions_failed_to_set_up:
    case sessions_failed_to_modify:
    case sessions_failed_with_context:
    case sessions_of_failed_context:
    case sessions_not_admitted:
    case sessions_failed_to_switch:
      read_sessions(id, Bearer::Status::failed, reader, pdu, details);
      break;
    default:
      if (details) read_detail(id, reader, pdu, *details);
  }
  return reader.ok();
}

inline bool read_ie(uint16_t id, Bytes value, Pdu& pdu, Details* details) {
  if (id == amf_ue_id) return read_id_ie(value, 3, pdu.message.ids.core);
  if (id == ran_ue_id) return read_id_ie(value, 2, pdu.message.ids.ran);
  return id == nas_pdu ? read_nas_ie(value, pdu) : read_other_ie(id, value, pdu, details);
}

/// In an Initial Context Setup Request, the AMF's own NAS PDU follows those of the PDU sessions. The UE must be given
/// them in the order of their sequence numbers (TS 24.501 9.1.1), so it may belong in front.
void put_nas_in_sequence(std::vector<Bytes>& nas) {
  constexpr size_t sequence_number = 6;
  if (nas.size() < 2) return;
  const auto is_protected = [](Bytes pdu) { return pdu.size() > sequence_number && (pdu[1] & 0xf) != 0; };
  if (is_protected(nas.front()) && is_protected(nas.back()) &&
      static_cast<uint8_t>(nas.back()[sequence_number] + 1) == nas.front()[sequence_number])
    std::rotate(nas.begin(), nas.end() - 1, nas.end());
}

}  // namespace
}  // namespace ngap_ies

bool read_ngap_ies(Bytes message, Pdu& pdu, Details* details) {
  const bool is_sound = for_each_ie(
      message, pdu.joined, [&](uint16_t id, Bytes value) { return ngap_ies::read_ie(id, value, pdu, details); });
  ngap_ies::put_nas_in_sequence(pdu.nas);
  return is_sound;
}

}  // namespace nasverdict::s1ap
