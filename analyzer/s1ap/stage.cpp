#include "s1ap/stage.h"

#include <utility>

#include "core/limits.h"
#include "s1ap/meaning.h"

namespace nasverdict::s1ap {
namespace {

// Any later, the same NAS PDU is one that the UE has sent again.
constexpr Time longest_reroute = 2s;
// For this long, a connection that has been released or has no UE yet may still get its answer.
constexpr Time longest_answer = 30s;

std::optional<Direction> direction_of(const ApMessage& message) {
  const ProcedureSpec::Initiator initiator = protocol_spec(message.system).procedure(message.code).initiator;
  if (initiator == ProcedureSpec::Initiator::either) return std::nullopt;
  const bool from_ran = (initiator == ProcedureSpec::Initiator::ran) == (message.message_class == ApClass::initiating);
  return from_ran ? Direction::uplink : Direction::downlink;
}

Direction direction_of(const transport::Flow& flow, const Interface& interface) {
  return interface.uplink_side == flow.side ? Direction::uplink : Direction::downlink;
}

/// TS 36.413 8.7.3.2: the eNB marks its NB-IoT tracking areas at set-up.
Modes modes_in(const Interface& interface, Tai tai) {
  for (const Area& area : interface.areas) {
    if (area.tai == tai) return area.nb_iot ? narrowband_mode : wideband_modes;
  }
  return any_mode;
}

void assign(Message& message, const ApConnection& connection) {
  message.connection = connection.slot;
  message.tai = connection.tai;
  message.cell = connection.cell;
  message.ap.non_3gpp_access = connection.non_3gpp_access;
  if (message.node == NodeId::none) message.node = macro_enb_of(connection.cell);
}

/// Tells a connection's UE something that no message on the wire does.
Message notice(Stamp at, const ApConnection& connection, ApProcedure procedure) {
  Message message;
  message.at = at;
  message.direction = Direction::downlink;
  message.node = connection.interface->node;
  message.ap.system = connection.interface->system;
  message.ap.association = static_cast<uint32_t>(connection.interface->association);
  message.ap.procedure = procedure;
  message.ap.implied = true;
  message.event_name = "";
  assign(message, connection);
  return message;
}

Message notice_of_doubt(Stamp at, const ApConnection& connection) {
  Message message = notice(at, connection, ApProcedure::other);
  message.order_in_doubt = true;
  return message;
}

}  // namespace

void Stage::on_pdu(const transport::ApPayload& payload) {
  const transport::Flow& flow = payload.flow;
  const bool eps = flow.system == System::eps;
  ++(eps ? diagnostics_.counts.s1ap : diagnostics_.counts.ngap);
  if (!decode(flow.system, payload.data, pdu_)) {
    diagnostics_.note(eps ? Anomaly::undecodable_s1ap : Anomaly::undecodable_ngap, payload.at.frame);
    return on_gap(payload.at, flow);
  }

  Interface& interface = table_.interface_of(flow);
  const std::optional<Direction> direction = direction_of(pdu_.message);
  if (direction && !interface.uplink_side && flow.association != transport::AssociationId::none) {
    const bool uplink = direction == Direction::uplink;
    interface.uplink_side = uplink ? flow.side : 1 - flow.side;
    interface.ran_address = uplink ? flow.source : flow.destination;
    interface.core_address = uplink ? flow.destination : flow.source;
  }

  Message message;
  message.at = payload.at;
  message.time_error = payload.time_error;
  message.pieces = payload.pieces;
  message.chunk = payload.chunk;
  message.ap = pdu_.message;
  message.ap.association = static_cast<uint32_t>(flow.association);
  message.direction = direction.value_or(direction_of(flow, interface));
  message.rrc_equivalent = rrc_equivalent(message.ap);
  message.stmsi = pdu_.stmsi;
  message.imsi = pdu_.imsi;
  message.tai = pdu_.tai;
  message.cell = pdu_.cell;
  message.node = interface.node;
  message.establishment_cause = pdu_.establishment_cause;
  message.paging_domain = pdu_.paging_domain;
  message.dcn_id = pdu_.dcn_id;
  message.bearers_added = pdu_.bearers_added;
  message.bearers_released = pdu_.bearers_released;

  if (message.ap.ids.core || message.ap.ids.ran) return on_ue_message(interface, message, payload);
  on_node_message(interface, message);
}

void Stage::on_node_message(Interface& interface, Message& message) {
  // Without SCTP, one RAN node's set-up cannot be told from another's.
  const bool is_one_node = interface.uplink_side.has_value();
  if (is(ApProcedure::setup) || is(ApProcedure::ran_configuration_update)) {
    Details details = details_of(message.ap);
    if (details.node != NodeId::none) message.node = details.node;
    if (is_one_node || interface.system == System::fivegs) interface.node = message.node;
    if (is_one_node && interface.system == System::eps && !details.areas.empty())
      interface.areas = std::move(details.areas);
  } else if (is(ApProcedure::setup, ApClass::successful)) {
    const Details details = details_of(message.ap);
    if (!details.served_ids.empty()) interface.core_node = details.served_ids.front();
  }
  if (is(ApProcedure::reset) || (is(ApProcedure::setup) && is_one_node))
    reset(interface, pdu_.reset_connections, message);
  sink_.on_message(message);
}

void Stage::on_ue_message(Interface& interface, Message& message, const transport::ApPayload& payload) {
  // A NAS PDU that comes back undelivered is no new message.
  if (!is(ApProcedure::nas_non_delivery)) message.nas = pdu_.nas;
  ApConnection* connection = connection_for(interface, message);
  if (!connection) return sink_.on_message(message);
  connection->release_cause = std::max(connection->release_cause, release_cause_of(message.ap));
  connection->release_requested |= is(ApProcedure::context_release_request);
  follow_location(*connection, message);
  follow_delivery(*connection, message, payload.tsn);
  const bool nothing_lost =
      interface.uplink_side && connection->gaps_before == interface.gap_count && payload.time_error < 1s;
  order_.check(connection->order, message, payload.late, nothing_lost);

  if (is(ApProcedure::handover_preparation)) table_.set_token(*connection, hash_of(pdu_.handover_container));
  if (is(ApProcedure::reroute_nas)) {
    table_.set_token(*connection, connection->initial_nas_digest);
    reroutes_seen_ = true;
  }
  if (message.ap.procedure == ApProcedure::context_release) {
    release(*connection, message);
  } else {
    sink_.on_message(message);
  }

  // If the capture has the end of the release first, the connection is kept for its beginning.
  connection->release_complete |= is(ApProcedure::context_release, ApClass::successful);
  if ((connection->release_complete && !OrderCheck::awaits_request(connection->order)) ||
      is(ApProcedure::handover_resource_allocation, ApClass::unsuccessful)) {
    table_.erase(*connection);
  } else if (pdu_.new_core_id) {
    table_.move(*connection, interface, {pdu_.new_core_id, connection->ids.ran});
  }
}

ApConnection* Stage::connection_for(Interface& interface, Message& message) {
  const ApUeIds ids = message.ap.ids;
  if (is(ApProcedure::initial_ue_message)) return &open_for_initial_message(interface, message);
  message.handover =
      is(ApProcedure::handover_notification) || is(ApProcedure::path_switch) || is(ApProcedure::ran_cp_relocation);
  // An NB-IoT UE has re-established its connection at this node, which names it by its S-TMSI.
  if (is(ApProcedure::ran_cp_relocation)) return &open(interface, message);

  if (is(ApProcedure::handover_resource_allocation) && ids.core) {
    // The core may give the target a new id, but it passes the source's container on unchanged.
    const ApConnection* source = table_.find_at_core(interface, *ids.core);
    if (!source || source->token == 0) source = table_.find_by_token(hash_of(pdu_.handover_container));
    if (source) message.continues = source->slot;
    return &open(interface, message);
  }
  if (is(ApProcedure::path_switch) && pdu_.source_core_id) {
    ApConnection* moved = table_.find_at_core(interface, *pdu_.source_core_id);
    if (!moved) moved = &open(interface, message);
    table_.move(*moved, interface, {pdu_.source_core_id, ids.ran});
    return moved;
  }
  if (is(ApProcedure::path_switch, ApClass::successful) && ids.ran) {
    ApConnection* moved = table_.find(interface, {std::nullopt, ids.ran});
    if (moved) table_.move(*moved, interface, ids);
    return moved;
  }
  return known_connection(interface, message);
}

ApConnection* Stage::known_connection(Interface& interface, Message& message) {
  const ApUeIds ids = message.ap.ids;
  // After a handover within one node, source and target may have the same core id.
  if (ids.core && !ids.ran && is(ApProcedure::context_release) && is_successful_handover(message.ap.cause)) {
    if (ApConnection* source = table_.find_handover_source(interface, *ids.core)) return source;
  }
  const bool is_release =
      is(ApProcedure::context_release_request) || message.ap.procedure == ApProcedure::context_release;
  if (ApConnection* known = table_.find(interface, ids, is_release)) return known;

  // The source of an X2 handover may return a message after the path has been switched.
  if (message.rrc_equivalent == MessageId::nas_non_delivery && ids.core)
    return table_.find_at_core(interface, *ids.core);
  if (message.nas.empty() && !is(ApProcedure::initial_context_setup)) return nullptr;
  // Simulators get one id wrong. Without SCTP, the same RAN id may well be another node's.
  if (ApConnection* likely = interface.uplink_side ? table_.find_by_either(interface, ids) : nullptr) return likely;
  return &open(interface, message);  // The capture began, or had a gap, after it was opened.
}

ApConnection& Stage::open(Interface& interface, Message& message) {
  message.opens_slot = true;
  return table_.open(interface, message.ap.ids);
}

ApConnection& Stage::open_for_initial_message(Interface& interface, Message& message) {
  const uint64_t digest = message.nas.empty() ? 0 : hash_of(message.nas.front());
  ApConnection* first = reroutes_seen_ ? table_.find_by_token(digest) : nullptr;
  if (first && message.at.time - first->order.last.time <= longest_reroute) {
    // TS 36.413 8.6.2.5: the node gives the same message to another MME. The UE sent it only once.
    message.continues = first->slot;
    message.rrc_equivalent = MessageId::none;
    message.handover = true;
    message.nas = {};
    first->released = true;
    table_.set_token(*first, 0);
  }
  ApConnection* answered = table_.find(interface, {std::nullopt, message.ap.ids.ran});
  if (answered && interface.uplink_side && OrderCheck::awaits_initial_message(answered->order, message.at.time)) {
    // The capture has the answer first. What that has started may be under another name than the UE now gives.
    sink_.on_message(notice_of_doubt(message.at, *answered));
    return *answered;
  }
  ApConnection& connection = open(interface, message);
  connection.initial_nas_digest = digest;
  return connection;
}

void Stage::follow_location(ApConnection& connection, Message& message) const {
  // A handover between the cells of one node shows only in the location of the next message.
  if (is(ApProcedure::uplink_nas_transport) && pdu_.cell != CellId::none && connection.cell != CellId::none &&
      pdu_.cell != connection.cell)
    message.handover = true;
  if (pdu_.cell != CellId::none) connection.cell = pdu_.cell;
  if (pdu_.tai != Tai::none) {
    connection.tai = pdu_.tai;
    message.modes = modes_in(*connection.interface, pdu_.tai);
  }
  connection.non_3gpp_access |= message.ap.non_3gpp_access;
  assign(message, connection);
}

void Stage::follow_delivery(ApConnection& connection, Message& message, uint32_t tsn) const {
  using Sent = RecentDownlinks::Sent;
  const ApMessage& ap = message.ap;
  const bool carries_nas_down = message.direction == Direction::downlink && !message.nas.empty();
  const bool follows_nas_down = std::exchange(connection.awaits_ran, carries_nas_down);
  if (carries_nas_down) {
    connection.downlinks.add({message.at.frame, tsn, RecentDownlinks::digest(message.nas.front()),
                              static_cast<uint16_t>(pdu_.bearers_with_nas | pdu_.bearers_released), ap.procedure});
  }
  if (message.rrc_equivalent != MessageId::nas_non_delivery || message.direction != Direction::uplink) return;

  message.undelivered = connection.downlinks.take([&](const Sent& sent) {
    if (ap.procedure == ApProcedure::error_indication) return follows_nas_down;
    if (ap.procedure == ApProcedure::nas_non_delivery)
      return !pdu_.nas.empty() && sent.nas_digest == RecentDownlinks::digest(pdu_.nas.front());
    return sent.procedure == ap.procedure &&
           (ap.message_class == ApClass::unsuccessful || (sent.bearers & ap.bearers_failed) != 0);
  });
}

void Stage::release(ApConnection& connection, Message& message) {
  if (!std::exchange(connection.released, true)) {
    message.rrc_equivalent = MessageId::connection_release;
    message.release_cause = connection.release_cause;
    const ApMessage& ap = message.ap;
    message.released_by_core = ap.procedure == ApProcedure::context_release &&
                               ap.message_class == ApClass::initiating && !connection.release_requested &&
                               !is_successful_handover(ap.cause);
  }
  sink_.on_message(message);
}

void Stage::reset(Interface& interface, std::span<const ApUeIds> only, const Message& cause) {
  const auto drop = [&](ApConnection& connection) {
    Message message = cause;
    message.ap.implied = true;
    message.ap.pdu = {};
    assign(message, connection);
    connection.release_cause = ReleaseCause::radio_lost;  // The UE is not told at once, if at all.
    release(connection, message);
    table_.erase(connection);
  };
  if (only.empty()) {
    for (ApConnection* connection : ConnectionTable::connections_of(interface)) drop(*connection);
  }
  for (const ApUeIds& ids : only) {
    if (ApConnection* connection = table_.find(interface, ids)) drop(*connection);
  }
}

void Stage::on_gap(Stamp at, const transport::Flow& flow) {
  Interface& interface = table_.interface_of(flow);
  ++interface.gap_count;
  Gap gap{at, flow.association, std::nullopt};
  if (interface.uplink_side) gap.direction = direction_of(flow, interface);
  sink_.on_gap(gap);
}

void Stage::on_unacknowledged(Stamp at, const transport::Flow& flow, uint32_t first_tsn, transport::Delivery delivery) {
  Interface* interface = table_.find_interface(flow);
  if (!interface || !interface->uplink_side) return;
  const bool failed = delivery == transport::Delivery::failed;
  if (direction_of(flow, *interface) == Direction::uplink) {
    // The core has not had what the UEs sent, so its silence means nothing.
    if (failed) sink_.on_gap({at, flow.association, std::nullopt});
    return;
  }

  const auto is_unacknowledged = [&](const RecentDownlinks::Sent& sent) {
    return transport::tsn_distance(first_tsn, sent.tsn) >= 0;
  };
  for (ApConnection* connection : ConnectionTable::connections_of(*interface)) {
    if (!connection->downlinks.has(is_unacknowledged)) continue;
    // The UE may send more before it has these messages, or get them after all.
    sink_.on_message(notice_of_doubt(at, *connection));
    while (const FrameId frame = failed ? connection->downlinks.take(is_unacknowledged) : FrameId{}) {
      Message message = notice(at, *connection, ApProcedure::unacknowledged);
      message.undelivered = frame;
      sink_.on_message(message);
    }
  }
}

void Stage::on_association_end(Stamp at, const transport::Flow& flow, std::string_view how) {
  Interface* interface = table_.find_interface(flow);
  if (!interface) return;
  Message message;
  message.at = at;
  message.direction = direction_of(flow, *interface);
  message.node = interface->node;
  message.ap.system = flow.system;
  message.ap.procedure = ApProcedure::association_end;
  message.ap.association = static_cast<uint32_t>(flow.association);
  message.event_name = how.data();
  reset(*interface, {}, message);
  sink_.on_message(message);
  // Until the node is back, nothing that its UEs try can reach the tap.
  sink_.on_gap({at, flow.association, Direction::uplink});
  table_.erase_interface(flow);
  sink_.on_association_end(flow.association);
}

void Stage::sweep(Stamp at, const std::function<bool(ConnectionSlot)>& is_followed) {
  table_.erase_if([&](const ApConnection& c) {
    return at.time - c.order.last.time > longest_answer && (c.released || !is_followed(c.slot));
  });
  if (table_.size() >= limits::s1_connections / 2) {
    diagnostics_.note(Anomaly::limit_reached, at.frame, "S1 connections", table_.size());
    on_gap_everywhere(at);
    table_.erase_if([](const ApConnection&) { return true; });
  }
  next_sweep_ = std::max<size_t>(4096, table_.size() * 2);
}

}  // namespace nasverdict::s1ap
