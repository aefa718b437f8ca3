#include "ue/ue_state.h"

#include <utility>

#include "nas/identity.h"
#include "ue/event.h"

namespace nasverdict::ue {
namespace {

using nas::Ie;
using nas::Procedure;
using nas::Role;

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

bool says_low_priority(const nas::Message& message) { return message.value(Ie::device_properties).is(1); }

}  // namespace

uint32_t UeState::apn_for(const nas::Message& message, Direction direction, Time now) const {
  if (message.id() == MessageId::pdn_connectivity_request) {
    return message.find(Ie::esm_information_transfer_flag) ? apn_unknown : given_apn(message);
  }
  const OpenRequest* answered = direction == Direction::downlink ? requests.transaction(message.pti()) : nullptr;
  if (answered && !answered->is_stale(now)) return answered->apn;
  const uint8_t linked = linked_ebi(message);
  return bearers.apn[linked != 0 ? linked : message.ebi()];
}

void UeState::forget() {
  complete_since_attach = false;
  bearers = {};
  rejected_pti = 0;
  m_tmsi.reset();
  offered_m_tmsi_.reset();
  esr_ps.reset();
  security_capabilities.reset();
  drx.reset();
  if (secure == true) secure.reset();
}

void UeState::apply_nas(const Event& event) {
  const bool uplink = event.direction == Direction::uplink;
  ++nas_messages;
  uplink_seen |= uplink;
  if (event.initial.is(1)) {
    connected = true;
    secure = access_pending = false;
  }
  if (event.lower->visible_layer == VisibleLayer::nas && uplink) connected.reset();
  // Taken from the UE's side only: a downlink message may still be on its way.
  if (uplink && event.protection->header && nas::hides_body(*event.protection->header)) secure = true;

  const bool opens = event.nas->spec().role == Role::request;
  const uint32_t apn =
      opens && uplink && is_esm(event.id) ? apn_for(*event.nas, event.direction, event.at.time) : apn_unknown;
  if (event.request && opens && !uplink) answers_may_repeat = true;
  if (is_esm(event.id)) apply_esm(event, *event.nas);
  // An ESM message may have closed it already.
  if (const OpenRequest* paired = requests.request_for(*event.nas, event.direction, event.at.time))
    requests.close(*paired);
  if (!is_esm(event.id)) apply_emm(event, *event.nas);
  if (!opens) return;
  const Value type = event.nas->value(Ie::request_type);
  open({event.at.time, apn, event.nas->spec().procedure, event.direction, event.nas->pti(), event.nas->ebi(),
        type.is(4) || type.is(6), says_low_priority(*event.nas)});
}

void UeState::apply_lower_layer(const Event& event) {
  const LowerLayerMessage& lower = *event.lower;
  if (is_mere_transfer(event.id, lower)) return;
  if (event.id == MessageId::connection_request || event.id == MessageId::connection_release ||
      event.id == MessageId::mobility_from_eutra) {
    connected = secure = bearers_awaited_ = answers_may_repeat = false;
    access_pending = event.id == MessageId::connection_request;
    drx = lower.visible_layer == VisibleLayer::rrc ? std::optional(false) : std::nullopt;
    // Only the UE's ESM procedures outlive a connection.
    requests.close_if([](const OpenRequest& r) { return !r.is_ue_transaction(); });
  }
  if (event.id == MessageId::resume_request) connected.reset();
  if (event.id == MessageId::mobility_from_eutra) forget();
  // 5.6.1.4: a service request succeeds when the radio bearers are up.
  if (event.id == MessageId::reconfiguration_complete && std::exchange(bearers_awaited_, false)) {
    secure = true;
    requests.close_if([](const OpenRequest& r) { return r.procedure == Procedure::service; });
  }
  if (lower.drx_config.present()) drx = lower.drx_config.is(1);
}

void UeState::apply_emm(const Event& event, const nas::Message& message) {
  const nas::MessageSpec& spec = message.spec();
  const bool uplink = event.direction == Direction::uplink;
  if (uplink && spec.role == Role::request) {
    low_priority = says_low_priority(message);
    bearers_awaited_ = spec.procedure == Procedure::service;
  }
  if (!uplink && spec.role == Role::reject) {  // The UE may have deleted its keys, identity and bearers.
    forget();
    secure = bearers_awaited_ = false;
  }
  if (uplink && spec.role == Role::accept && offered_m_tmsi_ &&
      (spec.procedure == Procedure::attach_completion || spec.procedure == Procedure::guti_reallocation)) {
    m_tmsi = std::exchange(offered_m_tmsi_, std::nullopt);
  }
  if (const std::optional<Bytes> capability = message.find(Ie::ue_network_capability))
    security_capabilities = ByteReader(*capability).u16() & 0xfffe;
  if (const Value value = message.value(Ie::t3402_value); value.present()) t3402 = Time{value.number};

  if (event.id == MessageId::attach_request) {
    const Value type = message.value(Ie::eps_attach_type);
    ++attaches;
    complete_since_attach = true;
    detached = false;
    bearers = {};
    ptis_used.reset();
    requests = {};
    m_tmsi.reset();
    default_apn = apn_unknown;
    combined_attach = type.is(1) ? std::optional(false) : std::nullopt;
    emergency_attach = type.is(6) || type.is(3);  // Restricted local operator services allow the same.
  } else if (event.id == MessageId::attach_accept || event.id == MessageId::tau_accept) {
    apply_accept(message, event.at.time);
  } else if (event.id == MessageId::guti_reallocation_command) {
    assign_guti(message);
  } else if (event.id == MessageId::detach_request && !message.value(Ie::detach_type).is(uplink ? 2 : 3)) {
    detached = true;  // Any type but IMSI detach.
    forget();
  }

  if (const Value status = message.value(Ie::eps_bearer_context_status); status.present()) {
    if (uplink && (status.number & ~bearers.active) != 0) complete_since_attach = false;
    bearers.active &= static_cast<uint16_t>(status.number);
    bearers.released &= static_cast<uint16_t>(~status.number);
  }
  if (event.id == MessageId::tau_request && comes_from_other_system(message)) forget();
}

void UeState::apply_accept(const nas::Message& accept, Time now) {
  const std::optional<Bytes> features = accept.find(Ie::eps_network_feature_support);
  esr_ps = features && !features->empty() && ((*features)[0] & 0x20) != 0;
  if (accept.value(Ie::eps_attach_result).is(2)) combined_attach = true;
  assign_guti(accept);
  // 5.5.3.2.4: a TAU ACCEPT is answered only if it assigns an identity.
  if (accept.id() == MessageId::attach_accept) {
    open({now, apn_unknown, Procedure::attach_completion, Direction::downlink});
  } else if (accept.find(Ie::guti) || accept.find(Ie::ms_identity)) {
    open({now, apn_unknown, Procedure::guti_reallocation, Direction::downlink});
  }
}

void UeState::assign_guti(const nas::Message& message) {
  const STmsi stmsi = nas::stmsi_in(message.find(Ie::guti).value_or(Bytes{}));
  if (stmsi == STmsi::none) return;
  m_tmsi.reset();
  offered_m_tmsi_ = static_cast<uint32_t>(stmsi);
}

void UeState::apply_esm(const Event& event, const nas::Message& message) {
  const bool uplink = event.direction == Direction::uplink;
  OpenRequest* cause = requests.transaction(message.pti());
  if (uplink && message.pti() != 0) {
    ptis_used.set(message.pti());
    if (rejected_pti == message.pti()) rejected_pti = 0;
  }
  if (!uplink && message.spec().role == Role::reject && cause && message.ebi() == 0) {
    ptis_used.reset(message.pti());
    rejected_pti = message.pti();
  }
  if (event.id == MessageId::esm_information_response && cause) cause->apn = given_apn(message);
  if (event.id == MessageId::activate_default_request || event.id == MessageId::activate_dedicated_request)
    activate(message, cause);
  if (event.id == MessageId::activate_default_request && event.in_attach) default_apn = given_apn(message);
  if (event.id == MessageId::activate_default_reject || event.id == MessageId::activate_dedicated_reject) {
    // It may be a bearer in use that the UE was asked to activate again.
    if (bearers.active & std::exchange(newly_activated_, 0) & bit(message.ebi())) deactivate(message.ebi());
  }
  if (event.id == MessageId::deactivate_accept && event.request) deactivate(message.ebi());
  if (!uplink && cause && message.spec().role != Role::other && event.id != MessageId::esm_information_request)
    requests.close(*cause);
}

void UeState::activate(const nas::Message& request, const OpenRequest* cause) {
  const uint8_t ebi = request.ebi();
  const uint16_t mask = bit(ebi);
  const bool is_default = request.id() == MessageId::activate_default_request;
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

void UeState::open(const OpenRequest& request) {
  if (!requests.open(request)) complete_since_attach = false;
}

bool comes_from_other_system(const nas::Message& request) {
  return request.value(Ie::old_guti_type).is(1) || request.find(Ie::ue_status) || request.find(Ie::nonce_ue) ||
         request.find(Ie::old_p_tmsi_signature) || request.find(Ie::gprs_ciphering_key_sequence_number) ||
         request.find(Ie::additional_guti);
}

}  // namespace nasverdict::ue
