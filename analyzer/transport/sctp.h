// Reads the chunks of SCTP packets (RFC 9260), and follows each association from its start to its end.
#pragma once

#include "transport/headers.h"
#include "transport/sctp_associations.h"
#include "transport/sctp_order.h"

namespace nasverdict::transport {

class Sctp {
 public:
  Sctp(ApSink& sink, Diagnostics& diagnostics)
      : sink_(sink), diagnostics_(diagnostics), reassembly_(sink, diagnostics), order_(reassembly_, diagnostics) {}

  /// False if the packet belongs to no association with S1AP or NGAP.
  bool on_packet(const Arrival& arrival, const Layer& layer);

  /// Stops waiting for TSNs that are overdue at `now`.
  void advance(Time now) { order_.advance(now); }
  void finish();

  /// The time of the oldest message that is held back.
  Time horizon() const { return order_.horizon(); }

  /// For a capture from which whole UEs were filtered out: gaps mean nothing from now on, and these DATA
  /// chunks of the next packet are skipped.
  void expect_extract(uint64_t foreign_chunks) {
    reassembly_.expect_gaps();
    foreign_chunks_ = foreign_chunks;
  }

 private:
  struct Packet {
    const Arrival& arrival;
    SctpPath path;
    uint32_t tag = 0;
    SctpFlow* flow = nullptr;
  };

  void on_data(Packet& packet, const DataChunk& chunk);
  void on_control(Packet& packet, uint8_t type, uint8_t flags, ByteReader body);
  void on_acknowledged(Stamp at, SctpFlow& flow, uint32_t cumulative_tsn);
  void on_retransmission(Stamp at, SctpFlow& flow, uint32_t tsn);
  void report_unacknowledged(Stamp at, SctpFlow& flow, Delivery delivery);
  bool accept_tag(Stamp at, SctpFlow& flow, uint32_t tag);
  void end(Stamp at, SctpFlow& flow, std::string_view how);
  void restart(Stamp at, SctpFlow& flow);
  void evict_all(Stamp at);

  ApSink& sink_;
  Diagnostics& diagnostics_;
  SctpAssociations associations_;
  SctpReassembly reassembly_;
  SctpOrder order_;
  uint64_t foreign_chunks_ = 0;
};

}  // namespace nasverdict::transport
