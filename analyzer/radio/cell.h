// A MAC-level capture: the signalling bearers of every UE in it, by RNTI, up to their RRC messages.
#pragma once

#include <map>
#include <set>

#include "radio/mac.h"
#include "radio/pdcp.h"
#include "radio/radio_link.h"
#include "radio/rlc.h"

namespace nasverdict::radio {

class Cell {
 public:
  Cell(RrcReader& rrc, LowerLayerSink& sink, Diagnostics& diagnostics)
      : rrc_(rrc), sink_(sink), diagnostics_(diagnostics) {}

  void on_packet(Stamp at, Bytes packet);

  /// Gives up on RLC PDUs that are overdue at `now`.
  void advance(Time now);
  Time horizon() const;

 private:
  static constexpr uint8_t srb1bis = 3;

  struct Terminal {
    RadioLink link;
    Pdcp pdcp;
    std::array<std::array<RlcReceiver, 2>, 3> rlc;  ///< By LCID - 1 and direction.
    bool narrowband = false;
    bool awaits_setup = false;
    Time last_seen{};
    std::array<std::pair<uint64_t, Time>, 2> last_ccch{};  ///< Hash and time, by direction.
    std::optional<RrcFields> handover;                     ///< A command that takes effect after the RLC PDU in hand.

    void restart_bearers();
  };

  Terminal& terminal(Stamp at, uint16_t rnti);
  void on_ccch(Stamp at, const MacPacket& packet, Bytes sdu);
  void on_dcch(Stamp at, const MacPacket& packet, const MacSdu& sdu);
  void on_sdus(Terminal& terminal, uint8_t lcid, Direction direction, const std::vector<RlcReceiver::Sdu>& sdus);
  void on_sdu(Terminal& terminal, uint8_t lcid, Direction direction, const RlcReceiver::Sdu& sdu);
  void skip_gap(Terminal& terminal, uint8_t lcid, Direction direction, Stamp at);
  /// True if a bearer still waits.
  bool expire(Terminal& terminal, Time now);
  /// Gives the UE of one RNTI another. Null if it is not known.
  Terminal* take_over(Stamp at, uint16_t from, uint16_t to);
  NasKeys nas_keys(const Terminal& terminal) const;
  void emit(Terminal& terminal, Stamp at, const RrcMessage& message, std::span<const FrameId> pieces);
  void note_undecodable(Terminal& terminal, Stamp at, Direction direction);

  RrcReader& rrc_;
  LowerLayerSink& sink_;
  Diagnostics& diagnostics_;
  std::map<uint16_t, Terminal> terminals_;
  std::set<uint16_t> waiting_;  ///< Terminals with an RLC PDU missing.
  CellSearch cell_search_;
  BroadcastCell broadcast_;
  uint64_t last_serial_ = 0;
};

}  // namespace nasverdict::radio
