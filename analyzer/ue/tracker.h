// The UE stage: ties each lower-layer message to its UE, reads the NAS in it, notices what is missing, and tells the
// engine.
#pragma once

#include "ue/cross_tap_matcher.h"
#include "ue/identifier.h"

namespace nasverdict::ue {

class Tracker final : public LowerLayerSink {
 public:
  /// `observer` may be null. `quiet_limit` is how many UEs are kept before quiet ones are forgotten.
  Tracker(const security::KeyStore& keys, EventSink& sink, MessageObserver* observer, Diagnostics& diagnostics,
          size_t quiet_limit);

  void on_lower_layer(const LowerLayerMessage& lower) override;
  bool is_followed(UeHandle ue) const override { return table_.get(ue) != nullptr; }
  std::vector<Key256> enb_keys(UeHandle handle) const override;

 private:
  void on_paging(const LowerLayerMessage& lower);
  void claim_request(Ue& ue, const LowerLayerMessage& lower);
  void meet(Ue& ue, const LowerLayerMessage& lower);
  void dispatch_lower_layer(Ue& ue, const LowerLayerMessage& lower);
  void on_nas(Ue& ue, const LowerLayerMessage& lower, const NasPdu& pdu);
  static bool uses_other_context(const Ue& ue, const nas::Message& message, const security::Protection& protection);
  void count(const security::Protection& protection, FrameId frame);
  void find_uncertainties(Ue& ue, const Event& event, const security::Protection& protection);
  void mark_uncertain(Ue& ue, Uncertainty::Kind kind, Stamp at);
  void dispatch(Ue& ue, const Event& event);
  void dispatch_nas(Ue& ue, Event& event);

  const security::KeyStore& keys_;
  EventSink& sink_;
  MessageObserver* observer_;
  Diagnostics& diagnostics_;
  UeTable table_;
  Identifier identifier_;
  CrossTapMatcher cross_tap_;
  bool wants_transfers_ = false;
  nas::Contents contents_;
  Buffer scratch_;
};

}  // namespace nasverdict::ue
