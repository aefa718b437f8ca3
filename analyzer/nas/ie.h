// The information elements of TS 24.301 clause 9: their names, and how each breaks into fields.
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
  X(test_parameters, octets) X(ue_test_loop_mode, three_bits)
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
