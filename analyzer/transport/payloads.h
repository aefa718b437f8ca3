// What the transport stage finds in frames.
#pragma once

#include <optional>
#include <string_view>

#include "core/bytes.h"
#include "core/identities.h"
#include "core/types.h"

namespace nasverdict::transport {

/// An IPv4 address, or a hash of an IPv6 address.
enum class Address : uint64_t {};

/// An SCTP association from its start to its restart.
enum class AssociationId : uint32_t { none = 0 };

/// One direction of an association.
struct Flow {
  AssociationId association = AssociationId::none;
  uint8_t side = 0;
  System system = System::eps;
  Address source{};
  Address destination{};
};

/// Serial number arithmetic, so TSNs may wrap.
inline int32_t tsn_distance(uint32_t from, uint32_t to) { return static_cast<int32_t>(to - from); }

/// When and in which frames a packet came.
struct Arrival {
  Stamp at;
  Time late{};  ///< The packet clock never goes back; the frame's own time stamp is this much earlier.
  std::span<const FrameId> pieces{};
};

/// What has become of DATA that its receiver has not acknowledged in time.
enum class Delivery : uint8_t { delayed, failed };

/// A PDU of S1AP or NGAP.
struct ApPayload {
  Stamp at;
  Flow flow;
  Bytes data;
  Time time_error{};
  Time late{};  ///< As in Arrival.
  std::span<const FrameId> pieces{};
  uint8_t chunk = 0;
  uint32_t tsn = 0;  ///< Of its last chunk.
};

class ApSink {
 public:
  virtual ~ApSink() = default;
  virtual void on_pdu(const ApPayload& payload) = 0;
  /// Messages of this flow are missing before `at`.
  virtual void on_gap(Stamp at, const Flow& flow) = 0;
  virtual void on_gap_everywhere(Stamp at) = 0;
  /// The receiver of this flow has stopped acknowledging: it may have nothing from `first_tsn` on.
  virtual void on_unacknowledged(Stamp at, const Flow& flow, uint32_t first_tsn, Delivery delivery) = 0;
  /// `how` is a string literal, and `flow` is that of the chunk which showed the end.
  virtual void on_association_end(Stamp at, const Flow& flow, std::string_view how) = 0;
};

/// What was recorded on the UE's side of the eNB.
struct RadioPayload {
  enum class Kind : uint8_t {
    gsmtap,
    mac,           ///< From the MAC-LTE context on.
    logged_nas,    ///< As a UE's own stack logs it.
    exported_nas,  ///< A Wireshark exported PDU.
    exported_rrc,
    lost,  ///< A frame that may have held radio signalling could not be read.
  };
  Kind kind;
  Stamp at;
  Bytes data{};
  Address receiver{};
  std::span<const FrameId> pieces{};
  std::string_view dissector{};          ///< Of an exported PDU.
  std::optional<Direction> direction{};  ///< Of an exported PDU from a modem's own log.
};

class RadioSink {
 public:
  virtual ~RadioSink() = default;
  virtual void on_radio(const RadioPayload& payload) = 0;
};

}  // namespace nasverdict::transport
