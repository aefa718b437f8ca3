// The messages of TS 24.301 V19.6.0 clause 8, and those of TS 36.509 that travel with them.
#include "nas/table_notation.h"

namespace nasverdict::nas {
namespace {
namespace eps {

using enum Ie;
using namespace notation;

// 8.2.25
constexpr std::array service_request{v(ksi_and_sequence_number, 1), v(short_mac, 2)};
// 8.2.35
constexpr std::array emm_transport{v(data_container, 0)};
// 8.2.4
constexpr std::array attach_request{half(eps_attach_type),
                                    half(nas_key_set_identifier),
                                    lv(eps_mobile_identity, 4),
                                    lv(ue_network_capability, 2),
                                    lv_e(esm_message_container, 3),
                                    tv(0x19, old_p_tmsi_signature, 3),
                                    tlv(0x50, additional_guti, 11),
                                    tv(0x52, last_visited_registered_tai, 5),
                                    tv(0x5c, drx_parameter, 2),
                                    tlv(0x31, ms_network_capability, 2),
                                    tv(0x13, old_location_area_identification, 5),
                                    tv_half(0x90, tmsi_status),
                                    tlv(0x11, mobile_station_classmark_2, 3),
                                    tlv(0x20, mobile_station_classmark_3, 0),
                                    tlv(0x40, supported_codecs, 3),
                                    tv_half(0xf0, additional_update_type),
                                    tlv(0x5d, voice_domain_preference),
                                    tv_half(0xd0, device_properties),
                                    tv_half(0xe0, old_guti_type),
                                    tv_half(0xc0, ms_network_feature_support),
                                    tlv(0x10, tmsi_based_nri_container, 2),
                                    tlv(0x6a, t3324_value),
                                    tlv(0x5e, t3412_extended_value),
                                    tlv(0x6e, extended_drx_parameters),
                                    tlv(0x6f, ue_additional_security_capability, 4),
                                    tlv(0x6d, ue_status),
                                    tv(0x17, additional_information_requested, 1),
                                    tlv(0x32, n1_ue_network_capability),
                                    tlv(0x34, ue_radio_capability_id_availability),
                                    tlv(0x35, requested_wus_assistance_information),
                                    tlv(0x36, drx_parameter_in_nb_s1_mode),
                                    tlv(0x38, requested_imsi_offset, 2),
                                    tlv(0x26, ue_determined_plmn_with_disaster_condition, 3)};
// 8.2.1
constexpr std::array attach_accept{half(eps_attach_result),
                                   half(spare),
                                   v(t3412_value, 1),
                                   lv(tai_list, 6),
                                   lv_e(esm_message_container, 3),
                                   tlv(0x50, guti, 11),
                                   tv(0x13, location_area_identification, 5),
                                   tlv(0x23, ms_identity, 5),
                                   tv(0x53, emm_cause, 1),
                                   tv(0x17, t3402_value, 1),
                                   tv(0x59, t3423_value, 1),
                                   tlv(0x4a, equivalent_plmns, 3),
                                   tlv(0x34, emergency_number_list, 3),
                                   tlv(0x64, eps_network_feature_support),
                                   tv_half(0xf0, additional_update_result),
                                   tlv(0x5e, t3412_extended_value),
                                   tlv(0x6a, t3324_value),
                                   tlv(0x6e, extended_drx_parameters),
                                   tlv(0x65, dcn_id, 2),
                                   tv_half(0xe0, sms_services_status),
                                   tv_half(0xd0, non_3gpp_nw_provided_policies),
                                   tlv(0x6b, t3448_value),
                                   tv_half(0xc0, network_policy),
                                   tlv(0x6c, t3447_value),
                                   tlv_e(0x7a, extended_emergency_number_list, 4),
                                   tlv_e(0x7c, ciphering_key_data, 32),
                                   tlv(0x66, ue_radio_capability_id),
                                   tv_half(0xb0, ue_radio_capability_id_deletion_indication),
                                   tlv(0x35, negotiated_wus_assistance_information),
                                   tlv(0x36, negotiated_drx_parameter_in_nb_s1_mode),
                                   tlv(0x38, negotiated_imsi_offset, 2),
                                   tlv(0x1d, forbidden_tais_for_roaming, 6),
                                   tlv(0x1e, forbidden_tais_for_regional_service, 6),
                                   tlv(0x1f, unavailability_configuration),
                                   tlv(0x20, access_technology_utilization_control, 2),
                                   tlv(0x21, sf_satellite_operation_parameters),
                                   tlv(0x22, disaster_roaming_wait_range, 2),
                                   tlv(0x24, disaster_return_wait_range, 2),
                                   tlv(0x25, disaster_plmns, 0)};
// 8.2.2
constexpr std::array attach_complete{lv_e(esm_message_container, 3)};
// 8.2.3
constexpr std::array attach_reject{v(emm_cause, 1),
                                   tlv_e(0x78, esm_message_container, 3),
                                   tlv(0x5f, t3346_value),
                                   tlv(0x16, t3402_value),
                                   tv_half(0xa0, extended_emm_cause),
                                   tlv(0x1c, lower_bound_timer_value),
                                   tlv(0x1d, forbidden_tais_for_roaming, 6),
                                   tlv(0x1e, forbidden_tais_for_regional_service, 6),
                                   tlv(0x20, access_technology_utilization_control, 2),
                                   tlv(0x21, sf_satellite_operation_parameters)};
// 8.2.11.1
constexpr std::array detach_request{half(detach_type), half(nas_key_set_identifier), lv(eps_mobile_identity, 4)};
// 8.2.11.2
constexpr std::array detach_request_network{half(detach_type),
                                            half(spare),
                                            tv(0x53, emm_cause, 1),
                                            tlv(0x1c, lower_bound_timer_value),
                                            tlv(0x1d, forbidden_tais_for_roaming, 7),
                                            tlv(0x1e, forbidden_tais_for_regional_service, 7),
                                            tlv(0x20, access_technology_utilization_control, 2),
                                            tlv(0x21, sf_satellite_operation_parameters),
                                            tlv(0x24, disaster_return_wait_range, 2)};
// 8.2.29
constexpr std::array tau_request{half(eps_update_type),
                                 half(nas_key_set_identifier),
                                 lv(old_guti, 11),
                                 tv_half(0xb0, non_current_native_nas_key_set_identifier),
                                 tv_half(0x80, gprs_ciphering_key_sequence_number),
                                 tv(0x19, old_p_tmsi_signature, 3),
                                 tlv(0x50, additional_guti, 11),
                                 tv(0x55, nonce_ue, 4),
                                 tlv(0x58, ue_network_capability, 2),
                                 tv(0x52, last_visited_registered_tai, 5),
                                 tv(0x5c, drx_parameter, 2),
                                 tv_half(0xa0, ue_radio_capability_information_update_needed),
                                 tlv(0x57, eps_bearer_context_status, 2),
                                 tlv(0x31, ms_network_capability, 2),
                                 tv(0x13, old_location_area_identification, 5),
                                 tv_half(0x90, tmsi_status),
                                 tlv(0x11, mobile_station_classmark_2, 3),
                                 tlv(0x20, mobile_station_classmark_3, 0),
                                 tlv(0x40, supported_codecs, 3),
                                 tv_half(0xf0, additional_update_type),
                                 tlv(0x5d, voice_domain_preference),
                                 tv_half(0xe0, old_guti_type),
                                 tv_half(0xd0, device_properties),
                                 tv_half(0xc0, ms_network_feature_support),
                                 tlv(0x10, tmsi_based_nri_container, 2),
                                 tlv(0x6a, t3324_value),
                                 tlv(0x5e, t3412_extended_value),
                                 tlv(0x6e, extended_drx_parameters),
                                 tlv(0x6f, ue_additional_security_capability, 4),
                                 tlv(0x6d, ue_status),
                                 tv(0x17, additional_information_requested, 1),
                                 tlv(0x32, n1_ue_network_capability),
                                 tlv(0x34, ue_radio_capability_id_availability),
                                 tlv(0x35, requested_wus_assistance_information),
                                 tlv(0x36, drx_parameter_in_nb_s1_mode),
                                 tlv(0x38, requested_imsi_offset, 2),
                                 tlv(0x29, ue_request_type),
                                 tlv(0x28, paging_restriction),
                                 tlv(0x30, unavailability_information),
                                 tlv(0x26, ue_determined_plmn_with_disaster_condition, 3)};
// 8.2.26
constexpr std::array tau_accept{half(eps_update_result),
                                half(spare),
                                tv(0x5a, t3412_value, 1),
                                tlv(0x50, guti, 11),
                                tlv(0x54, tai_list, 6),
                                tlv(0x57, eps_bearer_context_status, 2),
                                tv(0x13, location_area_identification, 5),
                                tlv(0x23, ms_identity, 5),
                                tv(0x53, emm_cause, 1),
                                tv(0x17, t3402_value, 1),
                                tv(0x59, t3423_value, 1),
                                tlv(0x4a, equivalent_plmns, 3),
                                tlv(0x34, emergency_number_list, 3),
                                tlv(0x64, eps_network_feature_support),
                                tv_half(0xf0, additional_update_result),
                                tlv(0x5e, t3412_extended_value),
                                tlv(0x6a, t3324_value),
                                tlv(0x6e, extended_drx_parameters),
                                tlv(0x68, header_compression_configuration_status, 2),
                                tlv(0x65, dcn_id, 2),
                                tv_half(0xe0, sms_services_status),
                                tv_half(0xd0, non_3gpp_nw_provided_policies),
                                tlv(0x6b, t3448_value),
                                tv_half(0xc0, network_policy),
                                tlv(0x6c, t3447_value),
                                tlv_e(0x7a, extended_emergency_number_list, 4),
                                tlv_e(0x7c, ciphering_key_data, 32),
                                tlv(0x66, ue_radio_capability_id),
                                tv_half(0xb0, ue_radio_capability_id_deletion_indication),
                                tlv(0x35, negotiated_wus_assistance_information),
                                tlv(0x36, negotiated_drx_parameter_in_nb_s1_mode),
                                tlv(0x38, negotiated_imsi_offset, 2),
                                tlv(0x37, eps_additional_request_result),
                                tlv(0x1d, forbidden_tais_for_roaming, 6),
                                tlv(0x1e, forbidden_tais_for_regional_service, 6),
                                tlv(0x39, maximum_time_offset),
                                tlv(0x1f, unavailability_configuration),
                                tlv(0x20, access_technology_utilization_control, 2),
                                tlv(0x21, sf_satellite_operation_parameters),
                                tlv(0x22, disaster_roaming_wait_range, 2),
                                tlv(0x24, disaster_return_wait_range, 2),
                                tlv(0x25, disaster_plmns, 0)};
// 8.2.28
constexpr std::array tau_reject{v(emm_cause, 1),
                                tlv(0x5f, t3346_value),
                                tv_half(0xa0, extended_emm_cause),
                                tlv(0x1c, lower_bound_timer_value),
                                tlv(0x1d, forbidden_tais_for_roaming, 7),
                                tlv(0x1e, forbidden_tais_for_regional_service, 7),
                                tlv(0x20, access_technology_utilization_control, 2),
                                tlv(0x21, sf_satellite_operation_parameters),
                                tlv(0x24, disaster_return_wait_range, 2)};
// 8.2.15
constexpr std::array extended_service_request{half(service_type),
                                              half(nas_key_set_identifier),
                                              lv(m_tmsi, 5),
                                              tv_half(0xb0, csfb_response),
                                              tlv(0x57, eps_bearer_context_status, 2),
                                              tv_half(0xd0, device_properties),
                                              tlv(0x29, ue_request_type),
                                              tlv(0x28, paging_restriction)};
// 8.2.33
constexpr std::array control_plane_service_request{half(control_plane_service_type),
                                                   half(nas_key_set_identifier),
                                                   tlv_e(0x78, esm_message_container, 0),
                                                   tlv(0x67, nas_message_container, 2),
                                                   tlv(0x57, eps_bearer_context_status, 2),
                                                   tv_half(0xd0, device_properties),
                                                   tlv(0x29, ue_request_type),
                                                   tlv(0x28, paging_restriction)};
// 8.2.24
constexpr std::array service_reject{v(emm_cause, 1),
                                    tv(0x5b, t3442_value, 1),
                                    tlv(0x5f, t3346_value),
                                    tlv(0x6b, t3448_value),
                                    tlv(0x1c, lower_bound_timer_value),
                                    tlv(0x1d, forbidden_tais_for_roaming, 7),
                                    tlv(0x1e, forbidden_tais_for_regional_service, 7),
                                    tlv(0x20, access_technology_utilization_control, 2),
                                    tlv(0x21, sf_satellite_operation_parameters),
                                    tlv(0x24, disaster_return_wait_range, 2)};
// 8.2.34
constexpr std::array service_accept{
    tlv(0x57, eps_bearer_context_status, 2),           tlv(0x6b, t3448_value),
    tlv(0x37, eps_additional_request_result),          tlv(0x1d, forbidden_tais_for_roaming, 6),
    tlv(0x1e, forbidden_tais_for_regional_service, 6), tlv(0x21, sf_satellite_operation_parameters)};
// 8.2.16
constexpr std::array guti_reallocation_command{lv(guti, 11),
                                               tlv(0x54, tai_list, 6),
                                               tlv(0x65, dcn_id, 2),
                                               tlv(0x66, ue_radio_capability_id),
                                               tv_half(0xb0, ue_radio_capability_id_deletion_indication),
                                               tlv(0x20, access_technology_utilization_control, 0)};
// 8.2.7
constexpr std::array authentication_request{half(nas_key_set_identifier), half(spare), v(rand, 16), lv(autn, 16)};
// 8.2.8
constexpr std::array authentication_response{lv(res, 4)};
// 8.2.18
constexpr std::array identity_request{half(identity_type), half(spare)};
// 8.2.19
constexpr std::array identity_response{lv(mobile_identity, 3)};
// 8.2.5
constexpr std::array authentication_failure{v(emm_cause, 1), tlv(0x30, authentication_failure_parameter, 14)};
// 8.2.20
constexpr std::array security_mode_command{v(selected_nas_security_algorithms, 1),
                                           half(nas_key_set_identifier),
                                           half(spare),
                                           lv(replayed_ue_security_capabilities, 2),
                                           tv_half(0xc0, imeisv_request),
                                           tv(0x55, replayed_nonce_ue, 4),
                                           tv(0x56, nonce_mme, 4),
                                           tlv(0x4f, hash_mme, 8),
                                           tlv(0x6f, replayed_ue_additional_security_capability, 4),
                                           tlv(0x37, ue_radio_capability_id_request),
                                           tv_half(0xd0, ue_coarse_location_information_request)};
// 8.2.21
constexpr std::array security_mode_complete{tlv(0x23, imeisv, 9), tlv_e(0x79, replayed_nas_message_container, 0),
                                            tlv(0x66, ue_radio_capability_id),
                                            tlv(0x67, ue_coarse_location_information, 6)};
// 8.2.22
constexpr std::array security_mode_reject{v(emm_cause, 1)};
// 8.2.14
constexpr std::array emm_status{v(emm_cause, 1)};
// 8.2.13
constexpr std::array emm_information{tlv(0x43, full_name_for_network), tlv(0x45, short_name_for_network),
                                     tv(0x46, local_time_zone, 1), tv(0x47, universal_time_and_local_time_zone, 7),
                                     tlv(0x49, network_daylight_saving_time)};
// 8.2.12
constexpr std::array downlink_nas_transport{lv(nas_message_container, 2)};
// 8.2.30
constexpr std::array uplink_nas_transport{lv(nas_message_container, 2)};
// 8.2.9
constexpr std::array cs_service_notification{v(paging_identity, 1), tlv(0x60, cli), tv(0x61, ss_code, 1),
                                             tv(0x62, lcs_indicator, 1), tlv(0x63, lcs_client_identity)};
// 8.2.31
constexpr std::array downlink_generic_nas_transport{v(generic_message_container_type, 1),
                                                    lv_e(generic_message_container), tlv(0x65, additional_information)};
// 8.2.32
constexpr std::array uplink_generic_nas_transport{v(generic_message_container_type, 1), lv_e(generic_message_container),
                                                  tlv(0x65, additional_information)};
// 8.3.6
constexpr std::array activate_default_request{lv(eps_qos),
                                              lv(apn),
                                              lv(pdn_address, 5),
                                              tlv(0x5d, transaction_identifier),
                                              tlv(0x30, negotiated_qos, 12),
                                              tv(0x32, negotiated_llc_sapi, 1),
                                              tv_half(0x80, radio_priority),
                                              tlv(0x34, packet_flow_identifier),
                                              tlv(0x5e, apn_ambr, 2),
                                              tv(0x58, esm_cause, 1),
                                              tlv(0x27, protocol_configuration_options),
                                              tv_half(0xb0, connectivity_type),
                                              tv_half(0xc0, wlan_offload_indication),
                                              tlv(0x33, nbifom_container),
                                              tlv(0x66, header_compression_configuration, 3),
                                              tv_half(0x90, control_plane_only_indication),
                                              tlv_e(0x7b, extended_protocol_configuration_options),
                                              tlv(0x6e, serving_plmn_rate_control, 2),
                                              tlv(0x5f, extended_apn_ambr, 6)};
// 8.3.4
constexpr std::array activate_default_accept{tlv(0x27, protocol_configuration_options),
                                             tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.5
constexpr std::array activate_default_reject{v(esm_cause, 1), tlv(0x27, protocol_configuration_options),
                                             tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.3
constexpr std::array activate_dedicated_request{half(linked_eps_bearer_identity),
                                                half(spare),
                                                lv(eps_qos),
                                                lv(tft),
                                                tlv(0x5d, transaction_identifier),
                                                tlv(0x30, negotiated_qos, 12),
                                                tv(0x32, negotiated_llc_sapi, 1),
                                                tv_half(0x80, radio_priority),
                                                tlv(0x34, packet_flow_identifier),
                                                tlv(0x27, protocol_configuration_options),
                                                tv_half(0xc0, wlan_offload_indication),
                                                tlv(0x33, nbifom_container),
                                                tlv_e(0x7b, extended_protocol_configuration_options),
                                                tlv(0x5c, extended_eps_qos, 10)};
// 8.3.1
constexpr std::array activate_dedicated_accept{tlv(0x27, protocol_configuration_options), tlv(0x33, nbifom_container),
                                               tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.2
constexpr std::array activate_dedicated_reject{v(esm_cause, 1), tlv(0x27, protocol_configuration_options),
                                               tlv(0x33, nbifom_container),
                                               tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.18
constexpr std::array modify_request{tlv(0x5b, new_eps_qos),
                                    tlv(0x36, tft),
                                    tlv(0x30, new_qos, 12),
                                    tv(0x32, negotiated_llc_sapi, 1),
                                    tv_half(0x80, radio_priority),
                                    tlv(0x34, packet_flow_identifier),
                                    tlv(0x5e, apn_ambr, 2),
                                    tlv(0x27, protocol_configuration_options),
                                    tv_half(0xc0, wlan_offload_indication),
                                    tlv(0x33, nbifom_container),
                                    tlv(0x66, header_compression_configuration, 3),
                                    tlv_e(0x7b, extended_protocol_configuration_options),
                                    tlv(0x5f, extended_apn_ambr, 6),
                                    tlv(0x5c, extended_eps_qos, 10)};
// 8.3.16
constexpr std::array modify_accept{tlv(0x27, protocol_configuration_options), tlv(0x33, nbifom_container),
                                   tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.17
constexpr std::array modify_reject{v(esm_cause, 1), tlv(0x27, protocol_configuration_options),
                                   tlv(0x33, nbifom_container), tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.12
constexpr std::array deactivate_request{v(esm_cause, 1),
                                        tlv(0x27, protocol_configuration_options),
                                        tlv(0x37, t3396_value),
                                        tv_half(0xc0, wlan_offload_indication),
                                        tlv(0x33, nbifom_container),
                                        tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.11
constexpr std::array deactivate_accept{tlv(0x27, protocol_configuration_options),
                                       tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.20
constexpr std::array pdn_connectivity_request{half(request_type),
                                              half(pdn_type),
                                              tv_half(0xd0, esm_information_transfer_flag),
                                              tlv(0x28, apn),
                                              tlv(0x27, protocol_configuration_options),
                                              tv_half(0xc0, device_properties),
                                              tlv(0x33, nbifom_container),
                                              tlv(0x66, header_compression_configuration, 3),
                                              tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.19
constexpr std::array pdn_connectivity_reject{v(esm_cause, 1),
                                             tlv(0x27, protocol_configuration_options),
                                             tlv(0x37, back_off_timer_value),
                                             tlv(0x6b, re_attempt_indicator),
                                             tlv(0x33, nbifom_container),
                                             tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.22
constexpr std::array pdn_disconnect_request{half(linked_eps_bearer_identity), half(spare),
                                            tlv(0x27, protocol_configuration_options),
                                            tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.21
constexpr std::array pdn_disconnect_reject{v(esm_cause, 1), tlv(0x27, protocol_configuration_options),
                                           tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.8
constexpr std::array bearer_resource_allocation_request{half(linked_eps_bearer_identity),
                                                        half(spare),
                                                        lv(traffic_flow_aggregate),
                                                        lv(required_traffic_flow_qos),
                                                        tlv(0x27, protocol_configuration_options),
                                                        tv_half(0xc0, device_properties),
                                                        tlv(0x33, nbifom_container),
                                                        tlv_e(0x7b, extended_protocol_configuration_options),
                                                        tlv(0x5c, extended_eps_qos, 10)};
// 8.3.7
constexpr std::array bearer_resource_allocation_reject{v(esm_cause, 1),
                                                       tlv(0x27, protocol_configuration_options),
                                                       tlv(0x37, back_off_timer_value),
                                                       tlv(0x6b, re_attempt_indicator),
                                                       tlv(0x33, nbifom_container),
                                                       tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.10
constexpr std::array bearer_resource_modification_request{half(eps_bearer_identity_for_packet_filter),
                                                          half(spare),
                                                          lv(traffic_flow_aggregate),
                                                          tlv(0x5b, required_traffic_flow_qos),
                                                          tv(0x58, esm_cause, 1),
                                                          tlv(0x27, protocol_configuration_options),
                                                          tv_half(0xc0, device_properties),
                                                          tlv(0x33, nbifom_container),
                                                          tlv(0x66, header_compression_configuration, 3),
                                                          tlv_e(0x7b, extended_protocol_configuration_options),
                                                          tlv(0x5c, extended_eps_qos, 10)};
// 8.3.9
constexpr std::array bearer_resource_modification_reject{v(esm_cause, 1),
                                                         tlv(0x27, protocol_configuration_options),
                                                         tlv(0x37, back_off_timer_value),
                                                         tlv(0x6b, re_attempt_indicator),
                                                         tlv(0x33, nbifom_container),
                                                         tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.14
constexpr std::array esm_information_response{tlv(0x28, apn), tlv(0x27, protocol_configuration_options),
                                              tlv_e(0x7b, extended_protocol_configuration_options)};
// 8.3.18A
constexpr std::array notification{lv(notification_indicator)};
// 8.3.15
constexpr std::array esm_status{v(esm_cause, 1)};
// 8.3.23
constexpr std::array remote_ue_report{tlv_e(0x79, remote_ue_context_connected, 0),
                                      tlv_e(0x7a, remote_ue_context_disconnected, 0),
                                      tlv(0x6f, prose_key_management_function_address)};
// 8.3.25
constexpr std::array esm_data_transport{lv_e(user_data_container, 0), tv_half(0xf0, release_assistance_indication)};

// TS 36.509 clause 6. The test system sends these inside the NAS security header; no timer guards them.
constexpr std::array close_test_loop{v(ue_test_loop_mode, 1), v(test_parameters, 0)};
constexpr std::array activate_test_mode{v(ue_test_loop_mode, 1)};
constexpr std::array test_parameters_only{v(test_parameters, 0)};

constexpr std::array messages{
    MessageSpec{MessageId::service_request, {}, Sender::ue, Procedure::service, Role::request, service_request},
    MessageSpec{MessageId::emm_transport, {}, Sender::both, Procedure::none, Role::other, emm_transport},
    MessageSpec{MessageId::attach_request, 0x41, Sender::ue, Procedure::attach, Role::request, attach_request},
    MessageSpec{MessageId::attach_accept, 0x42, Sender::network, Procedure::attach, Role::accept, attach_accept},
    MessageSpec{MessageId::attach_complete, 0x43, Sender::ue, Procedure::attach_completion, Role::accept,
                attach_complete},
    MessageSpec{MessageId::attach_reject, 0x44, Sender::network, Procedure::attach, Role::reject, attach_reject},
    MessageSpec{MessageId::detach_request, 0x45, Sender::ue, Procedure::detach, Role::request, detach_request},
    MessageSpec{MessageId::detach_request, 0x45, Sender::network, Procedure::detach, Role::request,
                detach_request_network},
    MessageSpec{MessageId::detach_accept, 0x46, Sender::both, Procedure::detach, Role::accept},
    MessageSpec{MessageId::tau_request, 0x48, Sender::ue, Procedure::tracking_area_update, Role::request, tau_request},
    MessageSpec{MessageId::tau_accept, 0x49, Sender::network, Procedure::tracking_area_update, Role::accept,
                tau_accept},
    MessageSpec{MessageId::tau_complete, 0x4a, Sender::ue, Procedure::guti_reallocation, Role::accept},
    MessageSpec{MessageId::tau_reject, 0x4b, Sender::network, Procedure::tracking_area_update, Role::reject,
                tau_reject},
    MessageSpec{MessageId::extended_service_request, 0x4c, Sender::ue, Procedure::service, Role::request,
                extended_service_request},
    MessageSpec{MessageId::control_plane_service_request, 0x4d, Sender::ue, Procedure::service, Role::request,
                control_plane_service_request},
    MessageSpec{MessageId::service_reject, 0x4e, Sender::network, Procedure::service, Role::reject, service_reject},
    MessageSpec{MessageId::service_accept, 0x4f, Sender::network, Procedure::service, Role::accept, service_accept},
    MessageSpec{MessageId::guti_reallocation_command, 0x50, Sender::network, Procedure::guti_reallocation,
                Role::request, guti_reallocation_command},
    MessageSpec{MessageId::guti_reallocation_complete, 0x51, Sender::ue, Procedure::guti_reallocation, Role::accept},
    MessageSpec{MessageId::authentication_request, 0x52, Sender::network, Procedure::authentication, Role::request,
                authentication_request},
    MessageSpec{MessageId::authentication_response, 0x53, Sender::ue, Procedure::authentication, Role::accept,
                authentication_response},
    MessageSpec{MessageId::authentication_reject, 0x54, Sender::network, Procedure::none, Role::reject},
    MessageSpec{MessageId::identity_request, 0x55, Sender::network, Procedure::identification, Role::request,
                identity_request},
    MessageSpec{MessageId::identity_response, 0x56, Sender::ue, Procedure::identification, Role::accept,
                identity_response},
    MessageSpec{MessageId::authentication_failure, 0x5c, Sender::ue, Procedure::authentication, Role::reject,
                authentication_failure},
    MessageSpec{MessageId::security_mode_command, 0x5d, Sender::network, Procedure::security_mode, Role::request,
                security_mode_command},
    MessageSpec{MessageId::security_mode_complete, 0x5e, Sender::ue, Procedure::security_mode, Role::accept,
                security_mode_complete},
    MessageSpec{MessageId::security_mode_reject, 0x5f, Sender::ue, Procedure::security_mode, Role::reject,
                security_mode_reject},
    MessageSpec{MessageId::emm_status, 0x60, Sender::both, Procedure::none, Role::other, emm_status},
    MessageSpec{MessageId::emm_information, 0x61, Sender::network, Procedure::none, Role::other, emm_information},
    MessageSpec{MessageId::downlink_nas_transport, 0x62, Sender::network, Procedure::none, Role::other,
                downlink_nas_transport},
    MessageSpec{MessageId::uplink_nas_transport, 0x63, Sender::ue, Procedure::none, Role::other, uplink_nas_transport},
    MessageSpec{MessageId::cs_service_notification, 0x64, Sender::network, Procedure::none, Role::other,
                cs_service_notification},
    MessageSpec{MessageId::downlink_generic_nas_transport, 0x68, Sender::network, Procedure::none, Role::other,
                downlink_generic_nas_transport},
    MessageSpec{MessageId::uplink_generic_nas_transport, 0x69, Sender::ue, Procedure::none, Role::other,
                uplink_generic_nas_transport},
    MessageSpec{MessageId::activate_default_request, 0xc1, Sender::network, Procedure::default_activation,
                Role::request, activate_default_request},
    MessageSpec{MessageId::activate_default_accept, 0xc2, Sender::ue, Procedure::default_activation, Role::accept,
                activate_default_accept},
    MessageSpec{MessageId::activate_default_reject, 0xc3, Sender::ue, Procedure::default_activation, Role::reject,
                activate_default_reject},
    MessageSpec{MessageId::activate_dedicated_request, 0xc5, Sender::network, Procedure::dedicated_activation,
                Role::request, activate_dedicated_request},
    MessageSpec{MessageId::activate_dedicated_accept, 0xc6, Sender::ue, Procedure::dedicated_activation, Role::accept,
                activate_dedicated_accept},
    MessageSpec{MessageId::activate_dedicated_reject, 0xc7, Sender::ue, Procedure::dedicated_activation, Role::reject,
                activate_dedicated_reject},
    MessageSpec{MessageId::modify_request, 0xc9, Sender::network, Procedure::modification, Role::request,
                modify_request},
    MessageSpec{MessageId::modify_accept, 0xca, Sender::ue, Procedure::modification, Role::accept, modify_accept},
    MessageSpec{MessageId::modify_reject, 0xcb, Sender::ue, Procedure::modification, Role::reject, modify_reject},
    MessageSpec{MessageId::deactivate_request, 0xcd, Sender::network, Procedure::deactivation, Role::request,
                deactivate_request},
    MessageSpec{MessageId::deactivate_accept, 0xce, Sender::ue, Procedure::deactivation, Role::accept,
                deactivate_accept},
    MessageSpec{MessageId::pdn_connectivity_request, 0xd0, Sender::ue, Procedure::pdn_connectivity, Role::request,
                pdn_connectivity_request},
    MessageSpec{MessageId::pdn_connectivity_reject, 0xd1, Sender::network, Procedure::pdn_connectivity, Role::reject,
                pdn_connectivity_reject},
    MessageSpec{MessageId::pdn_disconnect_request, 0xd2, Sender::ue, Procedure::pdn_disconnect, Role::request,
                pdn_disconnect_request},
    MessageSpec{MessageId::pdn_disconnect_reject, 0xd3, Sender::network, Procedure::pdn_disconnect, Role::reject,
                pdn_disconnect_reject},
    MessageSpec{MessageId::bearer_resource_allocation_request, 0xd4, Sender::ue, Procedure::resource_allocation,
                Role::request, bearer_resource_allocation_request},
    MessageSpec{MessageId::bearer_resource_allocation_reject, 0xd5, Sender::network, Procedure::resource_allocation,
                Role::reject, bearer_resource_allocation_reject},
    MessageSpec{MessageId::bearer_resource_modification_request, 0xd6, Sender::ue, Procedure::resource_modification,
                Role::request, bearer_resource_modification_request},
    MessageSpec{MessageId::bearer_resource_modification_reject, 0xd7, Sender::network, Procedure::resource_modification,
                Role::reject, bearer_resource_modification_reject},
    MessageSpec{MessageId::esm_information_request, 0xd9, Sender::network, Procedure::esm_information, Role::request},
    MessageSpec{MessageId::esm_information_response, 0xda, Sender::ue, Procedure::esm_information, Role::accept,
                esm_information_response},
    MessageSpec{MessageId::notification, 0xdb, Sender::network, Procedure::none, Role::other, notification},
    MessageSpec{MessageId::esm_dummy_message, 0xdc, Sender::both, Procedure::none, Role::other},
    MessageSpec{MessageId::esm_status, 0xe8, Sender::both, Procedure::none, Role::other, esm_status},
    MessageSpec{MessageId::remote_ue_report, 0xe9, Sender::ue, Procedure::remote_ue_report, Role::request,
                remote_ue_report},
    MessageSpec{MessageId::remote_ue_report_response, 0xea, Sender::network, Procedure::remote_ue_report, Role::accept},
    MessageSpec{MessageId::esm_data_transport, 0xeb, Sender::both, Procedure::none, Role::other, esm_data_transport},
    MessageSpec{MessageId::close_test_loop, 0x80, Sender::network, Procedure::none, Role::other, close_test_loop},
    MessageSpec{MessageId::close_test_loop_complete, 0x81, Sender::ue, Procedure::none, Role::other},
    MessageSpec{MessageId::open_test_loop, 0x82, Sender::network, Procedure::none, Role::other},
    MessageSpec{MessageId::open_test_loop_complete, 0x83, Sender::ue, Procedure::none, Role::other},
    MessageSpec{MessageId::activate_test_mode, 0x84, Sender::network, Procedure::none, Role::other, activate_test_mode},
    MessageSpec{MessageId::activate_test_mode_complete, 0x85, Sender::ue, Procedure::none, Role::other},
    MessageSpec{MessageId::deactivate_test_mode, 0x86, Sender::network, Procedure::none, Role::other},
    MessageSpec{MessageId::deactivate_test_mode_complete, 0x87, Sender::ue, Procedure::none, Role::other},
    MessageSpec{MessageId::reset_positioning, 0x88, Sender::network, Procedure::none, Role::other,
                test_parameters_only},
    MessageSpec{MessageId::mbms_counter_request, 0x89, Sender::network, Procedure::none, Role::other},
    MessageSpec{MessageId::mbms_counter_response, 0x8a, Sender::ue, Procedure::none, Role::other, test_parameters_only},
    MessageSpec{MessageId::update_location, 0x8b, Sender::network, Procedure::none, Role::other, test_parameters_only},
    MessageSpec{MessageId::prose_counter_request, 0x8c, Sender::network, Procedure::none, Role::other},
    MessageSpec{MessageId::prose_counter_response, 0x8d, Sender::ue, Procedure::none, Role::other,
                test_parameters_only},
    MessageSpec{MessageId::scptm_counter_request, 0x8e, Sender::network, Procedure::none, Role::other},
    MessageSpec{MessageId::scptm_counter_response, 0x8f, Sender::ue, Procedure::none, Role::other,
                test_parameters_only},
};

}  // namespace eps
}  // namespace

std::span<const MessageSpec> messages_of_eps() { return eps::messages; }

}  // namespace nasverdict::nas
