#pragma once

#include "radio/rrc.h"

namespace nasverdict::cli {

/// Loads the module with Wireshark's RRC dissectors on the first call. Safe from any thread. Throws Error.
radio::RrcDecoder& rrc_module();

}  // namespace nasverdict::cli
