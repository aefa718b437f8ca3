// The security header around a NAS message (TS 24.301 9.1, TS 24.501 9.1.1). The two systems differ only in that 5GS
// gives the header type an octet of its own.
#pragma once

#include "core/bytes.h"

namespace nasverdict::nas {

/// Security header types. The last three are EPS only.
enum class Header : uint8_t {
  plain = 0,
  integrity = 1,
  ciphered = 2,
  integrity_new = 3,
  ciphered_new = 4,
  partly_ciphered = 5,
  emm_transport = 11,
  service_request = 12,
};

// Protocol discriminators, TS 24.007 11.2.3.1.1. Those of 5GS fill an octet.
inline constexpr uint8_t emm_discriminator = 7;
inline constexpr uint8_t esm_discriminator = 2;
inline constexpr uint8_t test_control_discriminator = 0xf;
inline constexpr uint8_t mm_5gs_discriminator = 0x7e;
inline constexpr uint8_t sm_5gs_discriminator = 0x2e;

inline constexpr size_t eps_security_header_size = 6;

inline bool is_5gs_pdu(Bytes pdu) { return !pdu.empty() && (pdu[0] & 0xf) == 0xe; }

inline Header header_of(Bytes pdu) {
  if (pdu.empty()) return Header::plain;
  if ((pdu[0] & 0xf) == emm_discriminator)
    return std::min(Header{static_cast<uint8_t>(pdu[0] >> 4)}, Header::service_request);
  if (pdu[0] != mm_5gs_discriminator || pdu.size() < 2) return Header::plain;
  const Header header{static_cast<uint8_t>(pdu[1] & 0xf)};
  return header <= Header::ciphered_new ? header : Header::plain;
}

inline bool hides_body(Header header) { return header == Header::ciphered || header == Header::ciphered_new; }

/// The message inside a security header, or the PDU itself if it wraps nothing.
inline Bytes body_of(Bytes pdu) {
  const Header header = header_of(pdu);
  if (header == Header::plain || header > Header::partly_ciphered) return pdu;
  return after(pdu, eps_security_header_size + (is_5gs_pdu(pdu) ? 1 : 0));
}

/// The low bits of a NAS COUNT that a message carries.
struct SequenceNumber {
  uint8_t value = 0;
  uint8_t bits = 8;  ///< 5 in an EPS SERVICE REQUEST.
};

/// A NAS PDU, cut into the parts that security works on. It is a view.
struct SecuredPdu {
  explicit SecuredPdu(Bytes pdu) : header(header_of(pdu)), whole(pdu), body(body_of(pdu)) {
    if (header == Header::plain) return;
    if (header == Header::service_request) {
      if (pdu.size() < 4) return;
      // TS 24.301 9.9.3.28: the short MAC covers the first two octets.
      covered = pdu.first(2);
      mac = static_cast<uint32_t>(big_endian(pdu.subspan(2, 2)));
      sequence = {static_cast<uint8_t>(pdu[1] & 0x1f), 5};
      return;
    }
    ByteReader reader(pdu.subspan(is_5gs_pdu(pdu) ? 2 : 1));
    mac = reader.u32();
    covered = reader.rest();
    sequence.value = reader.u8();
  }

  bool is_protected() const { return !covered.empty(); }
  bool has_short_mac() const { return header == Header::service_request; }

  Header header;
  SequenceNumber sequence;
  uint32_t mac = 0;
  Bytes whole;
  Bytes covered;  ///< What the MAC is computed over.
  Bytes body;
};

}  // namespace nasverdict::nas
