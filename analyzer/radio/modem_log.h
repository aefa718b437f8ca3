// One radio's own log of RRC and NAS, with the copies of each NAS message merged.
//
// A message waits briefly for the copies that this log has been seen to write: an uplink plain copy comes
// before the RRC message that carries it, a downlink one after. All that follows waits with it, so order is kept.
#pragma once

#include <deque>
#include <map>

#include "radio/nas_copies.h"
#include "radio/radio_link.h"

namespace nasverdict::radio {

class ModemLog {
 public:
  ModemLog(CapturePoint source, LowerLayerSink& sink, Diagnostics& diagnostics);

  /// `cell` has the PCI and EARFCN, if the log gives them.
  void on_rrc(Stamp at, RrcMessage message, ServingCell cell, std::span<const FrameId> pieces);
  void on_broadcast(BroadcastCell broadcast, ServingCell cell);
  void on_nas(Stamp at, Bytes pdu, bool with_header, bool flagged_uplink);
  /// Messages may be missing here.
  void on_gap(Stamp at);
  /// A DIAG log gives the direction of every message, but holds only the kinds of record that were switched on.
  void mark_as_diag() { is_diag_ = flags_uplink_ = true; }

  bool holds_any() const { return handed_on_ < items_.size(); }
  bool is_full() const;
  // These three need holds_any(), and are about the oldest message that is held.
  bool is_older_than(const ModemLog& other) const;
  /// Whether it is complete, or has waited long enough at `now`.
  bool is_ready(Time now) const;
  void hand_on_next();
  Time horizon() const { return holds_any() ? items_[handed_on_].at.time : forever; }

 private:
  /// An RRC message with the NAS that it carries, or one NAS message alone. With neither, it is a gap.
  struct Item {
    Stamp at;
    std::optional<RrcMessage> rrc{};
    std::vector<NasCopies> nas{};
    std::vector<FrameId> pieces{};
    ServingCell cell{};
  };
  using CellKey = std::pair<decltype(ServingCell::earfcn), decltype(ServingCell::pci)>;
  struct Match {
    size_t item;
    NasCopies* copies;
  };

  std::optional<Match> find_match(const NasCopies& copy, Time now, Time memory);
  bool drop_esm_part(const NasCopies& copy, Time now);
  bool is_complete(const Item& item) const;
  void hand_on(const Item& item);
  LowerLayerMessage describe_bare_nas(const Item& item);
  void locate(const Item& item, LowerLayerMessage& lower);
  void mark_unlogged_direction(const LowerLayerMessage& lower);
  void erase(size_t index);

  CapturePoint source_;
  LowerLayerSink& sink_;
  Diagnostics& diagnostics_;
  RadioLink link_;
  /// A modem reads the broadcasts of its neighbours too. If the log names no cell, the latest broadcast has to do.
  std::map<CellKey, BroadcastCell> broadcasts_;
  ServingCell serving_cell_;

  std::deque<Item> items_;
  size_t handed_on_ = 0;  ///< So many items at the front only stay to take in late copies.

  std::array<uint64_t, 3> seen_{};  ///< By NasCopies::Kind.
  bool has_rrc_ = false;
  bool flags_uplink_ = false;
  bool is_diag_ = false;
  std::array<bool, 2> logs_direction_{};
  Direction last_direction_ = Direction::downlink;
};

}  // namespace nasverdict::radio
