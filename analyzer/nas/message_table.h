// The messages of TS 24.301 V19.6.0 clause 8, as data.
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
};
inline constexpr std::array<std::string_view, 20> procedure_names{"none",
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
                                                                  "remote-ue-report"};

struct MessageSpec {
  MessageId id;
  std::optional<uint8_t> type;  ///< Null if only its security header tells what it is.
  Sender sender;
  Procedure procedure;
  Role role;
  std::span<const IeSpec> ies{};

  std::string_view name() const { return name_of(id); }
  bool sent_in(Direction direction) const {
    return sender == Sender::both || (sender == Sender::ue) == (direction == Direction::uplink);
  }
};

std::span<const MessageSpec> all_messages();

/// None if the protocol has no message with this type octet.
MessageId message_of_type(Protocol protocol, uint8_t type);

using MessageIndex = std::array<std::array<const MessageSpec*, message_count>, 2>;
extern const MessageIndex message_index;

/// The layout for that direction if there is one, else the other direction's, else null.
inline const MessageSpec* find_message(MessageId id, Direction direction) {
  return message_index[index_of(direction)][index_of(id)];
}

}  // namespace nasverdict::nas
