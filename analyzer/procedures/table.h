// The procedures of every protocol as data, and the part that each message plays in one.
#pragma once

#include "core/lower_layer.h"
#include "procedures/cause.h"

namespace nasverdict::procedures {

/// What a procedure is for. Its counterpart in another system is of the same kind.
enum class Kind : uint8_t {
  attach,
  ue_detach,
  network_detach,
  tau,
  service_request,
  authentication,
  security_mode,
  identity,
  guti_reallocation,
  status,

  pdn_connectivity,
  pdn_disconnect,
  bearer_allocation,
  bearer_modification,
  remote_ue_report,
  default_bearer,
  dedicated_bearer,
  bearer_modify,
  bearer_deactivate,
  esm_information,
  secondary_authentication,

  setup,
  configuration_update,
  reset,
  overload,
  overload_end,
  error_indication,
  link_down,
  paging,
  non_delivery,
  reroute,
  context_setup,
  context_modification,
  suspend,
  resume,
  release,
  resource_setup,
  resource_modify,
  resource_release,
  resource_loss,
  resource_switch,
  handover,
  handover_allocation,
  path_switch,

  rrc_connection,
  rrc_reestablishment,
  rrc_resume,
  rrc_security_mode,
  rrc_reconfiguration,
  rrc_handover,
  rrc_release,
};
static_assert(static_cast<unsigned>(Kind::rrc_release) < 64, "sets of kinds are 64-bit masks");

template <typename... Kinds>
constexpr uint64_t set_of(Kinds... kinds) {
  return ((uint64_t{1} << static_cast<unsigned>(kinds)) | ...);
}
constexpr bool is_in(Kind kind, uint64_t set) { return (set_of(kind) & set) != 0; }

/// A UE opens a connection for one of these, and the procedures in `inner_kinds` then run inside it.
inline constexpr uint64_t outer_kinds = set_of(Kind::attach, Kind::tau, Kind::service_request);
inline constexpr uint64_t inner_kinds =
    set_of(Kind::authentication, Kind::security_mode, Kind::identity, Kind::context_setup, Kind::rrc_security_mode);
/// The UE's session requests. They hold a PTI, and outlive a connection.
inline constexpr uint64_t transaction_kinds =
    set_of(Kind::pdn_connectivity, Kind::pdn_disconnect, Kind::bearer_allocation, Kind::bearer_modification,
           Kind::remote_ue_report);
/// The network's procedures on a bearer. With the PTI of a UE's request, they are the answer to it.
inline constexpr uint64_t bearer_kinds =
    set_of(Kind::default_bearer, Kind::dedicated_bearer, Kind::bearer_modify, Kind::bearer_deactivate);

/// Messages that say that another message was not taken.
inline constexpr uint64_t refusal_kinds = set_of(Kind::status, Kind::error_indication, Kind::non_delivery);

/// How long a request may go unanswered. Where the specification leaves the timer to the node, it has no name.
struct Timer {
  std::string_view name{};
  Time normal{};  ///< Zero if no answer is due.
  Time narrowband{};

  Time value(bool is_narrowband) const { return is_narrowband ? narrowband : normal; }
};

struct Spec {
  Family family;
  Kind kind;
  std::string_view name;
  std::optional<Direction> starter;  ///< Null if either side may start it.
  /// Says what a failure means. It reads on from "UE 1" or "2 eNBs".
  std::string_view failure;
  Timer timer{};
  std::string_view answer{};    ///< What is awaited first. S1AP and NGAP name it themselves, as a rule.
  std::string_view complete{};  ///< What the starter may owe in return, guarded by `complete_timer`.
  Timer complete_timer{};
  nas::Procedure nas = nas::Procedure::none;
  ApProcedure ap = ApProcedure::other;

  bool has_answer() const { return timer.normal != Time{}; }
};

inline constexpr size_t most_procedures = 128;
extern const std::span<const Spec> procedure_rows;
inline std::span<const Spec> all_procedures() { return procedure_rows; }
inline size_t index_of(const Spec& spec) { return static_cast<size_t>(&spec - procedure_rows.data()); }

enum class Role : uint8_t { request, accept, complete, reject, cancel };

struct Step {
  const Spec* spec = nullptr;  ///< Null if the message belongs to no procedure.
  Role role = Role::request;
};

/// By message and direction.
using MessageSteps = std::array<std::array<Step, 2>, message_count>;
/// By system, procedure and class.
using ApSteps = std::array<std::array<std::array<Step, 3>, 64>, 2>;
extern const MessageSteps message_steps;
extern const ApSteps ap_steps;

inline Step step_of(MessageId id, Direction direction) { return message_steps[index_of(id)][index_of(direction)]; }
inline Step step_of(const ApMessage& message) {
  return ap_steps[static_cast<size_t>(message.system)][static_cast<size_t>(message.procedure)]
                 [static_cast<size_t>(message.message_class)];
}
Step step_of_rrc(const LowerLayerMessage& lower);
/// Throws if the table has no such row.
const Spec& spec_of(Family family, Kind kind);

}  // namespace nasverdict::procedures
