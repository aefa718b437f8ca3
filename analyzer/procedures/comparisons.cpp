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
});

void note_discard(const Examined& seen) {
  if (!seen.nas.discarded) return;
  seen.record().observe({Observed::discarded, seen.frame(), static_cast<int64_t>(*seen.nas.discarded),
                         static_cast<int64_t>(seen.nas.direction), seen.nas.contents->outer().spec().name()});
}

}  // namespace

void examine_request(const Examined& seen) {
  note_discard(seen);
  if (seen.record().kind() == Kind::authentication) return examine_challenge(seen);
  const Family family = seen.record().spec->family;
  if (family == Family::emm) examine_emm_request(seen);
  if (family == Family::esm) examine_esm_request(seen);
}

void examine_answer(const Examined& seen, Role role) {
  note_discard(seen);
  for (size_t i = 0; role == Role::reject && i < back_off_ies.size(); ++i) {
    if (const Value wait = seen.message.value(back_off_ies[i].ie); wait.present())
      seen.record().observe(Observed::back_off, seen.frame(), wait.number, back_off_ies[i].timer);
  }
  if (seen.record().kind() == Kind::authentication) examine_challenge_answer(seen, role);
  const Family family = seen.record().spec->family;
  if (family == Family::emm) examine_emm_answer(seen, role);
  if (family == Family::esm) examine_esm_answer(seen, role);
}

void lose_track(Subject& subject) {
  subject.registration.accept = {};
  subject.registration.request = {};
  subject.registration.all_bearers_known = false;
  subject.bearers.clear();
}

bool is_switch_off(const Spec& spec, const nas::Message& request) {
  if (spec.kind != Kind::ue_detach) return false;
  const Bytes type = request.find(Ie::detach_type).value_or(Bytes{});
  return !type.empty() && (type[0] & 8) != 0;
}

bool is_imsi_detach(const Spec& spec, const nas::Message& request) {
  return spec.family == Family::emm && request.value(Ie::detach_type).is(spec.kind == Kind::ue_detach ? 2 : 3);
}

// TS 24.301 5.5.3.2.4 and 5.5.3.3.4.2: a tracking area update is confirmed only if it assigns an identity.
bool needs_complete(const Spec& spec, const nas::Message& accept) {
  if (spec.kind != Kind::tau) return !spec.complete.empty();
  return accept.find(Ie::guti) ||
         nas::identity_type(accept.find(Ie::ms_identity).value_or(Bytes{})) == nas::identity_tmsi;
}

}  // namespace nasverdict::procedures
