// What the S1 and radio stages hand to the UE stage: one message of the layer under NAS, in terms that do
// not depend on the tap, with the NAS PDUs that it carries.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/ap_message.h"
#include "core/bytes.h"
#include "core/diagnostics.h"
#include "core/identities.h"
#include "core/keys.h"
#include "core/message_id.h"
#include "core/types.h"
#include "core/value.h"

namespace nasverdict {

/// Numbered as in S1AP, which has all the values of both RRC flavours. The values that only NGAP has follow.
inline constexpr std::array<std::string_view, 13> establishment_causes{"emergency",
                                                                       "highPriorityAccess",
                                                                       "mt-Access",
                                                                       "mo-Signalling",
                                                                       "mo-Data",
                                                                       "delayTolerantAccess",
                                                                       "mo-VoiceCall",
                                                                       "mo-ExceptionData",
                                                                       "mo-VideoCall",
                                                                       "mo-SMS",
                                                                       "mps-PriorityAccess",
                                                                       "mcs-PriorityAccess",
                                                                       "other"};
inline constexpr uint8_t other_establishment_cause = establishment_causes.size() - 1;

inline constexpr std::array<std::string_view, 2> paging_domains{"ps", "cs"};

/// Why the eNB gave up a connection. Only S1 shows it.
enum class ReleaseCause : uint8_t { other, inactivity, radio_lost };

/// Refers to a UE that may have been forgotten since.
struct UeHandle {
  uint32_t slot = 0;
  uint32_t generation = 0;  ///< 0 refers to no UE.

  bool operator==(const UeHandle&) const = default;
};

/// A UE's signalling connection. The lower stage owns it; the UE stage fills in whose it is.
struct Connection {
  UeHandle ue;
  uint64_t serial = 0;  ///< Tells a UE's current connection from its old ones.
  std::shared_ptr<GapLog> gaps;
  bool one_device = false;  ///< A modem's own log: the same UE until an identity says otherwise.
  bool opening = false;     ///< Its start was seen, and no NAS message since.
  Value establishment_cause = Value::unknown();
  std::optional<Stamp> unclaimed_request{};  ///< An RRCConnectionRequest with a random identity.
};

struct NasPdu {
  Bytes wire{};                     ///< With its security header; empty if only a plain copy was logged.
  Bytes plain{};                    ///< A plain copy that the device logged, if any.
  bool as_sent = true;              ///< False if `wire` was logged before protection or after deciphering.
  std::array<FrameId, 2> copies{};  ///< Other frames that hold it; a readable one first.
  bool lacks_own_record = false;    ///< A DIAG log shows it only inside an RRC record.
};

/// An RRC field that a rule names by its Wireshark name.
struct ExtraField {
  uint16_t index;
  int64_t number;
};

struct LowerLayerMessage {
  Stamp at;
  Time time_error{};                       ///< How far `at.time` may lie from the time of sending.
  CapturePoint source = CapturePoint::s1;  ///< N2 counts as S1; `system` tells them apart.
  System system = System::eps;
  VisibleLayer visible_layer = VisibleLayer::s1;
  Direction direction = Direction::uplink;
  bool direction_guessed = false;
  MessageId message = MessageId::none;
  std::string_view name;             ///< As on the wire; empty for bare NAS.
  Connection* connection = nullptr;  ///< Null for paging and for messages of no UE.
  Modes modes = any_mode;
  bool ciphered = false;  ///< An RRC message that could not be deciphered.
  ReleaseCause release_cause = ReleaseCause::other;
  bool released_by_core = false;  ///< A release that neither the RAN node, a handover nor a reset caused.
  bool tau_required = false;      ///< A release for load balancing, after which the UE updates its tracking area.
  bool handover = false;
  /// The capture cannot tell whether this message was sent before or after the one before it on its connection.
  bool order_in_doubt = false;
  const ApMessage* ap = nullptr;  ///< Null unless it comes from S1 or N2.

  // Where the UE is, as last seen on this connection.
  Tai tai = Tai::none;
  ServingCell cell;
  NodeId node = NodeId::none;  ///< From S1 SETUP or NG SETUP, or else from the cell.

  // The identity that opens a connection, or that is paged.
  STmsi stmsi = STmsi::none;
  Imsi imsi = Imsi::none;
  Value paging_domain = Value::unknown();  ///< An index into paging_domains.
  Value establishment_cause = Value::unknown();
  Value dcn_id = Value::unknown();  ///< The dedicated core network that the UE names when it connects.
  Value extended_wait_time = Value::unknown();
  Value wait_time = Value::unknown();  ///< Of an RRCConnectionReject.
  Value rrc_cause = Value::unknown();  ///< The releaseCause or reestablishmentCause.
  std::string_view rrc_cause_name;
  Value drb_added = Value::unknown();     ///< As a set of EPS bearer identities.
  Value drb_released = Value::unknown();  ///< The same.
  Value drx_config = Value::unknown();    ///< 1 for setup, 0 for release.

  std::span<const ExtraField> extra_fields;
  std::span<const NasPdu> nas;
  std::span<const FrameId> undelivered;  ///< Earlier frames whose downlink NAS never reached this UE.
  std::span<const FrameId> pieces;       ///< Earlier frames with fragments of this message.
  uint8_t chunk = 0;                     ///< Which DATA chunk of its frame completes it.
};

class LowerLayerSink {
 public:
  virtual ~LowerLayerSink() = default;
  virtual void on_lower_layer(const LowerLayerMessage& lower) = 0;
  virtual bool is_followed(UeHandle ue) const = 0;
  /// The K_eNB values that the UE's NAS context allows, likeliest first.
  virtual std::vector<Key256> enb_keys(UeHandle ue) const = 0;
  /// The key of the UE's current NAS context, if it is known.
  virtual std::optional<Key256> kasme(UeHandle ue) const = 0;
};

}  // namespace nasverdict
