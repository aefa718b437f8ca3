// The messages of TS 24.501 V19.1.1 clause 8.
#include "nas/table_notation.h"

namespace nasverdict::nas {
namespace {
namespace fivegs {

using enum Ie;
using namespace notation;

// 8.2.6
constexpr std::array registration_request{half(registration_type),
                                          half(nas_key_set_identifier),
                                          lv_e(mobile_identity_5gs, 4),
                                          tv_half(0xc0, non_current_native_nas_key_set_identifier),
                                          tlv(0x10, mm_capability),
                                          tlv(0x2e, ue_security_capability, 2),
                                          tlv(0x2f, requested_nssai, 2),
                                          tv(0x52, last_visited_registered_tai_5gs, 6),
                                          tlv(0x17, s1_ue_network_capability, 2),
                                          tlv(0x40, uplink_data_status, 2),
                                          tlv(0x50, pdu_session_status, 2),
                                          tv_half(0xb0, mico_indication),
                                          tlv(0x2b, ue_status),
                                          tlv_e(0x77, additional_guti_5gs, 11),
                                          tlv(0x25, allowed_pdu_session_status, 2),
                                          tlv(0x18, ue_usage_setting),
                                          tlv(0x51, requested_drx_parameters),
                                          tlv_e(0x70, eps_nas_message_container),
                                          tlv_e(0x74, ladn_indication, 0),
                                          tv_half(0x80, payload_container_type),
                                          tlv_e(0x7b, payload_container),
                                          tv_half(0x90, network_slicing_indication),
                                          tlv(0x53, update_type),
                                          tlv(0x41, mobile_station_classmark_2, 3),
                                          tlv(0x42, supported_codecs, 3),
                                          tlv_e(0x71, nas_message_container),
                                          tlv(0x60, eps_bearer_context_status, 2),
                                          tlv(0x6e, requested_extended_drx_parameters),
                                          tlv(0x6a, t3324_value_5gs),
                                          tlv(0x67, ue_radio_capability_id),
                                          tlv(0x35, requested_mapped_nssai),
                                          tlv(0x48, additional_information_requested),
                                          tlv(0x1a, requested_wus_assistance_information),
                                          tv_half(0xa0, n5gc_indication),
                                          tlv(0x30, requested_nb_n1_mode_drx_parameters),
                                          tlv(0x29, ue_request_type),
                                          tlv(0x28, paging_restriction),
                                          tlv_e(0x72, service_level_aa_container),
                                          tlv(0x32, nid, 6),
                                          tlv(0x16, ue_determined_plmn_with_disaster_condition, 3),
                                          tlv(0x2a, requested_peips_assistance_information),
                                          tlv(0x3b, requested_t3512_value),
                                          tlv(0x3c, unavailability_information),
                                          tlv(0x3f, non_3gpp_path_switching_information),
                                          tlv(0x56, aun3_indication)};
// 8.2.7
constexpr std::array registration_accept{lv(registration_result),
                                         tlv_e(0x77, guti_5gs, 11),
                                         tlv(0x4a, equivalent_plmns, 3),
                                         tlv(0x54, tai_list_5gs, 7),
                                         tlv(0x15, allowed_nssai, 2),
                                         tlv(0x11, rejected_nssai, 2),
                                         tlv(0x31, configured_nssai, 2),
                                         tlv(0x21, network_feature_support),
                                         tlv(0x50, pdu_session_status, 2),
                                         tlv(0x26, pdu_session_reactivation_result, 2),
                                         tlv_e(0x72, pdu_session_reactivation_result_error_cause, 2),
                                         tlv_e(0x79, ladn_information, 10),
                                         tv_half(0xb0, mico_indication),
                                         tv_half(0x90, network_slicing_indication),
                                         tlv(0x27, service_area_list, 4),
                                         tlv(0x5e, t3512_value),
                                         tlv(0x5d, non_3gpp_deregistration_timer_value),
                                         tlv(0x16, t3502_value),
                                         tlv(0x34, emergency_number_list, 3),
                                         tlv_e(0x7a, extended_emergency_number_list, 4),
                                         tlv_e(0x73, sor_transparent_container, 17),
                                         tlv_e(0x78, eap_message, 4),
                                         tv_half(0xa0, nssai_inclusion_mode),
                                         tlv_e(0x76, operator_defined_access_category_definitions, 0),
                                         tlv(0x51, negotiated_drx_parameters),
                                         tv_half(0xd0, non_3gpp_nw_provided_policies),
                                         tlv(0x60, eps_bearer_context_status, 2),
                                         tlv(0x6e, negotiated_extended_drx_parameters),
                                         tlv(0x6c, t3447_value),
                                         tlv(0x6b, t3448_value),
                                         tlv(0x6a, t3324_value_5gs),
                                         tlv(0x67, ue_radio_capability_id),
                                         tv_half(0xe0, ue_radio_capability_id_deletion_indication),
                                         tlv(0x39, pending_nssai, 2),
                                         tlv_e(0x74, ciphering_key_data, 31),
                                         tlv_e(0x75, cag_information_list, 0),
                                         tlv(0x1b, truncated_5g_s_tmsi_configuration),
                                         tlv(0x1c, negotiated_wus_assistance_information),
                                         tlv(0x29, negotiated_nb_n1_mode_drx_parameters),
                                         tlv(0x68, extended_rejected_nssai, 3),
                                         tlv_e(0x7b, service_level_aa_container),
                                         tlv(0x33, negotiated_peips_assistance_information),
                                         tlv(0x35, additional_request_result),
                                         tlv_e(0x70, nssrg_information, 4),
                                         tlv(0x14, disaster_roaming_wait_range, 2),
                                         tlv(0x2c, disaster_return_wait_range, 2),
                                         tlv(0x13, disaster_plmns, 0),
                                         tlv(0x1d, forbidden_tais_for_roaming_5gs, 7),
                                         tlv(0x1e, forbidden_tais_for_regional_service_5gs, 7),
                                         tlv_e(0x71, extended_cag_information_list, 0),
                                         tlv_e(0x7c, nsag_information, 6),
                                         tlv(0x3d, equivalent_snpns, 9),
                                         tlv(0x32, nid, 6),
                                         tlv_e(0x7d, registration_accept_type_6_ie_container, 3),
                                         tlv(0x4b, ran_timing_synchronization),
                                         tlv(0x4c, alternative_nssai, 0),
                                         tlv(0x4f, maximum_time_offset),
                                         tlv(0x5b, s_nssai_time_validity_information, 21),
                                         tlv(0x3c, unavailability_configuration),
                                         tlv(0x5c, feature_authorization_indication),
                                         tlv(0x61, on_demand_nssai, 3),
                                         tlv(0x63, access_technology_utilization_control, 2)};
// 8.2.8
constexpr std::array registration_complete{tlv_e(0x73, sor_transparent_container, 17)};
// 8.2.9
constexpr std::array registration_reject{v(mm_cause, 1),
                                         tlv(0x5f, t3346_value),
                                         tlv(0x16, t3502_value),
                                         tlv_e(0x78, eap_message, 4),
                                         tlv(0x69, rejected_nssai, 2),
                                         tlv_e(0x75, cag_information_list, 0),
                                         tlv(0x68, extended_rejected_nssai, 3),
                                         tlv(0x2c, disaster_return_wait_range, 2),
                                         tlv_e(0x71, extended_cag_information_list, 0),
                                         tlv(0x3a, lower_bound_timer_value),
                                         tlv(0x1d, forbidden_tais_for_roaming_5gs, 7),
                                         tlv(0x1e, forbidden_tais_for_regional_service_5gs, 7),
                                         tlv(0x3e, n3iwf_identifier, 5),
                                         tlv(0x4d, tnan_information),
                                         tlv(0x62, extended_mm_cause),
                                         tlv(0x63, access_technology_utilization_control, 2)};
// 8.2.12
constexpr std::array deregistration_request{half(deregistration_type), half(nas_key_set_identifier),
                                            lv_e(mobile_identity_5gs, 4), tlv(0x3c, unavailability_information),
                                            tlv_e(0x71, nas_message_container)};
// 8.2.14
constexpr std::array deregistration_request_network{half(deregistration_type),
                                                    half(spare),
                                                    tv(0x58, mm_cause, 1),
                                                    tlv(0x5f, t3346_value),
                                                    tlv(0x6d, rejected_nssai, 2),
                                                    tlv_e(0x75, cag_information_list, 0),
                                                    tlv(0x68, extended_rejected_nssai, 3),
                                                    tlv(0x2c, disaster_return_wait_range, 2),
                                                    tlv_e(0x71, extended_cag_information_list, 0),
                                                    tlv(0x3a, lower_bound_timer_value),
                                                    tlv(0x1d, forbidden_tais_for_roaming_5gs, 7),
                                                    tlv(0x1e, forbidden_tais_for_regional_service_5gs, 7),
                                                    tlv(0x63, access_technology_utilization_control, 2)};
// 8.2.16
constexpr std::array service_request_5gs{half(nas_key_set_identifier),       half(service_type),
                                         lv_e(mobile_identity_5gs, 7),       tlv(0x40, uplink_data_status, 2),
                                         tlv(0x50, pdu_session_status, 2),   tlv(0x25, allowed_pdu_session_status, 2),
                                         tlv_e(0x71, nas_message_container), tlv(0x29, ue_request_type),
                                         tlv(0x28, paging_restriction)};
// 8.2.18
constexpr std::array service_reject_5gs{v(mm_cause, 1),
                                        tlv(0x50, pdu_session_status, 2),
                                        tlv(0x5f, t3346_value),
                                        tlv_e(0x78, eap_message, 4),
                                        tlv(0x6b, t3448_value),
                                        tlv_e(0x75, cag_information_list, 0),
                                        tlv(0x2c, disaster_return_wait_range, 2),
                                        tlv_e(0x71, extended_cag_information_list, 0),
                                        tlv(0x3a, lower_bound_timer_value),
                                        tlv(0x1d, forbidden_tais_for_roaming_5gs, 7),
                                        tlv(0x1e, forbidden_tais_for_regional_service_5gs, 7)};
// 8.2.17
constexpr std::array service_accept_5gs{tlv(0x50, pdu_session_status, 2),
                                        tlv(0x26, pdu_session_reactivation_result, 2),
                                        tlv_e(0x72, pdu_session_reactivation_result_error_cause, 2),
                                        tlv_e(0x78, eap_message, 4),
                                        tlv(0x6b, t3448_value),
                                        tlv(0x34, additional_request_result),
                                        tlv(0x1d, forbidden_tais_for_roaming_5gs, 7),
                                        tlv(0x1e, forbidden_tais_for_regional_service_5gs, 7)};
// 8.2.30
constexpr std::array control_plane_service_request_5gs{half(control_plane_service_type),
                                                       half(nas_key_set_identifier),
                                                       tlv(0x6f, ciot_small_data_container, 2),
                                                       tv_half(0x80, payload_container_type),
                                                       tlv_e(0x7b, payload_container),
                                                       tv(0x12, pdu_session_id, 1),
                                                       tlv(0x50, pdu_session_status, 2),
                                                       tv_half(0xf0, release_assistance_indication),
                                                       tlv(0x40, uplink_data_status, 2),
                                                       tlv_e(0x71, nas_message_container),
                                                       tlv(0x24, additional_information),
                                                       tlv(0x25, allowed_pdu_session_status, 2),
                                                       tlv(0x29, ue_request_type),
                                                       tlv(0x28, paging_restriction)};
// 8.2.31
constexpr std::array slice_authentication_command{lv(s_nssai), lv_e(eap_message, 4)};
// 8.2.32
constexpr std::array slice_authentication_complete{lv(s_nssai), lv_e(eap_message, 4)};
// 8.2.33
constexpr std::array slice_authentication_result{lv(s_nssai), lv_e(eap_message, 4)};
// 8.2.19
constexpr std::array configuration_update_command{tv_half(0xd0, configuration_update_indication),
                                                  tlv_e(0x77, guti_5gs, 11),
                                                  tlv(0x54, tai_list_5gs, 7),
                                                  tlv(0x15, allowed_nssai, 2),
                                                  tlv(0x27, service_area_list, 4),
                                                  tlv(0x43, full_name_for_network),
                                                  tlv(0x45, short_name_for_network),
                                                  tv(0x46, local_time_zone, 1),
                                                  tv(0x47, universal_time_and_local_time_zone, 7),
                                                  tlv(0x49, network_daylight_saving_time),
                                                  tlv_e(0x79, ladn_information, 0),
                                                  tv_half(0xb0, mico_indication),
                                                  tv_half(0x90, network_slicing_indication),
                                                  tlv(0x31, configured_nssai, 2),
                                                  tlv(0x11, rejected_nssai, 2),
                                                  tlv_e(0x76, operator_defined_access_category_definitions, 0),
                                                  tv_half(0xf0, sms_indication),
                                                  tlv(0x6c, t3447_value),
                                                  tlv_e(0x75, cag_information_list, 0),
                                                  tlv(0x67, ue_radio_capability_id),
                                                  tv_half(0xa0, ue_radio_capability_id_deletion_indication),
                                                  tlv(0x44, registration_result),
                                                  tlv(0x1b, truncated_5g_s_tmsi_configuration),
                                                  tv_half(0xc0, additional_configuration_indication),
                                                  tlv(0x68, extended_rejected_nssai, 3),
                                                  tlv_e(0x72, service_level_aa_container),
                                                  tlv_e(0x70, nssrg_information, 4),
                                                  tlv(0x14, disaster_roaming_wait_range, 2),
                                                  tlv(0x2c, disaster_return_wait_range, 2),
                                                  tlv(0x13, disaster_plmns, 0),
                                                  tlv_e(0x71, extended_cag_information_list, 0),
                                                  tlv(0x1f, updated_peips_assistance_information),
                                                  tlv_e(0x73, nsag_information, 6),
                                                  tv_half(0xe0, priority_indicator),
                                                  tlv(0x4b, ran_timing_synchronization),
                                                  tlv_e(0x78, extended_ladn_information, 0),
                                                  tlv(0x4c, alternative_nssai, 0),
                                                  tlv_e(0x7b, s_nssai_location_validity_information, 14),
                                                  tlv(0x5b, s_nssai_time_validity_information, 21),
                                                  tlv(0x4f, maximum_time_offset),
                                                  tlv_e(0x74, partially_allowed_nssai, 0),
                                                  tlv_e(0x7a, partially_rejected_nssai, 0),
                                                  tlv(0x5c, feature_authorization_indication),
                                                  tlv(0x61, on_demand_nssai, 3),
                                                  tlv(0x63, access_technology_utilization_control, 0)};
// 8.2.1
constexpr std::array authentication_request_5gs{
    half(nas_key_set_identifier), half(spare),         lv(abba, 2),
    tv(0x21, rand, 16),           tlv(0x20, autn, 16), tlv_e(0x78, eap_message, 4)};
// 8.2.2
constexpr std::array authentication_response_5gs{tlv(0x2d, res, 16), tlv_e(0x78, eap_message, 4)};
// 8.2.5
constexpr std::array authentication_reject_5gs{tlv_e(0x78, eap_message, 4)};
// 8.2.4
constexpr std::array authentication_failure_5gs{v(mm_cause, 1), tlv(0x30, authentication_failure_parameter, 14)};
// 8.2.3
constexpr std::array authentication_result{half(nas_key_set_identifier), half(spare), lv_e(eap_message, 4),
                                           tlv(0x38, abba, 2), tlv(0x55, aun3_device_security_key, 34)};
// 8.2.21
constexpr std::array identity_request_5gs{half(identity_type), half(spare)};
// 8.2.22
constexpr std::array identity_response_5gs{lv_e(mobile_identity_5gs)};
// 8.2.25
constexpr std::array security_mode_command_5gs{v(selected_nas_security_algorithms, 1),
                                               half(nas_key_set_identifier),
                                               half(spare),
                                               lv(replayed_ue_security_capabilities, 2),
                                               tv_half(0xe0, imeisv_request),
                                               tv(0x57, selected_eps_nas_security_algorithms, 1),
                                               tlv(0x36, additional_5g_security_information),
                                               tlv_e(0x78, eap_message, 4),
                                               tlv(0x38, abba, 2),
                                               tlv(0x19, replayed_s1_ue_security_capabilities, 2),
                                               tlv(0x55, aun3_device_security_key, 34)};
// 8.2.26
constexpr std::array security_mode_complete_5gs{tlv_e(0x77, imeisv_5gs, 9), tlv_e(0x71, nas_message_container),
                                                tlv_e(0x78, non_imeisv_pei, 4)};
// 8.2.27
constexpr std::array security_mode_reject_5gs{v(mm_cause, 1)};
// 8.2.29
constexpr std::array mm_status{v(mm_cause, 1)};
// 8.2.23
constexpr std::array notification_5gs{half(access_type), half(spare)};
// 8.2.24
constexpr std::array notification_response{tlv(0x50, pdu_session_status, 2)};
// 8.2.10
constexpr std::array ul_nas_transport{half(payload_container_type),
                                      half(spare),
                                      lv_e(payload_container),
                                      tv(0x12, pdu_session_id, 1),
                                      tv(0x59, old_pdu_session_id, 1),
                                      tv_half(0x80, request_type),
                                      tlv(0x22, s_nssai),
                                      tlv(0x25, dnn),
                                      tlv(0x24, additional_information),
                                      tv_half(0xa0, ma_pdu_session_information),
                                      tv_half(0xf0, release_assistance_indication),
                                      tlv(0x4e, non_3gpp_access_path_switching_indication),
                                      tlv(0x5a, alternative_s_nssai),
                                      tv_half(0x90, payload_container_information)};
// 8.2.11
constexpr std::array dl_nas_transport{half(payload_container_type),      half(spare),
                                      lv_e(payload_container),           tv(0x12, pdu_session_id, 1),
                                      tlv(0x24, additional_information), tv(0x58, mm_cause, 1),
                                      tlv(0x37, back_off_timer_value),   tlv(0x3a, lower_bound_timer_value)};
// 8.2.34
constexpr std::array relay_key_request{v(prti, 1), lv_e(relay_key_request_parameters, 20)};
// 8.2.35
constexpr std::array relay_key_accept{v(prti, 1), lv_e(relay_key_response_parameters, 49), tlv_e(0x78, eap_message, 4)};
// 8.2.36
constexpr std::array relay_key_reject{v(prti, 1), tlv_e(0x78, eap_message, 4)};
// 8.2.37
constexpr std::array relay_authentication_request{v(prti, 1), lv_e(eap_message, 4)};
// 8.2.38
constexpr std::array relay_authentication_response{v(prti, 1), lv_e(eap_message, 4)};
// 8.3.1
constexpr std::array session_establishment_request{v(integrity_protection_maximum_data_rate, 2),
                                                   tv_half(0x90, pdu_session_type),
                                                   tv_half(0xa0, ssc_mode),
                                                   tlv(0x28, sm_capability),
                                                   tv(0x55, maximum_number_of_supported_packet_filters, 2),
                                                   tv_half(0xb0, always_on_pdu_session_requested),
                                                   tlv(0x39, sm_pdu_dn_request_container),
                                                   tlv_e(0x7b, extended_protocol_configuration_options),
                                                   tlv(0x66, ip_header_compression_configuration, 3),
                                                   tlv(0x6e, ds_tt_ethernet_port_mac_address, 6),
                                                   tlv(0x6f, ue_ds_tt_residence_time, 8),
                                                   tlv_e(0x74, port_management_information_container, 5),
                                                   tlv(0x1f, ethernet_header_compression_configuration),
                                                   tlv(0x29, suggested_interface_identifier, 9),
                                                   tlv_e(0x72, service_level_aa_container),
                                                   tlv_e(0x70, requested_mbs_container, 5),
                                                   tlv(0x34, pdu_session_pair_id),
                                                   tlv(0x35, rsn),
                                                   tlv(0x36, ursp_rule_enforcement_reports, 2)};
// 8.3.2
constexpr std::array session_establishment_accept{half(pdu_session_type),
                                                  half(ssc_mode),
                                                  lv_e(authorized_qos_rules, 4),
                                                  lv(session_ambr, 6),
                                                  tv(0x59, sm_cause, 1),
                                                  tlv(0x29, pdu_address, 5),
                                                  tv(0x56, rq_timer_value, 1),
                                                  tlv(0x22, s_nssai),
                                                  tv_half(0x80, always_on_pdu_session_indication),
                                                  tlv_e(0x75, mapped_eps_bearer_contexts, 4),
                                                  tlv_e(0x78, eap_message, 4),
                                                  tlv_e(0x79, authorized_qos_flow_descriptions, 3),
                                                  tlv_e(0x7b, extended_protocol_configuration_options),
                                                  tlv(0x25, dnn),
                                                  tlv(0x17, sm_network_feature_support),
                                                  tlv(0x18, serving_plmn_rate_control, 2),
                                                  tlv_e(0x77, atsss_container, 0),
                                                  tv_half(0xc0, control_plane_only_indication),
                                                  tlv(0x66, ip_header_compression_configuration, 3),
                                                  tlv(0x1f, ethernet_header_compression_configuration),
                                                  tlv_e(0x72, service_level_aa_container),
                                                  tlv_e(0x71, received_mbs_container, 6),
                                                  tlv_e(0x70, n3qai, 6),
                                                  tlv_e(0x73, protocol_description, 3),
                                                  tlv(0x38, ecn_marking_for_l4s_indication, 0)};
// 8.3.3
constexpr std::array session_establishment_reject{v(sm_cause, 1),
                                                  tlv(0x37, back_off_timer_value),
                                                  tv_half(0xf0, allowed_ssc_mode),
                                                  tlv_e(0x78, eap_message, 4),
                                                  tlv(0x61, sm_congestion_re_attempt_indicator),
                                                  tlv_e(0x7b, extended_protocol_configuration_options),
                                                  tlv(0x1d, re_attempt_indicator),
                                                  tlv_e(0x72, service_level_aa_container)};
// 8.3.4
constexpr std::array session_authentication_command{lv_e(eap_message, 4),
                                                    tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.5
constexpr std::array session_authentication_complete{lv_e(eap_message, 4),
                                                     tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.6
constexpr std::array session_authentication_result{tlv_e(0x78, eap_message, 4),
                                                   tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.7
constexpr std::array session_modification_request{tlv(0x28, sm_capability),
                                                  tv(0x59, sm_cause, 1),
                                                  tv(0x55, maximum_number_of_supported_packet_filters, 2),
                                                  tv_half(0xb0, always_on_pdu_session_requested),
                                                  tv(0x13, integrity_protection_maximum_data_rate, 2),
                                                  tlv_e(0x7a, requested_qos_rules, 4),
                                                  tlv_e(0x79, requested_qos_flow_descriptions, 3),
                                                  tlv_e(0x75, mapped_eps_bearer_contexts, 4),
                                                  tlv_e(0x7b, extended_protocol_configuration_options),
                                                  tlv_e(0x74, port_management_information_container),
                                                  tlv(0x66, ip_header_compression_configuration, 3),
                                                  tlv(0x1f, ethernet_header_compression_configuration),
                                                  tlv_e(0x70, requested_mbs_container, 5),
                                                  tlv_e(0x72, service_level_aa_container),
                                                  tlv_e(0x73, non_3gpp_delay_budget, 3),
                                                  tlv(0x36, ursp_rule_enforcement_reports, 2)};
// 8.3.8
constexpr std::array session_modification_reject{
    v(sm_cause, 1), tlv(0x37, back_off_timer_value), tlv(0x61, sm_congestion_re_attempt_indicator),
    tlv_e(0x7b, extended_protocol_configuration_options), tlv(0x1d, re_attempt_indicator)};
// 8.3.9
constexpr std::array session_modification_command{tv(0x59, sm_cause, 1),
                                                  tlv(0x2a, session_ambr, 6),
                                                  tv(0x56, rq_timer_value, 1),
                                                  tv_half(0x80, always_on_pdu_session_indication),
                                                  tlv_e(0x7a, authorized_qos_rules, 4),
                                                  tlv_e(0x75, mapped_eps_bearer_contexts, 4),
                                                  tlv_e(0x79, authorized_qos_flow_descriptions, 3),
                                                  tlv_e(0x7b, extended_protocol_configuration_options),
                                                  tlv_e(0x77, atsss_container, 0),
                                                  tlv(0x66, ip_header_compression_configuration, 3),
                                                  tlv_e(0x74, port_management_information_container),
                                                  tlv(0x1e, serving_plmn_rate_control, 2),
                                                  tlv(0x1f, ethernet_header_compression_configuration),
                                                  tlv_e(0x71, received_mbs_container, 6),
                                                  tlv_e(0x72, service_level_aa_container),
                                                  tlv(0x5a, alternative_s_nssai),
                                                  tlv_e(0x70, n3qai, 6),
                                                  tlv_e(0x73, protocol_description, 3),
                                                  tlv(0x38, ecn_marking_for_l4s_indication, 0)};
// 8.3.10
constexpr std::array session_modification_complete{tlv_e(0x7b, extended_protocol_configuration_options),
                                                   tlv_e(0x74, port_management_information_container)};
// 8.3.11
constexpr std::array session_modification_command_reject{v(sm_cause, 1),
                                                         tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.12
constexpr std::array session_release_request{tv(0x59, sm_cause, 1),
                                             tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.13
constexpr std::array session_release_reject{v(sm_cause, 1), tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.14
constexpr std::array session_release_command{v(sm_cause, 1),
                                             tlv(0x37, back_off_timer_value),
                                             tlv_e(0x78, eap_message, 4),
                                             tlv(0x61, sm_congestion_re_attempt_indicator),
                                             tlv_e(0x7b, extended_protocol_configuration_options),
                                             tv_half(0xd0, access_type),
                                             tlv_e(0x72, service_level_aa_container),
                                             tlv(0x5a, alternative_s_nssai)};
// 8.3.15
constexpr std::array session_release_complete{tv(0x59, sm_cause, 1),
                                              tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.16
constexpr std::array sm_status{v(sm_cause, 1)};
// 8.3.17
constexpr std::array service_level_authentication_command{lv_e(service_level_aa_container, 3)};
// 8.3.18
constexpr std::array service_level_authentication_complete{lv_e(service_level_aa_container, 3)};
// 8.3.19
constexpr std::array remote_ue_report_5gs{tlv_e(0x76, remote_ue_context_connected, 13),
                                          tlv_e(0x70, remote_ue_context_disconnected, 13)};

constexpr std::array messages{
    MessageSpec{MessageId::registration_request, 0x41, Sender::ue, Procedure::registration, Role::request,
                registration_request},
    MessageSpec{MessageId::registration_accept, 0x42, Sender::network, Procedure::registration, Role::accept,
                registration_accept},
    MessageSpec{MessageId::registration_complete, 0x43, Sender::ue, Procedure::registration_completion, Role::accept,
                registration_complete},
    MessageSpec{MessageId::registration_reject, 0x44, Sender::network, Procedure::registration, Role::reject,
                registration_reject},
    MessageSpec{MessageId::deregistration_request, 0x45, Sender::ue, Procedure::deregistration, Role::request,
                deregistration_request},
    MessageSpec{MessageId::deregistration_request, 0x47, Sender::network, Procedure::deregistration, Role::request,
                deregistration_request_network},
    MessageSpec{MessageId::deregistration_accept, 0x46, Sender::network, Procedure::deregistration, Role::accept},
    MessageSpec{MessageId::deregistration_accept, 0x48, Sender::ue, Procedure::deregistration, Role::accept},
    MessageSpec{MessageId::service_request_5gs, 0x4c, Sender::ue, Procedure::service, Role::request,
                service_request_5gs},
    MessageSpec{MessageId::service_reject_5gs, 0x4d, Sender::network, Procedure::service, Role::reject,
                service_reject_5gs},
    MessageSpec{MessageId::service_accept_5gs, 0x4e, Sender::network, Procedure::service, Role::accept,
                service_accept_5gs},
    MessageSpec{MessageId::control_plane_service_request_5gs, 0x4f, Sender::ue, Procedure::service, Role::request,
                control_plane_service_request_5gs},
    MessageSpec{MessageId::slice_authentication_command, 0x50, Sender::network, Procedure::slice_authentication,
                Role::request, slice_authentication_command},
    MessageSpec{MessageId::slice_authentication_complete, 0x51, Sender::ue, Procedure::slice_authentication,
                Role::accept, slice_authentication_complete},
    MessageSpec{MessageId::slice_authentication_result, 0x52, Sender::network, Procedure::none, Role::other,
                slice_authentication_result},
    MessageSpec{MessageId::configuration_update_command, 0x54, Sender::network, Procedure::configuration_update,
                Role::request, configuration_update_command},
    MessageSpec{MessageId::configuration_update_complete, 0x55, Sender::ue, Procedure::configuration_update,
                Role::accept},
    MessageSpec{MessageId::authentication_request_5gs, 0x56, Sender::network, Procedure::authentication, Role::request,
                authentication_request_5gs},
    MessageSpec{MessageId::authentication_response_5gs, 0x57, Sender::ue, Procedure::authentication, Role::accept,
                authentication_response_5gs},
    MessageSpec{MessageId::authentication_reject_5gs, 0x58, Sender::network, Procedure::none, Role::reject,
                authentication_reject_5gs},
    MessageSpec{MessageId::authentication_failure_5gs, 0x59, Sender::ue, Procedure::authentication, Role::reject,
                authentication_failure_5gs},
    MessageSpec{MessageId::authentication_result, 0x5a, Sender::network, Procedure::none, Role::other,
                authentication_result},
    MessageSpec{MessageId::identity_request_5gs, 0x5b, Sender::network, Procedure::identification, Role::request,
                identity_request_5gs},
    MessageSpec{MessageId::identity_response_5gs, 0x5c, Sender::ue, Procedure::identification, Role::accept,
                identity_response_5gs},
    MessageSpec{MessageId::security_mode_command_5gs, 0x5d, Sender::network, Procedure::security_mode, Role::request,
                security_mode_command_5gs},
    MessageSpec{MessageId::security_mode_complete_5gs, 0x5e, Sender::ue, Procedure::security_mode, Role::accept,
                security_mode_complete_5gs},
    MessageSpec{MessageId::security_mode_reject_5gs, 0x5f, Sender::ue, Procedure::security_mode, Role::reject,
                security_mode_reject_5gs},
    MessageSpec{MessageId::mm_status, 0x64, Sender::both, Procedure::none, Role::other, mm_status},
    MessageSpec{MessageId::notification_5gs, 0x65, Sender::network, Procedure::none, Role::other, notification_5gs},
    MessageSpec{MessageId::notification_response, 0x66, Sender::ue, Procedure::none, Role::other,
                notification_response},
    MessageSpec{MessageId::ul_nas_transport, 0x67, Sender::ue, Procedure::none, Role::other, ul_nas_transport},
    MessageSpec{MessageId::dl_nas_transport, 0x68, Sender::network, Procedure::none, Role::other, dl_nas_transport},
    MessageSpec{MessageId::relay_key_request, 0x69, Sender::ue, Procedure::relay_key, Role::request, relay_key_request},
    MessageSpec{MessageId::relay_key_accept, 0x6a, Sender::network, Procedure::relay_key, Role::accept,
                relay_key_accept},
    MessageSpec{MessageId::relay_key_reject, 0x6b, Sender::network, Procedure::relay_key, Role::reject,
                relay_key_reject},
    MessageSpec{MessageId::relay_authentication_request, 0x6c, Sender::network, Procedure::relay_authentication,
                Role::request, relay_authentication_request},
    MessageSpec{MessageId::relay_authentication_response, 0x6d, Sender::ue, Procedure::relay_authentication,
                Role::accept, relay_authentication_response},
    MessageSpec{MessageId::session_establishment_request, 0xc1, Sender::ue, Procedure::session_establishment,
                Role::request, session_establishment_request},
    MessageSpec{MessageId::session_establishment_accept, 0xc2, Sender::network, Procedure::session_establishment,
                Role::accept, session_establishment_accept},
    MessageSpec{MessageId::session_establishment_reject, 0xc3, Sender::network, Procedure::session_establishment,
                Role::reject, session_establishment_reject},
    MessageSpec{MessageId::session_authentication_command, 0xc5, Sender::network, Procedure::session_authentication,
                Role::request, session_authentication_command},
    MessageSpec{MessageId::session_authentication_complete, 0xc6, Sender::ue, Procedure::session_authentication,
                Role::accept, session_authentication_complete},
    MessageSpec{MessageId::session_authentication_result, 0xc7, Sender::network, Procedure::none, Role::other,
                session_authentication_result},
    MessageSpec{MessageId::session_modification_request, 0xc9, Sender::ue, Procedure::session_modification,
                Role::request, session_modification_request},
    MessageSpec{MessageId::session_modification_reject, 0xca, Sender::network, Procedure::session_modification,
                Role::reject, session_modification_reject},
    MessageSpec{MessageId::session_modification_command, 0xcb, Sender::network, Procedure::session_modification_command,
                Role::request, session_modification_command},
    MessageSpec{MessageId::session_modification_complete, 0xcc, Sender::ue, Procedure::session_modification_command,
                Role::accept, session_modification_complete},
    MessageSpec{MessageId::session_modification_command_reject, 0xcd, Sender::ue,
                Procedure::session_modification_command, Role::reject, session_modification_command_reject},
    MessageSpec{MessageId::session_release_request, 0xd1, Sender::ue, Procedure::session_release, Role::request,
                session_release_request},
    MessageSpec{MessageId::session_release_reject, 0xd2, Sender::network, Procedure::session_release, Role::reject,
                session_release_reject},
    MessageSpec{MessageId::session_release_command, 0xd3, Sender::network, Procedure::session_release_command,
                Role::request, session_release_command},
    MessageSpec{MessageId::session_release_complete, 0xd4, Sender::ue, Procedure::session_release_command, Role::accept,
                session_release_complete},
    MessageSpec{MessageId::sm_status, 0xd6, Sender::both, Procedure::none, Role::other, sm_status},
    MessageSpec{MessageId::service_level_authentication_command, 0xd8, Sender::network,
                Procedure::service_level_authentication, Role::request, service_level_authentication_command},
    MessageSpec{MessageId::service_level_authentication_complete, 0xd9, Sender::ue,
                Procedure::service_level_authentication, Role::accept, service_level_authentication_complete},
    MessageSpec{MessageId::remote_ue_report_5gs, 0xda, Sender::ue, Procedure::remote_ue_report, Role::request,
                remote_ue_report_5gs},
    MessageSpec{MessageId::remote_ue_report_response_5gs, 0xdb, Sender::network, Procedure::remote_ue_report,
                Role::accept},
};

}  // namespace fivegs
}  // namespace

std::span<const MessageSpec> messages_of_5gs() { return fivegs::messages; }

}  // namespace nasverdict::nas
