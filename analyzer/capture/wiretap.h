// What the file reader, the evidence writer and the plugin share of libwiretap.
#pragma once

#include <string>

#include "capture/frame.h"
#include "capture/wiretap_compat.h"

namespace nasverdict::capture {

/// Safe to call again. The plugin must not call it: its host has.
void start_wiretap();

/// The text for an error code. Frees `details`.
std::string wiretap_error(int code, char* details);

/// The LINKTYPE number of a WTAP_ENCAP value, or -1.
int link_type_of(int encapsulation);

/// Fills in what a record header tells: all of a frame but its id and data.
void describe_record(const wtap_rec& record, Frame& frame);

}  // namespace nasverdict::capture
