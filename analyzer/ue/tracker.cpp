#include "ue/tracker.h"

#include <utility>

namespace nasverdict::ue {
namespace {

using security::MacCheck;
using security::NasStatus;
using security::Sequence;

bool is_readable(const security::Protection& protection) {
  return protection.status == NasStatus::clear || protection.status == NasStatus::deciphered;
}

}  // namespace

Tracker::Tracker(const security::KeyStore& keys, EventSink& sink, MessageObserver* observer, Diagnostics& diagnostics,
                 size_t quiet_limit)
    : keys_(keys),
      sink_(sink),
      observer_(observer),
      diagnostics_(diagnostics),
      table_(sink, diagnostics, quiet_limit),
      identifier_(table_, sink, diagnostics, observer) {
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
  // A capture may begin after the request.
  if (connection && lower.message == MessageId::connection_setup_complete) connection->opening = true;
  Ue* ue = connection ? identifier_.identify(lower) : nullptr;
  if (observer_) observer_->on_lower_layer(lower, ue ? ue->identity : Identity{});
  if (!ue) {
    if (connection && lower.message == MessageId::connection_request) connection->unclaimed_request = lower.at;
    return;
  }

  meet(*ue, lower);
  if (connection->unclaimed_request) claim_request(*ue, lower);
  // What still comes on a connection that the UE has left says nothing of its present one.
  if (ue->connection == connection->serial) dispatch_lower_layer(*ue, lower);
  for (const NasPdu& pdu : lower.nas) on_nas(*ue, lower, pdu);
}

void Tracker::claim_request(Ue& ue, const LowerLayerMessage& lower) {
  LowerLayerMessage request = lower;
  request.at = *std::exchange(lower.connection->unclaimed_request, std::nullopt);
  request.extra_fields = {};
  dispatch(ue, {MessageId::connection_request, ue, request});
}

void Tracker::on_paging(const LowerLayerMessage& lower) {
  Ue* ue = table_.find(lower.source, lower.imsi, lower.stmsi);
  if (observer_) observer_->on_lower_layer(lower, ue ? ue->identity : Identity{});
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
  if (lower.tai == Tai::none) return;
  if (state.tai != Tai::none && lower.tai != state.tai) ++state.area_changes;
  if (state.tai != Tai::none && plmn_of(lower.tai) != plmn_of(state.tai)) ++state.plmn_changes;
  state.tai = lower.tai;
}

void Tracker::dispatch_lower_layer(Ue& ue, const LowerLayerMessage& lower) {
  if (lower.ciphered) return mark_uncertain(ue, Uncertainty::Kind::ciphered, lower.at);
  // Half of all lower-layer messages are mere transfers, which seldom concern a rule.
  if (lower.message != MessageId::none && (wants_transfers_ || !UeState::is_mere_transfer(lower.message, lower)))
    dispatch(ue, {lower.message, ue, lower});
  if (lower.handover && lower.message != MessageId::handover) dispatch(ue, {MessageId::handover, ue, lower});
}

void Tracker::on_nas(Ue& ue, const LowerLayerMessage& lower, const NasPdu& pdu) {
  Event event(MessageId::none, ue, lower);
  const std::optional<Direction> proven =
      lower.direction_guessed ? ue.security.direction_by_mac(pdu.wire) : std::nullopt;
  event.direction = proven.value_or(lower.direction);
  const bool opening = std::exchange(lower.connection->opening, false);
  if (lower.visible_layer != VisibleLayer::nas) event.initial = Value::of(opening);

  const security::SecurityInputs inputs{keys_,          diagnostics_,     scratch_,
                                        lower.at.frame, ue.identity.imsi, {plmn_of(ue.state.tai), ue.guti_plmn}};
  security::Protection protection = ue.security.read(pdu, event.direction, inputs, contents_);
  // A type that only the other side sends is unknown to its receiver (7.4).
  if (is_readable(protection) && !contents_.outer().spec().sent_in(event.direction))
    protection.status = NasStatus::malformed;
  const nas::Contents* contents = is_readable(protection) ? &contents_ : nullptr;
  if (contents) {
    const nas::Message& outer = contents->outer();
    event.id = outer.id();
    event.nas = &outer;
    if (!is_esm(event.id)) identifier_.learn(ue, outer, lower.at);
    if (event.id == MessageId::authentication_request)
      identifier_.learn_imsi(ue, ue.security.on_authentication_request(outer, inputs), lower.at);
  }

  const CrossTapMatcher::Finding same_ue = cross_tap_.check(ue, lower.at.time, event.direction, pdu, contents);
  if (same_ue.same_ue != UeNumber::none && !std::exchange(ue.is_on_other_tap, true))
    identifier_.renumber(ue, same_ue.same_ue);
  if (Ue* other = same_ue.same_ue != UeNumber::none ? table_.get(same_ue.same_ue_handle) : nullptr)
    other->is_on_other_tap = true;
  const bool other_context = contents && uses_other_context(ue, *event.nas, protection);
  if (other_context && protection.mac == MacCheck::bad) protection.mac = MacCheck::doubtful;
  if (same_ue.is_copy) {
    ++diagnostics_.counts.copies_merged;
  } else {
    count(protection, lower.at.frame);
  }
  if (observer_) observer_->on_nas({lower, event.direction, ue.identity, pdu, protection, contents, same_ue.is_copy});

  if (lower.direction_guessed && !proven && contents)
    mark_uncertain(ue, Uncertainty::Kind::guessed_direction, lower.at);
  find_uncertainties(ue, event, protection);
  if (!contents) {
    if (opening) ue.state.connected = true;
    return;
  }

  event.protection = &protection;
  event.copies = pdu.copies;
  dispatch_nas(ue, event);
  if (other_context) ue.security.forget();
  if (event.id == MessageId::authentication_failure) ue.security.on_authentication_failure();
  if (event.id == MessageId::security_mode_reject) ue.security.on_security_mode_reject();

  if (!contents->emm() || !contents->esm()) return;
  event.in_attach = event.id != MessageId::control_plane_service_request;
  event.nas = contents->esm();
  event.id = event.nas->id();
  if (event.initial.present()) event.initial = Value::of(0);
  dispatch_nas(ue, event);
}

/// Whether the UE's request shows that it has dropped the security context, or uses another.
inline bool Tracker::uses_other_context(const Ue& ue, const nas::Message& message,
                                        const security::Protection& protection) {
  if (message.spec().sender != nas::Sender::ue || message.spec().role != nas::Role::request || is_esm(message.id()))
    return false;
  if (protection.header == nas::Header::plain)
    return message.id() == MessageId::attach_request || message.id() == MessageId::tau_request;
  const Value known = ue.security.key_set();
  const Value named = message.value(nas::Ie::nas_key_set_identifier);
  if (!known.present() || protection.mac == MacCheck::good) return false;
  if (named.present()) return named.number != known.number;
  return protection.header && message.value(nas::Ie::ksi_and_sequence_number).number >> 5 != (known.number & 7);
}

inline void Tracker::count(const security::Protection& protection, FrameId frame) {
  Counts& counts = diagnostics_.counts;
  static constexpr std::array by_status{&Counts::nas_clear, &Counts::nas_deciphered, &Counts::nas_ciphered,
                                        &Counts::nas_malformed};
  ++(counts.*by_status[static_cast<size_t>(protection.status)]);
  if (protection.status == NasStatus::ciphered) diagnostics_.note(Anomaly::ciphered_nas, frame);
  if (protection.status == NasStatus::malformed) diagnostics_.note(Anomaly::malformed_nas, frame);
  if (protection.inferred) diagnostics_.note(Anomaly::null_cipher_inferred, frame);
  if (protection.mac == MacCheck::good) ++counts.macs_verified;
  if (protection.mac == MacCheck::bad) diagnostics_.note(Anomaly::bad_mac, frame);
  if (protection.sequence == Sequence::jump) diagnostics_.note(Anomaly::sequence_gap, frame);
}

inline void Tracker::find_uncertainties(Ue& ue, const Event& event, const security::Protection& protection) {
  // 4.4.3.1: an unbroken sequence number shows that a gap on the link hid no NAS message of this UE.
  const std::optional<Stamp> gap = std::exchange(ue.open_gaps[index_of(event.direction)], std::nullopt);
  if (protection.sequence == Sequence::jump) {
    mark_uncertain(ue, Uncertainty::Kind::sequence_jump, event.at);
  } else if (gap && protection.sequence != Sequence::next) {
    mark_uncertain(ue, Uncertainty::Kind::transport_gap, *gap);
  }

  if (protection.status == NasStatus::ciphered) {
    mark_uncertain(
        ue, diagnostics_[Anomaly::wrong_key].count != 0 ? Uncertainty::Kind::wrong_key : Uncertainty::Kind::ciphered,
        event.at);
  } else if (protection.status == NasStatus::malformed) {
    mark_uncertain(ue, Uncertainty::Kind::undecodable, event.at);
  } else if (event.direction == Direction::uplink && !ue.state.requests.network_awaits_answer()) {
    const nas::Role role = event.nas->spec().role;
    if (role == nas::Role::accept || role == nas::Role::reject)
      mark_uncertain(ue, Uncertainty::Kind::unrequested_answer, event.at);
  }
}

void Tracker::mark_uncertain(Ue& ue, Uncertainty::Kind kind, Stamp at) {
  ue.guti_in_doubt = true;
  ue.state.forget();
  ue.security.distrust();
  sink_.on_uncertainty(ue, {kind, at});
}

inline void Tracker::dispatch_nas(Ue& ue, Event& event) {
  event.request = ue.state.requests.request_for(*event.nas, event.direction, event.at.time);
  sink_.on_event(event);
  ue.state.apply_nas(event);
}

inline void Tracker::dispatch(Ue& ue, const Event& event) {
  sink_.on_event(event);
  ue.state.apply_lower_layer(event);
}

std::vector<Key256> Tracker::enb_keys(UeHandle handle) const {
  const Ue* ue = table_.get(handle);
  return ue ? ue->security.enb_keys() : std::vector<Key256>{};
}

}  // namespace nasverdict::ue
