// play() for a script of 5GS messages.
#pragma once

#include "generator/play.h"

namespace nasverdict::generator {

bool is_5gs(const Script& script);

/// Fills in the parts "challenge", "eap", "res" and "algorithms" where they are empty, ciphers the part "container" of
/// an initial message, and puts each 5GSM message into its transport. `Played::kasme` is KAMF.
std::vector<Played> play_5gs(const Script& script);

}  // namespace nasverdict::generator
