#include "transport/user_link.h"

#include <fmt/format.h>

#include <array>

#include "core/text.h"
#include "transport/ap_protocols.h"

namespace nasverdict::transport {
namespace {

// In the order of Framing.
const std::vector<std::string>& framing_names() {
  static const std::vector<std::string> names{"mac", "udp-mac", "nas", "s1ap", "ngap"};
  return names;
}

bool fits(Framing framing, Bytes data) {
  switch (framing) {
    case Framing::mac:  // Radio type, direction, RNTI type, first tag.
      return as_text(data).starts_with(mac_lte_signature) ||
             (data.size() > 4 && (data[0] == 1 || data[0] == 2) && data[1] <= 1 && data[2] <= 10 && data[3] <= 0x11);
    case Framing::udp_mac:
      return as_text(after(data, 8)).starts_with(mac_lte_signature);
    case Framing::nas:
      return data.size() >= 2 &&
             ((data[0] & 0xf) == 7 || data[0] == 0x7e || ((data[0] & 0xf) == 2 && data.size() > 2 && data[2] >= 0xc0));
    case Framing::s1ap:
      return looks_like_ap(data) && system_by_content(data) != System::fivegs;
    case Framing::ngap:
      return looks_like_ap(data) && system_by_content(data) != System::eps;
  }
  return false;
}

}  // namespace

std::string_view name_of(Framing framing) { return framing_names()[static_cast<size_t>(framing)]; }

void add_override(LinkOverrides& overrides, std::string_view text) {
  const std::vector<std::string> parts = split(text, '=');
  const std::vector<std::string>& names = framing_names();
  const auto name = std::find(names.begin(), names.end(), lower_case(parts.back()));
  if (name == names.end()) {
    throw Error(fmt::format("--link: unknown framing '{}'{}", parts.back(), nearest_hint(parts.back(), names)));
  }
  const auto framing = static_cast<Framing>(name - names.begin());
  if (parts.size() == 1) {
    for (int link = 147; is_user_link(link); ++link) overrides[link] = framing;
    return;
  }
  const auto link = static_cast<int>(std::clamp<int64_t>(parse_integer(parts[0]).value_or(0), 0, 1000));
  if (parts.size() > 2 || !is_user_link(link)) {
    throw Error(fmt::format("--link: '{}' is not a user link type (147 to 162)", parts[0]));
  }
  overrides[link] = framing;
}

std::optional<Framing> recognise_framing(int link, Bytes data) {
  constexpr std::array srsran{Framing::mac, Framing::nas, Framing::udp_mac, Framing::s1ap, Framing::nas, Framing::ngap};
  if (link < 147 || link > 152) return std::nullopt;
  for (const Framing framing : {srsran[static_cast<size_t>(link - 147)], Framing::udp_mac, Framing::s1ap, Framing::ngap,
                                Framing::mac, Framing::nas}) {
    if (fits(framing, data)) return framing;
  }
  return std::nullopt;
}

bool is_nr_link(int link, Bytes data) {
  constexpr int e1ap = 153;
  constexpr int f1ap = 154;
  return is_nr_framing(data) || is_nr_framing(after(data, 8)) ||
         ((link == e1ap || link == f1ap) && looks_like_ap(data));
}

void enter_framing(Framing framing, Layer& layer) {
  using enum Layer::Kind;
  constexpr std::array kinds{mac_lte, mac_lte, logged_nas, s1ap, ngap};
  layer.kind = kinds[static_cast<size_t>(framing)];
  if (framing == Framing::udp_mac) layer.data = after(layer.data, 8);
}

}  // namespace nasverdict::transport
