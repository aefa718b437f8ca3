// Joins the DATA chunks of a flow, which come in TSN order, into S1AP and NGAP PDUs. A message with a piece missing is
// never delivered.
#pragma once

#include "core/diagnostics.h"
#include "transport/sctp_flow.h"

namespace nasverdict::transport {

class SctpReassembly {
 public:
  SctpReassembly(ApSink& sink, Diagnostics& diagnostics) : sink_(sink), diagnostics_(diagnostics) {}

  void on_chunk(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival, Time time_error = {});
  /// For a chunk that comes after the wait for it was given up.
  void on_late_chunk(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival);
  void drop_partial(SctpFlow& flow);
  /// Messages of this flow are missing before `at`.
  void report_gap(Stamp at, const SctpFlow& flow);

  /// In a capture from which whole UEs were filtered out, gaps mean nothing.
  void expect_gaps() { gaps_expected_ = true; }
  bool expects_gaps() const { return gaps_expected_; }

 private:
  void join(SctpFlow& flow, const DataChunk& chunk, ApPayload payload);
  void deliver(SctpFlow& flow, uint32_t protocol, ApPayload& payload);

  ApSink& sink_;
  Diagnostics& diagnostics_;
  size_t partial_octets_ = 0;
  bool gaps_expected_ = false;
};

}  // namespace nasverdict::transport
