// The state of the connection, and the pairing of requests with answers.
#include "ue/ue_state.h"

#include <utility>

#include "ue/event.h"

namespace nasverdict::ue {
namespace {

using nas::Ie;
using nas::Procedure;
using nas::Role;

// An eNB reports a lost UE within this time, so a later loss says nothing about an earlier message.
constexpr Time loss_report_time = 30s;
// A release this close behind a message makes some eNBs drop the message.
constexpr Time overtaking_time = 10ms;
// T3420, the shorter of the two timers after which a UE takes the network to be false, less its tolerance.
constexpr Time false_network_time = 13500ms;

// Indices into establishment_causes.
constexpr int64_t emergency_access = 0;
constexpr int64_t high_priority_access = 1;
constexpr int64_t terminating_access = 2;
constexpr int64_t mps_priority_access = 10;
constexpr int64_t mcs_priority_access = 11;

bool ends_procedure(const nas::Message& message) {
  return message.spec().role == Role::accept || message.spec().role == Role::reject;
}

bool is_status(MessageId id) {
  return id == MessageId::emm_status || id == MessageId::esm_status || id == MessageId::mm_status ||
         id == MessageId::sm_status;
}

/// While the network awaits one of these, it may start other procedures that matter less.
bool outlasts_others(Procedure procedure) {
  return procedure == Procedure::attach_completion || procedure == Procedure::guti_reallocation ||
         procedure == Procedure::detach || procedure == Procedure::registration_completion ||
         procedure == Procedure::configuration_update || procedure == Procedure::deregistration;
}

/// Whether a request of the network gives way to the UE's `own` procedure, so that neither side need go on with it.
bool gives_way(MessageId request, Procedure own) {
  if (own == Procedure::detach || own == Procedure::deregistration) return true;
  switch (request) {
    case MessageId::guti_reallocation_command:
      return own == Procedure::tracking_area_update;  // 5.4.1.6 e and 5.5.3.2.6 g
    case MessageId::activate_dedicated_request:
    case MessageId::modify_request:
      return own == Procedure::pdn_disconnect;  // 6.5.2.5
    // TS 24.501 5.4.4.5, 5.5.1.2.7 g, 5.5.1.3.7 and 5.6.1.7.
    case MessageId::configuration_update_command:
    case MessageId::deregistration_request:
    case MessageId::slice_authentication_command:
      return own == Procedure::registration || own == Procedure::service;
    // TS 24.501 6.3.1.2.3, 6.3.2.6, 6.4.3.5 and 7.3: the UE may ignore these, or answer with 5GSM STATUS.
    case MessageId::session_authentication_command:
    case MessageId::session_modification_command:
    case MessageId::service_level_authentication_command:
      return own == Procedure::session_release;
    default:
      return false;
  }
}

}  // namespace

void UeState::forget() {
  complete_since_attach = connection.whole = false;
  history_lost = true;
  bearers = {};
  rejected_pti = 0;
  registration = {};
  registered_tai = Tai::none;
  security_capabilities = {};
  attempt = {};
  awaited = {};
  idle_since = {};
  key_set.reset();
  key_set_before_command_.reset();
  connection.drx.reset();
  connection.named_key_set.reset();
  connection.imeisv_requested.reset();
  connection.access_identity.reset();
  connection.identities_requested = 0;
  connection.owes_whole_request = false;
}

bool UeState::must_be_answered(const Event& event) const {
  if (!event.nas || event.direction == Direction::uplink || event.discarded || !uplink_seen) return false;
  const Procedure asked = AwaitedAnswer::asked_by(*event.nas);
  if (asked == Procedure::none || gives_way(event.id, requests.own_procedure())) return false;
  // The UE has left the connection if its own timer has expired, or if it takes the network to be false (5.4.2.7 f).
  const bool is_resend = awaited.is_resent_by(*event.nas);
  if (!is_resend && attempt.is_open() && attempt.may_have_expired(event.at.time)) return false;
  if (connection.authentication_failures >= 3) return false;
  if (connection.authentication_failures != 0 && event.at.time - last_challenge_ >= false_network_time && !is_resend)
    return false;

  switch (event.id) {
    case MessageId::detach_request:
      return obligations(event).value_or(Obligations{}).deregisters;  // 5.5.2.3.2: not one for non-EPS services only.
    case MessageId::esm_information_request:
      return is_resend || requests.transaction(event.nas->pti()) != nullptr;  // 7.3.1 e
    case MessageId::attach_accept:
    case MessageId::tau_accept:
    case MessageId::registration_accept:
      return is_resend || event.request != nullptr;
    default:
      return true;
  }
}

bool UeState::may_cross_reject(const Event& event) const {
  return connection.reject_may_cross && event.at.time - last_reject < (modes == narrowband_mode ? 10s : 1s);
}

void UeState::apply_nas(const Event& event) {
  const bool uplink = event.direction == Direction::uplink;
  ++nas_messages;
  (uplink ? uplink_seen : downlink_seen) = true;
  if (event.initial.is(1)) {
    connected = connection.whole = true;
    access_pending = false;
    connection.opened_by = event.nas->spec().procedure;
  }
  if (event.lower->visible_layer == VisibleLayer::nas && uplink) connected.reset();

  if (!uplink && event.discarded) {
    // Some UEs act on it all the same. The tracker applies a request again if the UE answers it, but nothing shows
    // what a UE has made of an accept or a reject.
    if (event.discarded != Discard::replayed && ends_procedure(*event.nas)) forget();
    connection.answers_may_repeat = true;
    return follow_awaited(event);
  }

  const bool of_session = is_session_management(event.id);
  uint32_t apn = apn_unknown;
  if (uplink && of_session && event.nas->spec().role == Role::request)
    apn = is_5gs(event.id) ? session_target(event) : apn_for(*event.nas, event.direction, event.at.time);
  if (uplink) {
    connection.reject_is_last = false;
    registration.last_heard = event.at.time;
  }
  follow_awaited(event);
  if (of_session) apply_esm(event);
  if (is_mobility_management(event.id)) uplink ? apply_ue_emm(event) : apply_network_emm(event);
  pair(event, apn);
  idle_since = {};
}

void UeState::follow_awaited(const Event& event) {
  const nas::Message& message = *event.nas;
  if (event.in_attach) return;
  if (event.direction == Direction::uplink) {
    if (awaited.procedure != Procedure::none && (awaited.is_answered_by(message) || awaited.is_aborted_by(message)))
      awaited = awaited.settled();
    return;
  }

  const Procedure asked = AwaitedAnswer::asked_by(message);
  if (asked == Procedure::none) {
    const bool concerns_it = !is_session_management(event.id) || ((awaited.ebi == 0 || awaited.ebi == message.ebi()) &&
                                                                  !outlasts_others(awaited.procedure));
    if (message.spec().role == Role::reject && !event.discarded && concerns_it) awaited = {};
    // 5.7 and TS 24.501 5.4.6: a status need not stop the network's timer, and it may give up or go on resending.
    if (event.id == MessageId::emm_status || event.id == MessageId::mm_status) awaited = awaited.settled();
    awaited.may_recur |= awaited.procedure == Procedure::none && is_status(event.id);
    return;
  }
  if (gives_way(event.id, requests.own_procedure())) {
    // If it comes again later, that is not its first transmission.
    awaited = {.digest = AwaitedAnswer::digest_of(message), .may_recur = true};
    return;
  }
  const bool binding = must_be_answered(event);
  if (awaited.is_resent_by(message)) {
    awaited.last = event.at;
    awaited.transmissions += awaited.transmissions < UINT8_MAX ? 1 : 0;
    awaited.binding &= binding;
    return;
  }
  if (outlasts_others(awaited.procedure) && !outlasts_others(asked)) return;
  const uint32_t digest = AwaitedAnswer::digest_of(message);
  const bool is_new = (message.spec().role == Role::request) == (event.request == nullptr) &&
                      !(awaited.may_recur && awaited.digest == digest);
  awaited = {.first = event.at,
             .last = event.at,
             .digest = digest,
             .procedure = asked,
             .ebi = message.ebi(),
             .transmissions = 1,
             .counted = connection.whole && is_new,
             .binding = binding};
}

void UeState::pair(const Event& event, uint32_t apn) {
  const nas::Message& message = *event.nas;
  const bool is_request = message.spec().role == Role::request;
  const bool downlink = event.direction == Direction::downlink;
  // The state may have closed it since the event was made.
  if (const OpenRequest* paired =
          event.request ? requests.request_for(message, event.direction, event.at.time) : nullptr) {
    connection.answers_may_repeat |= is_request && downlink;
    requests.close(*paired);
  }

  OpenRequest request;
  request.time = event.at.time;
  request.direction = event.direction;
  if (is_request) {
    const Value type = message.value(Ie::request_type);
    request.apn = apn;
    request.procedure = message.spec().procedure;
    request.pti = message.pti();
    request.ebi = message.ebi();
    request.emergency = type.is(4) || type.is(6);
    if (event.outer && is_5gs(event.id)) {
      const Value transport_type = event.outer->value(Ie::request_type);  // TS 24.501 9.11.3.47
      request.emergency = transport_type.is(3) || transport_type.is(4);
    }
    request.low_priority = message.value(Ie::device_properties).is(1);
  } else if (event.id == MessageId::attach_accept) {
    request.procedure = Procedure::attach_completion;
  } else if (event.id == MessageId::registration_accept) {
    request.procedure = Procedure::registration_completion;  // Many IEs besides a 5G-GUTI ask for it.
  } else if (event.id == MessageId::tau_accept &&
             (message.find(Ie::guti) || message.find(Ie::ms_identity) || message.find(Ie::ue_radio_capability_id) ||
              message.find(Ie::ue_radio_capability_id_deletion_indication))) {
    request.procedure = Procedure::guti_reallocation;  // 5.5.3.2.4: the UE acknowledges each of these.
  } else {
    return;
  }
  if (!requests.open(request)) complete_since_attach = false;
}

void UeState::note_reject(const Event& event, Delivery delivery, bool may_cross) {
  last_reject = event.at.time;
  reject_delivery = delivery;
  connection.reject_is_last = true;
  connection.reject_may_cross = may_cross;
}

void UeState::apply_lower_layer(const Event& event) {
  const LowerLayerMessage& lower = *event.lower;
  if (is_mere_transfer(event.id, lower)) return;
  downlink_seen |= event.direction == Direction::downlink;
  switch (event.id) {
    case MessageId::connection_request:
      open_connection(event);
      break;
    case MessageId::connection_release:
      close_connection(event);
      break;
    case MessageId::mobility_from_eutra:
      close_connection(event);
      forget();
      break;
    case MessageId::resume_request:
      connected.reset();
      idle_since = {};
      break;
    case MessageId::connection_reject:
      attempt = {};
      break;
    case MessageId::paging:
      // 5.2.3.2.2: the UE answers whatever timer runs. 5.6.2.2.2: the IMSI makes it detach and delete its identity.
      if (attempt.procedure != Procedure::service) attempt = {};
      if (lower.imsi != Imsi::none && !lower.paging_domain.is(1)) forget();
      break;
    case MessageId::handover:
    case MessageId::reestablishment_request:
    case MessageId::nas_non_delivery:
      connection.disturbed = connection.answers_may_repeat = ptis_may_be_free = true;
      attempt = {};
      awaited = {};
      break;
    case MessageId::reconfiguration_complete:
      update_unconfirmed_ = false;
      if (!std::exchange(connection.bearers_awaited, false)) break;
      // 5.6.1.4: a service request succeeds when the radio bearers are up.
      attempt = {};
      requests.close_if([](const OpenRequest& r) { return r.procedure == Procedure::service; });
      break;
    default:
      break;
  }
  if (lower.drx_config.present()) connection.drx = lower.drx_config.is(1);
}

void UeState::open_connection(const Event& event) {
  const LowerLayerMessage& lower = *event.lower;
  if (access_pending) attempt = {};  // An attempt has failed before its request was sent.
  close_connection(event);
  access_pending = true;
  connection.access_identity = registration.guti.use_of(lower.stmsi);
  // Access class 11 to 15 shows in every cause but these two (annex D).
  const Value& cause = lower.establishment_cause;
  if (cause.present() && !cause.is(emergency_access) && !cause.is(terminating_access))
    high_priority = cause.is(high_priority_access) || cause.is(mps_priority_access) || cause.is(mcs_priority_access);
}

void UeState::close_connection(const Event& event) {
  const LowerLayerMessage& lower = *event.lower;
  const bool released = event.id == MessageId::connection_release;
  const bool lost = released && lower.release_cause == ReleaseCause::radio_lost;
  const Time since_reject = event.at.time - last_reject;
  if (connection.reject_is_last && lower.visible_layer == VisibleLayer::s1 && since_reject < loss_report_time) {
    const bool overtaken = !released || since_reject < overtaking_time;
    const Delivery delivery = lost ? Delivery::doubtful : overtaken ? Delivery::unconfirmed : Delivery::likely;
    reject_delivery = std::max(reject_delivery, delivery);
  }
  if (lost && update_unconfirmed_) registration.areas = {};
  if (released) idle_since = lost || update_overdue_ ? Stamp{} : event.at;

  if (released && attempt.is_open() && !attempt.may_have_expired(event.at.time)) {
    // 5.5.1.2.6 b. An extended wait time starts T3346 instead, and load balancing calls for an update at once.
    attempt.end = lost ? Attempt::End::lost : Attempt::End::released;
    if (!lost) attempt.failure = event.at;
    if (attempt.procedure == Procedure::service) attempt = {};
  }
  if (released && (lower.tau_required || lower.extended_wait_time.present())) attempt = {};

  connected = access_pending = false;
  connection = {};
  if (lower.visible_layer == VisibleLayer::rrc) connection.drx = false;
  awaited = {};
  ptis_may_be_free = true;
  // Only the UE's ESM procedures outlive a connection.
  requests.close_if([](const OpenRequest& r) { return !r.is_ue_transaction(); });
}

bool comes_from_other_system(const nas::Message& request) {
  return request.value(Ie::old_guti_type).is(1) || request.find(Ie::ue_status) || request.find(Ie::nonce_ue) ||
         request.find(Ie::old_p_tmsi_signature) || request.find(Ie::gprs_ciphering_key_sequence_number) ||
         request.find(Ie::additional_guti) || request.find(Ie::additional_guti_5gs) ||
         request.find(Ie::eps_nas_message_container);
}

}  // namespace nasverdict::ue
