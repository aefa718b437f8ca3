// The small readers from which the parts of IEs are made.
#pragma once

#include "nas/identity.h"
#include "nas/ie.h"

namespace nasverdict::nas::readers {

template <size_t Octet, unsigned Shift, unsigned Width>
Value bits(Bytes value) {
  return Octet < value.size() ? Value::of(value[Octet] >> Shift & ((1 << Width) - 1)) : Value::absent();
}

/// A capability bit: an octet that is left out counts as zeros.
template <size_t Octet, unsigned Shift>
Value capability(Bytes value) {
  return Value::of(Octet < value.size() ? value[Octet] >> Shift & 1 : 0);
}

template <size_t Offset, size_t Length>
Value integer(Bytes value) {
  if (value.size() < Offset + Length) return Value::absent();
  return Value::of(static_cast<int64_t>(big_endian(value.subspan(Offset, Length))));
}

inline Value hashed(Bytes value) { return Value::of(value.empty() ? 0 : static_cast<int64_t>(hash_of(value)), value); }

template <uint8_t... Types>
Value digits_of_type(Bytes value) {
  if (((identity_type(value) != Types) && ...)) return Value::absent();
  return Value::of(static_cast<int64_t>(hash_of(as_bytes(identity_digits(value)))), value);
}

inline constexpr Part raw{"octets", {ValueType::octets}, hashed};
inline constexpr ValueFormat plmn_format{ValueType::plmn};

}  // namespace nasverdict::nas::readers
