// Comparisons in 5GS mobility and session management.
#include "nas/ie_values.h"
#include "procedures/comparisons.h"

namespace nasverdict::procedures {
namespace {

using nas::Ie;

// TS 24.501 9.11.3.7 and 9.11.3.50.
constexpr std::array<std::string_view, 8> registration_types{"initial",          "initial",         "mobility",
                                                             "periodic",         "emergency",       "SNPN onboarding",
                                                             "disaster roaming", "disaster roaming"};
constexpr std::array<std::string_view, 8> service_types_5gs{
    "signalling",         "data",          "mobile terminated",   "emergency",
    "emergency fallback", "high priority", "elevated signalling", "signalling"};

template <size_t Count>
void read_slices(Bytes nssai, std::array<uint32_t, Count>& slices) {
  slices = {};
  size_t count = 0;
  for (const auto& slice : nas::slices_in(nssai)) {
    if (count < Count) slices[count++] = packed({slice.type, slice.differentiator});
  }
}

int64_t pair_of(std::span<const uint32_t> slices) {
  return static_cast<int64_t>(uint64_t{slices[0]} << 32 | slices[1]);
}

bool is_allowed(const Registration& registration, uint32_t slice) {
  return std::count(registration.allowed_slices.begin(), registration.allowed_slices.end(), slice) != 0;
}

/// These IEs are sent only under protection, so they may come in SECURITY MODE COMPLETE (TS 24.501 4.4.6).
void take_protected_ies(Registration& registration, const nas::Message& request, FrameId frame) {
  read_slices(request.find(Ie::requested_nssai).value_or(Bytes{}), registration.requested_slices);
  registration.requested_slices_frame = frame;
  registration.voice_centric = request.value(Ie::ue_usage_setting).is(0);
}

void take_allowed_slices(const Examined& seen) {
  const std::optional<Bytes> allowed = seen.message.find(Ie::allowed_nssai);
  if (!allowed) return;
  read_slices(*allowed, seen.subject.registration.allowed_slices);
  seen.subject.registration.allowed_slices_frame = seen.frame();
}

void on_5gs_registration_request(const Examined& seen) {
  Registration& registration = seen.subject.registration;
  const unsigned type = seen.octet(Ie::registration_type) & 7U;
  seen.record().type = registration_types[type];
  begin_registration(seen);
  registration.emergency = type == 4;
  if (registration.initial) registration.allowed_slices_frame = {};
  take_protected_ies(registration, seen.message, seen.frame());
  if (const std::optional<Bytes> capability = seen.message.find(Ie::ue_security_capability)) {
    registration.capabilities = capabilities_of(*capability, System::fivegs);
    registration.capabilities_frame = seen.frame();
  }
}

void on_5gs_registration_accept(const Examined& seen) {
  const Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  accept_registration(seen, Ie::tai_list_5gs);
  take_allowed_slices(seen);
  if (!record.request) return;
  for (const uint32_t slice : registration.requested_slices) {
    if (slice != 0 && seen.message.find(Ie::allowed_nssai) && !is_allowed(registration, slice))
      record.observe(Observed::slice_not_granted, seen.frame(), slice, pair_of(registration.allowed_slices));
  }
  const bool has_ims_voice = (seen.octet(Ie::network_feature_support) & 3) != 0;
  if (registration.voice_centric && !registration.emergency && !has_ims_voice)
    record.observe(Observed::no_voice, registration.requested_slices_frame);
}

/// TS 24.501 9.11.4.11, in the numbers of EPS.
uint8_t session_type(uint8_t octet) { return (octet & 7) == 5 ? 6 : octet & 7; }

uint32_t slice_of(const nas::Message& message) {
  const auto slice = nas::slice_in(message.find(Ie::s_nssai).value_or(Bytes{}));
  return slice ? packed({slice->type, slice->differentiator}) : 0;
}

uint8_t first_5qi(const nas::Message& message) {
  const nas::Codec& codec = nas::codec_of(Ie::authorized_qos_flow_descriptions);
  const std::optional<Bytes> flow = codec.item(message.find(Ie::authorized_qos_flow_descriptions).value_or(Bytes{}), 0);
  for (const nas::Part& part : codec.item_parts) {
    if (flow && part.name == "five_qi") return static_cast<uint8_t>(part.read(*flow).number);
  }
  return 0;
}

void on_establishment_request(const Examined& seen) {
  const nas::Message& transport = seen.nas.contents->outer();
  const Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  Session& session = record.session;
  const unsigned type = first_octet(transport, Ie::request_type) & 7U;
  record.type = type == 3 || type == 4 ? "emergency" : type == 2 ? "existing session" : "";
  session.apn_asked = seen.sink.apns.find(transport.find(Ie::dnn).value_or(Bytes{}));
  session.slice = slice_of(transport);
  session.pdn_type_asked = session_type(seen.octet(Ie::pdu_session_type));
  seen.procedure.state.options = options_in(seen.message, Direction::uplink);
  if (session.slice != 0 && registration.allowed_slices_frame && !is_allowed(registration, session.slice))
    record.observe(Observed::slice_not_allowed, registration.allowed_slices_frame, session.slice,
                   pair_of(registration.allowed_slices));
}

void on_establishment_accept(const Examined& seen) {
  Session& session = seen.record().session;
  session.apn_granted = seen.sink.apns.find(seen.octets(Ie::dnn));
  // The accept need not repeat the name.
  if (!session.apn_granted) session.apn_granted = session.apn_asked;
  read_address(seen.octets(Ie::pdu_address), session);
  session.pdn_type_granted = session_type(seen.octet(Ie::pdu_session_type));
  session.qci = first_5qi(seen.message);
  if (const uint32_t slice = slice_of(seen.message); slice != 0) session.slice = slice;
  compare_with_request(seen, seen.procedure);

  erase_bearer(seen.subject, session.bearer);
  ActiveBearer& added = seen.subject.bearers.emplace_back();
  added.apn = session.apn();
  added.frame = seen.frame();
  added.id = added.linked = session.bearer;
}

}  // namespace

void examine_5gmm_request(const Examined& seen) {
  Registration& registration = seen.subject.registration;
  Record& record = seen.record();
  switch (record.kind()) {
    case Kind::attach:
      return on_5gs_registration_request(seen);
    case Kind::ue_detach:
      if (!needs_answer(*record.spec, seen.message)) record.type = "switch-off";
      registration.accept = {};
      return;
    case Kind::network_detach:
      record.type =
          (seen.octet(Ie::deregistration_type) & 4) != 0 ? "re-registration required" : "re-registration not required";
      registration.accept = {};
      return;
    case Kind::service_request:
      registration.confirmed = true;
      registration.request = {};
      if (const Value type = seen.message.value(Ie::service_type); type.present() && type.number < 8)
        record.type = service_types_5gs[static_cast<size_t>(type.number)];
      seen.procedure.state.ends_with_release = seen.message.value(Ie::service_type).is(4);
      return;
    case Kind::guti_reallocation:
      return take_allowed_slices(seen);
    default:
      return;
  }
}

void examine_5gmm_answer(const Examined& seen, Role role) {
  Registration& registration = seen.subject.registration;
  if (const nas::Message* request = seen.nas.contents->replayed();
      request && request->id() == MessageId::registration_request)
    take_protected_ies(registration, *request, seen.frame());
  if (seen.record().kind() != Kind::attach) return;
  if (role == Role::accept) on_5gs_registration_accept(seen);
  constexpr uint8_t no_slices_available = 62;
  if (role == Role::reject && seen.record().request && seen.octet(Ie::mm_cause) == no_slices_available) {
    const std::span<const uint32_t> slices = registration.requested_slices;
    seen.record().observe(Observed::slices_requested, registration.requested_slices_frame, pair_of(slices),
                          pair_of(slices.subspan(2)));
  }
}

void examine_5gsm_request(const Examined& seen) {
  if (seen.record().kind() == Kind::pdn_connectivity) return on_establishment_request(seen);
  if (seen.procedure.is(transaction_kinds | bearer_kinds)) refer_to_bearer(seen, seen.record().session.bearer);
}

void examine_5gsm_answer(const Examined& seen, Role role) {
  if (role != Role::accept) return;
  if (seen.record().kind() == Kind::pdn_connectivity) on_establishment_accept(seen);
  if (seen.record().kind() == Kind::bearer_deactivate) erase_bearer(seen.subject, seen.record().session.bearer);
}

}  // namespace nasverdict::procedures
