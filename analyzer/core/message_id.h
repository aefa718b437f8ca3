// One number space for all messages: NAS messages keep their type octet (TS 24.301 9.8), and the rest
// take the numbers below those.
#pragma once

#include <cstdint>

namespace nasverdict {

enum class MessageId : uint8_t {
  none = 0,

  // Layers under NAS, named as on Uu. S1AP messages stand in for the RRC messages that they imply.
  rrc_other,
  connection_request,
  connection_setup,
  connection_setup_complete,
  connection_reject,
  connection_release,
  reconfiguration,
  reconfiguration_complete,
  reestablishment_request,
  resume_request,
  resume,
  resume_complete,
  as_security_command,
  as_security_complete,
  as_security_failure,
  dl_information_transfer,
  ul_information_transfer,
  mobility_from_eutra,
  paging,
  handover,
  nas_non_delivery,

  // NAS messages that only their security header identifies.
  service_request = 0x20,
  emm_transport = 0x21,

  attach_request = 0x41,
  attach_accept = 0x42,
  attach_complete = 0x43,
  attach_reject = 0x44,
  detach_request = 0x45,
  detach_accept = 0x46,
  tau_request = 0x48,
  tau_accept = 0x49,
  tau_reject = 0x4b,
  extended_service_request = 0x4c,
  control_plane_service_request = 0x4d,
  service_reject = 0x4e,
  guti_reallocation_command = 0x50,
  authentication_request = 0x52,
  authentication_reject = 0x54,
  identity_response = 0x56,
  authentication_failure = 0x5c,
  security_mode_command = 0x5d,
  security_mode_reject = 0x5f,

  activate_default_request = 0xc1,
  activate_default_reject = 0xc3,
  activate_dedicated_request = 0xc5,
  activate_dedicated_reject = 0xc7,
  deactivate_request = 0xcd,
  deactivate_accept = 0xce,
  pdn_connectivity_request = 0xd0,
  esm_information_request = 0xd9,
  esm_information_response = 0xda,
};

inline bool is_nas(MessageId id) { return id >= MessageId::service_request; }
inline bool is_esm(MessageId id) { return static_cast<uint8_t>(id) >= 0xc0; }

}  // namespace nasverdict
