// The IEs that S1AP and NGAP encode alike.
#pragma once

#include "s1ap/details.h"
#include "s1ap/pdu.h"

namespace nasverdict::s1ap {

/// Sets of bearers hold the ids that NAS can name, which end at 15.
inline uint16_t bearer_bit(uint32_t id) { return id < 16 ? static_cast<uint16_t>(1U << id) : 0; }

inline Plmn read_plmn(AperReader& reader) { return plmn_from_ap(reader.number(3)); }

inline RanUeId read_ran_id(AperReader& reader) { return RanUeId{static_cast<uint32_t>(reader.wide_integer(2))}; }

// Nearly every message has the next two. They lie on octet boundaries, so they need no AperReader.

template <typename Id>
bool read_id_ie(Bytes value, unsigned count_bits, std::optional<Id>& id) {
  const std::optional<uint64_t> number = wide_integer_in(value, count_bits);
  if (number) id = static_cast<Id>(*number);
  return number.has_value();
}

inline bool read_nas_ie(Bytes value, Pdu& pdu) {
  ByteReader reader(value);
  pdu.nas.push_back(read_string(reader, pdu.joined));
  return reader.ok();
}

/// `group` is the index of the CHOICE, which the two protocols encode differently.
inline ApCause read_cause_value(AperReader& reader, const ProtocolSpec& protocol, uint32_t group) {
  if (group >= protocol.causes.size()) return {};
  return {static_cast<ApCause::Group>(group), static_cast<uint8_t>(reader.enumerated(protocol.causes[group].root))};
}

inline std::string_view read_named(AperReader& reader, uint32_t root, std::span<const std::string_view> names) {
  const uint32_t value = reader.enumerated(root);
  return reader.ok() && value < names.size() ? names[value] : std::string_view{};
}

inline std::string read_node_name(AperReader& reader) {
  return std::string(as_text(reader.bit() ? reader.string() : reader.octets(reader.count(150))));
}

inline std::optional<Time> read_time_to_wait(AperReader& reader) {
  constexpr std::array<Time, 6> times{1s, 2s, 5s, 10s, 20s, 60s};
  const uint32_t value = reader.enumerated(times.size());
  return reader.ok() && value < times.size() ? std::optional(times[value]) : std::nullopt;
}

inline void read_algorithms(AperReader& reader, Details& details) {
  reader.begin();
  for (auto* algorithms : {&details.ciphering_algorithms, &details.integrity_algorithms}) {
    if (reader.bit()) return;  // More than 16 bits.
    const auto set = static_cast<uint16_t>(reader.bits(16));
    if (reader.ok()) *algorithms = set;
  }
}

/// The first `root` actions come before the extension marker.
inline std::string_view read_overload_action(AperReader& reader, uint32_t root) {
  static constexpr std::array<std::string_view, 7> actions{
      "reject-non-emergency-mo-dt",
      "reject-rrc-cr-signalling",
      "permit-emergency-sessions-and-mobile-terminated-services-only",
      "permit-high-priority-sessions-and-mobile-terminated-services-only",
      "reject-delay-tolerant-access",
      "permit-high-priority-sessions-and-exception-reporting-and-mobile-terminated-services-only",
      "not-accept-mo-data-or-delay-tolerant-access-from-CP-CIoT"};
  return reader.bit() ? std::string_view{} : read_named(reader, root, actions);
}

}  // namespace nasverdict::s1ap
