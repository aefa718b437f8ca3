// What the S1AP stage finds. It holds nothing of the stage's state, so it can be read later and on another thread.
#pragma once

#include <optional>

#include "core/lower_layer.h"
#include "transport/payloads.h"

namespace nasverdict::s1ap {

/// A small number for an open connection. It is given out again once that has ended.
enum class ConnectionSlot : uint32_t { none = UINT32_MAX };

/// A LowerLayerMessage, less all that S1 and N2 cannot show.
struct Message {
  Stamp at;
  Time time_error{};
  ApMessage ap;
  const char* event_name = nullptr;  ///< Of an event of SCTP. The name of a message follows from `ap`.
  ConnectionSlot connection = ConnectionSlot::none;
  ConnectionSlot continues = ConnectionSlot::none;  ///< Whose UE a new connection is for.
  STmsi stmsi = STmsi::none;
  Imsi imsi = Imsi::none;
  Tai tai = Tai::none;
  CellId cell = CellId::none;
  NodeId node = NodeId::none;
  std::span<const Bytes> nas;
  std::span<const FrameId> pieces;
  FrameId undelivered;
  std::optional<uint16_t> dcn_id;
  uint16_t bearers_added = 0;
  uint16_t bearers_released = 0;
  MessageId rrc_equivalent = MessageId::none;
  Direction direction = Direction::uplink;
  ReleaseCause release_cause = ReleaseCause::other;
  std::optional<uint8_t> establishment_cause;
  std::optional<uint8_t> paging_domain;
  Modes modes = any_mode;
  uint8_t chunk = 0;
  bool opens_slot = false;  ///< The first message of its connection.
  bool released_by_core = false;
  bool handover = false;
  bool order_in_doubt = false;

  transport::AssociationId association() const { return transport::AssociationId{ap.association}; }
};

/// Messages are missing before `at`.
struct Gap {
  Stamp at;
  std::optional<transport::AssociationId> association;  ///< Null for all of them.
  std::optional<Direction> direction;                   ///< Null for both.
};

class MessageSink {
 public:
  virtual ~MessageSink() = default;
  virtual void on_message(const Message& message) = 0;
  virtual void on_gap(const Gap& gap) = 0;
  virtual void on_association_end(transport::AssociationId association) = 0;
};

}  // namespace nasverdict::s1ap
