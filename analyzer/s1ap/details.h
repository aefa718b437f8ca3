// What people want to know of an S1AP or NGAP message beyond what following a UE takes. It is decoded on demand, and
// allocates, so ask only for the rare messages that matter.
#pragma once

#include <string>

#include "core/ap_message.h"
#include "core/types.h"

namespace nasverdict::s1ap {

/// As the specification's ASN.1 has it. A message from a later release is just "S1AP" or "NGAP".
std::string_view message_name(System system, uint8_t code, ApClass message_class);
/// Such as "radioNetwork".
std::string_view group_name(ApCause cause);
/// Such as "user-inactivity". Empty for no cause, and for a value from a later release.
std::string_view cause_name(System system, ApCause cause);

/// An E-RAB, or the resources of a PDU session.
struct Bearer {
  enum class Status : uint8_t { requested, done, failed, released };

  uint8_t id = 0;
  Status status = Status::requested;
  ApCause cause{};               ///< Why it failed or is released.
  std::optional<uint8_t> qci{};  ///< In NGAP, the 5QI of its first QoS flow.
  std::optional<Slice> slice{};
};

struct Area {
  Tai tai = Tai::none;
  bool nb_iot = false;
  std::vector<Slice> slices{};
};

/// A GUMMEI or a GUAMI.
struct CoreNodeId {
  Plmn plmn = no_plmn;
  uint16_t group = 0;  ///< The MME group id, or the AMF region id.
  uint16_t code = 0;   ///< As in make_stmsi().

  bool operator==(const CoreNodeId&) const = default;
};

struct Details {
  std::vector<Bearer> bearers;

  // Set-up and configuration updates.
  NodeId node = NodeId::none;
  std::string name;         ///< Of the sending node. It may hold any character.
  std::vector<Area> areas;  ///< Those that the RAN node supports, or those in which a UE is paged.
  std::vector<CoreNodeId> served_ids;
  std::vector<Plmn> served_plmns;
  std::vector<Slice> served_slices;
  std::optional<Time> time_to_wait;

  std::string_view handover_type;
  NodeId handover_target = NodeId::none;
  Tai handover_target_tai = Tai::none;

  std::string_view overload_action;
  bool cs_fallback = false;
  /// The first bit of each is algorithm 1. In NGAP they are the NR algorithms.
  std::optional<uint16_t> ciphering_algorithms;
  std::optional<uint16_t> integrity_algorithms;
  size_t connections_reset = 0;  ///< 0 if a reset is of the whole interface.
};

/// What cannot be decoded is left out.
Details details_of(const ApMessage& message);

}  // namespace nasverdict::s1ap
