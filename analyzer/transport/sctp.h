// Turns SCTP packets into S1AP messages, each once and in TSN order.
//
// A repeated chunk is dropped and the first time kept. When a TSN is missing, all traffic waits a moment
// for it, so that order is kept across directions and associations; after that it is a gap. A message
// with a piece missing is never delivered.
#pragma once

#include <deque>

#include "core/diagnostics.h"
#include "transport/sctp_associations.h"

namespace nasverdict::transport {

class Sctp {
 public:
  Sctp(ApSink& sink, Diagnostics& diagnostics) : sink_(sink), diagnostics_(diagnostics) {}

  /// False if the packet belongs to no association with S1AP.
  bool on_packet(Stamp at, Address source, Address destination, Bytes packet, std::span<const FrameId> pieces);

  /// Stops waiting for TSNs that are overdue at `now`.
  void advance(Time now) {
    if (!held_.empty()) release(now);
  }
  void finish();

  /// The time of the oldest message that is held back.
  Time horizon() const { return held_.empty() ? forever : held_.front().at.time; }

  /// For a capture from which whole UEs were filtered out: gaps mean nothing from now on, and these DATA
  /// chunks of the next packet are skipped.
  void expect_extract(uint64_t foreign_chunks) {
    gaps_expected_ = true;
    foreign_chunks_ = foreign_chunks;
  }

 private:
  struct Held {
    SctpFlow* flow = nullptr;
    Stamp at;
    Time time_error{};
    bool acknowledgement = false;  ///< Holds no data: it only says that all before chunk.tsn was sent.
    DataChunk chunk;
    Buffer data;
    std::vector<FrameId> pieces;
  };

  void check_tag(Stamp at, SctpFlow& flow, uint32_t tag);
  void restart(Stamp at, SctpFlow& flow);
  void evict_all(Stamp at);
  void on_data(Stamp at, SctpFlow& flow, const DataChunk& chunk, std::span<const FrameId> pieces);
  void on_old_data(Stamp at, SctpFlow& flow, const DataChunk& chunk, std::span<const FrameId> pieces);
  void on_sack(Stamp at, SctpFlow& acknowledged, uint32_t cumulative_tsn);
  void hold(Held held);
  void release(Time now);
  void skip_to(Stamp at, SctpFlow& flow, uint32_t tsn);
  void reassemble(SctpFlow& flow, const DataChunk& chunk, ApPayload payload);
  void drop_partial(SctpFlow& flow);
  void deliver(SctpFlow& flow, uint32_t protocol, const ApPayload& payload);

  ApSink& sink_;
  Diagnostics& diagnostics_;
  SctpAssociations associations_;
  std::deque<Held> held_;
  size_t held_octets_ = 0;
  size_t partial_octets_ = 0;
  bool gaps_expected_ = false;
  uint64_t foreign_chunks_ = 0;
};

}  // namespace nasverdict::transport
