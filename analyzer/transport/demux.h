// Peels link, tunnel, IP and UDP headers off a frame, and hands what is inside to the right stage.
#pragma once

#include <array>

#include "capture/frame.h"
#include "transport/ip_reassembly.h"
#include "transport/sctp.h"
#include "transport/user_link.h"

namespace nasverdict::transport {

class Demux {
 public:
  Demux(ApSink& s1ap, RadioSink& radio, Diagnostics& diagnostics, LinkOverrides overrides);

  void on_frame(const capture::Frame& frame, Stamp at);
  void advance(Time now) { sctp_.advance(now); }
  void finish();
  Time horizon() const { return sctp_.horizon(); }

 private:
  struct Route {
    Address source;
    Address destination;
  };

  // Each returns whether it found LTE signalling.
  bool link(int type, Bytes data);
  bool user_link(int type, Bytes data);
  bool exported_pdu(Bytes data);
  bool ethernet(Bytes data) {
    return ethertype(static_cast<uint16_t>(big_endian(at_most(after(data, 12), 2))), after(data, 14));
  }
  bool ethertype(uint16_t type, Bytes data);
  bool ip(Bytes data);
  bool ipv4(Bytes data);
  bool ipv6(Bytes data);
  bool fragment(const IpReassembly::Key& key, size_t offset, bool last, Bytes data);
  bool ip_payload(Route route, uint8_t protocol, Bytes data);
  bool gre(Bytes data);
  bool udp(Route route, Bytes data);
  bool bare_s1ap(Bytes data);
  bool mac(Bytes data);

  /// For payloads with no sequence number of their own: whether this one is whole and no second copy.
  bool is_usable(Bytes payload, uint64_t channel = 0);

  ApSink& s1ap_;
  RadioSink& radio_;
  Diagnostics& diagnostics_;
  LinkOverrides overrides_;
  Sctp sctp_;
  IpReassembly reassembly_;

  struct Recent {
    uint64_t hash = 0;
    Time time = -forever;
  };
  std::array<Recent, 4> recent_;
  size_t recent_count_ = 0;

  // The frame in hand.
  Stamp at_;
  bool truncated_ = false;
  int depth_ = 0;
  std::span<const FrameId> pieces_;
};

}  // namespace nasverdict::transport
