// What a reject, or a detach by the network, obliges the UE to do.
#pragma once

#include <array>
#include <optional>

#include "nas/message.h"

namespace nasverdict::ue {

/// Where the UE may no longer ask for normal service.
enum class Bar : uint8_t { area, plmn, plmn_for_eps, usim };
inline constexpr std::array<std::string_view, 4> bar_names{"area", "plmn", "plmn-for-eps", "usim"};

struct Obligations {
  bool deletes_identity = false;  ///< The GUTI, the key set, the TAI list and the last visited TAI.
  bool deregisters = false;
  std::optional<Bar> bar{};
  bool abnormal = false;  ///< The cause has no handling of its own. A rejected request counts as a failed attempt.
  bool unknown = false;   ///< What the UE does depends on something that no tap shows.
};

/// For a message of the network that is protected and that the UE awaits. Null if it is no reject or detach.
/// `updating` says whether the last REGISTRATION REQUEST was a mobility or periodic one.
std::optional<Obligations> obligations_of(const nas::Message& message, bool updating);

}  // namespace nasverdict::ue
