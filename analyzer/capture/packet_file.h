// Files of packets: pcap, pcapng, and every other container that Wireshark reads.
#pragma once

#include "capture/file_format.h"

namespace nasverdict::capture {

bool is_pcap_or_pcapng(OctetStream& input);
/// Throws Error if it is no capture.
std::unique_ptr<FileReader> open_packet_file(std::unique_ptr<OctetStream> input);

}  // namespace nasverdict::capture
