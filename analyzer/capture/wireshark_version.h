#pragma once

#include <ws_version.h>

/// 400 for Wireshark 4.0, 402 for 4.2, and so on.
#define NASVERDICT_WIRESHARK (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR)
