// What EMM and 5GMM messages do to the state of a UE.
#include <utility>

#include "ue/event.h"
#include "ue/ue_state.h"

namespace nasverdict::ue {
namespace {

using nas::Ie;
using nas::Procedure;
using nas::Role;

constexpr uint8_t no_key = 7;
// T3416, during which an unprotected AUTHENTICATION REJECT counts, less its tolerance.
constexpr Time challenge_time = 27s;
// T3430 and T3411 with their tolerance, in wideband and in NB-S1 mode.
constexpr Time update_retry_time = 28s;
constexpr Time narrowband_update_retry_time = 292s;

bool is_protected(const Event& event) {
  return event.protection->header && event.protection->header != nas::Header::plain;
}

bool is_detach(MessageId id) { return id == MessageId::detach_request || id == MessageId::deregistration_request; }

/// A UE whose IMSI is not known may be at home.
bool may_be_at_home(const Ue& ue) {
  if (ue.identity.imsi == Imsi::none || ue.state.tai == Tai::none) return true;
  const std::string digits = imsi_text(ue.identity.imsi);
  const Plmn serving = plmn_of(ue.state.tai);
  return serving == plmn_from_digits(digits.substr(0, 5)) || serving == plmn_from_digits(digits.substr(0, 6));
}

/// Of the native security context that a request of the UE names.
std::optional<uint8_t> key_set_named_in(const Event& event) {
  if (event.id != MessageId::service_request) {
    const Value named = event.nas->value(Ie::nas_key_set_identifier);
    return named.present() && named.number <= no_key ? std::optional(static_cast<uint8_t>(named.number)) : std::nullopt;
  }
  // A modem's plain copy has zeros in place of its contents.
  if (!event.protection->header) return std::nullopt;
  return static_cast<uint8_t>(event.nas->value(Ie::ksi_and_sequence_number).number >> 5);
}

}  // namespace

std::optional<Obligations> UeState::obligations(const Event& event) const {
  if (!event.nas || event.direction == Direction::uplink || event.discarded) return std::nullopt;
  std::optional<Obligations> found = obligations_of(*event.nas, registration_is_update_);
  if (!found || is_detach(event.id)) return found;

  if (event.id == MessageId::authentication_reject || event.id == MessageId::authentication_reject_5gs) {
    // 5.4.2.7 l: unprotected, it counts only just after the UE has answered a challenge.
    const bool awaits = connection.challenged && event.at.time - last_challenge_ < challenge_time;
    if (!awaits && !is_protected(event)) return std::nullopt;
  } else if (!event.request) {
    return std::nullopt;
  }
  // 5.3.7b: an unprotected reject may bar no more than the tracking area, unless it bars a visited PLMN.
  if (found->bar && !is_protected(event) && (found->bar == Bar::usim || may_be_at_home(*event.ue)))
    found->bar = Bar::area;
  return found;
}

bool UeState::is_retry(const Event& event) const {
  return attempt.procedure != Procedure::none && event.nas && event.direction == Direction::uplink &&
         event.nas->spec().procedure == attempt.procedure && attempt.area == static_cast<uint8_t>(area_changes);
}

bool UeState::may_repeat_update(Time now) const {
  const Time limit = (modes & narrowband_mode) == modes ? narrowband_update_retry_time : update_retry_time;
  return update_unconfirmed_ && (update_repeated_ || !idle_since.frame || now - idle_since.time < limit);
}

void UeState::apply_ue_emm(const Event& event) {
  if (event.nas->spec().role == Role::request) apply_request(event);
  update_unconfirmed_ = false;
  switch (event.id) {
    case MessageId::attach_complete:
    case MessageId::tau_complete:
    case MessageId::guti_reallocation_complete:
    case MessageId::registration_complete:
    case MessageId::configuration_update_complete:
      registration.guti.acknowledge();
      break;
    case MessageId::authentication_response:
    case MessageId::authentication_failure:
    case MessageId::authentication_response_5gs:
    case MessageId::authentication_failure_5gs:
      connection.challenged = true;
      last_challenge_ = event.at.time;
      connection.authentication_failures =
          event.nas->spec().role == Role::reject ? std::min(connection.authentication_failures + 1, 3) : 0;
      break;
    case MessageId::security_mode_complete:
    case MessageId::security_mode_complete_5gs:
      connection.owes_whole_request = false;
      connection.named_key_set.reset();
      connection.imeisv_requested.reset();
      break;
    case MessageId::security_mode_reject:
    case MessageId::security_mode_reject_5gs:
      key_set = key_set_before_command_;
      connection.imeisv_requested.reset();
      break;
    case MessageId::detach_accept:
    case MessageId::deregistration_accept:
      reject_delivery = Delivery::likely;
      connection.reject_may_cross = false;
      break;
    default:
      break;
  }
}

void UeState::apply_request(const Event& event) {
  const nas::Message& request = *event.nas;
  const Procedure procedure = request.spec().procedure;
  low_priority = request.value(Ie::device_properties).is(1);
  connection.bearers_awaited = procedure == Procedure::service && !is_5gs(event.id);
  if (idle_since.frame) {
    const Value t3412 = registration.t3412.value();
    update_overdue_ |= t3412.present() && event.at.time - idle_since.time >= Time{t3412.number} / 10 * 9;
  }

  const bool names_itself = procedure == Procedure::attach || procedure == Procedure::tracking_area_update ||
                            procedure == Procedure::registration;
  if (names_itself && comes_from_other_system(request)) {
    const Attempt kept = attempt;
    const bool whole = connection.whole;
    forget();
    attempt = kept;
    connection.whole = whole;
  } else if (names_itself) {
    registration.guti.on_named(identity_named_in(request).value_or(Bytes{}));
  }
  if (const std::optional<uint8_t> named = key_set_named_in(event)) {
    if (event.initial.is(1) || procedure == Procedure::attach) connection.named_key_set = named;
    if (is_protected(event) || named == no_key) key_set = named;
  }
  if (const std::optional<Bytes> capability = request.find(Ie::ue_network_capability)) {
    // 9.9.3.34
    security_capabilities.take(request, *capability);
    allows_no_pdn = capability->size() > 5 && ((*capability)[5] & 0x20) != 0;
    fifteen_bearers = capability->size() > 6 && ((*capability)[6] & 0x80) != 0;
  }
  apply_attempt(event);
  // A UE that detaches gives up its request, and may then ignore a reject that was on its way.
  if (is_detach(event.id) && may_cross_reject(event)) reject_delivery = Delivery::doubtful;

  if (procedure == Procedure::attach) {
    const Value type = request.value(Ie::eps_attach_type);
    start_afresh(type.is(6) || type.is(3));  // Restricted local operator services allow the same as an emergency.
    combined_attach = type.is(1) ? std::optional(false) : std::nullopt;
  } else if (procedure == Procedure::registration) {
    apply_registration_request(event);
  } else if (procedure == Procedure::deregistration) {
    deregister();
  } else if (procedure == Procedure::detach) {
    if (!request.value(Ie::detach_type).is(2)) deregister();  // Any type but IMSI detach.
  } else {
    if (procedure == Procedure::tracking_area_update) {
      update_is_periodic_ = request.value(Ie::eps_update_type).is(3);
      update_repeated_ = update_is_periodic_ && may_repeat_update(event.at.time);
    }
    if (tai != registered_tai && registration.areas.contains(tai) == true) registered_tai = tai;
  }

  if (const Value status = request.value(Ie::eps_bearer_context_status); status.present()) {
    if ((status.number & ~bearers.active) != 0) complete_since_attach = false;
    bearers.active &= static_cast<uint16_t>(status.number);
    bearers.released &= static_cast<uint16_t>(~status.number);
  }
}

void UeState::apply_attempt(const Event& event) {
  const nas::Message& request = *event.nas;
  const Procedure procedure = request.spec().procedure;
  // A NAS log shows neither the releases that end attempts nor whether a request left the UE. The counters leave out
  // emergencies, and 5.6.1.6 c counts only requests for packet services that the UE makes of its own accord.
  const Value cause = event.lower->connection ? event.lower->connection->establishment_cause : Value::unknown();
  const bool for_packets =
      event.initial.is(1) && !cause.is(1) && !cause.is(2) && !cause.is(7) &&
      (event.id != MessageId::extended_service_request || request.value(Ie::service_type).number >= 8);
  const bool counts = event.lower->visible_layer != VisibleLayer::nas && !is_detach(event.id) &&
                      !request.value(Ie::registration_type).is(4) && !cause.is(0) &&
                      !request.value(Ie::eps_attach_type).is(6) &&
                      (procedure != Procedure::service || (for_packets && !is_5gs(event.id)));
  uint8_t failures = counts && is_retry(event) ? attempt.failures(event.at.time, registration.t3402.value()) : 0;
  // T3402 resets its counter. T3325 does not, so each further failure starts it again.
  if (failures == Attempt::max_failures) failures = procedure == Procedure::service ? failures - 1 : 0;
  // A NAS log does not show on which connection an answer comes. Nor does it show that a service request has succeeded
  // in EPS, so there every one would look like a repeat.
  const bool is_ambiguous = event.lower->visible_layer == VisibleLayer::nas && event.request && attempt.timer != 0 &&
                            (procedure != Procedure::service || is_5gs(event.id));
  attempt = {.request = {{}, event.at.time}, .timer = Attempt::timer_of(request), .is_ambiguous = is_ambiguous};
  if (!counts) return;
  attempt.request = attempt.failure = event.at;
  attempt.digest = Attempt::digest_of(request);
  attempt.procedure = procedure;
  attempt.earlier_failures = failures;
  attempt.area = static_cast<uint8_t>(area_changes);
}

void UeState::apply_network_emm(const Event& event) {
  const nas::Message& message = *event.nas;
  if (message.spec().role == Role::reject || is_detach(event.id)) return apply_reject(event);
  attempt.answered = true;
  if (attempt.procedure == Procedure::service) attempt = attempt.uncounted();
  switch (event.id) {
    case MessageId::attach_accept:
    case MessageId::tau_accept:
    case MessageId::registration_accept:
      apply_accept(event);
      break;
    case MessageId::guti_reallocation_command:
      registration.guti.offer(message.find(Ie::guti).value_or(Bytes{}));
      if (const std::optional<Bytes> list = message.find(Ie::tai_list)) registration.areas.assign(*list, System::eps);
      // The UE ignores it during an update (5.5.3.2.6 g), and may miss it, so neither list is certain for now.
      if (message.find(Ie::tai_list) && requests.own_procedure() == Procedure::tracking_area_update)
        registration.areas = {};
      update_unconfirmed_ = true;
      break;
    case MessageId::configuration_update_command:
      registration.guti.offer(message.find(Ie::guti_5gs).value_or(Bytes{}));
      if (message.find(Ie::tai_list_5gs)) registration.areas = {};  // It need not be acknowledged.
      break;
    case MessageId::dl_nas_transport:
      take_back_request(event);
      break;
    case MessageId::identity_request:
    case MessageId::identity_request_5gs: {
      // 9.9.3.17 and TS 24.501 9.11.3.3: the UE takes every other value to mean the IMSI or the SUCI.
      const int64_t type = message.value(Ie::identity_type).number;
      const int64_t last_type = is_5gs(event.id) ? 7 : 4;
      connection.identities_requested |= static_cast<uint8_t>(1U << (type >= 2 && type <= last_type ? type : 1));
      break;
    }
    case MessageId::security_mode_command:
    case MessageId::security_mode_command_5gs:
      if (!event.request) key_set_before_command_ = key_set;
      key_set = message.value(Ie::nas_key_set_identifier).number & no_key;
      connection.challenged = false;
      connection.authentication_failures = 0;
      connection.imeisv_requested = message.value(Ie::imeisv_request).is(1);
      // TS 24.501 9.11.3.12: the AMF asks for the initial message again.
      connection.owes_whole_request |= (message.value(Ie::additional_5g_security_information).number & 2) != 0;
      break;
    case MessageId::emm_status:
    case MessageId::mm_status:
      attempt = {};  // 5.7 leaves what follows to the UE.
      ptis_may_be_free = true;
      break;
    default:
      break;
  }
  if (const Value status = message.value(Ie::eps_bearer_context_status); status.present()) {
    bearers.active &= static_cast<uint16_t>(status.number);
    bearers.released &= static_cast<uint16_t>(~status.number);
  }
}

void UeState::apply_accept(const Event& event) {
  if (is_5gs(event.id)) {
    registration.on_5gs_accept(*event.nas);
  } else {
    registration.on_accept(*event.nas, event.id == MessageId::tau_accept && update_is_periodic_);
  }
  registered_tai = tai;
  if (event.nas->value(Ie::eps_attach_result).is(2)) combined_attach = true;
  attempt = {};
  detached = history_lost = update_overdue_ = connection.challenged = false;
  update_unconfirmed_ = true;
}

void UeState::apply_reject(const Event& event) {
  const bool detach = is_detach(event.id);
  const bool fivegs = is_5gs(event.id);
  const std::optional<Obligations> owed = obligations(event);
  // 5.5.3.2.6 m and 5.6.1.6 g: a UE that detaches has given up its request.
  const Procedure own = requests.own_procedure();
  const bool has_left = own == Procedure::detach || own == Procedure::deregistration;
  note_reject(event, detach || has_left || may_come_too_late(event) ? Delivery::doubtful : Delivery::likely, true);
  // The attempt has then failed by its timer. A modem's log shows that the reject has reached the UE all the same.
  const bool too_late = attempt.is_open() && attempt.may_have_expired(event.at.time) &&
                        connection.authentication_failures == 0 && event.lower->source != CapturePoint::modem_log;
  connection.bearers_awaited = connection.challenged = false;
  update_overdue_ = true;
  if (!owed || owed->unknown) return forget();

  const int64_t cause = event.nas->value(fivegs ? Ie::mm_cause : Ie::emm_cause).number;
  // 5.5.1.2.6 d: after an ESM failure the UE may try another APN at once.
  const bool counts = owed->abnormal && !detach && attempt.is_open() && !too_late &&
                      attempt.procedure != Procedure::service && !(cause == 19 && attempt.names_apn);
  if (counts) {
    attempt.end = Attempt::End::rejected;
    attempt.failure = event.at;
    attempt.cause = static_cast<uint8_t>(cause);
    attempt.answered = true;
  } else {
    attempt = {};
  }
  if (const Value given = event.nas->value(fivegs ? Ie::t3502_value : Ie::t3402_value); given.present())
    registration.take_t3402(given, is_protected(event));

  const bool is_initial =
      event.id == MessageId::attach_reject || (event.id == MessageId::registration_reject && !registration_is_update_);
  if (owed->deregisters || is_initial) deregister();
  if (owed->deletes_identity) delete_identity();
  if (owed->bar) registration.areas = {};
  // After the fifth failure the UE deletes its identity, and it may have counted failures that no tap showed.
  if (is_initial && owed->abnormal) registration.guti = {};
  // In 5GS it keeps the identity after some causes only if it is also registered over the other access.
  if (fivegs && !owed->deletes_identity) {
    registration.guti = {};
    key_set.reset();
  }
}

void UeState::start_afresh(bool emergency) {
  deregister();
  ++attaches;
  complete_since_attach = true;
  detached = connection.reject_may_cross = false;
  ptis_used_.reset();
  requests.close_if([](const OpenRequest&) { return true; });
  default_apn = apn_unknown;
  emergency_attach = emergency;
}

void UeState::deregister() {
  detached = true;
  complete_since_attach = false;
  bearers = {};
  rejected_pti = esm_information_pti = 0;
  registration.esr_ps.reset();
  registration.areas = {};
}

void UeState::delete_identity() {
  registration.guti.erase();
  registered_tai = Tai::none;
  key_set = no_key;
}

}  // namespace nasverdict::ue
