// Draws what a frame shows into Wireshark's tree, its Info column and its expert list.
//
// Wireshark's calls may longjmp, so nothing in drawing.cpp has a local with a destructor.
#pragma once

#include "fields.h"

namespace nasverdict::plugin {

void draw(const FrameView& view, tvbuff_t* tvb, packet_info* packet, proto_tree* tree);
void draw_error(const char* error, tvbuff_t* tvb, packet_info* packet, proto_tree* tree);

}  // namespace nasverdict::plugin
