#include "ue/reception.h"

#include "nas/identity.h"

namespace nasverdict::ue {
namespace {

using nas::Header;
using nas::Ie;

bool has_cause(const nas::Message& message, Ie ie, std::initializer_list<int64_t> causes) {
  return std::ranges::any_of(causes, [&](int64_t cause) { return message.value(ie).is(cause); });
}

/// 4.4.4.2 and 4.4.4.3: what either side takes without protection until the connection is secured.
bool may_be_unprotected(const nas::Message& message) {
  using enum MessageId;
  switch (message.id()) {
    // The IMSI has the same type of identity as the SUCI.
    case identity_request:
    case identity_request_5gs:
      return message.value(Ie::identity_type).is(nas::identity_imsi);
    case identity_response:
    case identity_response_5gs: {
      // A UE with no IMSI answers with "no identity".
      const Ie ie = is_5gs(message.id()) ? Ie::mobile_identity_5gs : Ie::mobile_identity;
      return nas::identity_type(message.find(ie).value_or(Bytes{})) <= nas::identity_imsi;
    }
    case registration_reject:
      return !has_cause(message, Ie::mm_cause, {76, 78, 81, 82});
    case service_reject_5gs:
      return !has_cause(message, Ie::mm_cause, {76, 78});
    case attach_reject:
    case tau_reject:
    case service_reject:
      return !has_cause(message, Ie::emm_cause, {25, 78});
    case detach_request:
    case deregistration_request:
      return message.spec().sender == nas::Sender::ue;
    case attach_request:
    case tau_request:
    case detach_accept:
    case authentication_request:
    case authentication_response:
    case authentication_failure:
    case authentication_reject:
    case security_mode_reject:
    case registration_request:
    case deregistration_accept:
    case authentication_request_5gs:
    case authentication_response_5gs:
    case authentication_failure_5gs:
    case authentication_reject_5gs:
    case authentication_result:
    case security_mode_reject_5gs:
      return true;
    default:
      return false;
  }
}

bool is_detach(const nas::Message& message) {
  const nas::Procedure procedure = message.spec().procedure;
  return procedure == nas::Procedure::detach || procedure == nas::Procedure::deregistration;
}

/// 4.4.4.3: until the connection is secured, the MME takes these even if they fail the integrity check. It may ignore
/// a detach.
bool survives_failed_check(const nas::Message& message) {
  if (is_detach(message)) return message.spec().role != nas::Role::request;
  return message.spec().procedure == nas::Procedure::service || message.id() == MessageId::emm_transport ||
         may_be_unprotected(message);
}

/// 4.4.5. A UE that updates its 5GS registration while connected may protect that as an initial message (4.4.6).
bool is_never_ciphered(const nas::Message& message) {
  return message.id() == MessageId::tau_request || message.id() == MessageId::registration_request ||
         (message.spec().procedure == nas::Procedure::security_mode && message.spec().role == nas::Role::request);
}

bool is_answer(const nas::Message& message) {
  return message.spec().role == nas::Role::accept || message.spec().role == nas::Role::reject;
}

}  // namespace

/// A request of the UE may have crossed the message that secured the connection. An answer has not.
bool Reception::is_secured_for(const Arrival& arrival) const {
  const nas::Message* message = arrival.message;
  if (message && nas::starts_registration(*message)) return false;
  if (stage_ == Stage::ue_secured) return true;
  return stage_ == Stage::network_secured &&
         (arrival.direction == Direction::downlink || (message && is_answer(*message)));
}

std::optional<Discard> Reception::judge(const Arrival& arrival) const {
  const security::Protection& protection = arrival.protection;
  const nas::Message* message = arrival.message;
  const bool has_bad_mac = protection.mac == security::MacCheck::bad;
  if (has_bad_mac || (protection.sequence == security::Sequence::repeated && !protection.null_integrity)) {
    const bool uplink = arrival.direction == Direction::uplink;
    if (!uplink || !message || is_secured_for(arrival) || !survives_failed_check(*message))
      return has_bad_mac ? Discard::bad_mac : Discard::replayed;
  }
  if (!message) return std::nullopt;
  if (const std::optional<Discard> why = judge_protection(arrival)) return why;
  return message->is_invalid() ? std::optional(Discard::invalid) : std::nullopt;
}

inline std::optional<Discard> Reception::judge_protection(const Arrival& arrival) const {
  const std::optional<Header> header = arrival.protection.header;
  if (!arrival.shows_header || (header != Header::plain && header != Header::integrity)) return std::nullopt;
  const nas::Message& message = *arrival.message;
  if (header == Header::plain) {
    const bool must_be_protected = is_secured_for(arrival) || (keeps_headers_ && !may_be_unprotected(message));
    return must_be_protected ? std::optional(Discard::unprotected) : std::nullopt;
  }
  const bool has_clear_data = message.id() == MessageId::control_plane_service_request &&
                              (message.find(Ie::esm_message_container) || message.find(Ie::nas_message_container));
  const bool must_be_ciphered = has_clear_data || (is_secured_for(arrival) && !is_never_ciphered(message));
  return must_be_ciphered ? std::optional(Discard::unciphered) : std::nullopt;
}

void Reception::on_received(const Arrival& arrival) {
  const Header header = arrival.protection.header.value_or(Header::plain);
  if (!arrival.shows_header) {
    if (arrival.direction == Direction::uplink) was_secured_ = nas::hides_body(header);
    return;
  }
  const nas::Message* message = arrival.message;
  keeps_headers_ |= header != Header::plain;
  if (arrival.direction == Direction::uplink) {
    ue_has_context_ = header != Header::plain;
    if (nas::hides_body(header)) stage_ = Stage::ue_secured;
    if (message && nas::starts_registration(*message)) stage_ = Stage::unsecured;
    if (message && stage_ == Stage::unsecured && message->spec().procedure == nas::Procedure::service &&
        !is_5gs(message->id()))
      stage_ = Stage::service_requested;
    return;
  }

  if (header == Header::ciphered && ue_has_context_) stage_ = std::max(stage_, Stage::network_secured);
  // After a reject or a detach the UE may have deleted its keys. A message that cannot be read may be either, but then
  // what comes in the clear after it is an attach.
  if (message && is_mobility_management(message->id()) &&
      (message->spec().role == nas::Role::reject || is_detach(*message)))
    stage_ = Stage::unknown;
}

void Reception::on_new_connection(bool is_initial) {
  stage_ = is_initial ? Stage::unsecured : Stage::unknown;
  was_secured_ = false;
  ue_has_context_ = true;
  keeps_headers_ |= is_initial;
}

void Reception::on_bearers_up() {
  if (stage_ == Stage::service_requested) stage_ = Stage::ue_secured;
}

}  // namespace nasverdict::ue
