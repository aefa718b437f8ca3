// Comparisons in EPS mobility management.
#include "procedures/comparisons.h"

namespace nasverdict::procedures {
namespace {

using nas::Ie;

using TypeNames = std::array<std::string_view, 8>;
constexpr TypeNames attach_types{"", "", "combined", "RLOS", "", "", "emergency", "disaster roaming"};
constexpr TypeNames update_types{"", "combined", "combined", "periodic", "", "", "disaster roaming", ""};
constexpr TypeNames service_types{"CS fallback", "CS fallback", "emergency CS fallback", "", "", "", "", ""};

/// TS 24.008 10.5.5.12: GEA/1 is in the first octet, and GEA/2 to GEA/7 are in the second.
uint8_t gea_of(Bytes ms_network_capability) {
  ByteReader reader(ms_network_capability);
  const unsigned first = reader.u8() >> 7U << 6U;
  return static_cast<uint8_t>(first | (reader.u8() >> 1U & 0x3fU));
}

void on_registration_request(const Examined& seen) {
  const bool attaches = seen.record().kind() == Kind::attach;
  const unsigned type = seen.octet(attaches ? Ie::eps_attach_type : Ie::eps_update_type) & 7U;
  seen.record().type = (attaches ? attach_types : update_types)[type];
  begin_registration(seen);

  Registration& registration = seen.subject.registration;
  registration.combined = attaches ? type == 2 : type == 1 || type == 2;
  registration.emergency = attaches && (type == 6 || type == 3);
  registration.sms_only = (seen.octet(Ie::additional_update_type) & 1) != 0;
  const Bytes voice = seen.octets(Ie::voice_domain_preference);
  registration.voice_centric = !voice.empty() && (voice[0] & 4) == 0;
  if (const std::optional<Bytes> capability = seen.message.find(Ie::ue_network_capability)) {
    registration.capabilities =
        capabilities_of(at_most(*capability, 4), System::eps) | gea_of(seen.octets(Ie::ms_network_capability));
    registration.capabilities_frame = seen.frame();
  }
}

void on_registration_accept(const Examined& seen) {
  Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  const bool attaches = record.kind() == Kind::attach;
  accept_registration(seen, Ie::tai_list);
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
  if (role == Role::accept && seen.procedure.is(set_of(Kind::attach, Kind::tau))) on_registration_accept(seen);
}

}  // namespace nasverdict::procedures
