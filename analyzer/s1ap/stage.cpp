#include "s1ap/stage.h"

#include <utility>

#include "core/limits.h"

namespace nasverdict::s1ap {
namespace {

struct KindInfo {
  Kind kind{};
  std::string_view name = "S1AP";
  std::optional<Direction> direction;
  MessageId rrc_equivalent = MessageId::none;
};

constexpr auto up = Direction::uplink;
constexpr auto down = Direction::downlink;

constexpr auto kinds = [] {
  using enum MessageId;
  std::array<KindInfo, 1024> table{};
  for (const KindInfo& info : std::initializer_list<KindInfo>{
           {Kind::handover_required, "HandoverRequired", up, handover},
           {Kind::handover_request, "HandoverRequest", down},
           {Kind::handover_request_acknowledge, "HandoverRequestAcknowledge", up},
           {Kind::handover_failure, "HandoverFailure", up},
           {Kind::handover_notify, "HandoverNotify", up, handover},
           {Kind::path_switch_request, "PathSwitchRequest", up, handover},
           {Kind::path_switch_acknowledge, "PathSwitchRequestAcknowledge", down},
           {Kind::erab_setup_request, "E-RABSetupRequest", down, reconfiguration},
           {Kind::erab_setup_response, "E-RABSetupResponse", up, reconfiguration_complete},
           {Kind::erab_modify_request, "E-RABModifyRequest", down, reconfiguration},
           {Kind::erab_modify_response, "E-RABModifyResponse", up, reconfiguration_complete},
           {Kind::erab_release_command, "E-RABReleaseCommand", down, reconfiguration},
           {Kind::erab_release_response, "E-RABReleaseResponse", up, reconfiguration_complete},
           {Kind::initial_context_setup_request, "InitialContextSetupRequest", down, reconfiguration},
           {Kind::initial_context_setup_response, "InitialContextSetupResponse", up, reconfiguration_complete},
           {Kind::initial_context_setup_failure, "InitialContextSetupFailure", up, nas_non_delivery},
           {Kind::paging, "Paging", down, paging},
           {Kind::downlink_nas_transport, "DownlinkNASTransport", down, dl_information_transfer},
           {Kind::initial_ue_message, "InitialUEMessage", up, connection_request},
           {Kind::uplink_nas_transport, "UplinkNASTransport", up, ul_information_transfer},
           {Kind::reset, "Reset", std::nullopt},
           {Kind::error_indication, "ErrorIndication", std::nullopt, nas_non_delivery},
           {Kind::nas_non_delivery_indication, "NASNonDeliveryIndication", up, nas_non_delivery},
           {Kind::s1_setup_request, "S1SetupRequest", up},
           {Kind::release_request, "UEContextReleaseRequest", up},
           {Kind::release_command, "UEContextReleaseCommand", down},
           {Kind::release_complete, "UEContextReleaseComplete", up},
           {Kind::reroute_nas_request, "RerouteNASRequest", down, nas_non_delivery},
           {Kind::suspend_request, "UEContextSuspendRequest", up, connection_release},
           {Kind::resume_request, "UEContextResumeRequest", up, resume_request},
       }) {
    table[static_cast<size_t>(info.kind)] = info;
  }
  return table;
}();

}  // namespace

void Stage::on_s1ap(const transport::S1apPayload& payload) {
  ++diagnostics_.counts.s1ap;
  if (!decoder_.decode(payload.data, pdu_)) {
    diagnostics_.note(Anomaly::undecodable_s1ap, payload.at.frame);
    return on_gap(payload.at, payload.flow);
  }

  const KindInfo& info = kinds[static_cast<size_t>(pdu_.kind)];
  const transport::Flow& flow = payload.flow;
  S1Interface& s1 = table_.interface_of(flow.association);
  if (info.direction && !s1.uplink_side && flow.association != transport::AssociationId::none) {
    s1.uplink_side = *info.direction == up ? flow.side : 1 - flow.side;
    s1.mme = *info.direction == up ? flow.destination : flow.source;
  }

  Message message;
  message.at = payload.at;
  message.time_error = payload.time_error;
  message.pieces = payload.pieces;
  message.chunk = payload.chunk;
  message.association = flow.association;
  message.direction = info.direction.value_or(s1.uplink_side == flow.side ? up : down);
  message.name = &info.name;
  message.rrc_equivalent = info.rrc_equivalent;
  message.stmsi = pdu_.stmsi;
  message.imsi = pdu_.imsi;
  message.tai = pdu_.tai;
  message.establishment_cause = pdu_.establishment_cause;
  message.erabs_added = pdu_.erabs_added;
  message.erabs_released = pdu_.erabs_released;

  if (pdu_.kind == Kind::reset || pdu_.kind == Kind::s1_setup_request) {
    // Without SCTP, one eNB's set-up cannot be told from another's.
    if (pdu_.kind == Kind::reset || s1.uplink_side) reset(s1, pdu_.reset_connections, message);
    sink_.on_message(message);
  } else if (pdu_.ids.mme || pdu_.ids.enb) {
    on_ue_message(s1, message);
  } else {
    sink_.on_message(message);
  }
}

void Stage::on_ue_message(S1Interface& s1, Message& message) {
  S1Connection* connection = connection_for(s1, message);
  if (!connection) return sink_.on_message(message);
  message.connection = connection->slot;
  connection->release_cause = std::max(connection->release_cause, pdu_.release_cause);

  if (pdu_.kind == Kind::release_command || pdu_.kind == Kind::release_complete) {
    release(*connection, message);
    if (pdu_.kind == Kind::release_complete) table_.erase(*connection);
    return;
  }
  if (pdu_.kind == Kind::handover_required)
    table_.set_handover_container(*connection, hash_of(pdu_.handover_container));
  message.handover = pdu_.kind == Kind::handover_notify || pdu_.kind == Kind::path_switch_request;
  // The eNB may not have passed on the NAS message of an E-RAB that failed.
  if (pdu_.erabs_failed) message.rrc_equivalent = MessageId::nas_non_delivery;
  // A returned NAS PDU is no new message.
  if (message.rrc_equivalent != MessageId::nas_non_delivery) message.nas = pdu_.nas;
  sink_.on_message(message);
  if (pdu_.kind == Kind::handover_failure) table_.erase(*connection);
}

S1Connection* Stage::connection_for(S1Interface& s1, Message& message) {
  const UeIds ids = pdu_.ids;
  if (pdu_.kind == Kind::initial_ue_message) return &open(s1, message);

  if (pdu_.kind == Kind::handover_request && ids.mme) {
    // The MME may give the target a new id, but it passes the source's container on unchanged.
    const S1Connection* source = table_.find_at_mme(s1.mme, *ids.mme);
    if (!source || source->handover_container == 0)
      source = table_.find_handover_source(hash_of(pdu_.handover_container));
    if (source) message.handover_source = source->slot;
    return &open(s1, message);
  }
  if (pdu_.kind == Kind::path_switch_request && pdu_.source_mme_id) {
    S1Connection* moved = table_.find_at_mme(s1.mme, *pdu_.source_mme_id);
    if (moved) table_.move(*moved, s1, {pdu_.source_mme_id, ids.enb});
    return moved ? moved : &open(s1, message);
  }
  if (pdu_.kind == Kind::path_switch_acknowledge && ids.enb) {
    S1Connection* moved = table_.find(s1, {std::nullopt, ids.enb});
    if (moved) table_.move(*moved, s1, ids);
    return moved;
  }

  S1Connection* known = table_.find(
      s1, ids,
      pdu_.kind == Kind::release_request || pdu_.kind == Kind::release_command || pdu_.kind == Kind::release_complete);
  if (known || pdu_.nas.empty()) return known;
  // Simulators get one id wrong. Without SCTP, the same eNB id may well be another eNB's.
  if (S1Connection* likely = s1.uplink_side ? table_.find_by_either(s1, ids) : nullptr) return likely;
  return &open(s1, message);  // The capture began, or had a gap, after it was opened.
}

S1Connection& Stage::open(S1Interface& s1, Message& message) {
  message.opens_slot = true;
  return table_.open(s1, pdu_.ids);
}

void Stage::release(S1Connection& connection, Message message) {
  message.connection = connection.slot;
  if (!std::exchange(connection.released, true)) {
    message.rrc_equivalent = MessageId::connection_release;
    message.release_cause = connection.release_cause;
  }
  sink_.on_message(message);
}

void Stage::reset(S1Interface& s1, std::span<const UeIds> only, const Message& message) {
  const auto drop = [&](S1Connection& connection) {
    connection.release_cause = ReleaseCause::radio_lost;  // The UE is not told at once, if at all.
    release(connection, message);
    table_.erase(connection);
  };
  if (only.empty()) {
    for (S1Connection* connection : ConnectionTable::connections_of(s1)) drop(*connection);
  }
  for (const UeIds& ids : only) {
    if (S1Connection* connection = table_.find(s1, ids)) drop(*connection);
  }
}

void Stage::on_gap(Stamp at, const transport::Flow& flow) {
  S1Interface& s1 = table_.interface_of(flow.association);
  ++s1.gap_count;
  Gap gap{at, flow.association, std::nullopt};
  if (s1.uplink_side) gap.direction = s1.uplink_side == flow.side ? up : down;
  sink_.on_gap(gap);
}

void Stage::on_association_end(Stamp at, transport::AssociationId association) {
  S1Interface* s1 = table_.find_interface(association);
  if (!s1) return;
  static constexpr std::string_view name = "SCTP restart";
  Message message;
  message.at = at;
  message.name = &name;
  message.association = association;
  reset(*s1, {}, message);
  table_.erase_interface(association);
  sink_.on_association_end(association);
}

void Stage::sweep(Stamp at, const std::function<bool(ConnectionSlot)>& is_followed) {
  table_.erase_if([&](const S1Connection& c) { return c.released || !is_followed(c.slot); });
  if (table_.size() >= limits::s1_connections / 2) {
    diagnostics_.note(Anomaly::limit_reached, at.frame, "S1 connections", table_.size());
    on_gap_everywhere(at);
    table_.erase_if([](const S1Connection&) { return true; });
  }
  next_sweep_ = std::max<size_t>(4096, table_.size() * 2);
}

}  // namespace nasverdict::s1ap
