// One number for each message that rules can name, whatever its protocol. The numbers are places in the catalogue
// below and have nothing to do with type octets, which different NAS systems use for different messages.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace nasverdict {

/// Messages of the layer under NAS are named as on Uu. An S1AP message takes the name of the RRC message it implies.
enum class Protocol : uint8_t { lower_layer, emm, esm, test_control, mm_5gs, sm_5gs };
inline constexpr size_t protocol_count = static_cast<size_t>(Protocol::sm_5gs) + 1;

// X(identifier, protocol, name). Where a 5GS message has the name of an EPS one, its identifier ends in _5gs.
// clang-format off
#define NASVERDICT_MESSAGES(X) \
  X(none, lower_layer, "") \
  X(connection_request, lower_layer, "RRCConnectionRequest") \
  X(connection_setup, lower_layer, "RRCConnectionSetup") \
  X(connection_setup_complete, lower_layer, "RRCConnectionSetupComplete") \
  X(connection_reject, lower_layer, "RRCConnectionReject") \
  X(connection_release, lower_layer, "RRCConnectionRelease") \
  X(reconfiguration, lower_layer, "RRCConnectionReconfiguration") \
  X(reconfiguration_complete, lower_layer, "RRCConnectionReconfigurationComplete") \
  X(reestablishment_request, lower_layer, "RRCConnectionReestablishmentRequest") \
  X(resume_request, lower_layer, "RRCConnectionResumeRequest") \
  X(resume, lower_layer, "RRCConnectionResume") \
  X(resume_complete, lower_layer, "RRCConnectionResumeComplete") \
  X(as_security_command, lower_layer, "SecurityModeCommand") \
  X(as_security_complete, lower_layer, "SecurityModeComplete") \
  X(as_security_failure, lower_layer, "SecurityModeFailure") \
  X(dl_information_transfer, lower_layer, "DLInformationTransfer") \
  X(ul_information_transfer, lower_layer, "ULInformationTransfer") \
  X(mobility_from_eutra, lower_layer, "MobilityFromEUTRACommand") \
  X(paging, lower_layer, "Paging") \
  X(handover, lower_layer, "Handover") \
  X(nas_non_delivery, lower_layer, "NASNonDelivery") \
  X(rrc_other, lower_layer, "OtherRRC") \
  X(service_request, emm, "SERVICE REQUEST") \
  X(emm_transport, emm, "EMM TRANSPORT") \
  X(attach_request, emm, "ATTACH REQUEST") \
  X(attach_accept, emm, "ATTACH ACCEPT") \
  X(attach_complete, emm, "ATTACH COMPLETE") \
  X(attach_reject, emm, "ATTACH REJECT") \
  X(detach_request, emm, "DETACH REQUEST") \
  X(detach_accept, emm, "DETACH ACCEPT") \
  X(tau_request, emm, "TRACKING AREA UPDATE REQUEST") \
  X(tau_accept, emm, "TRACKING AREA UPDATE ACCEPT") \
  X(tau_complete, emm, "TRACKING AREA UPDATE COMPLETE") \
  X(tau_reject, emm, "TRACKING AREA UPDATE REJECT") \
  X(extended_service_request, emm, "EXTENDED SERVICE REQUEST") \
  X(control_plane_service_request, emm, "CONTROL PLANE SERVICE REQUEST") \
  X(service_reject, emm, "SERVICE REJECT") \
  X(service_accept, emm, "SERVICE ACCEPT") \
  X(guti_reallocation_command, emm, "GUTI REALLOCATION COMMAND") \
  X(guti_reallocation_complete, emm, "GUTI REALLOCATION COMPLETE") \
  X(authentication_request, emm, "AUTHENTICATION REQUEST") \
  X(authentication_response, emm, "AUTHENTICATION RESPONSE") \
  X(authentication_reject, emm, "AUTHENTICATION REJECT") \
  X(identity_request, emm, "IDENTITY REQUEST") \
  X(identity_response, emm, "IDENTITY RESPONSE") \
  X(authentication_failure, emm, "AUTHENTICATION FAILURE") \
  X(security_mode_command, emm, "SECURITY MODE COMMAND") \
  X(security_mode_complete, emm, "SECURITY MODE COMPLETE") \
  X(security_mode_reject, emm, "SECURITY MODE REJECT") \
  X(emm_status, emm, "EMM STATUS") \
  X(emm_information, emm, "EMM INFORMATION") \
  X(downlink_nas_transport, emm, "DOWNLINK NAS TRANSPORT") \
  X(uplink_nas_transport, emm, "UPLINK NAS TRANSPORT") \
  X(cs_service_notification, emm, "CS SERVICE NOTIFICATION") \
  X(downlink_generic_nas_transport, emm, "DOWNLINK GENERIC NAS TRANSPORT") \
  X(uplink_generic_nas_transport, emm, "UPLINK GENERIC NAS TRANSPORT") \
  X(activate_default_request, esm, "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST") \
  X(activate_default_accept, esm, "ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT") \
  X(activate_default_reject, esm, "ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT") \
  X(activate_dedicated_request, esm, "ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST") \
  X(activate_dedicated_accept, esm, "ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT") \
  X(activate_dedicated_reject, esm, "ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT") \
  X(modify_request, esm, "MODIFY EPS BEARER CONTEXT REQUEST") \
  X(modify_accept, esm, "MODIFY EPS BEARER CONTEXT ACCEPT") \
  X(modify_reject, esm, "MODIFY EPS BEARER CONTEXT REJECT") \
  X(deactivate_request, esm, "DEACTIVATE EPS BEARER CONTEXT REQUEST") \
  X(deactivate_accept, esm, "DEACTIVATE EPS BEARER CONTEXT ACCEPT") \
  X(pdn_connectivity_request, esm, "PDN CONNECTIVITY REQUEST") \
  X(pdn_connectivity_reject, esm, "PDN CONNECTIVITY REJECT") \
  X(pdn_disconnect_request, esm, "PDN DISCONNECT REQUEST") \
  X(pdn_disconnect_reject, esm, "PDN DISCONNECT REJECT") \
  X(bearer_resource_allocation_request, esm, "BEARER RESOURCE ALLOCATION REQUEST") \
  X(bearer_resource_allocation_reject, esm, "BEARER RESOURCE ALLOCATION REJECT") \
  X(bearer_resource_modification_request, esm, "BEARER RESOURCE MODIFICATION REQUEST") \
  X(bearer_resource_modification_reject, esm, "BEARER RESOURCE MODIFICATION REJECT") \
  X(esm_information_request, esm, "ESM INFORMATION REQUEST") \
  X(esm_information_response, esm, "ESM INFORMATION RESPONSE") \
  X(notification, esm, "NOTIFICATION") \
  X(esm_dummy_message, esm, "ESM DUMMY MESSAGE") \
  X(esm_status, esm, "ESM STATUS") \
  X(remote_ue_report, esm, "REMOTE UE REPORT") \
  X(remote_ue_report_response, esm, "REMOTE UE REPORT RESPONSE") \
  X(esm_data_transport, esm, "ESM DATA TRANSPORT") \
  X(close_test_loop, test_control, "CLOSE UE TEST LOOP") \
  X(close_test_loop_complete, test_control, "CLOSE UE TEST LOOP COMPLETE") \
  X(open_test_loop, test_control, "OPEN UE TEST LOOP") \
  X(open_test_loop_complete, test_control, "OPEN UE TEST LOOP COMPLETE") \
  X(activate_test_mode, test_control, "ACTIVATE TEST MODE") \
  X(activate_test_mode_complete, test_control, "ACTIVATE TEST MODE COMPLETE") \
  X(deactivate_test_mode, test_control, "DEACTIVATE TEST MODE") \
  X(deactivate_test_mode_complete, test_control, "DEACTIVATE TEST MODE COMPLETE") \
  X(reset_positioning, test_control, "RESET UE POSITIONING STORED INFORMATION") \
  X(mbms_counter_request, test_control, "UE TEST LOOP MODE C MBMS PACKET COUNTER REQUEST") \
  X(mbms_counter_response, test_control, "UE TEST LOOP MODE C MBMS PACKET COUNTER RESPONSE") \
  X(update_location, test_control, "UPDATE UE LOCATION INFORMATION") \
  X(prose_counter_request, test_control, "UE TEST LOOP PROSE PACKET COUNTER REQUEST") \
  X(prose_counter_response, test_control, "UE TEST LOOP PROSE PACKET COUNTER RESPONSE") \
  X(scptm_counter_request, test_control, "UE TEST LOOP MODE F SCPTM PACKET COUNTER REQUEST") \
  X(scptm_counter_response, test_control, "UE TEST LOOP MODE F SCPTM PACKET COUNTER RESPONSE") \
  X(registration_request, mm_5gs, "REGISTRATION REQUEST") \
  X(registration_accept, mm_5gs, "REGISTRATION ACCEPT") \
  X(registration_complete, mm_5gs, "REGISTRATION COMPLETE") \
  X(registration_reject, mm_5gs, "REGISTRATION REJECT") \
  X(deregistration_request, mm_5gs, "DEREGISTRATION REQUEST") \
  X(deregistration_accept, mm_5gs, "DEREGISTRATION ACCEPT") \
  X(service_request_5gs, mm_5gs, "SERVICE REQUEST") \
  X(service_reject_5gs, mm_5gs, "SERVICE REJECT") \
  X(service_accept_5gs, mm_5gs, "SERVICE ACCEPT") \
  X(control_plane_service_request_5gs, mm_5gs, "CONTROL PLANE SERVICE REQUEST") \
  X(slice_authentication_command, mm_5gs, "NETWORK SLICE-SPECIFIC AUTHENTICATION COMMAND") \
  X(slice_authentication_complete, mm_5gs, "NETWORK SLICE-SPECIFIC AUTHENTICATION COMPLETE") \
  X(slice_authentication_result, mm_5gs, "NETWORK SLICE-SPECIFIC AUTHENTICATION RESULT") \
  X(configuration_update_command, mm_5gs, "CONFIGURATION UPDATE COMMAND") \
  X(configuration_update_complete, mm_5gs, "CONFIGURATION UPDATE COMPLETE") \
  X(authentication_request_5gs, mm_5gs, "AUTHENTICATION REQUEST") \
  X(authentication_response_5gs, mm_5gs, "AUTHENTICATION RESPONSE") \
  X(authentication_reject_5gs, mm_5gs, "AUTHENTICATION REJECT") \
  X(authentication_failure_5gs, mm_5gs, "AUTHENTICATION FAILURE") \
  X(authentication_result, mm_5gs, "AUTHENTICATION RESULT") \
  X(identity_request_5gs, mm_5gs, "IDENTITY REQUEST") \
  X(identity_response_5gs, mm_5gs, "IDENTITY RESPONSE") \
  X(security_mode_command_5gs, mm_5gs, "SECURITY MODE COMMAND") \
  X(security_mode_complete_5gs, mm_5gs, "SECURITY MODE COMPLETE") \
  X(security_mode_reject_5gs, mm_5gs, "SECURITY MODE REJECT") \
  X(mm_status, mm_5gs, "5GMM STATUS") \
  X(notification_5gs, mm_5gs, "NOTIFICATION") \
  X(notification_response, mm_5gs, "NOTIFICATION RESPONSE") \
  X(ul_nas_transport, mm_5gs, "UL NAS TRANSPORT") \
  X(dl_nas_transport, mm_5gs, "DL NAS TRANSPORT") \
  X(relay_key_request, mm_5gs, "RELAY KEY REQUEST") \
  X(relay_key_accept, mm_5gs, "RELAY KEY ACCEPT") \
  X(relay_key_reject, mm_5gs, "RELAY KEY REJECT") \
  X(relay_authentication_request, mm_5gs, "RELAY AUTHENTICATION REQUEST") \
  X(relay_authentication_response, mm_5gs, "RELAY AUTHENTICATION RESPONSE") \
  X(session_establishment_request, sm_5gs, "PDU SESSION ESTABLISHMENT REQUEST") \
  X(session_establishment_accept, sm_5gs, "PDU SESSION ESTABLISHMENT ACCEPT") \
  X(session_establishment_reject, sm_5gs, "PDU SESSION ESTABLISHMENT REJECT") \
  X(session_authentication_command, sm_5gs, "PDU SESSION AUTHENTICATION COMMAND") \
  X(session_authentication_complete, sm_5gs, "PDU SESSION AUTHENTICATION COMPLETE") \
  X(session_authentication_result, sm_5gs, "PDU SESSION AUTHENTICATION RESULT") \
  X(session_modification_request, sm_5gs, "PDU SESSION MODIFICATION REQUEST") \
  X(session_modification_reject, sm_5gs, "PDU SESSION MODIFICATION REJECT") \
  X(session_modification_command, sm_5gs, "PDU SESSION MODIFICATION COMMAND") \
  X(session_modification_complete, sm_5gs, "PDU SESSION MODIFICATION COMPLETE") \
  X(session_modification_command_reject, sm_5gs, "PDU SESSION MODIFICATION COMMAND REJECT") \
  X(session_release_request, sm_5gs, "PDU SESSION RELEASE REQUEST") \
  X(session_release_reject, sm_5gs, "PDU SESSION RELEASE REJECT") \
  X(session_release_command, sm_5gs, "PDU SESSION RELEASE COMMAND") \
  X(session_release_complete, sm_5gs, "PDU SESSION RELEASE COMPLETE") \
  X(sm_status, sm_5gs, "5GSM STATUS") \
  X(service_level_authentication_command, sm_5gs, "SERVICE-LEVEL AUTHENTICATION COMMAND") \
  X(service_level_authentication_complete, sm_5gs, "SERVICE-LEVEL AUTHENTICATION COMPLETE") \
  X(remote_ue_report_5gs, sm_5gs, "REMOTE UE REPORT") \
  X(remote_ue_report_response_5gs, sm_5gs, "REMOTE UE REPORT RESPONSE")
// clang-format on

enum class MessageId : uint16_t {
#define NASVERDICT_ENUMERATOR(identifier, protocol, name) identifier,
  NASVERDICT_MESSAGES(NASVERDICT_ENUMERATOR)
#undef NASVERDICT_ENUMERATOR
};

struct CatalogueEntry {
  Protocol protocol;
  std::string_view name;
};

#define NASVERDICT_ENTRY(identifier, protocol, name) CatalogueEntry{Protocol::protocol, name},
inline constexpr std::array message_catalogue{NASVERDICT_MESSAGES(NASVERDICT_ENTRY)};
#undef NASVERDICT_ENTRY

inline constexpr size_t message_count = message_catalogue.size();

constexpr size_t index_of(MessageId id) { return static_cast<size_t>(id); }
constexpr Protocol protocol_of(MessageId id) { return message_catalogue[index_of(id)].protocol; }
constexpr std::string_view name_of(MessageId id) { return message_catalogue[index_of(id)].name; }
constexpr bool is_nas(MessageId id) { return protocol_of(id) != Protocol::lower_layer; }
constexpr bool is_esm(MessageId id) { return protocol_of(id) == Protocol::esm; }
constexpr bool is_5gs(MessageId id) { return protocol_of(id) >= Protocol::mm_5gs; }
constexpr bool is_mobility_management(MessageId id) {
  return protocol_of(id) == Protocol::emm || protocol_of(id) == Protocol::mm_5gs;
}
constexpr bool is_session_management(MessageId id) { return is_esm(id) || protocol_of(id) == Protocol::sm_5gs; }

}  // namespace nasverdict
