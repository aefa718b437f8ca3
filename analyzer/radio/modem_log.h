// One radio's own log of RRC and NAS, with the copies of each NAS message merged.
//
// A message waits briefly for the copies that this log has been seen to write: an uplink plain copy comes
// before its RRC lower-layer message, a downlink one after. All that follows waits with it, so order is kept.
#pragma once

#include <deque>

#include "radio/nas_copies.h"
#include "radio/radio_link.h"

namespace nasverdict::radio {

class ModemLog {
 public:
  ModemLog(CapturePoint source, LowerLayerSink& sink, Diagnostics& diagnostics);

  void on_rrc(Stamp at, RrcMessage message, std::span<const FrameId> pieces);
  void on_nas(Stamp at, Bytes pdu, bool with_header, bool flagged_uplink);
  void on_broadcast(Tai tai);
  void mark_gap(Stamp at) { diagnostics_.mark_gap(*link_.connection.gaps, at); }

  /// Hands on all that is complete, or has waited long enough at `now`.
  void advance(Time now);
  Time horizon() const { return handed_on_ < items_.size() ? items_[handed_on_].at.time : forever; }

 private:
  struct Item {
    Stamp at;
    std::optional<RrcMessage> rrc;
    std::vector<NasCopies> nas;
    std::vector<FrameId> pieces;
  };
  struct Match {
    size_t item;
    NasCopies* copies;
  };

  std::optional<Match> find_match(const NasCopies& copy, Time now, Time memory);
  bool drop_esm_part(const NasCopies& copy, Time now);
  bool is_complete(const Item& item) const;
  void hand_on(const Item& item);
  void erase(size_t index);

  CapturePoint source_;
  LowerLayerSink& sink_;
  Diagnostics& diagnostics_;
  RadioLink link_;
  Tai tai_ = Tai::none;

  std::deque<Item> items_;
  size_t handed_on_ = 0;  ///< So many items at the front only stay to take in late copies.

  std::array<uint64_t, 3> seen_{};  ///< By NasCopies::Kind.
  bool has_rrc_ = false;
  bool flags_uplink_ = false;
  Direction last_direction_ = Direction::downlink;
};

}  // namespace nasverdict::radio
