#include "procedures/table.h"

namespace nasverdict::procedures {
namespace {

constexpr Direction by_ue = Direction::uplink;
constexpr Direction by_network = Direction::downlink;

constexpr Spec from_nas(nas::Procedure procedure, Spec spec) {
  spec.nas = procedure;
  return spec;
}

constexpr Spec from_ap(Family family, ApProcedure procedure, Kind kind, std::string_view name, std::string_view failure,
                       Time patience = {}, std::string_view answer = {}, std::string_view complete = {}) {
  const Timer timer{"", patience, patience * 10};
  return {family, kind, name, std::nullopt, failure, timer, answer, complete, timer, nas::Procedure::none, procedure};
}

// Timers: TS 24.301 tables 10.2.1 to 10.3.2, and 4.7 for NB-S1 mode.
constexpr Timer t3450{"T3450", 6s, 246s};
constexpr Timer t3460{"T3460", 6s, 246s};
constexpr Timer t3485{"T3485", 8s, 188s};
// TS 24.501 tables 10.2.1 to 10.3.2, and 4.17 and 4.18 for NB-N1 mode.
constexpr Timer t3550{"T3550", 6s, 246s};
constexpr Timer t3560{"T3560", 6s, 246s};
// T300, T301 and T304 are the cell's choice. These are their longest values, bar those for enhanced coverage.
constexpr Timer rrc_timer{"", 2s, 120s};

// clang-format off
constexpr auto procedure_table = [] {
  using enum Kind;
  using enum Family;
  using N = nas::Procedure;
  using A = ApProcedure;
  return std::to_array<Spec>({
    from_nas(N::attach, {emm, attach, "attach", by_ue, "could not attach",
             {"T3410", 15s, 255s}, "ATTACH ACCEPT", "ATTACH COMPLETE", t3450}),
    from_nas(N::detach, {emm, ue_detach, "detach", by_ue, "could not detach", {"T3421", 15s, 255s}, "DETACH ACCEPT"}),
    from_nas(N::detach, {emm, network_detach, "detach", by_network, "did not confirm a detach by the network",
             {"T3422", 6s, 246s}, "DETACH ACCEPT"}),
    from_nas(N::tracking_area_update, {emm, tau, "tau", by_ue, "could not update the tracking area",
             {"T3430", 15s, 255s}, "TRACKING AREA UPDATE ACCEPT", "TRACKING AREA UPDATE COMPLETE", t3450}),
    from_nas(N::service, {emm, service_request, "service-request", by_ue, "could not get service",
             {"T3417", 5s, 245s}, "context set-up or SERVICE ACCEPT"}),
    from_nas(N::authentication, {emm, authentication, "authentication", by_network, "failed authentication",
             t3460, "AUTHENTICATION RESPONSE"}),
    from_nas(N::security_mode, {emm, security_mode, "security-mode", by_network, "did not start NAS security",
             t3460, "SECURITY MODE COMPLETE"}),
    from_nas(N::identification, {emm, identity, "identity", by_network, "gave no identity",
             {"T3470", 6s, 246s}, "IDENTITY RESPONSE"}),
    from_nas(N::guti_reallocation, {emm, guti_reallocation, "guti-reallocation", by_network, "did not take a new GUTI",
             t3450, "GUTI REALLOCATION COMPLETE"}),
    {emm, status, "emm-status", std::nullopt, "had a protocol error"},

    from_nas(N::pdn_connectivity, {esm, pdn_connectivity, "pdn-connectivity", by_ue, "could not get a PDN connection",
             {"T3482", 8s, 188s}, "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST"}),
    from_nas(N::pdn_disconnect, {esm, pdn_disconnect, "pdn-disconnect", by_ue, "could not disconnect a PDN",
             {"T3492", 6s, 186s}, "DEACTIVATE EPS BEARER CONTEXT REQUEST"}),
    from_nas(N::resource_allocation, {esm, bearer_allocation, "bearer-allocation", by_ue,
             "could not get bearer resources", {"T3480", 8s, 188s}, "bearer activation or modification"}),
    from_nas(N::resource_modification, {esm, bearer_modification, "bearer-modification", by_ue,
             "could not modify bearer resources", {"T3481", 8s, 188s},
             "bearer activation, modification or deactivation"}),
    from_nas(N::remote_ue_report, {esm, remote_ue_report, "remote-ue-report", by_ue, "could not report a remote UE",
             {"T3493", 4s, 184s}, "REMOTE UE REPORT RESPONSE"}),
    from_nas(N::default_activation, {esm, default_bearer, "default-bearer", by_network,
             "did not activate a default bearer", t3485, "ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT"}),
    from_nas(N::dedicated_activation, {esm, dedicated_bearer, "dedicated-bearer", by_network,
             "did not activate a dedicated bearer", t3485, "ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT"}),
    from_nas(N::modification, {esm, bearer_modify, "bearer-modify", by_network, "did not take a bearer modification",
             {"T3486", 8s, 188s}, "MODIFY EPS BEARER CONTEXT ACCEPT"}),
    from_nas(N::deactivation, {esm, bearer_deactivate, "bearer-deactivate", by_network,
             "did not confirm a bearer deactivation", {"T3495", 8s, 188s}, "DEACTIVATE EPS BEARER CONTEXT ACCEPT"}),
    from_nas(N::esm_information, {esm, esm_information, "esm-information", by_network, "gave no ESM information",
             {"T3489", 4s, 184s}, "ESM INFORMATION RESPONSE"}),
    {esm, status, "esm-status", std::nullopt, "had a protocol error"},

    from_nas(N::registration, {fivegmm, attach, "registration", by_ue, "could not register",
             {"T3510", 15s, 255s}, "REGISTRATION ACCEPT", "REGISTRATION COMPLETE", t3550}),
    from_nas(N::deregistration, {fivegmm, ue_detach, "deregistration", by_ue, "could not de-register",
             {"T3521", 15s, 255s}, "DEREGISTRATION ACCEPT"}),
    from_nas(N::deregistration, {fivegmm, network_detach, "deregistration", by_network,
             "did not confirm a de-registration by the network", {"T3522", 6s, 246s}, "DEREGISTRATION ACCEPT"}),
    from_nas(N::service, {fivegmm, service_request, "service-request", by_ue, "could not get service",
             {"T3517", 15s, 255s}, "SERVICE ACCEPT"}),
    from_nas(N::authentication, {fivegmm, authentication, "authentication", by_network, "failed authentication",
             t3560, "AUTHENTICATION RESPONSE"}),
    from_nas(N::security_mode, {fivegmm, security_mode, "security-mode", by_network, "did not start NAS security",
             t3560, "SECURITY MODE COMPLETE"}),
    from_nas(N::identification, {fivegmm, identity, "identity", by_network, "gave no identity",
             {"T3570", 6s, 246s}, "IDENTITY RESPONSE"}),
    from_nas(N::configuration_update, {fivegmm, guti_reallocation, "configuration-update", by_network,
             "did not confirm a configuration update", {"T3555", 6s, 246s}, "CONFIGURATION UPDATE COMPLETE"}),
    from_nas(N::slice_authentication, {fivegmm, secondary_authentication, "slice-authentication", by_network,
             "did not authenticate for a slice", {"T3575", 15s, 255s},
             "NETWORK SLICE-SPECIFIC AUTHENTICATION COMPLETE"}),
    {fivegmm, status, "5gmm-status", std::nullopt, "had a protocol error"},

    from_nas(N::session_establishment, {fivegsm, pdn_connectivity, "pdu-session-establishment", by_ue,
             "could not get a PDU session", {"T3580", 16s, 196s}, "PDU SESSION ESTABLISHMENT ACCEPT"}),
    from_nas(N::session_modification, {fivegsm, bearer_modification, "pdu-session-modification", by_ue,
             "could not modify a PDU session", {"T3581", 16s, 196s}, "PDU SESSION MODIFICATION COMMAND"}),
    from_nas(N::session_release, {fivegsm, pdn_disconnect, "pdu-session-release", by_ue,
             "could not release a PDU session", {"T3582", 16s, 196s}, "PDU SESSION RELEASE COMMAND"}),
    from_nas(N::remote_ue_report, {fivegsm, remote_ue_report, "remote-ue-report", by_ue,
             "could not report a remote UE", {"T3586", 8s, 188s}, "REMOTE UE REPORT RESPONSE"}),
    from_nas(N::session_modification_command, {fivegsm, bearer_modify, "pdu-session-modification", by_network,
             "did not take a PDU session modification", {"T3591", 16s, 196s}, "PDU SESSION MODIFICATION COMPLETE"}),
    from_nas(N::session_release_command, {fivegsm, bearer_deactivate, "pdu-session-release", by_network,
             "did not confirm a PDU session release", {"T3592", 16s, 196s}, "PDU SESSION RELEASE COMPLETE"}),
    from_nas(N::session_authentication, {fivegsm, secondary_authentication, "pdu-session-authentication", by_network,
             "did not authenticate for a PDU session", {"T3590", 15s, 195s}, "PDU SESSION AUTHENTICATION COMPLETE"}),
    {fivegsm, status, "5gsm-status", std::nullopt, "had a protocol error"},

    from_ap(s1ap, A::setup, setup, "s1-setup", "could not set up S1", 5s),
    from_ap(s1ap, A::ran_configuration_update, configuration_update, "enb-configuration-update",
            "could not update its configuration", 5s),
    from_ap(s1ap, A::core_configuration_update, configuration_update, "mme-configuration-update",
            "did not take the MME's new configuration", 5s),
    from_ap(s1ap, A::reset, reset, "reset", "had an S1 reset", 5s),
    from_ap(s1ap, A::overload_start, overload, "overload-start", "had to limit access"),
    from_ap(s1ap, A::overload_stop, overload_end, "overload-stop", ""),
    from_ap(s1ap, A::error_indication, error_indication, "error-indication", "had an S1AP error"),
    from_ap(s1ap, A::association_end, link_down, "link-down", "lost the S1 link"),
    from_ap(s1ap, A::paging, paging, "paging", "did not answer paging", 4s, "InitialUEMessage"),
    from_ap(s1ap, A::nas_non_delivery, non_delivery, "nas-non-delivery", "did not get a NAS message"),
    from_ap(s1ap, A::reroute_nas, reroute, "reroute", ""),
    from_ap(s1ap, A::initial_context_setup, context_setup, "context-setup", "got no context in the eNB", 5s),
    from_ap(s1ap, A::context_modification, context_modification, "context-modification",
            "had a context modification fail", 5s),
    from_ap(s1ap, A::context_suspend, suspend, "context-suspend", "could not be suspended", 5s),
    from_ap(s1ap, A::context_resume, resume, "context-resume", "could not resume", 5s),
    from_ap(s1ap, A::context_release_request, release, "release", "could not be released", 5s,
            "UEContextReleaseCommand", "UEContextReleaseComplete"),
    from_ap(s1ap, A::bearer_setup, resource_setup, "e-rab-setup", "got no E-RAB", 5s),
    from_ap(s1ap, A::bearer_modify, resource_modify, "e-rab-modify", "had an E-RAB modification fail", 5s),
    from_ap(s1ap, A::bearer_release, resource_release, "e-rab-release", "had an E-RAB release fail", 5s),
    from_ap(s1ap, A::bearer_release_indication, resource_loss, "e-rab-release-indication", "lost an E-RAB"),
    from_ap(s1ap, A::bearer_modify_indication, resource_switch, "e-rab-modification-indication",
            "could not move an E-RAB to or from a secondary node", 5s),
    from_ap(s1ap, A::handover_preparation, handover, "handover", "could not be handed over", 5s, {}, "HandoverNotify"),
    from_ap(s1ap, A::handover_resource_allocation, handover_allocation, "handover-resource-allocation",
            "got no resources in the target eNB", 5s),
    from_ap(s1ap, A::path_switch, path_switch, "path-switch", "could not finish an X2 handover", 5s),

    from_ap(ngap, A::setup, setup, "ng-setup", "could not set up NG", 5s),
    from_ap(ngap, A::ran_configuration_update, configuration_update, "ran-configuration-update",
            "could not update its configuration", 5s),
    from_ap(ngap, A::core_configuration_update, configuration_update, "amf-configuration-update",
            "did not take the AMF's new configuration", 5s),
    from_ap(ngap, A::reset, reset, "reset", "had an NG reset", 5s),
    from_ap(ngap, A::overload_start, overload, "overload-start", "had to limit access"),
    from_ap(ngap, A::overload_stop, overload_end, "overload-stop", ""),
    from_ap(ngap, A::error_indication, error_indication, "error-indication", "had an NGAP error"),
    from_ap(ngap, A::association_end, link_down, "link-down", "lost the NG link"),
    from_ap(ngap, A::paging, paging, "paging", "did not answer paging", 4s, "InitialUEMessage"),
    from_ap(ngap, A::nas_non_delivery, non_delivery, "nas-non-delivery", "did not get a NAS message"),
    from_ap(ngap, A::reroute_nas, reroute, "reroute", ""),
    from_ap(ngap, A::initial_context_setup, context_setup, "context-setup", "got no context in the gNB", 5s),
    from_ap(ngap, A::context_modification, context_modification, "context-modification",
            "had a context modification fail", 5s),
    from_ap(ngap, A::context_suspend, suspend, "context-suspend", "could not be suspended", 5s),
    from_ap(ngap, A::context_resume, resume, "context-resume", "could not resume", 5s),
    from_ap(ngap, A::context_release_request, release, "release", "could not be released", 5s,
            "UEContextReleaseCommand", "UEContextReleaseComplete"),
    from_ap(ngap, A::bearer_setup, resource_setup, "pdu-session-resource-setup",
            "got no resources for a PDU session", 5s),
    from_ap(ngap, A::bearer_modify, resource_modify, "pdu-session-resource-modify",
            "had a modification of PDU session resources fail", 5s),
    from_ap(ngap, A::bearer_release, resource_release, "pdu-session-resource-release",
            "had a release of PDU session resources fail", 5s),
    from_ap(ngap, A::bearer_release_indication, resource_loss, "pdu-session-resource-notify",
            "lost the resources of a PDU session"),
    from_ap(ngap, A::bearer_modify_indication, resource_switch, "pdu-session-resource-modify-indication",
            "could not move a PDU session to or from a secondary node", 5s),
    from_ap(ngap, A::handover_preparation, handover, "handover", "could not be handed over", 5s, {}, "HandoverNotify"),
    from_ap(ngap, A::handover_resource_allocation, handover_allocation, "handover-resource-allocation",
            "got no resources in the target gNB", 5s),
    from_ap(ngap, A::path_switch, path_switch, "path-switch", "could not finish an Xn handover", 5s),

    {rrc, rrc_connection, "rrc-connection", by_ue, "could not get an RRC connection", rrc_timer, "RRCConnectionSetup",
     "RRCConnectionSetupComplete", rrc_timer},
    {rrc, rrc_reestablishment, "rrc-reestablishment", by_ue, "could not re-establish a failed RRC connection", rrc_timer,
     "RRCConnectionReestablishment", "RRCConnectionReestablishmentComplete", rrc_timer},
    {rrc, rrc_resume, "rrc-resume", by_ue, "could not resume an RRC connection", rrc_timer, "RRCConnectionResume",
     "RRCConnectionResumeComplete", rrc_timer},
    {rrc, rrc_security_mode, "rrc-security-mode", by_network, "did not start AS security", rrc_timer,
     "SecurityModeComplete"},
    {rrc, rrc_reconfiguration, "rrc-reconfiguration", by_network, "did not complete an RRC reconfiguration", rrc_timer,
     "RRCConnectionReconfigurationComplete"},
    {rrc, rrc_handover, "handover", by_network, "did not complete a handover", rrc_timer,
     "RRCConnectionReconfigurationComplete"},
    {rrc, rrc_release, "rrc-release", by_network, ""},
    {rrc, paging, "paging", by_network, "did not answer paging", {"", 4s, 120s}, "RRCConnectionRequest"},
  });
}();

static_assert(procedure_table.size() <= most_procedures);

struct MessageRow {
  MessageId id;
  Family family;
  Kind kind;
  Role role;
};

// RRC messages, and the NAS messages whose part does not follow from nas::MessageSpec.
constexpr auto message_rows = [] {
  using enum Family;
  using M = MessageId;
  return std::to_array<MessageRow>({
    {M::attach_complete, emm, Kind::attach, Role::complete},
    {M::tau_complete, emm, Kind::tau, Role::complete},
    {M::authentication_reject, emm, Kind::authentication, Role::reject},
    {M::emm_status, emm, Kind::status, Role::request},
    {M::esm_status, esm, Kind::status, Role::request},
    {M::registration_complete, fivegmm, Kind::attach, Role::complete},
    {M::authentication_reject_5gs, fivegmm, Kind::authentication, Role::reject},
    {M::mm_status, fivegmm, Kind::status, Role::request},
    {M::sm_status, fivegsm, Kind::status, Role::request},
    {M::connection_request, rrc, Kind::rrc_connection, Role::request},
    {M::connection_setup, rrc, Kind::rrc_connection, Role::accept},
    {M::connection_setup_complete, rrc, Kind::rrc_connection, Role::complete},
    {M::connection_reject, rrc, Kind::rrc_connection, Role::reject},
    {M::reestablishment_request, rrc, Kind::rrc_reestablishment, Role::request},
    {M::resume_request, rrc, Kind::rrc_resume, Role::request},
    {M::resume, rrc, Kind::rrc_resume, Role::accept},
    {M::resume_complete, rrc, Kind::rrc_resume, Role::complete},
    {M::as_security_command, rrc, Kind::rrc_security_mode, Role::request},
    {M::as_security_complete, rrc, Kind::rrc_security_mode, Role::accept},
    {M::as_security_failure, rrc, Kind::rrc_security_mode, Role::reject},
    {M::reconfiguration, rrc, Kind::rrc_reconfiguration, Role::request},
    {M::reconfiguration_complete, rrc, Kind::rrc_reconfiguration, Role::accept},
    {M::connection_release, rrc, Kind::rrc_release, Role::request},
    {M::mobility_from_eutra, rrc, Kind::rrc_release, Role::request},
    {M::paging, rrc, Kind::paging, Role::request},
  });
}();
// clang-format on

// Rules have no use for these, so they have no MessageId.
constexpr auto reestablishment_rows = std::to_array<std::pair<std::string_view, Role>>({
    {"RRCConnectionReestablishment", Role::accept},
    {"RRCConnectionReestablishmentComplete", Role::complete},
    {"RRCConnectionReestablishmentReject", Role::reject},
});

struct ApRow {
  ApProcedure procedure;
  ApClass message_class;
  Kind kind;
  Role role;
};

// Elementary procedures that are steps of a longer one.
constexpr auto ap_rows = std::to_array<ApRow>({
    {ApProcedure::context_release, ApClass::initiating, Kind::release, Role::accept},
    {ApProcedure::context_release, ApClass::successful, Kind::release, Role::complete},
    {ApProcedure::handover_notification, ApClass::initiating, Kind::handover, Role::complete},
    {ApProcedure::handover_cancel, ApClass::initiating, Kind::handover, Role::cancel},
});

constexpr const Spec* find_spec(Family family, Kind kind) {
  for (const Spec& spec : procedure_table) {
    if (spec.family == family && spec.kind == kind) return &spec;
  }
  return nullptr;
}

constexpr Family family_of(Protocol protocol) {
  if (protocol == Protocol::mm_5gs) return Family::fivegmm;
  if (protocol == Protocol::sm_5gs) return Family::fivegsm;
  return protocol == Protocol::emm ? Family::emm : Family::esm;
}

MessageSteps make_message_steps() {
  MessageSteps steps{};
  for (const nas::MessageSpec& message : nas::all_messages()) {
    if (message.procedure == nas::Procedure::none || message.role == nas::Role::other) continue;
    const Role role = message.role == nas::Role::request  ? Role::request
                      : message.role == nas::Role::accept ? Role::accept
                                                          : Role::reject;
    for (const Spec& spec : procedure_table) {
      if (spec.nas != message.procedure || spec.family != family_of(protocol_of(message.id)) || !spec.starter) continue;
      const Direction direction = role == Role::request ? *spec.starter : opposite(*spec.starter);
      if (message.sent_in(direction)) steps[index_of(message.id)][index_of(direction)] = {&spec, role};
    }
  }
  for (const MessageRow& row : message_rows) steps[index_of(row.id)].fill({find_spec(row.family, row.kind), row.role});
  return steps;
}

constexpr ApSteps make_ap_steps() {
  ApSteps steps{};
  for (const Spec& spec : procedure_table) {
    if (!is_ap(spec.family)) continue;
    auto& of_system = steps[static_cast<size_t>(system_of(spec.family))];
    of_system[static_cast<size_t>(spec.ap)] = {{{&spec, Role::request}, {&spec, Role::accept}, {&spec, Role::reject}}};
    for (const ApRow& row : ap_rows) {
      if (row.kind == spec.kind)
        of_system[static_cast<size_t>(row.procedure)][static_cast<size_t>(row.message_class)] = {&spec, row.role};
    }
  }
  return steps;
}

}  // namespace

constinit const std::span<const Spec> procedure_rows = procedure_table;
constinit const ApSteps ap_steps = make_ap_steps();
const MessageSteps message_steps = make_message_steps();

Step step_of_rrc(const LowerLayerMessage& lower) {
  for (const auto& [name, role] : reestablishment_rows) {
    if (lower.name == name) return {find_spec(Family::rrc, Kind::rrc_reestablishment), role};
  }
  return step_of(lower.message, lower.direction);
}

const Spec& spec_of(Family family, Kind kind) {
  const Spec* spec = find_spec(family, kind);
  if (!spec) throw std::logic_error("the table of procedures lacks a row");
  return *spec;
}

}  // namespace nasverdict::procedures
