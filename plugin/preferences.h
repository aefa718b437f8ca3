// The plugin's preferences, which stand for the command's options.
#pragma once

#include "pipeline/options.h"

namespace nasverdict::plugin {

void register_preferences(int protocol, void (*on_change)());
Options options_from_preferences();
bool prefers_alerts_only();

}  // namespace nasverdict::plugin
