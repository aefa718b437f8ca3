// Comparisons in EPS mobility management.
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

using TypeNames = std::array<std::string_view, 8>;
constexpr TypeNames attach_types{"", "", "combined", "RLOS", "", "", "emergency", "disaster roaming"};
constexpr TypeNames update_types{"", "combined", "combined", "periodic", "", "", "disaster roaming", ""};
constexpr TypeNames service_types{"CS fallback", "CS fallback", "emergency CS fallback", "", "", "", "", ""};

/// In the layout of TS 24.301 9.9.3.36: EEA, EIA, UEA, UIA and GEA, behind a 1 so that it is never 0.
uint64_t capabilities_of(Bytes octets, uint8_t gea) {
  ByteReader reader(octets);
  const uint64_t eps = reader.u16() & 0xfffeU;  // The last bit has had two meanings.
  const uint64_t uea = reader.u8();
  const uint64_t uia = reader.u8() & 0x7fU;
  return uint64_t{1} << 40 | eps << 24 | uea << 16 | uia << 8 | (gea & 0x7fU);
}

/// TS 24.008 10.5.5.12: GEA/1 is in the first octet, and GEA/2 to GEA/7 are in the second.
uint8_t gea_of(Bytes ms_network_capability) {
  ByteReader reader(ms_network_capability);
  const unsigned first = reader.u8() >> 7U << 6U;
  return static_cast<uint8_t>(first | (reader.u8() >> 1U & 0x3fU));
}

bool lists_area(Bytes list, Tai area, System system) {
  const nas::TaiList listed = nas::tais_in(list, system);
  return listed.empty() || std::any_of(listed.begin(), listed.end(), [&](Tai tai) {
           // Some nodes put the digits of a three-digit MNC in S1AP in the order of NAS.
           const Plmn plmn = plmn_of(tai);
           return tac_of(tai) == tac_of(area) && (plmn == plmn_of(area) || plmn == plmn_as_sent(plmn_of(area)));
         });
}

void compare_with_last_accept(const Examined& seen) {
  const Registration& last = seen.subject.registration;
  if (!last.accept.frame) return;
  Record& record = seen.record();
  const Time since = seen.nas.lower.at.time - last.accept.time;
  const bool attaches = record.kind() == Kind::attach;
  if (attaches && (last.confirmed || last.accepted_kind != Kind::attach)) {
    if (since < recent_attach) record.observe(Observed::attached_again, last.accept.frame, since.count());
    return;
  }
  if (last.confirmed || last.accepted_kind != record.kind() || since < earliest_retry || since > latest_retry) return;
  const bool same_reason = attaches || (last.accepted_request == seen.procedure.state.content &&
                                        last.accepted_area == record.place.tai && since < last.periodic_timer * 9 / 10);
  if (!same_reason) return;
  record.observe(Observed::accept_unheard, last.accept.frame, since.count(),
                 last.released_after.value_or(-1ns).count());
}

void on_registration_request(const Examined& seen) {
  const bool attaches = seen.record().kind() == Kind::attach;
  const unsigned type = seen.octet(attaches ? Ie::eps_attach_type : Ie::eps_update_type) & 7U;
  seen.record().type = (attaches ? attach_types : update_types)[type];
  compare_with_last_accept(seen);

  Registration& registration = seen.subject.registration;
  registration.request = seen.frame();
  registration.accept = {};
  registration.authentication = {};
  registration.key_set = seen.octet(Ie::nas_key_set_identifier);
  registration.combined = attaches ? type == 2 : type == 1 || type == 2;
  registration.emergency = attaches && (type == 6 || type == 3);
  registration.sms_only = (seen.octet(Ie::additional_update_type) & 1) != 0;
  const Bytes voice = seen.octets(Ie::voice_domain_preference);
  registration.voice_centric = !voice.empty() && (voice[0] & 4) == 0;
  if (const std::optional<Bytes> capability = seen.message.find(Ie::ue_network_capability)) {
    registration.capabilities = capabilities_of(*capability, gea_of(seen.octets(Ie::ms_network_capability)));
    registration.capabilities_frame = seen.frame();
  }
  if (!attaches) return;
  seen.subject.bearers.clear();
  registration.all_bearers_known = true;
}

void on_registration_accept(const Examined& seen) {
  Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  const bool attaches = record.kind() == Kind::attach;
  registration.accepted_kind = record.kind();
  registration.accept = seen.nas.lower.at;
  registration.accepted_request = seen.procedure.state.content;
  registration.accepted_area = record.place.tai;
  registration.confirmed = false;
  registration.released_after.reset();
  for (const Ie ie : {Ie::t3412_value, Ie::t3412_extended_value}) {
    if (const Value timer = seen.message.value(ie); timer.present())
      registration.periodic_timer = std::min<Time>(Time{timer.number}, 24h);
  }

  const std::optional<Bytes> areas = seen.message.find(Ie::tai_list);
  // A radio log shows the area of the last cell that the modem listened to, which need not be its own.
  const Tai area = seen.nas.lower.ap ? seen.nas.lower.tai : Tai::none;
  if (areas && area != Tai::none && !lists_area(*areas, area, System::eps))
    record.observe(Observed::area_not_listed, seen.frame(), static_cast<int64_t>(area));
  if (!record.request || record.type == "periodic") return;

  // 9.9.3.10 and 9.9.3.13.
  const bool combined =
      attaches ? (seen.octet(Ie::eps_attach_result) & 7) == 2 : (seen.octet(Ie::eps_update_result) & 1) != 0;
  const unsigned limit = seen.octet(Ie::additional_update_result) & 3U;
  if (registration.combined && !combined) {
    record.observe(Observed::eps_only, seen.frame(), seen.octet(Ie::emm_cause));
  } else if (combined && !registration.sms_only && (limit == 1 || limit == 2)) {
    record.observe(Observed::sms_only, seen.frame(), limit);
  }
  const bool has_cs_voice = combined && limit != 1 && limit != 2;
  const bool has_ims_voice = (seen.octet(Ie::eps_network_feature_support) & 1) != 0;
  if (registration.voice_centric && !registration.emergency && !has_cs_voice && !has_ims_voice)
    record.observe(Observed::no_voice, record.request.at.frame, registration.combined);
}

void on_security_mode_command(const Examined& seen) {
  const Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  const unsigned algorithms = seen.octet(Ie::selected_nas_security_algorithms);
  const unsigned ciphering = algorithms >> 4U & 7U;
  const unsigned integrity = algorithms & 7U;
  if (registration.capabilities != 0) {
    const Bytes replayed_octets = seen.octets(Ie::replayed_ue_security_capabilities);
    const uint64_t replayed = capabilities_of(replayed_octets, replayed_octets.size() > 4 ? replayed_octets[4] : 0);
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
  } else if ((registration.key_set.value_or(0) & 7) == no_key) {
    record.observe(Observed::authentication_unseen, seen.frame(), key_set);
  }
}

void on_detach_request(const Examined& seen) {
  Record& record = seen.record();
  const unsigned type = seen.octet(Ie::detach_type);
  if (is_imsi_detach(*record.spec, seen.message)) {
    record.type = "IMSI detach";
    return;
  }
  if (record.kind() == Kind::network_detach) {
    record.type = (type & 7) == 1 ? "re-attach required" : "re-attach not required";
  } else if ((type & 8) != 0) {
    record.type = "switch-off";
  }
  seen.subject.registration.accept = {};
}

}  // namespace

void examine_emm_request(const Examined& seen) {
  switch (seen.record().kind()) {
    case Kind::attach:
    case Kind::tau:
      return on_registration_request(seen);
    case Kind::ue_detach:
    case Kind::network_detach:
      return on_detach_request(seen);
    case Kind::security_mode:
      return on_security_mode_command(seen);
    case Kind::service_request:
      seen.subject.registration.confirmed = true;
      seen.subject.registration.request = {};
      if (seen.message.id() == MessageId::control_plane_service_request) seen.record().type = "control plane";
      if (const Value type = seen.message.value(Ie::service_type); type.present() && type.number < 8)
        seen.record().type = service_types[static_cast<size_t>(type.number)];
      seen.procedure.state.ends_with_release = !seen.record().type.empty();
      return;
    default:
      return;
  }
}

void examine_emm_answer(const Examined& seen, Role role) {
  Registration& registration = seen.subject.registration;
  if (role == Role::reject && seen.nas.direction == Direction::downlink) registration.accept = {};
  if (!seen.procedure.is(set_of(Kind::attach, Kind::tau))) return;
  if (role == Role::accept) on_registration_accept(seen);
  if (role == Role::complete) registration.confirmed = true;
}

}  // namespace nasverdict::procedures
