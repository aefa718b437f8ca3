// Hands what is inside a frame to the stage that reads it, and counts the frames that none does.
#pragma once

#include "capture/frame.h"
#include "transport/duplicates.h"
#include "transport/ip_reassembly.h"
#include "transport/sctp.h"
#include "transport/user_link.h"

namespace nasverdict::transport {

class Demux {
 public:
  Demux(ApSink& ap, RadioSink& radio, Diagnostics& diagnostics, LinkOverrides overrides);

  /// `late` is how much earlier than `at` the frame's own time stamp is.
  void on_frame(const capture::Frame& frame, Stamp at, Time late);
  void advance(Time now) { sctp_.advance(now); }
  void finish();
  Time horizon() const { return sctp_.horizon(); }

 private:
  void enter_user_link(int link, Layer& layer);
  // Each returns whether it found signalling.
  bool deliver(Layer& layer, const capture::Frame& frame);
  bool on_fragment(Layer& layer, const capture::Frame& frame);
  bool on_bare_pdu(const Layer& layer, System system);
  bool on_radio(const Layer& layer, RadioPayload::Kind kind);

  bool is_copy(const Layer& layer);

  ApSink& ap_;
  RadioSink& radio_;
  Diagnostics& diagnostics_;
  LinkOverrides overrides_;
  Sctp sctp_;
  IpReassembly reassembly_;
  Duplicates duplicates_;
  Arrival arrival_;           ///< Of the frame in hand.
  int datagrams_joined_ = 0;  ///< For that frame, one inside the other.
};

}  // namespace nasverdict::transport
