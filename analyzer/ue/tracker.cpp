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
                 Arena& arena, size_t quiet_limit)
    : keys_(keys),
      sink_(sink),
      observer_(observer),
      diagnostics_(diagnostics),
      table_(sink, diagnostics, arena, quiet_limit),
      identifier_(table_, sink, diagnostics, observer) {
  for (const MessageId id : {MessageId::ul_information_transfer, MessageId::dl_information_transfer})
    wants_transfers_ |= sink.wants(id, Direction::uplink) || sink.wants(id, Direction::downlink);
}

void Tracker::on_carrier(const Carrier& carrier) {
  table_.expire(carrier.at);
  if (carrier.message == MessageId::paging) return on_paging(carrier);

  Connection* connection = carrier.connection;
  if (connection && carrier.message == MessageId::connection_request) {
    connection->opening = true;
    connection->establishment_cause = carrier.establishment_cause;
  }
  // A capture may begin after the request.
  if (connection && carrier.message == MessageId::connection_setup_complete) connection->opening = true;
  Ue* ue = connection ? identifier_.identify(carrier) : nullptr;
  if (observer_) observer_->on_carrier(carrier, ue ? ue->identity : Identity{});
  if (!ue) {
    if (connection && carrier.message == MessageId::connection_request) connection->unclaimed_request = carrier.at;
    return;
  }

  meet(*ue, carrier);
  if (connection->unclaimed_request) claim_request(*ue, carrier);
  // What still comes on a connection that the UE has left says nothing of its present one.
  if (ue->connection == connection->serial) on_lower_layer(*ue, carrier);
  for (const NasPdu& pdu : carrier.nas) on_nas(*ue, carrier, pdu);
}

[[gnu::cold]] void Tracker::claim_request(Ue& ue, const Carrier& carrier) {
  Carrier request = carrier;
  request.at = *std::exchange(carrier.connection->unclaimed_request, std::nullopt);
  request.extra_fields = {};
  dispatch(ue, {MessageId::connection_request, ue, request});
}

void Tracker::on_paging(const Carrier& carrier) {
  Ue* ue = table_.find(carrier.source, carrier.imsi, carrier.stmsi);
  if (observer_) observer_->on_carrier(carrier, ue ? ue->identity : Identity{});
  if (ue) dispatch(*ue, {MessageId::paging, *ue, carrier});
}

inline void Tracker::meet(Ue& ue, const Carrier& carrier) {
  ue.last_seen = carrier.at.time;
  const bool new_gaps = ue.gaps_seen != diagnostics_.last_gap_serial();
  const auto note_gaps = [&] {
    for (const Direction direction : {Direction::uplink, Direction::downlink}) {
      ue.open_gaps[index_of(direction)] = ue.open_gap(direction, diagnostics_);
    }
  };
  if (new_gaps) note_gaps();
  if (carrier.handover) ue.connection = carrier.connection->serial;
  if (ue.connection == carrier.connection->serial && ue.link != carrier.connection->gaps) {
    ue.link = carrier.connection->gaps;
    if (new_gaps) note_gaps();
  }
  ue.gaps_seen = diagnostics_.last_gap_serial();

  Facts& facts = ue.facts;
  if (carrier.modes != any_mode) facts.modes = carrier.modes;
  if (carrier.tai == Tai::none) return;
  if (facts.tai != Tai::none && carrier.tai != facts.tai) ++facts.area_changes;
  if (facts.tai != Tai::none && plmn_of(carrier.tai) != plmn_of(facts.tai)) ++facts.plmn_changes;
  facts.tai = carrier.tai;
}

[[gnu::always_inline]] inline void Tracker::on_lower_layer(Ue& ue, const Carrier& carrier) {
  if (carrier.ciphered) return lose(ue, Loss::Kind::ciphered, carrier.at);
  // Half of all carriers are mere transfers, which seldom concern a rule.
  if (carrier.message != MessageId::none && (wants_transfers_ || !Facts::is_mere_transfer(carrier.message, carrier)))
    dispatch(ue, {carrier.message, ue, carrier});
  if (carrier.handover && carrier.message != MessageId::handover) dispatch(ue, {MessageId::handover, ue, carrier});
}

void Tracker::on_nas(Ue& ue, const Carrier& carrier, const NasPdu& pdu) {
  Event event(MessageId::none, ue, carrier);
  const std::optional<Direction> proven =
      carrier.direction_guessed ? ue.security.direction_by_mac(pdu.wire) : std::nullopt;
  event.direction = proven.value_or(carrier.direction);
  const bool opening = std::exchange(carrier.connection->opening, false);
  if (carrier.tap != Tap::nas) event.initial = Value::of(opening);

  const security::Surroundings around{
      keys_, diagnostics_, scratch_, carrier.at.frame, ue.identity.imsi, {plmn_of(ue.facts.tai), ue.guti_plmn}};
  contents_.expect(pdu.outline);
  security::Protection protection = ue.security.read(pdu, event.direction, around, contents_);
  // A type that only the other side sends is unknown to its receiver (7.4).
  if (is_readable(protection) && !contents_.outer().spec().sent_in(event.direction))
    protection.status = NasStatus::malformed;
  const nas::Contents* contents = is_readable(protection) ? &contents_ : nullptr;
  if (contents) {
    const nas::Message& outer = contents->outer();
    event.id = outer.id();
    event.nas = &outer;
    if (!is_esm(event.id)) identifier_.learn(ue, outer, carrier.at);
    if (event.id == MessageId::authentication_request)
      identifier_.learn_imsi(ue, ue.security.on_authentication_request(outer, around), carrier.at);
  }

  const TwinFinder::Finding twin = twins_.check(ue, carrier.at.time, event.direction, pdu, contents);
  if (twin.twin != UeNumber::none && !std::exchange(ue.has_twin, true)) identifier_.renumber(ue, twin.twin);
  if (Ue* other = twin.twin != UeNumber::none ? table_.get(twin.twin_handle) : nullptr) other->has_twin = true;
  const bool other_context = contents && uses_other_context(ue, *event.nas, protection);
  if (other_context && protection.mac == MacCheck::bad) protection.mac = MacCheck::doubtful;
  if (twin.is_copy) {
    ++diagnostics_.counts.copies_merged;
  } else {
    count(protection, carrier.at.frame);
  }
  if (observer_) observer_->on_nas({carrier, event.direction, ue.identity, pdu, protection, contents, twin.is_copy});

  if (carrier.direction_guessed && !proven && contents) lose(ue, Loss::Kind::guessed_direction, carrier.at);
  find_losses(ue, event, protection);
  if (!contents) {
    if (opening) ue.facts.connected = true;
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

inline void Tracker::find_losses(Ue& ue, const Event& event, const security::Protection& protection) {
  // 4.4.3.1: an unbroken sequence number shows that a gap on the link hid no NAS message of this UE.
  const std::optional<Stamp> gap = std::exchange(ue.open_gaps[index_of(event.direction)], std::nullopt);
  if (protection.sequence == Sequence::jump) {
    lose(ue, Loss::Kind::sequence_jump, event.at);
  } else if (gap && protection.sequence != Sequence::next) {
    lose(ue, Loss::Kind::transport_gap, *gap);
  }

  if (protection.status == NasStatus::ciphered) {
    lose(ue, diagnostics_[Anomaly::wrong_key].count != 0 ? Loss::Kind::wrong_key : Loss::Kind::ciphered, event.at);
  } else if (protection.status == NasStatus::malformed) {
    lose(ue, Loss::Kind::undecodable, event.at);
  } else if (event.direction == Direction::uplink && !ue.facts.network_awaits_answer()) {
    const nas::Role role = event.nas->spec().role;
    if (role == nas::Role::accept || role == nas::Role::reject) lose(ue, Loss::Kind::unrequested_answer, event.at);
  }
}

void Tracker::lose(Ue& ue, Loss::Kind kind, Stamp at) {
  ue.guti_in_doubt = true;
  ue.facts.forget();
  ue.security.distrust();
  sink_.on_loss(ue, {kind, at});
}

inline void Tracker::dispatch_nas(Ue& ue, Event& event) {
  event.request = ue.facts.request_for(*event.nas, event.direction, event.at.time);
  sink_.on_event(event);
  ue.facts.apply_nas(event);
}

inline void Tracker::dispatch(Ue& ue, const Event& event) {
  sink_.on_event(event);
  ue.facts.apply_lower_layer(event);
}

std::vector<Key256> Tracker::enb_keys(UeHandle handle) const {
  const Ue* ue = table_.get(handle);
  return ue ? ue->security.enb_keys() : std::vector<Key256>{};
}

}  // namespace nasverdict::ue
