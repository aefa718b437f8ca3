// A script as RRC messages (TS 36.331), wideband or NB-IoT.
#pragma once

#include "generator/play.h"

namespace nasverdict::generator {

/// How a handover item of the script takes the UE to its next cell.
struct Move {
  enum class Kind : uint8_t { handover, reestablishment, failed_handover };  ///< The last ends in a re-establishment.

  Kind kind = Kind::handover;
  uint16_t pci = 2;
  std::optional<uint32_t> earfcn{};  ///< Null if the UE stays on its carrier.
  uint8_t hops = 0;                  ///< By how much the NCC grows.
  bool key_change = false;
  std::optional<uint8_t> ciphering{};
};

struct RrcPdu {
  enum class Channel : uint8_t { dl_ccch, dl_dcch, ul_ccch, ul_dcch, bcch_bch, bcch_dl_sch, pcch };
  enum class Role : uint8_t { other, security_command, security_complete, handover, reestablishment_request };

  Time time{};
  Channel channel = Channel::dl_dcch;
  Buffer octets;
  const Played* played = nullptr;
  bool carries_item = false;  ///< Of the messages of an item, the one with its NAS or its meaning.
  Role role = Role::other;
  Move move{};  ///< For the last two roles.

  bool is_uplink() const { return channel == Channel::ul_ccch || channel == Channel::ul_dcch; }
};

/// The RNTI that a handover moves the UE to.
inline constexpr uint16_t handover_rnti = 0x0abc;

/// The result points into `played`. `moves` are for the script's first handover items, in order.
std::vector<RrcPdu> rrc_messages(const Script& script, const std::vector<Played>& played,
                                 std::span<const Move> moves = {});
/// From a UE that has lost this RNTI in this cell.
Buffer reestablishment_request_from(uint16_t rnti, uint16_t pci);

// What fills a real log between the messages that matter.
RrcPdu paging(Time time, uint32_t m_tmsi, bool narrowband);
RrcPdu system_information(Time time, uint16_t tracking_area);
RrcPdu system_information(Time time, const Cell& cell);
RrcPdu measurement_report(Time time);

}  // namespace nasverdict::generator
