#pragma once

#include "radio/rrc.h"

namespace nasverdict::radio {

/// One UE's RRC connection, and what its later messages are read against.
class RadioLink {
 public:
  RadioLink();

  /// Starts a new connection if `message` does, and tells it in the terms of LowerLayerMessage, without its NAS.
  LowerLayerMessage describe(const RrcMessage& message, Stamp at, CapturePoint source);
  /// Fills in the tracking area and the cell's identity, as far as they are known. Call it after describe().
  void locate(const BroadcastCell& cell, LowerLayerMessage& lower);

  Connection connection;

 private:
  std::array<uint8_t, 33> ebi_of_drb_{};
  std::optional<uint8_t> selected_index_;  ///< Until locate() has looked it up.
  Plmn selected_plmn_{};
};

/// Hands on one LowerLayerMessage for each record of a paging message.
void emit_paging(const RrcMessage& message, Stamp at, CapturePoint source, LowerLayerSink& sink);

}  // namespace nasverdict::radio
