// The NAS messages of EPS and 5GS, as data.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "core/message_id.h"
#include "core/types.h"
#include "nas/ie.h"

namespace nasverdict::nas {

/// IE formats of TS 24.007 11.2.1.1. The first four are mandatory and have no IEI.
enum class Format : uint8_t { v_half, v, lv, lv_e, tv_half, tv, tlv, tlv_e };

struct IeSpec {
  Ie ie;
  Format format;
  uint8_t iei = 0;    ///< For tv_half, with a low half of zero.
  uint8_t size = 0;   ///< Value octets, for v and tv.
  uint8_t least = 0;  ///< The fewest value octets, for the formats with a length. More are never an error.

  bool mandatory() const { return format <= Format::lv_e; }
};

enum class Sender : uint8_t { ue, network, both };
enum class Role : uint8_t { request, accept, reject, other };

enum class Procedure : uint8_t {
  none,
  attach,
  attach_completion,
  detach,
  tracking_area_update,
  service,
  guti_reallocation,
  authentication,
  identification,
  security_mode,
  default_activation,
  dedicated_activation,
  modification,
  deactivation,
  pdn_connectivity,
  pdn_disconnect,
  resource_allocation,
  resource_modification,
  esm_information,
  remote_ue_report,
  // 5GS has these, and also service, authentication, identification, security_mode and remote_ue_report.
  registration,
  registration_completion,
  deregistration,
  configuration_update,
  slice_authentication,
  relay_key,
  relay_authentication,
  session_establishment,
  session_modification,
  session_release,
  session_modification_command,
  session_release_command,
  session_authentication,
  service_level_authentication,
};
inline constexpr std::array<std::string_view, 34> procedure_names{"none",
                                                                  "attach",
                                                                  "attach-completion",
                                                                  "detach",
                                                                  "tracking-area-update",
                                                                  "service",
                                                                  "guti-reallocation",
                                                                  "authentication",
                                                                  "identification",
                                                                  "security-mode",
                                                                  "default-activation",
                                                                  "dedicated-activation",
                                                                  "modification",
                                                                  "deactivation",
                                                                  "pdn-connectivity",
                                                                  "pdn-disconnect",
                                                                  "resource-allocation",
                                                                  "resource-modification",
                                                                  "esm-information",
                                                                  "remote-ue-report",
                                                                  "registration",
                                                                  "registration-completion",
                                                                  "deregistration",
                                                                  "configuration-update",
                                                                  "slice-authentication",
                                                                  "relay-key",
                                                                  "relay-authentication",
                                                                  "pdu-session-establishment",
                                                                  "pdu-session-modification",
                                                                  "pdu-session-release",
                                                                  "pdu-session-modification-command",
                                                                  "pdu-session-release-command",
                                                                  "pdu-session-authentication",
                                                                  "service-level-authentication"};

struct MessageSpec {
  MessageId id;
  std::optional<uint8_t> type;  ///< Null if only its security header tells what it is.
  Sender sender;
  Procedure procedure;
  Role role;
  std::span<const IeSpec> ies{};

  std::string_view name() const { return name_of(id); }
  bool is(Procedure of, Role as) const { return procedure == of && role == as; }
  bool sent_in(Direction direction) const {
    return sender == Sender::both || (sender == Sender::ue) == (direction == Direction::uplink);
  }
};

/// Those of EPS come first. A message whose layout or type depends on its sender has two entries, one after the other.
std::span<const MessageSpec> all_messages();

/// Built on first use, so that the tables can lie in files of their own.
struct MessageIndex {
  std::array<std::array<const MessageSpec*, message_count>, 2> by_id{};
  std::array<std::array<std::array<const MessageSpec*, 256>, protocol_count>, 2> by_type{};
};
MessageIndex make_message_index();
inline const MessageIndex& message_index() {
  static const MessageIndex index = make_message_index();
  return index;
}

// Each gives the layout for that direction if there is one, else the other direction's, else null.
inline const MessageSpec* find_message(MessageId id, Direction direction) {
  return message_index().by_id[index_of(direction)][index_of(id)];
}
inline const MessageSpec* find_message(Protocol protocol, uint8_t type, Direction direction) {
  return message_index().by_type[index_of(direction)][static_cast<size_t>(protocol)][type];
}

/// None if the protocol has no message with this type octet.
inline MessageId message_of_type(Protocol protocol, uint8_t type) {
  const MessageSpec* spec = find_message(protocol, type, Direction::uplink);
  return spec ? spec->id : MessageId::none;
}

}  // namespace nasverdict::nas
