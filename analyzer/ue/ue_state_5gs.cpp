// What only 5GS does to the state of a UE. The messages that work as in EPS are handled beside their counterparts.
#include "ue/event.h"
#include "ue/ue_state.h"

namespace nasverdict::ue {

uint32_t UeState::session_target(const Event& event) const {
  const nas::Message* session = event.contents ? event.contents->esm() : nullptr;
  if (!session) return apn_unknown;
  if (event.direction == Direction::downlink) {
    const OpenRequest* answered = requests.transaction(session->pti());
    return answered && !answered->is_stale(event.at.time) ? answered->apn : bearers.apn[session->ebi() & 0xf];
  }
  if (session->id() != MessageId::session_establishment_request) return bearers.apn[session->ebi() & 0xf];
  const nas::Message& transport = event.contents->outer();
  const auto dnn = static_cast<uint64_t>(transport.value(nas::Ie::dnn).number);
  const uint64_t slice = hash_of(transport.find(nas::Ie::s_nssai).value_or(Bytes{}));
  return static_cast<uint32_t>(dnn * 31 + slice) | 2U;  // Neither apn_unknown nor apn_not_given.
}

void UeState::apply_registration_request(const Event& event) {
  const nas::Message& request = *event.nas;
  const Value type = request.value(nas::Ie::registration_type);
  update_is_periodic_ = type.is(3);
  update_repeated_ = update_is_periodic_ && may_repeat_update(event.at.time);
  registration_is_update_ = type.is(2) || type.is(3) || type.is(6);
  connection.owes_whole_request = event.protection->header == nas::Header::plain;
  if (const std::optional<Bytes> capability = request.find(nas::Ie::ue_security_capability))
    security_capabilities.take_5gs(*capability);
  // Onboarding and disaster roaming have exemptions of their own, like an emergency.
  if (!registration_is_update_) start_afresh(type.number >= 4 && type.number <= 7);
}

void UeState::apply_5gsm(const Event& event) {
  const nas::Message& message = *event.nas;
  const uint8_t session = message.ebi() & 0xf;
  if (event.id == MessageId::session_establishment_request) {
    // The UE names a session that it does not hold, or one that it brings from another access.
    bearers.released &= static_cast<uint16_t>(~(1U << session));
    bearers.active |= static_cast<uint16_t>(1U << session);
  }
  if (event.id == MessageId::session_establishment_accept) activate(message, requests.transaction(message.pti()));
  if (event.id == MessageId::session_release_command && message.find(nas::Ie::back_off_timer_value))
    note_reject(event, Delivery::doubtful, true);
  if (event.id == MessageId::session_release_complete) {
    if (event.request) deactivate(session);
    reject_delivery = Delivery::likely;
    connection.reject_may_cross = false;
  }
  // TS 24.501 6.4.2.5, 6.4.3.5 and 6.5.
  ptis_may_be_free |= event.id == MessageId::sm_status || event.id == MessageId::session_modification_command ||
                      event.id == MessageId::session_release_command;
}

// TS 24.501 5.4.5.3.3: the UE aborts the procedure whose request the AMF could not forward.
void UeState::take_back_request(const Event& event) {
  const nas::Message* returned = event.contents ? event.contents->inner() : nullptr;
  if (!returned || !event.nas->find(nas::Ie::mm_cause)) return;
  const OpenRequest* request = requests.transaction(returned->pti());
  if (!request) return;
  note_reject(event, Delivery::likely, event.at.time - request->time >= 1s);
  requests.close(*request);
}

}  // namespace nasverdict::ue
