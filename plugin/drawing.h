// The plugin's fields, and how a frame's findings are drawn with them.
//
// Wireshark's calls may longjmp, so nothing in drawing.cpp has a local with a destructor.
#pragma once

#include "radio/epan/wireshark_compat.h"
#include "session.h"

namespace nasverdict::plugin {

/// Returns the protocol's id.
int register_fields();
/// Wireshark's expert severity, such as PI_ERROR; zero for Alert::none.
int severity_of(Alert alert);

/// Wording a step costs more than judging it, so only what a filter, a column or a reader can see is drawn.
Wanted wanted_in(proto_tree* tree);
void draw(const FrameView& view, tvbuff_t* tvb, packet_info* packet, proto_tree* tree);
void draw_error(const char* error, tvbuff_t* tvb, packet_info* packet, proto_tree* tree);

}  // namespace nasverdict::plugin
