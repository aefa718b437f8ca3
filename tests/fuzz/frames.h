// Several frames in one fuzz input. Each is a link type index, a time step, two octets of length, and its data.
#pragma once

#include <functional>

#include "capture/frame.h"
#include "generator/packets.h"

namespace nasverdict::fuzz {

/// Leaves out the first `skip` octets of each packet.
Buffer pack(const generator::Capture& capture, size_t skip = 0);
void unpack(Bytes input, const std::function<void(const capture::Frame&)>& take);

}  // namespace nasverdict::fuzz
