// What later stages are told of a message of S1AP (TS 36.413) or NGAP (TS 38.413). The two application protocols
// have the same shape, so one set of names serves both: "RAN" is the eNB or gNB, "core" is the MME or AMF, and a
// "bearer" is an E-RAB or the resources of a PDU session. s1ap/details.h decodes the rest on demand.
#pragma once

#include <optional>

#include "core/bytes.h"
#include "core/identities.h"

namespace nasverdict {

/// The elementary procedures that the analyzer tells apart.
enum class ApProcedure : uint8_t {
  other,
  setup,
  reset,
  error_indication,
  ran_configuration_update,
  core_configuration_update,
  overload_start,
  overload_stop,
  paging,
  initial_ue_message,
  uplink_nas_transport,
  downlink_nas_transport,
  nas_non_delivery,
  reroute_nas,
  initial_context_setup,
  context_modification,
  context_release_request,
  context_release,
  context_suspend,
  context_resume,
  connection_establishment,
  ran_cp_relocation,
  core_cp_relocation,
  bearer_setup,
  bearer_modify,
  bearer_release,
  bearer_release_indication,  ///< In NGAP, PDU Session Resource Notify.
  bearer_modify_indication,
  handover_preparation,
  handover_resource_allocation,
  handover_notification,
  handover_cancel,
  path_switch,
  private_message,
  association_end,  ///< No message: the SCTP association was aborted, shut down or restarted.
  unacknowledged,   ///< No message: the RAN node never acknowledged the frames in `undelivered`.
};

enum class ApClass : uint8_t { initiating, successful, unsuccessful };

struct ApCause {
  enum class Group : uint8_t { radio_network, transport, nas, protocol, misc, none };
  Group group = Group::none;
  uint8_t value = 0;

  explicit operator bool() const { return group != Group::none; }
  bool operator==(const ApCause&) const = default;
};

enum class CoreUeId : uint64_t {};
enum class RanUeId : uint32_t {};

struct ApUeIds {
  std::optional<CoreUeId> core;
  std::optional<RanUeId> ran;
};

struct ApMessage {
  System system = System::eps;
  ApProcedure procedure = ApProcedure::other;
  ApClass message_class = ApClass::initiating;
  uint8_t code = 0;  ///< The procedure code on the wire.
  ApCause cause;
  /// Not itself a message on the wire: one UE's share of a reset or of an SCTP event. A reset, and the end of an
  /// association, come once like this for each connection that they end, and then once with no connection.
  bool implied = false;
  bool non_3gpp_access = false;
  uint16_t bearers_failed = 0;  ///< A set of E-RAB or PDU session ids.
  uint32_t association = 0;     ///< Numbers SCTP associations from 1; 0 if the capture has no SCTP.
  ApUeIds ids;                  ///< Those that the message itself holds.
  Bytes pdu;
};

}  // namespace nasverdict
