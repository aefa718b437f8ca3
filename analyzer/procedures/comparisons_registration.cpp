// Comparisons of a registration with the one before, and with the security mode command. They hold in EPS and in 5GS.
#include "nas/ie_values.h"
#include "procedures/comparisons.h"

namespace nasverdict::procedures {
namespace {

using nas::Ie;

// A UE that has had no answer asks again after T3411 (10 s), and at most T3410 or T3430 (15 s) before that.
constexpr Time earliest_retry = 5s;
constexpr Time latest_retry = 40s;
constexpr Time recent_attach = 10min;
constexpr uint8_t no_key = 7;

bool lists_area(Bytes list, Tai area, System system) {
  const nas::TaiList listed = nas::tais_in(list, system);
  return listed.empty() || std::any_of(listed.begin(), listed.end(), [&](Tai tai) {
           // Some nodes put the digits of a three-digit MNC in S1AP in the order of NAS.
           const Plmn plmn = plmn_of(tai);
           return tac_of(tai) == tac_of(area) && (plmn == plmn_of(area) || plmn == plmn_as_sent(plmn_of(area)));
         });
}

/// The set of active bearers or PDU sessions.
Value bearer_status(const nas::Message& message) {
  return message.value(is_5gs(message.id()) ? Ie::pdu_session_status : Ie::eps_bearer_context_status);
}

void compare_with_last_accept(const Examined& seen) {
  const Registration& last = seen.subject.registration;
  if (!last.accept.frame) return;
  Record& record = seen.record();
  const Time since = seen.nas.lower.at.time - last.accept.time;
  const bool attaches = is_initial_registration(seen.message);
  if (attaches && (last.confirmed || !last.accepted_initial)) {
    if (since < recent_attach) record.observe(Observed::attached_again, last.accept.frame, since.count());
    return;
  }
  if (last.confirmed || last.accepted_initial != attaches || since < earliest_retry || since > latest_retry) return;
  const bool same_reason = attaches || (last.accepted_request == seen.procedure.state.content &&
                                        last.accepted_area == record.place.tai && since < last.periodic_timer / 10 * 9);
  if (!same_reason) return;
  record.observe(Observed::accept_unheard, last.accept.frame, since.count(),
                 last.released_after.value_or(-1ns).count());
}

}  // namespace

// TS 24.301 9.9.3.36 and TS 24.501 9.11.3.54.
uint64_t capabilities_of(Bytes octets, System system) {
  ByteReader reader(octets);
  uint64_t bits = 1;
  for (int i = 0; i < 5; ++i) bits = bits << 8 | reader.u8();
  // In EPS the last bit of the EIA octet has had two meanings, and the first of the UIA and GEA octets is no algorithm.
  return bits & (system == System::eps ? 0x1'ff'fe'ff'7f'7f : 0x1'ff'ff'ff'ff'00);
}

void begin_registration(const Examined& seen) {
  compare_with_last_accept(seen);
  Registration& registration = seen.subject.registration;
  registration.request = seen.frame();
  registration.accept = {};
  registration.authentication = {};
  registration.key_set = seen.octet(Ie::nas_key_set_identifier);
  registration.initial = is_initial_registration(seen.message);
  registration.bearers = static_cast<uint16_t>(bearer_status(seen.message).number);
  if (!registration.initial) return;
  seen.subject.bearers.clear();
  registration.all_bearers_known = true;
}

void accept_registration(const Examined& seen, Ie area_list) {
  Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  registration.accepted_initial = record.request ? registration.initial : record.kind() == Kind::attach;
  registration.accept = seen.nas.lower.at;
  registration.accepted_request = seen.procedure.state.content;
  registration.accepted_area = record.place.tai;
  // An accept of a first registration that asks for no confirmation is taken as heard.
  registration.confirmed = registration.accepted_initial && !needs_complete(*record.spec, seen.message);
  registration.released_after.reset();
  for (const Ie ie : {Ie::t3412_value, Ie::t3412_extended_value, Ie::t3512_value}) {
    if (const Value timer = seen.message.value(ie); timer.present())
      registration.periodic_timer = std::min<Time>(Time{timer.number}, 24h);
  }

  if (const Value kept = bearer_status(seen.message);
      kept.present() && record.request && (registration.bearers & ~kept.number) != 0)
    record.observe(Observed::bearers_dropped, seen.frame(), registration.bearers & ~kept.number);

  const std::optional<Bytes> areas = seen.message.find(area_list);
  // A radio log shows the area of the last cell that the modem listened to, which need not be its own.
  const Tai area = seen.nas.lower.ap && !seen.nas.lower.ap->non_3gpp_access ? seen.nas.lower.tai : Tai::none;
  if (areas && area != Tai::none && !lists_area(*areas, area, system_of(record.spec->family)))
    record.observe(Observed::area_not_listed, seen.frame(), static_cast<int64_t>(area));
}

void examine_security_mode_command(const Examined& seen) {
  const Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  const unsigned algorithms = seen.octet(Ie::selected_nas_security_algorithms);
  const unsigned ciphering = algorithms >> 4U & 7U;
  const unsigned integrity = algorithms & 7U;
  if (registration.capabilities != 0) {
    const uint64_t replayed =
        capabilities_of(seen.octets(Ie::replayed_ue_security_capabilities), system_of(record.spec->family));
    if (replayed != registration.capabilities) {
      record.observe(Observed::capabilities_differ, registration.capabilities_frame,
                     static_cast<int64_t>(registration.capabilities), static_cast<int64_t>(replayed));
    }
    const uint64_t offered = registration.capabilities >> 24 & 0xffff;
    if ((offered >> (15 - ciphering) & 1) == 0 || (integrity != 0 && (offered >> (7 - integrity) & 1) == 0))
      record.observe(Observed::algorithm_not_offered, registration.capabilities_frame, algorithms,
                     static_cast<int64_t>(offered));
  }
  if (!registration.request) return;
  if (integrity == 0 && !registration.emergency) record.observe(Observed::null_integrity, seen.frame());

  const uint8_t key_set = seen.octet(Ie::nas_key_set_identifier);
  const bool is_mapped = (key_set & 8) != 0;
  if (integrity == 0 || is_mapped || !seen.procedure.state.outer || key_set == registration.key_set) return;
  if (registration.authentication) {
    record.observe(Observed::key_set_differs, registration.authentication, registration.key_set.value_or(no_key),
                   key_set);
  } else if ((registration.key_set.value_or(0) & 7) == no_key && !registration.has_authenticated) {
    record.observe(Observed::authentication_unseen, seen.frame(), key_set);
  }
}

}  // namespace nasverdict::procedures
