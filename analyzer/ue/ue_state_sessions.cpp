// What ESM and 5GSM messages do to the state of a UE: its transactions and its bearers.
#include <utility>

#include "ue/event.h"
#include "ue/ue_state.h"

namespace nasverdict::ue {
namespace {

using nas::Ie;
using nas::Role;

// The UE keeps a PTI for a while in case the network resends (6.5.1.3). This outlasts T3485 in NB-S1 mode.
constexpr Time pti_lifetime = 290s;
// The UE's shortest resend timer, T3492, less its tolerance and some delay.
constexpr Time earliest_resend = 4s;

uint16_t bit(int64_t ebi) { return static_cast<uint16_t>(1U << (ebi & 0xf)); }

uint32_t given_apn(const nas::Message& message) {
  const Value apn = message.value(Ie::apn);
  return apn.present() ? static_cast<uint32_t>(apn.number) : apn_not_given;
}

/// The bearer that a request is about, besides the one in its header.
uint8_t linked_ebi(const nas::Message& message) {
  const Value linked = message.value(Ie::linked_eps_bearer_identity);
  return static_cast<uint8_t>(
      (linked.present() ? linked : message.value(Ie::eps_bearer_identity_for_packet_filter)).number);
}

}  // namespace

uint32_t UeState::apn_for(const nas::Message& message, Direction direction, Time now) const {
  if (message.id() == MessageId::pdn_connectivity_request)
    return message.value(Ie::esm_information_transfer_flag).is(1) ? apn_unknown : given_apn(message);
  if (message.id() == MessageId::esm_information_response) return given_apn(message);
  const OpenRequest* answered = direction == Direction::downlink ? requests.transaction(message.pti()) : nullptr;
  if (answered && !answered->is_stale(now)) return answered->apn;
  const uint8_t linked = linked_ebi(message);
  return bearers.apn[linked != 0 ? linked : message.ebi()];
}

bool UeState::pti_in_use(uint8_t pti, Time now) const {
  return ptis_used_[pti] && now - last_transaction_ < pti_lifetime;
}

void UeState::apply_esm(const Event& event) {
  const nas::Message& message = *event.nas;
  const bool uplink = event.direction == Direction::uplink;
  const Role role = message.spec().role;
  const uint8_t pti = message.pti();
  OpenRequest* cause = requests.transaction(pti);
  if (pti != 0 && (uplink || pti_in_use(pti, event.at.time))) {
    if (event.at.time - last_transaction_ >= pti_lifetime) ptis_used_.reset();
    last_transaction_ = event.at.time;
    ptis_used_.set(pti);
  }

  if (uplink) {
    update_unconfirmed_ = false;
    if (rejected_pti == pti) rejected_pti = 0;
    if (role == Role::request) ptis_may_be_free = false;
  } else {
    attempt.answered = true;
    if (attempt.procedure == nas::Procedure::service) attempt = {};
  }
  if (!uplink && role == Role::reject && cause && (message.ebi() == 0 || is_5gs(event.id))) {
    ptis_used_.reset(pti);
    rejected_pti = pti;
    if (!event.in_attach) note_reject(event, Delivery::likely, event.at.time - cause->time >= earliest_resend);
  }

  if (is_5gs(event.id)) apply_5gsm(event);
  switch (event.id) {
    case MessageId::pdn_connectivity_request:
      requested_pdn_type = static_cast<uint8_t>(message.value(Ie::pdn_type).number);
      if (message.value(Ie::esm_information_transfer_flag).is(1)) esm_information_pti = pti;
      if (event.in_attach) attempt.names_apn = esm_information_pti == pti;
      break;
    case MessageId::esm_information_response:
      if (cause) cause->apn = given_apn(message);
      break;
    case MessageId::activate_default_request:
      if (event.in_attach) default_apn = given_apn(message);
      [[fallthrough]];
    case MessageId::activate_dedicated_request:
      activate(message, cause);
      break;
    case MessageId::activate_default_reject:
    case MessageId::activate_dedicated_reject:
      // It may be a bearer in use that the UE was asked to activate again.
      if (bearers.active & std::exchange(newly_activated_, 0) & bit(message.ebi())) deactivate(message.ebi());
      break;
    case MessageId::deactivate_request:
      if (message.find(Ie::t3396_value)) note_reject(event, Delivery::doubtful, true);
      [[fallthrough]];
    case MessageId::modify_request:
    case MessageId::esm_status:
      ptis_may_be_free = true;  // 6.4.3.5, 6.5.3.5 c, 6.5.4.5 c and 6.7.
      break;
    case MessageId::deactivate_accept:
      if (event.request) deactivate(message.ebi());
      reject_delivery = Delivery::likely;
      connection.reject_may_cross = false;
      break;
    default:
      break;
  }
  if (!uplink && cause && role != Role::other && event.id != MessageId::esm_information_request) requests.close(*cause);
}

void UeState::activate(const nas::Message& request, const OpenRequest* cause) {
  const uint8_t ebi = request.ebi() & 0xf;
  const uint16_t mask = bit(ebi);
  const bool is_default = request.id() != MessageId::activate_dedicated_request;
  const bool repeated = (bearers.active & mask) != 0 && !cause;
  newly_activated_ = mask & ~bearers.active;
  bearers.active |= mask;
  bearers.released &= static_cast<uint16_t>(~mask);
  bearers.defaults = static_cast<uint16_t>(is_default ? bearers.defaults | mask : bearers.defaults & ~mask);
  bearers.linked[ebi] = is_default ? ebi : linked_ebi(request);
  if (!is_default) bearers.apn[ebi] = bearers.apn[bearers.linked[ebi]];
  if (is_default && !repeated) bearers.apn[ebi] = cause ? cause->apn : apn_unknown;
  if (is_default && cause && cause->emergency) bearers.emergency |= mask;
}

// 6.4.4.3: a default bearer takes the dedicated bearers of its PDN with it.
void UeState::deactivate(uint8_t ebi) {
  uint16_t gone = bit(ebi);
  for (uint8_t other = 1; other < 16; ++other) {
    if (bearers.linked[other] == ebi && (bearers.active & bit(other)) != 0) gone |= bit(other);
  }
  bearers.released |= gone;
  for (uint16_t* mask : {&bearers.active, &bearers.defaults, &bearers.emergency}) *mask &= static_cast<uint16_t>(~gone);
}

}  // namespace nasverdict::ue
