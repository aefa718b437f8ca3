// Mobile identities: TS 24.301 9.9.3.12, and TS 24.008 10.5.1.4 for the older form.
#pragma once

#include "core/lower_layer.h"

namespace nasverdict::nas {

inline constexpr uint8_t identity_imsi = 1;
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

}  // namespace nasverdict::nas
