// The capture that the README explains: twelve UEs, of which most cannot attach, though none breaks a rule.
#pragma once

#include "generator/packets.h"

namespace nasverdict::generator {

Capture failing_network();

}  // namespace nasverdict::generator
