#include "core/value.h"

#include <absl/container/inlined_vector.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"

namespace nasverdict {
namespace {

constexpr uint32_t filler = 0xf;

char digit(uint32_t nibble) { return "0123456789abcdef"[nibble & 0xf]; }

std::string set_text(int64_t mask) {
  std::vector<int> members;
  for (int bit = 0; bit < 16; ++bit) {
    if (mask >> bit & 1) members.push_back(bit);
  }
  return fmt::format("[{}]", fmt::join(members, ", "));
}

// TS 23.003 9.1: an APN has at most 100 octets.
using ApnName = absl::InlinedVector<char, 100>;

ApnName dotted(Bytes labels) {
  if (labels.empty()) return {};
  ApnName name(labels.begin() + 1, labels.end());
  for (size_t at = labels[0] + size_t{1}; at < labels.size(); at += labels[at] + size_t{1}) name[at - 1] = '.';
  return name;
}

uint32_t key_of(ApnName letters) {
  for (char& letter : letters) letter = lower_case(letter);
  std::string_view name(letters.data(), letters.size());
  constexpr size_t operator_id = std::string_view(".mnc001.mcc001.gprs").size();
  if (name.size() > operator_id && name.ends_with(".gprs") && name.substr(name.size() - operator_id, 4) == ".mnc")
    name.remove_suffix(operator_id);
  return std::max(static_cast<uint32_t>(hash_of(as_bytes(name))), 2U);
}

}  // namespace

std::string apn_text(Bytes labels) {
  const ApnName name = dotted(labels);
  return {name.begin(), name.end()};
}

uint32_t apn_key(std::string_view text) { return key_of(ApnName(text.begin(), text.end())); }

uint32_t apn_key(Bytes labels) { return key_of(dotted(labels)); }

std::string identity_digits(Bytes identity) {
  std::string digits;
  for_each_digit(identity, [&](char digit) { digits += digit; });
  return digits;
}

std::string plmn_text(uint32_t plmn) {
  std::string text{digit(plmn >> 16), digit(plmn >> 20), digit(plmn >> 8), '-', digit(plmn), digit(plmn >> 4)};
  if ((plmn >> 12 & 0xf) != filler) text += digit(plmn >> 12);
  return text;
}

uint32_t plmn_from_digits(std::string_view digits) {
  const auto at = [&](size_t i) { return i < digits.size() ? static_cast<uint32_t>(digits[i]) & 0xf : filler; };
  return at(1) << 20 | at(0) << 16 | at(5) << 12 | at(2) << 8 | at(4) << 4 | at(3);
}

std::string to_text(const Value& value, const ValueFormat& format) {
  if (value.state == Value::State::absent) return "absent";
  if (value.state == Value::State::unknown) return "not observable";
  const int64_t n = value.number;
  switch (format.type) {
    case ValueType::number:
      break;
    case ValueType::flag:
      return n != 0 ? "true" : "false";
    case ValueType::name:
      if (static_cast<uint64_t>(n) < format.names.size()) return std::string(format.names[static_cast<size_t>(n)]);
      break;
    case ValueType::duration:
      return Time{n} >= forever ? "deactivated" : seconds_text(Time{n}) + " s";
    case ValueType::set:
      return set_text(n);
    case ValueType::apn:
      return value.data.empty() ? "the APN seen earlier" : apn_text(value.data);
    case ValueType::digits:
      return value.data.empty() ? "the identity seen earlier" : identity_digits(value.data);
    case ValueType::plmn:
      return plmn_text(static_cast<uint32_t>(n));
    case ValueType::ipv4:
      return fmt::format("{}.{}.{}.{}", n >> 24 & 0xff, n >> 16 & 0xff, n >> 8 & 0xff, n & 0xff);
    case ValueType::octets:
      return value.data.empty() && n != 0 ? "the octets seen earlier" : hex_text(value.data);
  }
  return std::to_string(n);
}

}  // namespace nasverdict
