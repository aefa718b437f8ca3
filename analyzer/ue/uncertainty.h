#pragma once

#include <string>

#include "core/types.h"

namespace nasverdict::ue {

/// A reason to think that the capture does not show all that passed between a UE and the network.
struct Uncertainty {
  enum class Kind : uint8_t {
    transport_gap,
    sequence_jump,
    ciphered,
    wrong_key,
    undecodable,
    unrequested_answer,
    guessed_direction,
    guessed_identity,
    untraceable,
    superseded,
    evicted,
    mapped_context,
    out_of_order,
    missed_message,
  };
  Kind kind;
  Stamp at;
};

/// The reason in words, with what would remove it.
std::string text_of(Uncertainty uncertainty);

}  // namespace nasverdict::ue
