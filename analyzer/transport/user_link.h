// The user link types (DLT 147 to 162), whose meaning is up to the program that wrote them.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "transport/headers.h"

namespace nasverdict::transport {

enum class Framing : uint8_t { mac, udp_mac, nas, s1ap, ngap };

/// What the user says that a link type holds.
using LinkOverrides = std::map<int, Framing>;

inline bool is_user_link(int link) { return link >= 147 && link <= 162; }

std::string_view name_of(Framing framing);

/// Adds "148=nas", or "nas" for all user link types. Throws Error.
void add_override(LinkOverrides& overrides, std::string_view text);

/// For the link types that srsRAN uses: what the content shows, trying srsRAN's meaning first.
std::optional<Framing> recognise_framing(int link, Bytes data);
/// Whether the frame is one that srsRAN writes for the NR radio side.
bool is_nr_link(int link, Bytes data);

/// Makes a frame of a user link type into the layer that the framing holds.
void enter_framing(Framing framing, Layer& layer);

}  // namespace nasverdict::transport
