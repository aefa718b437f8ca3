#include "ue/facts.h"

#include <utility>

#include "nas/identity.h"
#include "ue/event.h"

namespace nasverdict::ue {
namespace {

using nas::Ie;
using nas::Procedure;
using nas::Role;

// Longer than any resend timer with its tolerance: 255 s in NB-S1 mode.
constexpr Time request_lifetime = 290s;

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

const OpenRequest* Facts::request_for(const nas::Message& message, Direction direction, Time now) const {
  const nas::MessageSpec& spec = message.spec();
  if (spec.procedure == Procedure::none) return nullptr;
  const bool is_request = spec.role == Role::request;
  const Direction sent = is_request ? direction : opposite(direction);
  for (const OpenRequest& request : requests()) {
    if (request.procedure != spec.procedure || request.direction != sent || request.ebi != message.ebi()) continue;
    // The UE's answers to bearer procedures carry no PTI.
    const bool pti_fits = request.pti == message.pti() || (!is_request && direction == Direction::uplink);
    if (pti_fits && now - request.time < request_lifetime) return &request;
  }
  return nullptr;
}

uint32_t Facts::apn_for(const nas::Message& message, Direction direction, Time now) const {
  if (message.id() == MessageId::pdn_connectivity_request) {
    return message.find(Ie::esm_information_transfer_flag) ? apn_unknown : given_apn(message);
  }
  for (const OpenRequest& request : requests()) {
    const bool answers = direction == Direction::downlink && request.direction == Direction::uplink && request.pti != 0;
    if (answers && request.pti == message.pti() && now - request.time < request_lifetime) return request.apn;
  }
  const uint8_t linked = linked_ebi(message);
  return bearers.apn[linked != 0 ? linked : message.ebi()];
}

bool Facts::network_awaits_answer() const {
  return std::ranges::any_of(requests(), [](const OpenRequest& r) { return r.direction == Direction::downlink; });
}

bool Facts::requests_emergency() const {
  return std::ranges::any_of(requests(), [](const OpenRequest& r) { return r.emergency; });
}

Procedure Facts::own_procedure() const {
  Procedure found = Procedure::none;
  for (const OpenRequest& request : requests()) {
    const bool own = request.direction == Direction::uplink && request.procedure != Procedure::none;
    if (own && (found == Procedure::none || request.procedure < found)) found = request.procedure;
  }
  return found;
}

bool Facts::pti_is_taken(const nas::Message& request, Time now) const {
  return std::ranges::any_of(requests(), [&](const OpenRequest& r) {
    return r.direction == Direction::uplink && r.pti != 0 && r.pti == request.pti() &&
           r.procedure != request.spec().procedure && now - r.time < 5s;
  });
}

void Facts::forget() {
  whole_history = false;
  bearers = {};
  rejected_pti = 0;
  m_tmsi.reset();
  offered_m_tmsi_.reset();
  esr_ps.reset();
  security_capabilities.reset();
  drx.reset();
  if (secure == true) secure.reset();
}

void Facts::apply_nas(const Event& event) {
  const bool uplink = event.direction == Direction::uplink;
  ++nas_messages;
  heard |= uplink;
  if (event.initial.is(1)) {
    connected = true;
    secure = access_pending = false;
  }
  if (event.carrier->tap == Tap::nas && uplink) connected.reset();
  // Taken from the UE's side only: a downlink message may still be on its way.
  if (uplink && event.protection->header && nas::hides_body(*event.protection->header)) secure = true;

  const bool opens = event.nas->spec().role == Role::request;
  const uint32_t apn =
      opens && uplink && is_esm(event.id) ? apn_for(*event.nas, event.direction, event.at.time) : apn_unknown;
  if (is_esm(event.id)) apply_esm(event, *event.nas);
  if (event.request) close(*event.request, opens);
  if (!is_esm(event.id)) apply_emm(event, *event.nas);
  if (!opens) return;
  const Value type = event.nas->value(Ie::request_type);
  open({event.at.time, apn, event.nas->spec().procedure, event.direction, event.nas->pti(), event.nas->ebi(),
        type.is(4) || type.is(6), says_low_priority(*event.nas)});
}

void Facts::apply_lower_layer(const Event& event) {
  const Carrier& carrier = *event.carrier;
  if (is_mere_transfer(event.id, carrier)) return;
  if (event.id == MessageId::connection_request || event.id == MessageId::connection_release ||
      event.id == MessageId::mobility_from_eutra) {
    connected = secure = bearers_awaited_ = answers_may_repeat = false;
    access_pending = event.id == MessageId::connection_request;
    drx = carrier.tap == Tap::rrc ? std::optional(false) : std::nullopt;
    // Only the UE's ESM procedures outlive a connection.
    for (OpenRequest& request : requests()) {
      if (request.direction == Direction::downlink || request.pti == 0) request = {};
    }
  }
  if (event.id == MessageId::resume_request) connected.reset();
  if (event.id == MessageId::mobility_from_eutra) forget();
  // 5.6.1.4: a service request succeeds when the radio bearers are up.
  if (event.id == MessageId::reconfiguration_complete && std::exchange(bearers_awaited_, false)) {
    secure = true;
    std::ranges::replace_if(
        requests(), [](const auto& r) { return r.procedure == Procedure::service; }, OpenRequest{});
  }
  if (carrier.drx_config.present()) drx = carrier.drx_config.is(1);
}

void Facts::apply_emm(const Event& event, const nas::Message& message) {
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
    whole_history = true;
    detached = false;
    bearers = {};
    ptis_used.reset();
    places_used_ = 0;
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
    if (uplink && (status.number & ~bearers.active) != 0) whole_history = false;
    bearers.active &= static_cast<uint16_t>(status.number);
    bearers.released &= static_cast<uint16_t>(~status.number);
  }
  if (event.id == MessageId::tau_request && comes_from_other_system(message)) forget();
}

void Facts::apply_accept(const nas::Message& accept, Time now) {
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

void Facts::assign_guti(const nas::Message& message) {
  const STmsi stmsi = nas::stmsi_in(message.find(Ie::guti).value_or(Bytes{}));
  if (stmsi == STmsi::none) return;
  m_tmsi.reset();
  offered_m_tmsi_ = static_cast<uint32_t>(stmsi);
}

void Facts::apply_esm(const Event& event, const nas::Message& message) {
  const bool uplink = event.direction == Direction::uplink;
  const auto transaction = std::ranges::find_if(requests(), [&](const OpenRequest& r) {
    return r.direction == Direction::uplink && r.pti != 0 && r.pti == message.pti();
  });
  OpenRequest* cause = transaction == requests().end() ? nullptr : &*transaction;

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
    *cause = {};
}

void Facts::activate(const nas::Message& request, const OpenRequest* cause) {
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
void Facts::deactivate(uint8_t ebi) {
  uint16_t gone = bit(ebi);
  for (uint8_t other = 1; other < 16; ++other) {
    if (bearers.linked[other] == ebi && (bearers.active & bit(other)) != 0) gone |= bit(other);
  }
  bearers.released |= gone;
  for (uint16_t* mask : {&bearers.active, &bearers.defaults, &bearers.emergency}) *mask &= static_cast<uint16_t>(~gone);
}

void Facts::close(const OpenRequest& request, bool is_repeated) {
  answers_may_repeat |= is_repeated && request.direction == Direction::downlink;
  requests_[static_cast<size_t>(&request - requests_.data())] = {};
  while (places_used_ > 0 && requests().back().procedure == Procedure::none) --places_used_;
}

void Facts::open(const OpenRequest& request) {
  OpenRequest* vacant = nullptr;
  for (OpenRequest& r : requests()) {
    if (r.procedure == request.procedure && r.direction == request.direction && r.ebi == request.ebi &&
        r.pti == request.pti) {
      r = request;
      return;
    }
    if (!vacant && r.procedure == Procedure::none) vacant = &r;
  }
  if (!vacant && places_used_ < requests_.size()) vacant = &requests_[places_used_++];
  if (!vacant) {
    whole_history = false;  // One that is still open has to make room.
    vacant = &*std::ranges::min_element(requests_, {}, &OpenRequest::time);
  }
  *vacant = request;
}

bool comes_from_other_system(const nas::Message& request) {
  return request.value(Ie::old_guti_type).is(1) || request.find(Ie::ue_status) || request.find(Ie::nonce_ue) ||
         request.find(Ie::old_p_tmsi_signature) || request.find(Ie::gprs_ciphering_key_sequence_number) ||
         request.find(Ie::additional_guti);
}

}  // namespace nasverdict::ue
