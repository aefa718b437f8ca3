// RLC acknowledged mode reassembly (TS 36.322) for one direction of a signalling radio bearer.
//
// Repeats are dropped, segments joined, and SDUs come out in order. A missing PDU holds back what follows
// until it comes or skip_gap() gives it up, with the SDUs that it cuts through.
#pragma once

#include <map>
#include <set>

#include "transport/fragments.h"

namespace nasverdict::radio {

class RlcReceiver {
 public:
  struct Sdu {
    Stamp at;
    Buffer data;
    std::vector<FrameId> frames;
  };
  enum class Result : uint8_t { taken, repeat, malformed };

  static bool is_status(Bytes pdu) { return !pdu.empty() && (pdu[0] & 0x80) == 0; }

  /// The bearer is known to start at sequence number 0, rather than wherever the capture does.
  void start_at_zero() { next_ = 0; }

  Result on_data(Stamp at, Bytes pdu, std::vector<Sdu>& out);
  /// A STATUS PDU of the peer, which may acknowledge what the tap missed.
  void on_status(Stamp at, Bytes pdu);

  /// Since when a missing PDU has been awaited.
  std::optional<Stamp> waiting_since() const { return waiting_since_; }
  bool overfull() const;
  void skip_gap(std::vector<Sdu>& out);

 private:
  struct Pdu {
    Stamp at;
    transport::Fragments data;
    std::set<size_t> boundaries;  ///< Offsets at which an SDU starts or ends.
  };

  void deliver(std::vector<Sdu>& out);
  void cut_sdus(const Pdu& pdu, std::vector<Sdu>& out);
  /// A sequence number on a scale that does not wrap.
  int64_t unwrap(uint32_t sequence) const;

  std::optional<int64_t> next_;
  int64_t acknowledged_ = 0;
  std::map<int64_t, Pdu> pending_;
  std::optional<Stamp> waiting_since_;
  std::optional<Sdu> partial_;
  Time delivered_until_{};
};

}  // namespace nasverdict::radio
