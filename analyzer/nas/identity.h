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

}  // namespace nasverdict::nas
