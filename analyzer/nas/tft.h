// Traffic flow template, TS 24.008 10.5.6.12.
#pragma once

#include "nas/ie.h"

namespace nasverdict::nas {

/// Packet filter n with its identifier octet, or only that octet if the operation deletes filters.
std::optional<Bytes> packet_filter(Bytes tft, size_t n);

/// The number of packet filters that are really there.
Value packet_filter_count(Bytes tft);

std::span<const Part> packet_filter_parts();

}  // namespace nasverdict::nas
