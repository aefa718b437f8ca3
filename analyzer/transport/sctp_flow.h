// One direction of an SCTP association: which TSNs it has shown, and the message being put together.
#pragma once

#include <array>
#include <vector>

#include "transport/payloads.h"

namespace nasverdict::transport {

struct DataChunk {
  uint32_t tsn = 0;
  bool first = false;
  bool last = false;
  uint32_t protocol = 0;
  Bytes data;
  uint8_t ordinal = 0;  ///< Among the DATA chunks of its packet.
};

struct SctpFlow {
  Flow id;
  uint16_t source_port = 0;
  uint16_t destination_port = 0;
  SctpFlow* reverse = nullptr;

  bool tagged = false;
  uint32_t tag = 0;
  bool started = false;
  uint32_t next_tsn = 0;    ///< All before it are delivered or given up.
  uint32_t queued_end = 0;  ///< One past the highest TSN seen or acknowledged.
  /// Ranges [first, end) that were given up, in case they come late.
  std::vector<std::pair<uint32_t, uint32_t>> missing;
  /// Of recent chunks, by TSN: tells a second path of this association from a look-alike association.
  std::array<uint16_t, 64> fingerprints{};

  bool carries_s1ap = false;
  Buffer partial;
  std::vector<FrameId> partial_frames;
};

}  // namespace nasverdict::transport
