#include "procedures/comparisons.h"

#include "nas/identity.h"

namespace nasverdict::procedures {
namespace {

using nas::Ie;

struct BackOffIe {
  Ie ie;
  int timer;  ///< 0 for a back-off timer that has no number.
};
constexpr auto back_off_ies = std::to_array<BackOffIe>({
    {Ie::t3346_value, 3346},
    {Ie::t3396_value, 3396},
    {Ie::t3442_value, 3442},
    {Ie::t3448_value, 3448},
    {Ie::back_off_timer_value, 0},
    {Ie::t3402_value, 3402},
    {Ie::t3502_value, 3502},
});

void note_discard(const Examined& seen) {
  if (!seen.nas.discarded) return;
  seen.record().observe({Observed::discarded, seen.frame(), static_cast<int64_t>(*seen.nas.discarded),
                         static_cast<int64_t>(seen.nas.direction), seen.nas.contents->outer().spec().name()});
}

}  // namespace

void note_back_off(const Examined& seen) {
  for (const auto& [ie, timer] : back_off_ies) {
    if (const Value wait = seen.message.value(ie); wait.present())
      seen.record().observe(Observed::back_off, seen.frame(), wait.number, timer);
  }
}

void examine_request(const Examined& seen) {
  note_discard(seen);
  const Spec& spec = *seen.record().spec;
  if (spec.kind == Kind::authentication) return examine_challenge(seen);
  if (spec.kind == Kind::security_mode) return examine_security_mode_command(seen);
  constexpr std::array by_family{examine_emm_request, examine_esm_request, examine_5gmm_request, examine_5gsm_request};
  by_family.at(static_cast<size_t>(spec.family))(seen);
}

void examine_answer(const Examined& seen, Role role) {
  note_discard(seen);
  const Spec& spec = *seen.record().spec;
  Registration& registration = seen.subject.registration;
  if (role == Role::reject) note_back_off(seen);
  if (role == Role::reject && !is_session(spec.family) && seen.nas.direction == Direction::downlink)
    registration.accept = {};
  if (role == Role::complete) registration.confirmed = true;
  if (spec.kind == Kind::authentication) return examine_challenge_answer(seen, role);
  constexpr std::array by_family{examine_emm_answer, examine_esm_answer, examine_5gmm_answer, examine_5gsm_answer};
  by_family.at(static_cast<size_t>(spec.family))(seen, role);
}

void lose_track(Subject& subject) {
  subject.registration.accept = {};
  subject.registration.request = {};
  subject.registration.all_bearers_known = false;
  subject.bearers.clear();
}

bool needs_answer(const Spec& spec, const nas::Message& request) {
  if (request.id() == MessageId::configuration_update_command)
    return (first_octet(request, Ie::configuration_update_indication) & 1) != 0;
  if (spec.kind != Kind::ue_detach) return true;
  return (first_octet(request, spec.family == Family::emm ? Ie::detach_type : Ie::deregistration_type) & 8) == 0;
}

// TS 24.501 9.11.3.7.
bool is_initial_registration(const nas::Message& request) {
  if (request.id() != MessageId::registration_request) return request.id() == MessageId::attach_request;
  const unsigned type = first_octet(request, Ie::registration_type) & 7U;
  return type != 2 && type != 3 && type != 6;
}

// RFC 3748 4.
bool is_eap_failure(const nas::Message& message) { return first_octet(message, Ie::eap_message) == 4; }

bool is_imsi_detach(const Spec& spec, const nas::Message& request) {
  return spec.family == Family::emm && request.value(Ie::detach_type).is(spec.kind == Kind::ue_detach ? 2 : 3);
}

// TS 24.301 5.5.3.2.4 and 5.5.3.3.4.2: a tracking area update is confirmed only if it assigns an identity.
bool needs_complete(const Spec& spec, const nas::Message& accept) {
  // TS 24.501 5.5.1.2.4 and 5.5.1.3.4.
  if (accept.id() == MessageId::registration_accept) {
    return accept.find(Ie::guti_5gs) || accept.find(Ie::operator_defined_access_category_definitions) ||
           accept.find(Ie::cag_information_list) || accept.find(Ie::extended_cag_information_list);
  }
  if (spec.kind != Kind::tau) return !spec.complete.empty();
  return accept.find(Ie::guti) ||
         nas::identity_type(accept.find(Ie::ms_identity).value_or(Bytes{})) == nas::identity_tmsi;
}

}  // namespace nasverdict::procedures
