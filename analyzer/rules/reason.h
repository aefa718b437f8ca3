// The words in which a rule states its own failure, with places for what the run saw.
#pragma once

#include <optional>

#include "rules/condition.h"

namespace nasverdict::rules {

struct Reason {
  struct Part {
    /// `details` is what the engine would have said by itself.
    enum class Kind : uint8_t { text, message, details, elapsed, frame, value };
    Kind kind = Kind::text;
    std::string text{};
    Operand value{};
    ValueFormat format{};
  };
  /// What fills the places.
  struct Findings {
    std::string_view message;
    std::string_view details;
    Stamp timer_start;
    Stamp at;
    const ue::Event* event;  ///< Null if the failure is a silence.
    const Variables& variables;
  };

  std::vector<Part> parts;

  std::string text(const Findings& findings) const;
};

}  // namespace nasverdict::rules
