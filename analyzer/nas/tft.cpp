#include "nas/tft.h"

#include <array>

namespace nasverdict::nas {
namespace {

constexpr uint8_t delete_packet_filters = 5;

/// Value length of a packet filter component; 0 for a type whose length is not known.
size_t component_length(uint8_t type) {
  constexpr std::array<std::pair<uint8_t, uint8_t>, 20> lengths{{
      {0x10, 8}, {0x11, 8}, {0x20, 32}, {0x21, 17}, {0x23, 17}, {0x30, 1}, {0x40, 2}, {0x41, 4}, {0x50, 2}, {0x51, 4},
      {0x60, 4}, {0x70, 2}, {0x80, 3},  {0x81, 6},  {0x82, 6},  {0x83, 2}, {0x84, 2}, {0x85, 1}, {0x86, 1}, {0x87, 2},
  }};
  for (const auto& [known, length] : lengths) {
    if (known == type) return length;
  }
  return 0;
}

Bytes find_component(Bytes filter, uint8_t wanted) {
  for (ByteReader reader(after(filter, 3)); !reader.empty();) {
    const uint8_t type = reader.u8();
    const Bytes value = reader.take(component_length(type));
    if (value.empty()) break;
    if (type == wanted) return value;
  }
  return {};
}

template <uint8_t Type, size_t Offset, size_t Length>
Value component(Bytes filter) {
  const Bytes value = find_component(filter, Type);
  if (value.empty()) return Value::absent();
  const Bytes field = value.subspan(Offset, Length);
  return Value::of(static_cast<int64_t>(Length > 4 ? hash_of(field) : big_endian(field)), field);
}

Value remote_ipv6(Bytes filter) {
  const Value with_mask = component<0x20, 0, 16>(filter);
  return with_mask.present() ? with_mask : component<0x21, 0, 16>(filter);
}

constexpr std::array<Part, 20> parts{{
    {"id", {}, [](Bytes f) { return Value::of(f[0] & 0xf); }},
    {"direction", {}, [](Bytes f) { return f.size() > 1 ? Value::of(f[0] >> 4 & 3) : Value::absent(); }},
    {"precedence", {}, [](Bytes f) { return f.size() > 1 ? Value::of(f[1]) : Value::absent(); }},
    {"remote_ipv4", {ValueType::ipv4}, component<0x10, 0, 4>},
    {"remote_ipv4_mask", {ValueType::ipv4}, component<0x10, 4, 4>},
    {"local_ipv4", {ValueType::ipv4}, component<0x11, 0, 4>},
    {"local_ipv4_mask", {ValueType::ipv4}, component<0x11, 4, 4>},
    {"remote_ipv6", {ValueType::octets}, remote_ipv6},
    {"local_ipv6", {ValueType::octets}, component<0x23, 0, 16>},
    {"protocol", {}, component<0x30, 0, 1>},
    {"local_port", {}, component<0x40, 0, 2>},
    {"local_port_low", {}, component<0x41, 0, 2>},
    {"local_port_high", {}, component<0x41, 2, 2>},
    {"remote_port", {}, component<0x50, 0, 2>},
    {"remote_port_low", {}, component<0x51, 0, 2>},
    {"remote_port_high", {}, component<0x51, 2, 2>},
    {"security_parameter_index", {}, component<0x60, 0, 4>},
    {"type_of_service", {}, component<0x70, 0, 1>},
    {"flow_label", {}, component<0x80, 0, 3>},
    {"ethertype", {}, component<0x87, 0, 2>},
}};

}  // namespace

std::optional<Bytes> packet_filter(Bytes tft, size_t n) {
  if (tft.empty() || n >= (tft[0] & 0xfU)) return std::nullopt;
  const bool identifiers_only = tft[0] >> 5 == delete_packet_filters;
  ByteReader reader(tft.subspan(1));
  Bytes filter;
  for (size_t i = 0; i <= n; ++i) {
    const Bytes rest = reader.rest();
    filter = reader.take(identifiers_only ? 1 : rest.size() < 3 ? 3 : size_t{3} + rest[2]);
  }
  return reader.ok() ? std::optional(filter) : std::nullopt;
}

Value packet_filter_count(Bytes tft) {
  size_t count = 0;
  while (packet_filter(tft, count)) ++count;
  return Value::of(static_cast<int64_t>(count));
}

std::span<const Part> packet_filter_parts() { return parts; }

}  // namespace nasverdict::nas
