// The tracker's work on one NAS PDU: read it, decide whether its receiver takes it, and hand it on.
#include <utility>

#include "ue/tracker.h"

namespace nasverdict::ue {
namespace {

using security::MacCheck;
using security::NasStatus;
using security::Protection;
using security::Sequence;

/// Whether the UE's request shows that it has dropped the security context, or uses another.
inline bool uses_other_context(const Ue& ue, const nas::Message& message, const Protection& protection) {
  const nas::MessageSpec& spec = message.spec();
  if (spec.sender != nas::Sender::ue || spec.role != nas::Role::request || !is_mobility_management(spec.id))
    return false;
  if (protection.header == nas::Header::plain)
    return spec.procedure == nas::Procedure::registration || spec.procedure == nas::Procedure::attach ||
           spec.procedure == nas::Procedure::tracking_area_update;
  const Value known = ue.security.key_set(true);
  const Value named = message.value(nas::Ie::nas_key_set_identifier);
  if (!known.present() || protection.mac == MacCheck::good) return false;
  if (named.present()) return named.number != known.number;
  return protection.header && spec.id == MessageId::service_request &&
         message.value(nas::Ie::ksi_and_sequence_number).number >> 5 != (known.number & 7);
}

bool is_challenge(const nas::Message& message) {
  return message.spec().is(nas::Procedure::authentication, nas::Role::request);
}

/// A radio log has no numbering that would show a loss. But the network speaks neither first on a connection, nor in
/// cipher to a UE that has no keys.
bool follows_missed_message(Ue& ue, const Event& event) {
  if (event.direction == Direction::uplink) return false;
  const std::optional<nas::Header> header = event.protection->header;
  const bool is_command = event.nas && event.nas->spec().is(nas::Procedure::security_mode, nas::Role::request);
  const bool lacked_keys = (is_command || header == nas::Header::ciphered) && std::exchange(ue.awaits_keys, false);
  return event.lower->visible_layer == VisibleLayer::rrc && (event.initial.is(1) || (lacked_keys && !is_command));
}

/// A type that only the other side sends, or that belongs to the other system, is unknown to its receiver (7.4).
bool is_known_to_receiver(const nas::MessageSpec& spec, Direction direction, System system) {
  return spec.sent_in(direction) &&
         (is_5gs(spec.id) == (system == System::fivegs) || protocol_of(spec.id) == Protocol::test_control);
}

}  // namespace

security::SecurityInputs Tracker::security_inputs(const Ue& ue, const LowerLayerMessage& lower) {
  return {keys_,          key_search_, diagnostics_,     scratch_,
          lower.at.frame, ue.system,   ue.identity.imsi, {plmn_of(ue.state.tai), ue.guti_plmn, plmn_of(lower.node)}};
}

void Tracker::on_nas(Ue& ue, const LowerLayerMessage& lower, const NasPdu& pdu) {
  Event event(MessageId::none, ue, lower);
  const std::optional<Direction> proven =
      lower.direction_guessed ? ue.security.direction_by_mac(pdu.wire) : std::nullopt;
  event.direction = proven.value_or(lower.direction);
  event.copies = pdu.copies;
  const bool opening = std::exchange(lower.connection->opening, false);
  if (lower.visible_layer != VisibleLayer::nas) event.initial = Value::of(opening);
  if (opening) start_connection(ue, event.direction == Direction::uplink);

  security::SecurityInputs inputs = security_inputs(ue, lower);
  inputs.may_have_been_elsewhere = opening && !ue.one_device;
  Protection protection = ue.security.read(pdu, event.direction, inputs, contents_);
  if (protection.is_readable() && !is_known_to_receiver(contents_.outer().spec(), event.direction, ue.system))
    protection.status = NasStatus::malformed;
  const nas::Contents* contents = protection.is_readable() ? &contents_ : nullptr;
  event.nas = contents ? &contents->outer() : nullptr;
  event.id = contents ? event.nas->id() : MessageId::none;
  event.protection = &protection;
  event.contents = contents;

  const bool other_context = contents && uses_other_context(ue, *event.nas, protection);
  if (other_context && protection.mac == MacCheck::bad) protection.mac = MacCheck::doubtful;
  if (other_context && protection.sequence == Sequence::repeated) protection.sequence = Sequence::first;
  // A gap in a modem's log can hide the security mode control that started the COUNTs again (5.4.3.2).
  if (protection.sequence == Sequence::repeated && protection.mac != MacCheck::good && ue.one_device &&
      ue.open_gaps[index_of(event.direction)])
    protection.sequence = Sequence::first;
  find_losses(ue, event);
  if (follows_missed_message(ue, event)) mark_uncertain(ue, Uncertainty::Kind::missed_message, event.at);
  receive(ue, event, pdu);

  const bool is_copy = match_other_taps(ue, event, pdu, contents);
  if (!is_copy) count(ue, protection, lower.at.frame);
  listeners_.on_nas({lower, event.direction, ue.identity, pdu, protection, contents, is_copy, ue, event.discarded,
                     event.initial.is(1)});

  if (!contents) {
    if (opening) ue.state.connected = true;
    // What the UE must discard cannot have changed anything, whatever it held.
    if (!event.discarded || event.direction == Direction::uplink)
      mark_uncertain(ue, why_unreadable(ue, protection), event.at);
    return;
  }
  if (lower.direction_guessed && !proven) mark_uncertain(ue, Uncertainty::Kind::guessed_direction, lower.at);
  dispatch_nas(ue, event);
  if (other_context && event.discarded != Discard::unprotected) ue.security.forget();
  if (event.nas->spec().role == nas::Role::reject) {
    if (event.nas->spec().procedure == nas::Procedure::authentication) ue.security.on_authentication_failure();
    if (event.nas->spec().procedure == nas::Procedure::security_mode) ue.security.on_security_mode_reject();
  }
  const nas::Message* inner = contents->inner();
  if (inner && inner->spec().sent_in(event.direction)) dispatch_inner(ue, event, *inner);
}

/// Decides whether the receiver takes the message, and if so takes in its identities and its challenge.
inline void Tracker::receive(Ue& ue, Event& event, const NasPdu& pdu) {
  const bool shows_header = pdu.as_sent && !pdu.wire.empty() && event.lower->visible_layer != VisibleLayer::nas;
  const Arrival arrival{event.direction, *event.protection, event.nas, shows_header};
  event.secured = ue.reception.is_secured(arrival);
  event.discarded = ue.reception.judge(arrival);
  if (!event.discarded) ue.reception.on_received(arrival);
  if (!event.nas) return;

  if (event.direction == Direction::downlink && event.discarded) {
    if (event.nas->spec().procedure == nas::Procedure::security_mode) ue.security.doubt_command();
    return;
  }
  // What the UE says of itself is true whether or not the network listens.
  if (is_mobility_management(event.id)) learn(ue, *event.nas, *event.lower);
}

inline void Tracker::learn(Ue& ue, const nas::Message& message, const LowerLayerMessage& lower) {
  identifier_.learn(ue, message, lower.at);
  if (is_challenge(message))
    identifier_.learn_imsi(ue, ue.security.on_authentication_request(message, security_inputs(ue, lower)), lower.at);
  if (message.spec().is(nas::Procedure::security_mode, nas::Role::request))
    identifier_.learn_imsi(ue, ue.security.commanded_imsi(), lower.at);
  if (message.spec().sender != nas::Sender::ue) return;
  const std::optional<Bytes> key_set = message.find(nas::Ie::nas_key_set_identifier);
  if (!key_set) return;
  ue.security.on_key_set_named(key_set->front());
  ue.awaits_keys = (key_set->front() & 7) == 7;
}

/// True if another tap has shown the message already.
inline bool Tracker::match_other_taps(Ue& ue, const Event& event, const NasPdu& pdu, const nas::Contents* contents) {
  const CrossTapMatcher::Finding finding = cross_tap_.check(ue, event.at.time, event.direction, pdu, contents);
  if (finding.same_ue != UeNumber::none) {
    if (!std::exchange(ue.is_on_other_tap, true)) identifier_.renumber(ue, finding.same_ue);
    if (Ue* other = table_.get(finding.same_ue_handle)) other->is_on_other_tap = true;
  }
  if (finding.is_copy) ++diagnostics_.counts.copies_merged;
  return finding.is_copy;
}

inline void Tracker::count(const Ue& ue, const Protection& protection, FrameId frame) {
  Counts& counts = diagnostics_.counts;
  static constexpr std::array by_status{&Counts::nas_clear, &Counts::nas_deciphered, &Counts::nas_ciphered,
                                        &Counts::nas_malformed};
  ++(counts.*by_status[static_cast<size_t>(protection.status)]);
  if (protection.status == NasStatus::ciphered)
    diagnostics_.note(ue.security.is_mapped() ? Anomaly::mapped_context : Anomaly::ciphered_nas, frame);
  if (protection.is_readable() && contents_.has_defects()) diagnostics_.note(Anomaly::defective_nas, frame);
  if (protection.status == NasStatus::malformed) diagnostics_.note(Anomaly::malformed_nas, frame);
  if (protection.inferred) diagnostics_.note(Anomaly::null_cipher_inferred, frame);
  if (protection.mac == MacCheck::good) ++counts.macs_verified;
  if (protection.mac == MacCheck::bad) diagnostics_.note(Anomaly::bad_mac, frame);
  if (protection.earlier_bad_mac) diagnostics_.note(Anomaly::bad_mac, protection.earlier_bad_mac);
  if (protection.sequence == Sequence::jump) diagnostics_.note(Anomaly::sequence_gap, frame);
}

/// 4.4.3.1: an unbroken sequence number shows that a gap on the link hid no NAS message of this UE.
inline void Tracker::find_losses(Ue& ue, const Event& event) {
  const std::optional<Stamp> gap = std::exchange(ue.open_gaps[index_of(event.direction)], std::nullopt);
  const Sequence sequence = event.protection->sequence;
  if (sequence != Sequence::jump && (!gap || sequence == Sequence::next)) return;
  // Nothing comes before the first message of a connection, so that one's stage is still known.
  if (!event.initial.is(1)) ue.reception.forget();
  if (sequence == Sequence::jump) return mark_uncertain(ue, Uncertainty::Kind::sequence_jump, event.at);
  mark_uncertain(ue, Uncertainty::Kind::transport_gap, *gap);
}

Uncertainty::Kind Tracker::why_unreadable(const Ue& ue, const Protection& protection) const {
  if (protection.status == NasStatus::malformed) return Uncertainty::Kind::undecodable;
  if (ue.security.is_mapped()) return Uncertainty::Kind::mapped_context;
  return diagnostics_[Anomaly::wrong_key].count != 0 ? Uncertainty::Kind::wrong_key : Uncertainty::Kind::ciphered;
}

inline void Tracker::dispatch_inner(Ue& ue, Event& event, const nas::Message& inner) {
  const nas::Procedure around = event.nas->spec().procedure;
  event.in_attach = around == nas::Procedure::attach || around == nas::Procedure::attach_completion;
  event.outer = event.nas;
  event.nas = &inner;
  event.id = inner.id();
  event.answers_discarded.reset();
  if (!event.discarded && inner.is_invalid()) event.discarded = Discard::invalid;
  if (event.initial.present()) event.initial = Value::of(0);
  dispatch_nas(ue, event);
}

inline void Tracker::dispatch_nas(Ue& ue, Event& event) {
  const nas::Message& message = *event.nas;
  if (event.direction == Direction::uplink) {
    if (!ue.discarded_requests.empty()) take_discarded_request(ue, event);
    const bool is_answer = message.spec().role == nas::Role::accept || message.spec().role == nas::Role::reject;
    // An answer inside an answer needs no check of its own.
    if (is_answer && (!event.outer || event.outer->spec().role == nas::Role::other) && !event.discarded &&
        !event.answers_discarded && !ue.state.requests.network_awaits_answer())
      mark_uncertain(ue, Uncertainty::Kind::unrequested_answer, event.at);
  }
  event.request = ue.state.requests.request_for(message, event.direction, event.at.time);
  if (event.direction == Direction::downlink && event.discarded) {
    // A copy of a request that is still open adds nothing: the answer will be to the sound one.
    const bool repeats_sound_request = event.discarded == Discard::replayed &&
                                       ue.state.requests.network_awaits_answer() &&
                                       !ue.discarded_requests.has_like(message);
    if (!repeats_sound_request)
      ue.discarded_requests.keep(message, *event.protection, event.at, *event.discarded, event.in_attach);
  } else if (event.direction == Direction::downlink && !ue.discarded_requests.empty()) {
    ue.discarded_requests.drop_like(message);
  }
  listeners_.sink.on_event(event);
  ue.state.apply_nas(event);
}

/// If the UE answers a request that it had to discard, it has acted on it.
void Tracker::take_discarded_request(Ue& ue, Event& answer) {
  const std::optional<DiscardedRequests::Request> kept = ue.discarded_requests.take(*answer.nas);
  // A sound request may lie in a gap.
  if (!kept || ue.open_gaps[index_of(Direction::downlink)]) return;
  answer.answers_discarded = kept->why;
  nas::Message request;
  if (!request.parse(kept->plain, Direction::downlink)) return;
  if (answer.nas->spec().role != nas::Role::accept && !is_challenge(request)) return;

  if (is_mobility_management(request.id())) learn(ue, request, *answer.lower);
  Event event(request.id(), ue, *answer.lower);
  event.direction = Direction::downlink;
  event.at = kept->at;
  event.nas = &request;
  event.protection = &kept->protection;
  event.in_attach = kept->in_attach;
  event.initial = Value::of(0);
  ue.state.apply_nas(event);
}

}  // namespace nasverdict::ue
