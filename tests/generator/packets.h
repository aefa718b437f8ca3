// Packets, the headers around them, and capture files.
#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include "capture/frame.h"
#include "generator/octets.h"

namespace nasverdict::generator {

struct Packet {
  Time time{};
  int link = 1;
  Buffer data;
  std::string label{};  ///< Of the item that it carries.
};
using Capture = std::vector<Packet>;

/// When generated captures start: 2026-01-01.
inline constexpr Time epoch = std::chrono::seconds{1'767'225'600};

/// The packet as a reader would give it.
inline capture::Frame as_frame(const Packet& packet, uint32_t number = 0) {
  return {{0, number}, epoch + packet.time, true, packet.link, packet.data, static_cast<uint32_t>(packet.data.size())};
}

/// The frame number of the last packet with this label. Throws if there is none.
uint32_t frame_of(const Capture& capture, std::string_view label);
Capture merged(Capture a, const Capture& b);

// Hosts are numbered within the ranges kept for documentation.
Buffer ipv4(uint8_t protocol, uint8_t from, uint8_t to, Bytes payload, uint16_t id = 0, uint16_t fragmentation = 0);
Buffer ipv6(uint8_t protocol, uint8_t from, uint8_t to, Bytes payload);
Buffer udp(uint16_t port, Bytes payload);
Buffer ethernet(Bytes ip);

class PcapFile {
 public:
  /// "-" is standard output. Throws if it cannot be written.
  PcapFile(const std::string& path, int link);
  void write(const Packet& packet);

 private:
  void put(Bytes octets);
  std::unique_ptr<FILE, decltype(&fclose)> file_;
};

/// pcapng if the name ends so, else pcap.
void write_capture(const std::string& path, const Capture& capture);

}  // namespace nasverdict::generator
