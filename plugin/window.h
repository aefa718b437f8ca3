// What the plugin asks of Wireshark's main window. In tshark there is none, and these return false or zero.
#pragma once

#include <cstdint>

namespace nasverdict::plugin::window {

bool exists();
bool has_display_filter();
/// If the window is dissecting a whole file again, the last frame that dissectors will see.
uint32_t last_frame_of_redissection();
/// Has the window dissect the capture again as soon as it is idle. That applies the display filter anew, and sets the
/// expert lamp.
void request_redissection();
/// Opens a window with text whose lines are not wrapped.
void show_text(const char* title, const char* text);

}  // namespace nasverdict::plugin::window
