// The GSMTAP frames that a modem's log is turned into. The pipeline and `convert` both take these, so a converted log
// has the same frame numbers and gets the same verdicts.
#pragma once

#include <optional>
#include <string>

#include "core/bytes.h"

namespace nasverdict::capture {

namespace gsmtap {

inline constexpr uint8_t lte_rrc = 0x0d;
inline constexpr uint8_t qualcomm_diag = 0x11;
inline constexpr uint8_t lte_nas = 0x12;
/// GSMTAP has no type for it that Wireshark knows, so such a message is written as one of Wireshark's exported PDUs.
inline constexpr uint8_t nas_5gs = 0xff;

enum class NasSubtype : uint8_t { plain, with_header };

// Subtypes of qualcomm_diag that only this program writes. The payload is text that says more.
inline constexpr uint8_t unknown_rrc_record = 0xfe;
inline constexpr uint8_t damaged_record = 0xff;

/// A version 2 header has 16 octets, and states its own length. This program adds twelve: this mark, the physical cell
/// identity, the whole EARFCN and a serial number. The mark also says that every uplink message has the uplink flag.
inline constexpr uint16_t extension_mark = 0x6e76;
/// In place of that mark: a deciphered copy that `convert` has added for people to read. The analyzer skips it.
inline constexpr uint16_t added_copy_mark = 0x6e63;
inline constexpr size_t extended_header_size = 28;
inline constexpr uint16_t no_pci = 0xffff;

}  // namespace gsmtap

inline constexpr size_t longest_gsmtap_payload = 65'000;
inline constexpr int raw_ip_link = 101;

struct GsmtapMessage {
  uint8_t type = 0;
  uint8_t subtype = 0;
  bool uplink = false;
  uint8_t sim = 1;  ///< SIM n goes to the address 127.0.0.n.
  uint16_t pci = gsmtap::no_pci;
  uint32_t earfcn = 0;
  uint16_t system_frame = 0;
  uint8_t subframe = 0;
  uint32_t serial = 0;  ///< Without it, two equal records would look like one packet that was captured twice.
  uint16_t mark = gsmtap::extension_mark;
  Bytes payload{};
};

/// Stands for a record that is lost. `what` must outlive it.
inline GsmtapMessage damage_notice(std::string_view what) {
  return {.type = gsmtap::qualcomm_diag, .subtype = gsmtap::damaged_record, .payload = as_bytes(what)};
}

/// Replaces the contents of `frame` with IPv4, UDP and GSMTAP headers and the payload. Returns its LINKTYPE.
int write_gsmtap_frame(const GsmtapMessage& message, Buffer& frame);

}  // namespace nasverdict::capture
