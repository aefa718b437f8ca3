// A script as a modem's log, a UE's NAS log or a MAC capture records it.
#pragma once

#include "generator/packets.h"
#include "generator/rrc.h"

namespace nasverdict::generator {

struct LogOptions {
  bool rrc = true;
  bool downlink_rrc = true;
  bool plain_copies =
      false;  ///< Uplink ones padded and ahead of their lower-layer message, as Qualcomm modems write them.
  bool protected_copies = false;
  bool uplink_flag = true;
  bool version_3_rrc = false;  ///< As SCAT writes on a high EARFCN, while NAS stays in version 2.
  uint8_t receiver = 1;
};

Packet gsmtap_rrc(const RrcPdu& pdu, bool narrowband, const LogOptions& options = {});
Capture modem_log(const Script& script, const LogOptions& options = {});

/// srsUE's DLT 148: clear text behind the security header.
Capture nas_log(const Script& script);

struct MacOptions {
  uint16_t first_rnti = 70;
  size_t segment = 1000;    ///< Octets of data in an RLC PDU.
  bool repeat = false;      ///< Every RLC PDU is sent twice.
  bool resegment = false;   ///< Every RLC PDU is sent as two segments, the last first.
  bool udp_framing = true;  ///< DLT 149 rather than 147.
  uint32_t earfcn = 75;     ///< Of the first cell. Only the keys depend on it.
  std::vector<Move> moves{};
};

/// With AS security as the script's algorithms say.
Capture mac_capture(const Script& script, const MacOptions& options = {});

}  // namespace nasverdict::generator
