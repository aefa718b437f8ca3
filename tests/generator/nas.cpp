#include "generator/nas.h"

#include <stdexcept>

namespace nasverdict::generator {
namespace {

Buffer octet(unsigned value) { return number(value, 1); }
Buffer tai_list() { return lv(hex("00 00f110 0001")); }
Buffer gbr_qos() { return lv(hex("01 68 68 48 48")); }
Buffer replacing_tft() { return lv(hex("81 30 0f 09 10 c0000264 ffffffff")); }
Buffer bearer_status(uint8_t first_octet) { return hex("57 02") + octet(first_octet) + hex("00"); }

}  // namespace

Buffer& Nas::operator[](std::string_view name) {
  for (auto& [known, octets] : parts) {
    if (known == name) return octets;
  }
  throw std::out_of_range("message type " + std::to_string(type) + " has no part " + std::string(name));
}

bool Nas::has(std::string_view name) const {
  return std::ranges::any_of(parts, [&](const auto& part) { return part.first == name; });
}

Nas Nas::with(std::string_view name, std::string_view digits) const {
  Nas changed = *this;
  changed[name] = hex(digits);
  return changed;
}

Buffer Nas::encode() const {
  Buffer octets = type >= 0xc0 ? Buffer{static_cast<uint8_t>(ebi << 4 | 2), pti, type} : Buffer{7, type};
  if (system == System::fivegs) octets = type >= 0xc0 ? Buffer{0x2e, ebi, pti, type} : Buffer{0x7e, 0, type};
  for (const auto& [name, part] : parts) {
    if (name != "transport") octets = std::move(octets) + part;
  }
  return octets;
}

Buffer apn(std::string_view name) {
  Buffer labels;
  for (size_t start = 0; start < name.size();) {
    const std::string_view label = name.substr(start, name.find('.', start) - start);
    labels = labels + lv(as_bytes(label));
    start += label.size() + 1;
  }
  return lv(labels);
}

Buffer imsi_identity(std::string_view digits) {
  const auto digit = [&](size_t i) { return i < digits.size() ? digits[i] - '0' : 0xf; };
  Buffer identity{static_cast<uint8_t>(digit(0) << 4 | (digits.size() % 2 ? 9 : 1))};
  for (size_t i = 1; i < digits.size(); i += 2) identity.push_back(static_cast<uint8_t>(digit(i + 1) << 4 | digit(i)));
  return lv(identity);
}

Buffer guti(uint32_t m_tmsi) { return lv(hex("f6 00f110 8001 2a") + number(m_tmsi, 4)); }

Buffer reference_tft() {
  const Buffer host = hex("10 c0000264 ffffffff 30 11 50");
  return lv(hex("22 10 00") + lv(host + number(31160, 2)) + hex("21 08") + lv(host + number(61000, 2)));
}

Nas attach_request(const Buffer& identity, const Nas& pdn_request) {
  return {up,
          0x41,
          0,
          0,
          {{"type", hex("71")},
           {"identity", identity},
           {"capability", hex("02 f0 70")},
           {"esm", lv_e(pdn_request.encode())},
           {"device", {}}}};
}

Nas attach_accept(uint32_t m_tmsi, const Nas& activation) {
  return {down,
          0x42,
          0,
          0,
          {{"result", hex("01")},
           {"t3412", hex("49")},
           {"tais", tai_list()},
           {"esm", lv_e(activation.encode())},
           {"guti", hex("50") + guti(m_tmsi)},
           {"features", hex("64 01 23")}}};
}

Nas attach_complete() { return {up, 0x43, 0, 0, {{"esm", lv_e(hex("52 00 c2"))}}}; }
Nas attach_reject(uint8_t cause) { return {down, 0x44, 0, 0, {{"cause", octet(cause)}, {"esm", {}}, {"timer", {}}}}; }
Nas authentication_request(uint8_t ksi) { return {down, 0x52, 0, 0, {{"ksi", octet(ksi)}, {"challenge", {}}}}; }
Nas authentication_response() { return {up, 0x53, 0, 0, {{"res", {}}}}; }
Nas authentication_failure() {
  return {up, 0x5c, 0, 0, {{"cause", hex("15")}, {"auts", hex("30") + lv(Buffer(14, 0x5a))}}};
}

Nas security_mode_command(uint8_t ksi) {
  return {down, 0x5d, 0, 0, {{"algorithms", {}}, {"ksi", octet(ksi)}, {"capability", hex("02 f0 70")}, {"imeisv", {}}}};
}

Nas security_mode_complete() { return {up, 0x5e, 0, 0, {{"imeisv", {}}}}; }
Nas identity_request() { return {down, 0x55, 0, 0, {{"type", hex("01")}}}; }
Nas identity_response(std::string_view imsi) { return {up, 0x56, 0, 0, {{"identity", imsi_identity(imsi)}}}; }
Nas service_request() { return {up, 0, 0, 0, {{"ksi", {}}}}; }

Nas extended_service_request(uint32_t m_tmsi) {
  return {up,
          0x4c,
          0,
          0,
          {{"type", hex("08")}, {"identity", lv(hex("f4") + number(m_tmsi, 4))}, {"csfb", {}}, {"device", hex("d1")}}};
}

Nas control_plane_service_request(const Nas& esm) {
  return {up, 0x4d, 0, 0, {{"type", hex("00")}, {"esm", hex("78") + lv_e(esm.encode())}}};
}
Nas service_reject(uint8_t cause) { return {down, 0x4e, 0, 0, {{"cause", octet(cause)}, {"timer", {}}}}; }

Nas tau_request(uint32_t m_tmsi, uint8_t status) {
  return {up,
          0x48,
          0,
          0,
          {{"type", hex("00")}, {"identity", guti(m_tmsi)}, {"extra", {}}, {"status", bearer_status(status)}}};
}

Nas tau_accept(uint32_t m_tmsi, uint8_t status) {
  return {down,
          0x49,
          0,
          0,
          {{"result", hex("00")},
           {"guti", hex("50") + guti(m_tmsi)},
           {"tais", hex("54") + tai_list()},
           {"status", bearer_status(status)}}};
}

Nas tau_complete() { return bare(up, 0x4a); }
Nas tau_reject(uint8_t cause) { return {down, 0x4b, 0, 0, {{"cause", octet(cause)}, {"timer", {}}}}; }
Nas guti_reallocation(uint32_t m_tmsi) { return {down, 0x50, 0, 0, {{"guti", guti(m_tmsi)}}}; }
Nas detach_request(uint32_t m_tmsi, bool switch_off) {
  return {up, 0x45, 0, 0, {{"type", octet(switch_off ? 9 : 1)}, {"identity", guti(m_tmsi)}}};
}
Nas detach_accept() { return bare(down, 0x46); }
Nas bare(Direction direction, uint8_t type, std::optional<uint8_t> cause) {
  return {direction, type, 0, 0, {{"cause", cause ? octet(*cause) : Buffer{}}}};
}

Nas pdn_request(uint8_t pti, std::string_view name) {
  return {
      up,
      0xd0,
      0,
      pti,
      {{"type", hex("11")}, {"flag", {}}, {"apn", name.empty() ? Buffer{} : hex("28") + apn(name)}, {"device", {}}}};
}

Nas pdn_disconnect(uint8_t pti, uint8_t ebi) { return {up, 0xd2, 0, pti, {{"linked", octet(ebi)}}}; }
Nas allocation_request(uint8_t pti, uint8_t ebi) {
  return {up, 0xd4, 0, pti, {{"linked", octet(ebi)}, {"tft", reference_tft()}, {"qos", gbr_qos()}, {"extra", {}}}};
}

Nas modification_request(uint8_t pti, bool release) {
  return {up,
          0xd6,
          0,
          pti,
          {{"linked", hex("06")},
           {"tft", release ? lv(hex("a2 00 01")) : replacing_tft()},
           {"cause", release ? hex("58 24") : Buffer{}}}};
}

Nas reject(const Nas& request, uint8_t cause) {
  return {down, static_cast<uint8_t>(request.type + 1), 0, request.pti, {{"cause", octet(cause)}, {"timer", {}}}};
}

Nas activate_default(uint8_t ebi, uint8_t pti, std::string_view name) {
  return {down,
          0xc1,
          ebi,
          pti,
          {{"qos", hex("01 09")},
           {"apn", apn(name)},
           {"address", lv(hex("01 c00002") + octet(100U + ebi))},
           {"ambr", hex("5e 04 fe fe 5a 4e")}}};
}

Nas activate_dedicated(uint8_t ebi, uint8_t pti, uint8_t linked) {
  return {down, 0xc5, ebi, pti, {{"linked", octet(linked)}, {"qos", gbr_qos()}, {"tft", reference_tft()}}};
}
Nas modify(uint8_t ebi, uint8_t pti) {
  return {down, 0xc9, ebi, pti, {{"qos", hex("5b") + gbr_qos()}, {"tft", hex("36") + replacing_tft()}}};
}
Nas deactivate(uint8_t ebi, uint8_t pti) { return {down, 0xcd, ebi, pti, {{"cause", hex("24")}, {"timer", {}}}}; }
Nas accept(const Nas& request) { return {up, static_cast<uint8_t>(request.type + 1), request.ebi, 0}; }
Nas refuse(const Nas& request, uint8_t cause) {
  return {up, static_cast<uint8_t>(request.type + 2), request.ebi, 0, {{"cause", octet(cause)}}};
}

}  // namespace nasverdict::generator
