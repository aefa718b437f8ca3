// The plugin's preferences, which stand for the command's options.
#pragma once

#include "pipeline/options.h"

namespace nasverdict::plugin {

void register_preferences(int protocol, void (*on_change)());
Options options_from_preferences();

}  // namespace nasverdict::plugin
