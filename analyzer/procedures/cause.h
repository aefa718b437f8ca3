// The cause in a message of any protocol, and its name.
#pragma once

#include <string>

#include "core/ap_message.h"
#include "nas/message.h"

namespace nasverdict::procedures {

/// The protocol that a procedure or a cause belongs to.
enum class Family : uint8_t { emm, esm, fivegmm, fivegsm, s1ap, ngap, rrc };

constexpr bool is_nas(Family family) { return family <= Family::fivegsm; }
constexpr bool is_ap(Family family) { return family == Family::s1ap || family == Family::ngap; }
constexpr bool is_session(Family family) { return family == Family::esm || family == Family::fivegsm; }
constexpr System system_of(Family family) {
  return family == Family::fivegmm || family == Family::fivegsm || family == Family::ngap ? System::fivegs
                                                                                          : System::eps;
}
/// "EMM", "S1AP".
std::string_view name_of(Family family);
/// "nas", "s1ap", "ngap" or "rrc".
std::string_view layer_of(Family family);

struct Cause {
  bool present = false;
  Family family = Family::emm;
  ApCause::Group group = ApCause::Group::none;  ///< Only in S1AP and NGAP.
  uint8_t value = 0;

  explicit operator bool() const { return present; }
  auto operator<=>(const Cause&) const = default;
};

inline Cause cause_of(System system, ApCause cause) {
  if (!cause) return {};
  return {true, system == System::eps ? Family::s1ap : Family::ngap, cause.group, cause.value};
}
/// The cause that an IE holds, if it is a cause IE.
Cause cause_of(nas::Ie ie, Bytes value);
Cause cause_in(const nas::Message& message);

/// "ESM failure" or "user-inactivity". Empty if the specification gives the value no name.
std::string_view name_of(Cause cause);
/// "radioNetwork"; empty for NAS.
std::string_view group_of(Cause cause);
/// "#19 (ESM failure)" or "radioNetwork/user-inactivity".
std::string cause_text(Cause cause);

/// Whether an S1AP or NGAP cause for a release says that something went wrong.
bool is_abnormal(Cause cause);

}  // namespace nasverdict::procedures
