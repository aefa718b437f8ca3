#include "ue/tracker.h"

#include <utility>

namespace nasverdict::ue {

Tracker::Tracker(const security::KeyStore& keys, EventSink& sink, MessageObserver* observer, Diagnostics& diagnostics,
                 size_t quiet_limit)
    : keys_(keys),
      listeners_{sink},
      diagnostics_(diagnostics),
      table_(listeners_, diagnostics, quiet_limit),
      identifier_(table_, keys, listeners_, diagnostics) {
  if (observer) add_observer(*observer);
  for (const MessageId id : {MessageId::ul_information_transfer, MessageId::dl_information_transfer})
    wants_transfers_ |= sink.wants(id, Direction::uplink) || sink.wants(id, Direction::downlink);
}

void Tracker::on_lower_layer(const LowerLayerMessage& lower) {
  table_.expire(lower.at);
  if (lower.message == MessageId::paging) return on_paging(lower);

  Connection* connection = lower.connection;
  if (connection && lower.message == MessageId::connection_request) {
    connection->opening = true;
    connection->establishment_cause = lower.establishment_cause;
  }
  // A resume that the eNB turns into a new connection has no RRCConnectionRequest.
  if (connection && lower.message == MessageId::resume_request)
    connection->establishment_cause = lower.establishment_cause;
  bool request_was_missed = false;
  if (connection && lower.message == MessageId::connection_setup_complete &&
      !std::exchange(connection->opening, true)) {
    // A capture may begin after the request, and some taps show none. One that has shown an earlier one has lost this.
    request_was_missed = std::exchange(connection->establishment_cause, Value::unknown()).present();
  }
  Ue* ue = connection ? identifier_.identify(lower) : nullptr;
  listeners_.on_lower_layer(lower, ue);
  if (!ue) {
    if (connection && lower.message == MessageId::connection_request) connection->unclaimed_request = lower.at;
    return;
  }

  meet(*ue, lower);
  if (connection->unclaimed_request) claim_request(*ue, lower);
  if (request_was_missed) mark_uncertain(*ue, Uncertainty::Kind::missed_message, lower.at);
  if (lower.order_in_doubt) doubt_order(*ue, lower.at);
  if (lower.ap && lower.ap->procedure == ApProcedure::ran_cp_relocation) ue->security.on_cp_relocation();
  if (!lower.undelivered.empty()) on_undelivered(*ue, lower);
  // What still comes on a connection that the UE has left says nothing of its present one.
  if (ue->connection == connection->serial) dispatch_lower_layer(*ue, lower);
  for (const NasPdu& pdu : lower.nas) on_nas(*ue, lower, pdu);
  // A run that this message starts may have had its answer already.
  if (lower.order_in_doubt) doubt_order(*ue, lower.at);
}

void Tracker::doubt_order(Ue& ue, Stamp at) const {
  ue.state.forget();
  ue.reception.forget();
  listeners_.on_uncertainty(ue, {Uncertainty::Kind::out_of_order, at});
}

void Tracker::claim_request(Ue& ue, const LowerLayerMessage& lower) {
  LowerLayerMessage request = lower;
  request.at = *std::exchange(lower.connection->unclaimed_request, std::nullopt);
  request.extra_fields = {};
  dispatch(ue, {MessageId::connection_request, ue, request});
}

void Tracker::on_paging(const LowerLayerMessage& lower) {
  Ue* ue = table_.find(Domain::of(lower), lower.imsi, lower.stmsi);
  listeners_.on_lower_layer(lower, ue);
  if (ue) dispatch(*ue, {MessageId::paging, *ue, lower});
}

inline void Tracker::meet(Ue& ue, const LowerLayerMessage& lower) {
  ue.last_seen = lower.at.time;
  const bool new_gaps = ue.gaps_seen != diagnostics_.last_gap_serial();
  const auto note_gaps = [&] {
    for (const Direction direction : {Direction::uplink, Direction::downlink}) {
      ue.open_gaps[index_of(direction)] = ue.open_gap(direction, diagnostics_);
    }
  };
  if (new_gaps) note_gaps();
  if (lower.handover) ue.connection = lower.connection->serial;
  if (ue.connection == lower.connection->serial && ue.link != lower.connection->gaps) {
    ue.link = lower.connection->gaps;
    if (new_gaps) note_gaps();
  }
  ue.gaps_seen = diagnostics_.last_gap_serial();

  UeState& state = ue.state;
  if (lower.modes != any_mode) state.modes = lower.modes;
  // A modem's log can name a cell without showing its tracking area, which need not be the last cell's.
  if (lower.tai == Tai::none && lower.cell.pci != ServingCell::unknown && state.tai != Tai::none) {
    state.tai = Tai::none;
    ++state.area_changes;
  }
  if (lower.tai == Tai::none || ue.connection != lower.connection->serial) return;
  if (state.tai != Tai::none && lower.tai != state.tai) ++state.area_changes;
  if (state.tai != Tai::none && plmn_of(lower.tai) != plmn_of(state.tai)) ++state.plmn_changes;
  state.tai = lower.tai;
}

void Tracker::dispatch_lower_layer(Ue& ue, const LowerLayerMessage& lower) {
  if (lower.ciphered) return mark_uncertain(ue, Uncertainty::Kind::ciphered, lower.at);
  if (lower.message == MessageId::connection_request || lower.message == MessageId::connection_release ||
      lower.message == MessageId::mobility_from_eutra)
    start_connection(ue, false);
  if (lower.message == MessageId::as_security_command || lower.message == MessageId::reconfiguration)
    ue.security.on_initial_message_served();
  if (lower.message == MessageId::reconfiguration_complete) ue.reception.on_bearers_up();
  // Half of all lower-layer messages are mere transfers, which seldom concern a rule.
  if (lower.message != MessageId::none && (wants_transfers_ || !UeState::is_mere_transfer(lower.message, lower)))
    dispatch(ue, {lower.message, ue, lower});
  if (lower.handover && lower.message != MessageId::handover) dispatch(ue, {MessageId::handover, ue, lower});
}

void Tracker::on_undelivered(Ue& ue, const LowerLayerMessage& lower) {
  for (const FrameId frame : lower.undelivered) listeners_.on_undelivered(ue, frame);
  // The state has taken those messages in, and what it was before is not kept. The UE's earlier S-TMSI still finds it.
  ue.state.forget();
  ue.state.requests.close_if([](const OpenRequest& request) { return request.direction == Direction::downlink; });
  ue.reception.forget();
  ue.security.on_undelivered();
}

void Tracker::start_connection(Ue& ue, bool is_initial) {
  ue.reception.on_new_connection(is_initial);
  if (!ue.discarded_requests.empty()) ue.discarded_requests.clear();
}

void Tracker::mark_uncertain(Ue& ue, Uncertainty::Kind kind, Stamp at) {
  ue.guti_in_doubt = true;
  ue.state.forget();
  ue.security.distrust();
  ue.discarded_requests.clear();
  listeners_.on_uncertainty(ue, {kind, at});
}

inline void Tracker::dispatch(Ue& ue, const Event& event) {
  listeners_.sink.on_event(event);
  ue.state.apply_lower_layer(event);
}

std::vector<Key256> Tracker::enb_keys(UeHandle handle) const {
  const Ue* ue = table_.get(handle);
  return ue ? ue->security.enb_keys() : std::vector<Key256>{};
}

std::optional<Key256> Tracker::kasme(UeHandle handle) const {
  const Ue* ue = table_.get(handle);
  return ue ? ue->security.root_key() : std::nullopt;
}

}  // namespace nasverdict::ue
