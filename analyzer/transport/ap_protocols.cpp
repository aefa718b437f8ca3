#include "transport/ap_protocols.h"

namespace nasverdict::transport {
namespace {

template <typename... Numbers>
bool is_one_of(uint32_t value, Numbers... numbers) {
  return ((value == static_cast<uint32_t>(numbers)) || ...);
}

std::optional<System> system_if(bool eps, bool fivegs) {
  if (eps == fivegs) return std::nullopt;
  return eps ? System::eps : System::fivegs;
}

}  // namespace

bool looks_like_ap(Bytes data) {
  if (data.size() < 7 || (data[0] & 0x9f) != 0 || data[0] == 0x60 || (data[2] & 0x3f) != 0) return false;
  if (data[3] >= 0xc0) return data.size() > 16384;
  return data[3] < 0x80 ? data.size() == data[3] + 4U : data.size() == ((data[3] & 0x3fU) << 8 | data[4]) + 5;
}

std::optional<System> system_by_content(Bytes pdu) {
  if (pdu.size() < 9) return std::nullopt;
  const uint16_t id = ByteReader(after(pdu, pdu[3] >> 6 == 2 ? 8 : 7)).u16();
  // The UE's ids, the node's id or name, the paging identity and the cause.
  return system_if(is_one_of(id, 0, 8, 99, 59, 61, 105, 80, 2), is_one_of(id, 10, 85, 114, 27, 1, 115, 15));
}

ProtocolHint protocol_hint(uint32_t protocol, uint16_t source_port, uint16_t destination_port) {
  using enum ProtocolHint::Kind;
  // Some stacks forget the byte order of the identifier.
  if ((protocol & 0xffffff) == 0) protocol >>= 24;
  const auto uses = [&](auto... ports) {
    return is_one_of(source_port, ports...) || is_one_of(destination_port, ports...);
  };
  const bool eps = protocol == 18 || uses(36412);
  const bool fivegs = protocol == 60 || uses(38412);
  if (protocol == 18 || protocol == 60) return {certain, system_if(eps, fivegs)};

  // XnAP, F1AP and E1AP.
  if (is_one_of(protocol, 61, 62, 64)) return {nr_radio};
  // M2UA, M3UA, SUA, M2PA, H.248, RUA, HNBAP, SBc-AP, NBAP, X2AP, LCS-AP, M2AP, M3AP, Diameter and E2AP.
  if (is_one_of(protocol, 2, 3, 4, 5, 7, 19, 20, 24, 25, 27, 29, 43, 44, 46, 47, 70)) return {other};
  if (uses(38422, 38472, 38462)) return {nr_radio};
  // X2AP, M2AP, M3AP, E2AP, SBc-AP, HNBAP and LCS-AP.
  if (uses(36422, 36443, 36444, 36421, 29168, 29169, 9082)) return {other};
  if (!eps && !fivegs) return {unknown};
  return {protocol == 0 ? certain : likely, system_if(eps, fivegs)};
}

}  // namespace nasverdict::transport
