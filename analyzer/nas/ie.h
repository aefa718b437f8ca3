// The information elements of clause 9 of TS 24.301 and TS 24.501: their names, and how each breaks into fields.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/value.h"

namespace nasverdict::nas {

// X(name, codec). The name is what rules and `decode` use; the codec is defined in ie.cpp.
// clang-format off
#define NASVERDICT_IES(X) \
  X(access_technology_utilization_control, octets) X(additional_guti, eps_identity) \
  X(additional_information, octets) X(additional_information_requested, octet) X(additional_update_result, half) \
  X(additional_update_type, half) X(apn, apn) X(apn_ambr, ambr) X(authentication_failure_parameter, octets) \
  X(autn, autn) X(back_off_timer_value, gprs_timer_3) X(ciphering_key_data, secret) X(cli, octets) \
  X(connectivity_type, half) X(control_plane_only_indication, bit) X(control_plane_service_type, flagged_type) \
  X(csfb_response, half) X(data_container, octets) X(dcn_id, two_octets) X(detach_type, detach_type) \
  X(device_properties, device_properties) X(disaster_plmns, octets) X(disaster_return_wait_range, octets) \
  X(disaster_roaming_wait_range, octets) X(drx_parameter, octets) X(drx_parameter_in_nb_s1_mode, octet) \
  X(emergency_number_list, octets) X(emm_cause, octet) X(eps_additional_request_result, octet) \
  X(eps_attach_result, three_bits) X(eps_attach_type, three_bits) X(eps_bearer_context_status, bearer_status) \
  X(eps_bearer_identity_for_packet_filter, half) X(eps_mobile_identity, eps_identity) \
  X(eps_network_feature_support, feature_support) X(eps_qos, qos) X(eps_update_result, three_bits) \
  X(eps_update_type, flagged_type) X(equivalent_plmns, plmn_list) X(esm_cause, octet) \
  X(esm_information_transfer_flag, bit) X(esm_message_container, octets) X(extended_apn_ambr, octets) \
  X(extended_drx_parameters, octets) X(extended_emergency_number_list, octets) X(extended_emm_cause, half) \
  X(extended_eps_qos, octets) X(extended_protocol_configuration_options, configuration_options) \
  X(forbidden_tais_for_regional_service, tai_list) X(forbidden_tais_for_roaming, tai_list) \
  X(full_name_for_network, octets) X(generic_message_container, octets) X(generic_message_container_type, octet) \
  X(gprs_ciphering_key_sequence_number, three_bits) X(guti, eps_identity) X(hash_mme, octets) \
  X(header_compression_configuration, octets) X(header_compression_configuration_status, octets) \
  X(identity_type, three_bits) X(imeisv, identity) X(imeisv_request, three_bits) \
  X(last_visited_registered_tai, tai) X(lcs_client_identity, octets) X(lcs_indicator, octet) \
  X(linked_eps_bearer_identity, half) X(local_time_zone, octet) X(location_area_identification, lai) \
  X(lower_bound_timer_value, gprs_timer_3) X(m_tmsi, identity) X(maximum_time_offset, gprs_timer_3) \
  X(mobile_identity, identity) X(mobile_station_classmark_2, octets) X(mobile_station_classmark_3, octets) \
  X(ms_identity, identity) X(ms_network_capability, octets) X(ms_network_feature_support, bit) \
  X(n1_ue_network_capability, octets) X(nas_key_set_identifier, key_set) X(nas_message_container, octets) \
  X(nbifom_container, octets) X(negotiated_drx_parameter_in_nb_s1_mode, octet) X(negotiated_imsi_offset, two_octets) \
  X(negotiated_llc_sapi, half) X(negotiated_qos, octets) X(negotiated_wus_assistance_information, octets) \
  X(network_daylight_saving_time, octet) X(network_policy, half) X(new_eps_qos, qos) X(new_qos, octets) \
  X(non_3gpp_nw_provided_policies, half) X(non_current_native_nas_key_set_identifier, key_set) \
  X(nonce_mme, octets) X(nonce_ue, octets) X(notification_indicator, octet) X(old_guti, eps_identity) \
  X(old_guti_type, bit) X(old_location_area_identification, lai) X(old_p_tmsi_signature, octets) \
  X(packet_flow_identifier, octet) X(paging_identity, bit) X(paging_restriction, paging_restriction) \
  X(pdn_address, pdn_address) X(pdn_type, three_bits) X(prose_key_management_function_address, octets) \
  X(protocol_configuration_options, configuration_options) X(radio_priority, three_bits) X(rand, octets) \
  X(re_attempt_indicator, octet) X(release_assistance_indication, half) X(remote_ue_context_connected, octets) \
  X(remote_ue_context_disconnected, octets) X(replayed_nas_message_container, octets) X(replayed_nonce_ue, octets) \
  X(replayed_ue_additional_security_capability, octets) X(replayed_ue_security_capabilities, security_capability) \
  X(request_type, three_bits) X(requested_imsi_offset, two_octets) X(requested_wus_assistance_information, octets) \
  X(required_traffic_flow_qos, qos) X(res, octets) X(sf_satellite_operation_parameters, octets) \
  X(ksi_and_sequence_number, ksi_and_sequence) X(selected_nas_security_algorithms, algorithms) \
  X(service_type, half) X(serving_plmn_rate_control, octets) X(short_mac, octets) \
  X(short_name_for_network, octets) X(sms_services_status, three_bits) X(spare, half) X(ss_code, octet) \
  X(supported_codecs, octets) X(t3324_value, gprs_timer) X(t3346_value, gprs_timer) X(t3396_value, gprs_timer_3) \
  X(t3402_value, gprs_timer) X(t3412_extended_value, periodic_timer) X(t3412_value, gprs_timer) \
  X(t3423_value, gprs_timer) X(t3442_value, gprs_timer) X(t3447_value, gprs_timer_3) X(t3448_value, gprs_timer) \
  X(tai_list, tai_list) X(tft, tft) X(tmsi_based_nri_container, octets) X(tmsi_status, bit) \
  X(traffic_flow_aggregate, tft) X(transaction_identifier, octets) X(ue_additional_security_capability, octets) \
  X(ue_coarse_location_information, octets) X(ue_coarse_location_information_request, half) \
  X(ue_determined_plmn_with_disaster_condition, octets) X(ue_network_capability, ue_capability) \
  X(ue_radio_capability_id, octets) X(ue_radio_capability_id_availability, octet) \
  X(ue_radio_capability_id_deletion_indication, three_bits) X(ue_radio_capability_id_request, octet) \
  X(ue_radio_capability_information_update_needed, bit) X(ue_request_type, half) X(ue_status, octet) \
  X(unavailability_configuration, octets) X(unavailability_information, octets) \
  X(universal_time_and_local_time_zone, octets) X(user_data_container, octets) \
  X(voice_domain_preference, voice_domain) X(wlan_offload_indication, half) \
  X(test_parameters, octets) X(ue_test_loop_mode, three_bits) NASVERDICT_5GS_IES(X)

// Those that only 5GS has. Where EPS has the name for another layout, it ends in _5gs.
#define NASVERDICT_5GS_IES(X) \
  X(abba, octets) X(access_type, two_bits) X(additional_5g_security_information, security_information) \
  X(additional_configuration_indication, half) X(additional_guti_5gs, identity_5gs) \
  X(additional_request_result, octets) X(allowed_nssai, nssai) X(allowed_pdu_session_status, bearer_status) \
  X(allowed_ssc_mode, half) X(alternative_nssai, octets) X(alternative_s_nssai, s_nssai) \
  X(always_on_pdu_session_indication, bit) X(always_on_pdu_session_requested, bit) X(atsss_container, octets) \
  X(aun3_device_security_key, secret) X(aun3_indication, octets) X(authorized_qos_flow_descriptions, qos_flows) \
  X(authorized_qos_rules, qos_rules) X(cag_information_list, octets) X(ciot_small_data_container, octets) \
  X(configuration_update_indication, update_indication) X(configured_nssai, nssai) \
  X(deregistration_type, deregistration_type) X(dnn, apn) X(ds_tt_ethernet_port_mac_address, octets) \
  X(eap_message, eap) X(ecn_marking_for_l4s_indication, octets) X(eps_nas_message_container, octets) \
  X(equivalent_snpns, octets) X(ethernet_header_compression_configuration, octets) \
  X(extended_cag_information_list, octets) X(extended_ladn_information, octets) X(extended_mm_cause, octet) \
  X(extended_rejected_nssai, octets) X(feature_authorization_indication, octets) \
  X(forbidden_tais_for_regional_service_5gs, tai_list_5gs) X(forbidden_tais_for_roaming_5gs, tai_list_5gs) \
  X(guti_5gs, identity_5gs) X(imeisv_5gs, identity_5gs) X(integrity_protection_maximum_data_rate, octets) \
  X(ip_header_compression_configuration, octets) X(ladn_indication, octets) X(ladn_information, octets) \
  X(last_visited_registered_tai_5gs, tai_5gs) X(ma_pdu_session_information, half) \
  X(mapped_eps_bearer_contexts, octets) X(maximum_number_of_supported_packet_filters, octets) \
  X(mico_indication, half) X(mm_capability, mm_capability) X(mm_cause, octet) X(mobile_identity_5gs, identity_5gs) \
  X(n3iwf_identifier, octets) X(n3qai, octets) X(n5gc_indication, half) X(negotiated_drx_parameters, half) \
  X(negotiated_extended_drx_parameters, octets) X(negotiated_nb_n1_mode_drx_parameters, octets) \
  X(negotiated_peips_assistance_information, octets) X(network_feature_support, feature_support_5gs) \
  X(network_slicing_indication, half) X(nid, octets) X(non_3gpp_access_path_switching_indication, octets) \
  X(non_3gpp_delay_budget, octets) X(non_3gpp_deregistration_timer_value, gprs_timer) \
  X(non_3gpp_path_switching_information, octets) X(non_imeisv_pei, identity_5gs) X(nsag_information, octets) \
  X(nssai_inclusion_mode, half) X(nssrg_information, octets) X(old_pdu_session_id, octet) X(on_demand_nssai, octets) \
  X(operator_defined_access_category_definitions, octets) X(partially_allowed_nssai, octets) \
  X(partially_rejected_nssai, octets) X(payload_container, octets) X(payload_container_information, half) \
  X(payload_container_type, half) X(pdu_address, pdn_address) X(pdu_session_id, octet) \
  X(pdu_session_pair_id, octets) X(pdu_session_reactivation_result, bearer_status) \
  X(pdu_session_reactivation_result_error_cause, octets) X(pdu_session_status, bearer_status) \
  X(pdu_session_type, three_bits) X(pending_nssai, nssai) X(port_management_information_container, octets) \
  X(priority_indicator, half) X(protocol_description, octets) X(prti, octet) X(ran_timing_synchronization, octets) \
  X(received_mbs_container, octets) X(registration_accept_type_6_ie_container, octets) \
  X(registration_result, registration_result) X(registration_type, registration_type) \
  X(rejected_nssai, rejected_nssai) X(relay_key_request_parameters, octets) X(relay_key_response_parameters, secret) \
  X(replayed_s1_ue_security_capabilities, security_capability) X(requested_drx_parameters, half) \
  X(requested_extended_drx_parameters, octets) X(requested_mapped_nssai, octets) X(requested_mbs_container, octets) \
  X(requested_nb_n1_mode_drx_parameters, octets) X(requested_nssai, nssai) \
  X(requested_peips_assistance_information, octets) X(requested_qos_flow_descriptions, qos_flows) \
  X(requested_qos_rules, qos_rules) X(requested_t3512_value, periodic_timer) X(rq_timer_value, gprs_timer) \
  X(rsn, octets) X(s1_ue_network_capability, ue_capability) X(s_nssai, s_nssai) \
  X(s_nssai_location_validity_information, octets) X(s_nssai_time_validity_information, octets) \
  X(selected_eps_nas_security_algorithms, algorithms) X(service_area_list, octets) \
  X(service_level_aa_container, octets) X(session_ambr, session_ambr) X(sm_capability, octets) X(sm_cause, octet) \
  X(sm_congestion_re_attempt_indicator, octet) X(sm_network_feature_support, octets) \
  X(sm_pdu_dn_request_container, octets) X(sms_indication, half) X(sor_transparent_container, octets) \
  X(ssc_mode, three_bits) X(suggested_interface_identifier, octets) X(t3324_value_5gs, gprs_timer_3) \
  X(t3502_value, gprs_timer) X(t3512_value, periodic_timer) X(tai_list_5gs, tai_list_5gs) \
  X(tnan_information, octets) X(truncated_5g_s_tmsi_configuration, octets) X(ue_ds_tt_residence_time, octets) \
  X(ue_security_capability, security_capability_5gs) X(ue_usage_setting, bit) X(update_type, octet) \
  X(updated_peips_assistance_information, octets) X(uplink_data_status, bearer_status) \
  X(ursp_rule_enforcement_reports, octets)
// clang-format on

enum class Ie : uint16_t {
#define NASVERDICT_ENUMERATOR(name, codec) name,
  NASVERDICT_IES(NASVERDICT_ENUMERATOR)
#undef NASVERDICT_ENUMERATOR
      end,
};
inline constexpr size_t ie_count = static_cast<size_t>(Ie::end);

/// One field of an IE. `read` takes the IE's value octets; a half-octet IE is one octet with its value in
/// the low bits.
struct Part {
  std::string_view name;
  ValueFormat format;
  Value (*read)(Bytes value);
};

struct Codec {
  Part whole;  ///< What the IE's name alone stands for.
  std::span<const Part> parts{};
  /// For IEs that hold a list: `item` cuts out entry n, which `item_parts` read.
  std::string_view item_name{};
  std::optional<Bytes> (*item)(Bytes value, size_t n) = nullptr;
  std::span<const Part> item_parts{};
  /// A listing shows `whole`, and the parts are for rules alone.
  bool shown_whole = false;
};

inline constexpr size_t max_items = 15;

std::string_view name_of(Ie ie);
const Codec& codec_of(Ie ie);

}  // namespace nasverdict::nas
