// One direction of an SCTP association: which TSNs it has shown, and the message being put together.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "transport/payloads.h"

namespace nasverdict::transport {

/// A TSN further off than this is from another life of the association.
inline constexpr int32_t max_tsn_distance = 1 << 20;

struct DataChunk {
  uint32_t tsn = 0;
  bool first = false;
  bool last = false;
  bool truncated = false;
  uint8_t ordinal = 0;  ///< Among the DATA chunks of its packet.
  uint32_t protocol = 0;
  Bytes data{};
};

/// What the receiver of a flow has acknowledged.
struct Acknowledgements {
  bool seen = false;
  uint32_t end = 0;      ///< One past the cumulative TSN.
  Time waiting_since{};  ///< For the chunk at `end`.
  // One past the last TSN that has been reported, by Delivery.
  std::array<std::optional<uint32_t>, 2> reported_end;
};

struct SctpFlow {
  Flow id;
  uint16_t source_port = 0;
  uint16_t destination_port = 0;
  SctpFlow* reverse = nullptr;

  std::optional<uint32_t> tag;
  bool started = false;
  bool carries_ap = false;      ///< Its association has S1AP or NGAP.
  uint32_t next_tsn = 0;        ///< All before it are delivered or given up.
  uint32_t queued_end = 0;      ///< One past the highest TSN seen or acknowledged.
  Time unbroken_at = -forever;  ///< When a chunk last followed its predecessor.
  Acknowledgements acknowledged;

  std::optional<uint32_t> former_tag;   ///< Before the last restart.
  std::optional<uint32_t> initial_tsn;  ///< From an INIT or INIT ACK, until DATA shows whether it was a stray one.
  std::optional<Time> ended_at;         ///< By an ABORT or SHUTDOWN.
  Time restarted_at = -forever;
  uint64_t last_search = 0;  ///< The last search for gaps that has met this flow.

  /// Ranges [first, end) that were given up, in case they come late.
  std::vector<std::pair<uint32_t, uint32_t>> missing;
  /// Of the first chunk and of recent ones, by TSN: they tell a second path from a look-alike association.
  std::pair<uint32_t, uint16_t> first_fingerprint;
  std::array<uint16_t, 64> fingerprints{};

  Buffer partial;
  std::vector<FrameId> partial_frames;
};

}  // namespace nasverdict::transport
