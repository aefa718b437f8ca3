#include "core/identities.h"

#include <fmt/format.h>

#include <array>

#include "core/value.h"

namespace nasverdict {

Imsi make_imsi(std::string_view digits) {
  ImsiBuilder imsi;
  for (const char digit : digits) imsi.add(digit);
  return imsi.result();
}

std::string imsi_text(Imsi imsi) { return fmt::format_int(static_cast<uint64_t>(imsi)).c_str() + 1; }

std::string tai_text(Tai tai) { return fmt::format("{} TAC {}", plmn_text(plmn_of(tai)), tac_of(tai)); }

std::string cell_text(CellId id) {
  return fmt::format("{} cell 0x{:0{}x}", plmn_text(plmn_of(id)), cell_identity_of(id), is_nr(id) ? 9 : 7);
}

std::string node_text(NodeId id) {
  constexpr std::array kinds{"node", "eNB", "gNB", "ng-eNB", "N3IWF"};
  return fmt::format("{} {} {}", plmn_text(plmn_of(id)), kinds[static_cast<size_t>(kind_of(id))], number_of(id));
}

std::string slice_text(Slice slice) {
  if (slice.differentiator == Slice::no_differentiator) return fmt::format("SST {}", slice.type);
  return fmt::format("SST {} SD 0x{:06x}", slice.type, slice.differentiator);
}

}  // namespace nasverdict
