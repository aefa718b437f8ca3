// A script as NGAP messages (TS 38.413). An item's EBIs stand for PDU session ids, and its M-TMSI for the 5G-TMSI.
#pragma once

#include "generator/s1_tap.h"

namespace nasverdict::generator {

/// The AMF set id (1) and the AMF pointer (2) of every 5G-S-TMSI. The AMF region is 0xca.
inline constexpr uint16_t amf_set_and_pointer = 1 << 6 | 2;

inline constexpr S1Options n2_options{.protocol_id = 60, .port = 38412, .tag = 0x5eed5000};

std::vector<S1Message> ngap_messages(std::span<const Played> played, S1Ids ids);

/// A gNB's NG SETUP REQUEST for this cell, and the AMF's NG SETUP RESPONSE.
Buffer ng_setup_request(const Cell& cell = {});
Buffer ng_setup_response(const Cell& cell = {});

Capture n2_capture(std::span<const Script> scripts, const S1Options& options = n2_options);
inline Capture n2_capture(const Script& script, const S1Options& options = n2_options) {
  return n2_capture({&script, 1}, options);
}

/// A PDU of every kind that this file makes.
std::vector<Buffer> ngap_samples();

// For messages that no script gives; s1ap_pdu() makes NGAP PDUs too.
S1Ie amf_ue_id(uint64_t id);
S1Ie ran_ue_id(uint32_t id);

}  // namespace nasverdict::generator
