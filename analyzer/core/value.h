// The value of a field of a message, as rules compare it and reports show it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/bytes.h"
#include "core/types.h"

namespace nasverdict {

enum class ValueType : uint8_t {
  number,
  flag,
  name,      ///< A number with a list of names.
  duration,  ///< Nanoseconds; `forever` for a deactivated timer.
  set,       ///< A mask of EPS bearer identities.
  apn,       ///< Compared by apn_key().
  digits,    ///< A BCD identity, compared by hash.
  plmn,
  ipv4,
  octets,  ///< Compared by hash.
};

struct ValueFormat {
  ValueType type = ValueType::number;
  std::span<const std::string_view> names{};
};

struct Value {
  enum class State : uint8_t { absent, unknown, present };

  State state = State::absent;
  int64_t number = 0;  ///< All that comparisons look at.
  Bytes data{};        ///< What the number was made from, where it is a hash.

  static Value absent() { return {}; }
  /// The capture cannot tell whether the field is there, or what it holds.
  static Value unknown() { return {State::unknown}; }
  static Value of(int64_t number, Bytes data = {}) { return {State::present, number, data}; }
  static Value of(Time duration) { return of(duration.count()); }

  bool present() const { return state == State::present; }
  bool is(int64_t wanted) const { return present() && number == wanted; }
};

/// Label-encoded APN (TS 23.003 9.1) as dotted text.
std::string apn_text(Bytes labels);
/// Equal for APNs that differ only in letter case or operator identifier. Never 0 or 1.
uint32_t apn_key(std::string_view text);
uint32_t apn_key(Bytes labels);
/// TS 24.008 10.5.1.4: BCD from the second half octet on, less any filler.
template <typename Take>
inline void for_each_digit(Bytes identity, const Take& take) {
  const auto give = [&](unsigned half) {
    if (half != 0xf) take("0123456789abcde"[half]);
  };
  for (size_t i = 0; i < identity.size(); ++i) {
    if (i != 0) give(identity[i] & 0xfU);
    give(identity[i] >> 4U);
  }
}
std::string identity_digits(Bytes identity);
/// MCC and MNC of three PLMN octets, as "001-01".
std::string plmn_text(uint32_t plmn);
/// The three PLMN octets for "00101" or "001001".
uint32_t plmn_from_digits(std::string_view digits);

/// Text for people. It may hold any character that the capture does.
std::string to_text(const Value& value, const ValueFormat& format);

}  // namespace nasverdict
