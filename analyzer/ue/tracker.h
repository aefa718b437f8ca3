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

  /// It must outlive the tracker.
  void add_observer(MessageObserver& observer) { listeners_.observers.push_back(&observer); }

  void on_lower_layer(const LowerLayerMessage& lower) override;
  bool is_followed(UeHandle ue) const override { return table_.get(ue) != nullptr; }
  std::vector<Key256> enb_keys(UeHandle handle) const override;
  std::optional<Key256> kasme(UeHandle handle) const override;

 private:
  void on_paging(const LowerLayerMessage& lower);
  void claim_request(Ue& ue, const LowerLayerMessage& lower);
  void meet(Ue& ue, const LowerLayerMessage& lower);
  void dispatch_lower_layer(Ue& ue, const LowerLayerMessage& lower);
  void on_undelivered(Ue& ue, const LowerLayerMessage& lower);
  static void start_connection(Ue& ue, bool is_initial);
  void mark_uncertain(Ue& ue, Uncertainty::Kind kind, Stamp at);
  void doubt_order(Ue& ue, Stamp at) const;
  void dispatch(Ue& ue, const Event& event);

  // In tracker_nas.cpp.
  void on_nas(Ue& ue, const LowerLayerMessage& lower, const NasPdu& pdu);
  security::SecurityInputs security_inputs(const Ue& ue, const LowerLayerMessage& lower);
  void find_losses(Ue& ue, const Event& event);
  void receive(Ue& ue, Event& event, const NasPdu& pdu);
  void learn(Ue& ue, const nas::Message& message, const LowerLayerMessage& lower);
  bool match_other_taps(Ue& ue, const Event& event, const NasPdu& pdu, const nas::Contents* contents);
  void count(const Ue& ue, const security::Protection& protection, FrameId frame);
  Uncertainty::Kind why_unreadable(const Ue& ue, const security::Protection& protection) const;
  void dispatch_nas(Ue& ue, Event& event);
  void dispatch_inner(Ue& ue, Event& event, const nas::Message& inner);
  void take_discarded_request(Ue& ue, Event& answer);

  const security::KeyStore& keys_;
  security::KeySearch key_search_;
  Listeners listeners_;
  Diagnostics& diagnostics_;
  UeTable table_;
  Identifier identifier_;
  CrossTapMatcher cross_tap_;
  bool wants_transfers_ = false;
  nas::Contents contents_;
  Buffer scratch_;
};

}  // namespace nasverdict::ue
