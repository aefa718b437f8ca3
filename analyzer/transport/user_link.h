// The user link types (DLT 147 to 162), whose meaning is up to the program that wrote them.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/bytes.h"

namespace nasverdict::transport {

enum class Framing : uint8_t { mac, udp_mac, nas, s1ap };

/// What the user says that a link type holds.
using LinkOverrides = std::map<int, Framing>;

inline constexpr std::string_view mac_lte_signature = "mac-lte";

inline bool is_user_link(int link) { return link >= 147 && link <= 162; }

std::string_view name_of(Framing framing);

/// Adds "148=nas", or "nas" for all user link types. Throws Error.
void add_override(LinkOverrides& overrides, std::string_view text);

/// For the four link types that srsRAN 4G uses: what the content shows, trying srsRAN's meaning first.
std::optional<Framing> recognise_framing(int link, Bytes data);

}  // namespace nasverdict::transport
