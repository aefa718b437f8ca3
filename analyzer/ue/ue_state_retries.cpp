#include "ue/ue_state_retries.h"

#include <algorithm>

#include "nas/identity.h"
#include "ue/event.h"

namespace nasverdict::ue {
namespace {

// T3411 less its tolerance. A request that follows another sooner is a restart, which does not count (5.5.1.2.6 h).
constexpr Time shortest_retry = 9s;
// T3410 in NB-S1 mode and T3411, with their tolerance.
constexpr Time longest_retry = 292s;
// T3417ext-mt, the shortest time for which a UE waits for any answer.
constexpr Time shortest_timer = 4s;
// What NB-S1 and NB-N1 mode add to the UE's timers, at the least (4.7 and 4.8).
constexpr Time narrowband_extension = 180s;

bool is_attempt(nas::Procedure procedure) {
  using enum nas::Procedure;
  return procedure == attach || procedure == tracking_area_update || procedure == service || procedure == registration;
}

uint32_t fold(uint32_t digest, uint64_t part) { return static_cast<uint32_t>((digest * 31ULL + part) % 4294967291U); }

}  // namespace

uint32_t Attempt::digest_of(const nas::Message& request) {
  using nas::Ie;
  if (request.id() == MessageId::attach_request) {
    // The PDN type, the request type and the ESM information transfer flag follow the ESM header.
    const Bytes session = at_most(after(request.find(Ie::esm_message_container).value_or(Bytes{}), 3), 2);
    return fold(static_cast<uint32_t>(request.value(Ie::eps_attach_type).number), big_endian(session));
  }
  if (request.id() == MessageId::registration_request)
    return static_cast<uint32_t>(request.value(Ie::registration_type).number);
  uint32_t digest = 0;
  for (size_t i = 0; request.spec().procedure == nas::Procedure::tracking_area_update && i < request.size(); ++i) {
    // These change from one attempt to the next without any new reason to update.
    const Ie ie = request.ie_at(i);
    if (ie != Ie::nas_key_set_identifier && ie != Ie::nonce_ue && ie != Ie::last_visited_registered_tai)
      digest = fold(fold(digest, static_cast<uint64_t>(ie)), sample_of(request.value_at(i)));
  }
  return digest;
}

// Table 10.2.1 of TS 24.301 and of TS 24.501.
uint8_t Attempt::timer_of(const nas::Message& request) {
  const nas::Procedure procedure = request.spec().procedure;
  if (procedure != nas::Procedure::service) return is_attempt(procedure) ? 15 : 0;  // T3410, T3430 and T3510
  const Value type = request.value(nas::Ie::service_type);
  if (request.id() == MessageId::service_request_5gs) return type.is(4) ? 5 : 15;  // Emergency services fallback.
  if (request.id() != MessageId::extended_service_request || type.number >= 8) return 5;  // T3417
  return type.is(1) ? 4 : 10;                                                             // T3417ext-mt and T3417ext
}

bool may_come_too_late(const Event& answer) {
  if (!answer.nas || answer.direction == Direction::uplink) return false;
  if (answer.lower->connection && answer.lower->connection->serial != answer.ue->connection) return true;
  const UeState& state = answer.ue->state;
  const auto may_have_expired = [&](Time start, Time timer) {
    return answer.at.time - start >= (timer + (state.modes == narrowband_mode ? narrowband_extension : 0s)) / 10 * 9;
  };

  // The UE resends an ESM or 5GSM request when its timer expires. If it has not, that may have been the last expiry.
  const bool is_of_session = is_session_management(answer.id) || answer.id == MessageId::dl_nas_transport;
  if (const nas::Message* session = is_of_session && answer.contents ? answer.contents->esm() : nullptr) {
    const OpenRequest* request = answer.in_attach ? nullptr : state.requests.transaction(session->pti());
    return request && may_have_expired(request->time, is_5gs(answer.id) ? 16s : 8s);
  }

  // 5.5.1.2.6 c, 5.5.3.2.6 c and 5.6.1.6 c: when its timer expires, the UE leaves the connection without a word.
  const Attempt& attempt = state.attempt;
  if (attempt.timer == 0) return answer.request && may_have_expired(answer.request->time, shortest_timer);
  return is_attempt(state.requests.own_procedure()) &&
         (attempt.is_ambiguous || may_have_expired(attempt.request.time, std::chrono::seconds{attempt.timer}));
}

uint8_t Attempt::failures(Time now, const Value& t3402) const {
  const bool service = procedure == nas::Procedure::service;
  const bool failed = end == End::released || end == End::rejected ||
                      (service ? may_have_expired(now) : now - request.time >= shortest_retry);
  const auto count = static_cast<uint8_t>(earlier_failures + (failed ? 1 : 0));
  if (count == max_failures) return count;
  // The pause may have been T3402, after failures that the capture does not hold. That resets the counter.
  const Time limit = t3402.present() && !service ? Time{t3402.number} / 10 * 9 : forever;
  return now - failure.time < std::min(limit, longest_retry) ? count : 0;
}

nas::Procedure AwaitedAnswer::asked_by(const nas::Message& message) {
  using nas::Ie;
  // TS 24.501 5.4.4.2 and 5.5.1.2.4.
  if (message.id() == MessageId::configuration_update_command &&
      (message.value(Ie::configuration_update_indication).number & 1) == 0)
    return nas::Procedure::none;
  if (message.id() == MessageId::registration_accept && message.find(Ie::guti_5gs))
    return nas::Procedure::registration_completion;
  if (message.spec().role == nas::Role::request) return message.spec().procedure;
  if (message.id() == MessageId::attach_accept) return nas::Procedure::attach_completion;
  if (message.id() != MessageId::tau_accept) return nas::Procedure::none;
  // 5.5.3.2.4 and 5.5.3.3.4.2: it is answered if it assigns a GUTI or a TMSI.
  const bool assigns = message.find(Ie::guti) ||
                       nas::identity_type(message.find(Ie::ms_identity).value_or(Bytes{})) == nas::identity_tmsi;
  return assigns ? nas::Procedure::guti_reallocation : nas::Procedure::none;
}

bool AwaitedAnswer::is_aborted_by(const nas::Message& message) const {
  switch (message.id()) {
    case MessageId::attach_request:
    case MessageId::tau_request:
    case MessageId::detach_request:
    case MessageId::service_request:  // In a NAS log, the only sign of a new connection.
    case MessageId::emm_status:
    case MessageId::esm_status:
    case MessageId::registration_request:
    case MessageId::deregistration_request:
    case MessageId::service_request_5gs:
    case MessageId::mm_status:
    case MessageId::sm_status:
      return true;
    case MessageId::session_establishment_request:
    case MessageId::session_release_request:
      return message.ebi() == ebi;
    default:
      return message.id() == MessageId::pdn_disconnect_request && ebi != 0;
  }
}

uint32_t AwaitedAnswer::digest_of(const nas::Message& message) {
  // An accept is the same one whatever it holds. The end of a challenge is its MAC, which differs for each.
  if (message.spec().role == nas::Role::accept) return 0;
  return fold(0, is_session_management(message.id()) ? message.hash() : sample_of(message.octets()));
}

}  // namespace nasverdict::ue
