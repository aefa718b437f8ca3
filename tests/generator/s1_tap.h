// S1AP messages in SCTP, as a tap between eNBs and their MME records them.
#pragma once

#include <map>

#include "generator/packets.h"
#include "generator/s1ap.h"

namespace nasverdict::generator {

struct S1Options {
  uint32_t protocol_id = 18;
  uint16_t port = 36412;
  uint32_t first_tsn = 1000;
  uint32_t tag = 0x5eed0000;
  bool ipv6 = false;
  bool bundle = false;       ///< Messages of one time and direction share a packet.
  bool acknowledge = false;  ///< A SACK follows each packet.
  bool two_paths = false;    ///< Packets alternate between two pairs of addresses.
  size_t fragment = 1400;
  uint32_t enb_id_step = 1;
};

class SctpTap {
 public:
  explicit SctpTap(S1Options options) : options_(options) {}

  /// `messages` go in one packet, unless one has to be fragmented.
  void send(std::span<const S1Message> messages, Capture& out);
  void heartbeat(Time time, Capture& out);

 private:
  Packet packet(Time time, uint8_t enb, Direction direction, Bytes chunks);

  S1Options options_;
  std::map<std::pair<uint8_t, Direction>, uint32_t> sent_;
  uint32_t packets_ = 0;
};

Capture s1_capture(std::vector<S1Message> messages, Time end, const S1Options& options = {});
Capture s1_capture(std::span<const Script> scripts, const S1Options& options = {});
inline Capture s1_capture(const Script& script, const S1Options& options = {}) {
  return s1_capture({&script, 1}, options);
}

}  // namespace nasverdict::generator
