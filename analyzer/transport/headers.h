// Peels the link, tunnel, IP and UDP headers off a frame. It keeps no state.
#pragma once

#include "transport/payloads.h"

namespace nasverdict::transport {

/// What is left of a frame behind some of its headers.
struct Layer {
  enum class Kind : uint8_t {
    // Headers that unwrap() reads through.
    ethernet,
    ip,
    udp,
    gre,
    esp,
    authentication_header,
    exported_pdu,
    // What it stops at.
    sctp,
    ip_fragment,
    s1ap,
    ngap,
    gsmtap,
    mac_lte,
    logged_nas,
    exported_nas,
    exported_rrc,
    nr_radio,
    encrypted_esp,
    unknown_link,
    malformed,
    other,
  };
  struct Fragment {
    uint32_t identification = 0;
    uint16_t offset = 0;
    uint8_t protocol = 0;
    bool last = false;
  };

  Kind kind = Kind::other;
  Bytes data{};
  Address source{};  ///< Of the innermost IP header.
  Address destination{};
  bool truncated = false;  ///< The snapshot length has cut off the end of `data`.
  bool in_gtp = false;
  std::optional<Direction> direction{};  ///< As in RadioPayload.
  Fragment fragment{};
  std::string_view text{};  ///< The dissector of an exported PDU, or what is malformed.
};

inline constexpr std::string_view mac_lte_signature = "mac-lte";
inline constexpr uint16_t port_gsmtap = 4729;

/// The layer behind the header of this LINKTYPE.
Layer link_layer(int link, Bytes frame, bool truncated);
Layer::Kind kind_of_ip_protocol(uint8_t protocol);
/// Whether a UDP payload starts with one of Wireshark's signatures for NR.
bool is_nr_framing(Bytes payload);

/// Peels off headers until `layer` is of a kind that has none to peel.
void unwrap(Layer& layer);

}  // namespace nasverdict::transport
