// Mobile identities: TS 24.301 9.9.3.12, TS 24.008 10.5.1.4 for the older form, and TS 24.501 9.11.3.4.
#pragma once

#include "core/lower_layer.h"

namespace nasverdict::nas {

inline constexpr uint8_t identity_imsi = 1;
inline constexpr uint8_t identity_imei = 2;
inline constexpr uint8_t identity_imeisv = 3;
inline constexpr uint8_t identity_eps_imei = 3;  ///< In an EPS mobile identity.
inline constexpr uint8_t identity_tmsi = 4;
inline constexpr uint8_t identity_guti = 6;

inline uint8_t identity_type(Bytes identity) { return identity.empty() ? 0 : identity[0] & 7; }
inline bool is_guti(Bytes identity) { return identity.size() >= 11 && identity_type(identity) == identity_guti; }

inline Imsi imsi_in(Bytes identity) {
  if (identity_type(identity) != identity_imsi) return Imsi::none;
  ImsiBuilder imsi;
  for_each_digit(identity, [&](char digit) { imsi.add(digit); });
  return imsi.result();
}

inline STmsi stmsi_in(Bytes identity) {
  return is_guti(identity) ? STmsi{big_endian(identity.subspan(6, 5))} : STmsi::none;
}

inline Plmn plmn_in_guti(Bytes identity) {
  return is_guti(identity) ? Plmn{static_cast<uint32_t>(big_endian(identity.subspan(1, 3)))} : no_plmn;
}

/// The first eight digits of an IMEI or IMEISV, as a number; 0 if the identity is neither.
inline uint32_t type_allocation_code_in(Bytes identity, uint8_t imei_type, uint8_t imeisv_type) {
  const uint8_t type = identity_type(identity);
  if ((type != imei_type && type != imeisv_type) || identity.size() < 5) return 0;
  uint32_t code = 0;
  int left = 8;
  for_each_digit(identity, [&](char digit) {
    if (left-- > 0) code = code * 10 + static_cast<uint32_t>(digit - '0');
  });
  return code;
}

// The types of a 5GS mobile identity.
inline constexpr uint8_t identity_suci = 1;
inline constexpr uint8_t identity_5g_guti = 2;
inline constexpr uint8_t identity_5g_imei = 3;
inline constexpr uint8_t identity_5g_s_tmsi = 4;
inline constexpr uint8_t identity_5g_imeisv = 5;

inline bool is_5g_guti(Bytes identity) { return identity.size() >= 11 && identity_type(identity) == identity_5g_guti; }

inline Plmn plmn_in_5g_guti(Bytes identity) {
  return is_5g_guti(identity) ? Plmn{static_cast<uint32_t>(big_endian(identity.subspan(1, 3)))} : no_plmn;
}

/// From a 5G-GUTI or a 5G-S-TMSI.
inline STmsi stmsi_in_5gs(Bytes identity) {
  if (is_5g_guti(identity)) return STmsi{big_endian(identity.subspan(5, 6))};
  const bool is_stmsi = identity.size() >= 7 && identity_type(identity) == identity_5g_s_tmsi;
  return is_stmsi ? STmsi{big_endian(identity.subspan(1, 6))} : STmsi::none;
}

/// A SUCI that stands for an IMSI.
struct Suci {
  Plmn home;
  uint8_t scheme;  ///< 0 for the null scheme, 1 and 2 for profiles A and B of TS 33.501 C.3.4.
  uint8_t key_id;
  Bytes output;  ///< With the null scheme, the MSIN.

  /// The IMSI with this MSIN, which is in BCD.
  Imsi imsi_with(Bytes msin) const {
    ImsiBuilder imsi;
    const auto add = [&](uint32_t half) {
      if ((half & 0xf) != 0xf) imsi.add(static_cast<char>('0' + (half & 0xf)));
    };
    for (const unsigned shift : {16U, 20U, 8U, 0U, 4U, 12U}) add(home >> shift);
    for (const uint8_t octet : at_most(msin, 8)) {
      add(octet);
      add(octet >> 4U);
    }
    return imsi.result();
  }
};

inline std::optional<Suci> suci_in(Bytes identity) {
  if (identity.size() < 9 || (identity[0] & 0x77) != identity_suci) return std::nullopt;
  return Suci{Plmn{static_cast<uint32_t>(big_endian(identity.subspan(1, 3)))}, static_cast<uint8_t>(identity[6] & 0xf),
              identity[7], identity.subspan(8)};
}

}  // namespace nasverdict::nas
