// Passes on the DATA chunks of each flow once and in TSN order.
//
// A repeated chunk is dropped, and the time of the first copy is kept. When a TSN is missing, all traffic waits a
// moment for it, so that the order is kept across directions and associations. After that it is a gap.
#pragma once

#include <deque>

#include "transport/sctp_reassembly.h"

namespace nasverdict::transport {

class SctpOrder {
 public:
  SctpOrder(SctpReassembly& reassembly, Diagnostics& diagnostics)
      : reassembly_(reassembly), diagnostics_(diagnostics) {}

  /// False if the chunk was seen before.
  bool on_data(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival);
  /// The receiver has all before the TSN `end`. Without this, a loss would show only at the next chunk.
  void on_acknowledged(SctpFlow& flow, uint32_t end, Stamp at);

  /// Stops waiting for TSNs that are overdue at `now`.
  void advance(Time now) {
    if (!held_.empty()) release(now);
  }
  /// The time of the oldest message that is held back.
  Time horizon() const { return held_.empty() ? forever : held_.front().at.time; }

 private:
  struct Held {
    SctpFlow* flow = nullptr;
    Stamp at;
    DataChunk chunk;
    bool acknowledgement = false;  ///< It holds no data, and only says that all before chunk.tsn was sent.
    Time late{};
    Time time_error{};
    Buffer data{};
    std::vector<FrameId> pieces{};
  };

  bool on_old_data(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival);
  bool hold(Held held);
  void release(Time now);
  void skip_to(Stamp at, SctpFlow& flow, uint32_t tsn);
  void report_known_gaps(Stamp at);

  SctpReassembly& reassembly_;
  Diagnostics& diagnostics_;
  std::deque<Held> held_;
  size_t held_octets_ = 0;
  uint64_t searches_ = 0;
  Time searched_at_ = -forever;
};

}  // namespace nasverdict::transport
