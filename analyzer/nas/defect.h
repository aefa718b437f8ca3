// What can be wrong with the IEs of a message whose type is known (clause 7 of TS 24.301 and of TS 24.501).
#pragma once

#include <array>
#include <string>

#include "nas/ie.h"

namespace nasverdict::nas {

struct Defect {
  /// Worst first.
  enum class Kind : uint8_t {
    // 7.5.1: these make the whole message invalid.
    missing_mandatory,
    short_mandatory,
    unknown_required,
    // 7.6 and 7.7: the receiver ignores the IE, and the message stands.
    bad_container,
    cut_optional,
    short_optional,
    spare_octets,
    out_of_sequence,
    repeated,
  };

  Kind kind = Kind::missing_mandatory;
  Ie ie = Ie::spare;  ///< `spare` if it is about no known IE.
  uint8_t iei = 0;

  bool makes_invalid() const { return kind <= Kind::unknown_required; }
};

/// The names that rules and JSON use, by kind.
inline constexpr std::array<std::string_view, 9> defect_names{
    "missing-mandatory", "short-mandatory", "unknown-required", "bad-container", "cut-optional",
    "short-optional",    "spare-octets",    "out-of-sequence",  "repeated"};

/// As "the mandatory IE eps_qos is missing or cut short".
std::string to_text(const Defect& defect);

}  // namespace nasverdict::nas
