// What the S1AP stage finds. It holds nothing of the stage's state, so it can be read later and on another thread.
#pragma once

#include <optional>

#include "core/lower_layer.h"
#include "transport/payloads.h"

namespace nasverdict::s1ap {

/// A small number for an open S1 connection. It is given out again once that has ended.
enum class ConnectionSlot : uint32_t { none = UINT32_MAX };

/// A LowerLayerMessage, less all that S1 cannot show.
struct Message {
  Stamp at;
  Time time_error{};
  const std::string_view* name = nullptr;
  transport::AssociationId association = transport::AssociationId::none;
  ConnectionSlot connection = ConnectionSlot::none;
  ConnectionSlot handover_source = ConnectionSlot::none;  ///< Whose UE a new connection is for.
  uint16_t erabs_added = 0;
  uint16_t erabs_released = 0;
  STmsi stmsi = STmsi::none;
  Imsi imsi = Imsi::none;
  Tai tai = Tai::none;
  std::span<const Bytes> nas;
  std::span<const FrameId> pieces;
  MessageId rrc_equivalent = MessageId::none;
  Direction direction = Direction::uplink;
  ReleaseCause release_cause = ReleaseCause::other;
  std::optional<uint8_t> establishment_cause;
  uint8_t chunk = 0;
  bool opens_slot = false;  ///< The first message of its connection.
  bool handover = false;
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
