#pragma once

#include "radio/rrc.h"

namespace nasverdict::radio {

/// One UE's RRC connection, and what its later messages are read against.
class RadioLink {
 public:
  RadioLink();

  /// Starts a new connection if `message` does, and tells it in the terms of LowerLayerMessage, without its NAS.
  LowerLayerMessage describe(const RrcMessage& message, Stamp at, CapturePoint source);

  Connection connection;

 private:
  std::array<uint8_t, 33> ebi_of_drb_{};
};

/// Hands on one LowerLayerMessage for each record of a paging message.
void emit_paging(const RrcMessage& message, Stamp at, CapturePoint source, LowerLayerSink& sink);

}  // namespace nasverdict::radio
