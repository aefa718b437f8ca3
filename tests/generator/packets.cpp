#include "generator/packets.h"

#include <fstream>

#include "capture/pcapng_writer.h"

namespace nasverdict::generator {
namespace {

Buffer little_endian(std::initializer_list<uint64_t> words) {
  Buffer octets;
  for (const uint64_t word : words)
    octets = std::move(octets) + number(__builtin_bswap32(static_cast<uint32_t>(word)), 4);
  return octets;
}

}  // namespace

uint32_t frame_of(const Capture& capture, std::string_view label) {
  const auto found = std::find_if(capture.rbegin(), capture.rend(), [&](const Packet& p) { return p.label == label; });
  if (found == capture.rend()) throw std::out_of_range("no packet has the label " + std::string(label));
  return static_cast<uint32_t>(capture.rend() - found);
}

Capture merged(Capture a, const Capture& b) {
  a.insert(a.end(), b.begin(), b.end());
  std::stable_sort(a.begin(), a.end(), [](const Packet& x, const Packet& y) { return x.time < y.time; });
  return a;
}

Buffer ipv4(uint8_t protocol, uint8_t from, uint8_t to, Bytes payload, uint16_t id, uint16_t fragmentation) {
  Buffer header = Buffer{0x45, 0} + number(20 + payload.size(), 2) + number(id, 2) + number(fragmentation, 2) +
                  Buffer{64, protocol, 0, 0, 192, 0, 2, from, 192, 0, 2, to};
  uint64_t sum = 0;
  for (size_t i = 0; i < header.size(); i += 2) sum += big_endian(Bytes(header).subspan(i, 2));
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >> 16);
  std::ranges::copy(number(~sum, 2), header.begin() + 10);
  return std::move(header) + payload;
}

Buffer ipv6(uint8_t protocol, uint8_t from, uint8_t to, Bytes payload) {
  const Buffer prefix = hex("20010db8") + Buffer(11);
  return hex("60000000") + number(payload.size(), 2) + Buffer{protocol, 64} + prefix + Buffer{from} + prefix +
         Buffer{to} + payload;
}

Buffer udp(uint16_t port, Bytes payload) {
  return number(40000, 2) + number(port, 2) + number(8 + payload.size(), 2) + Buffer(2) + payload;
}

Buffer ethernet(Bytes ip) {
  return Buffer{2, 0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 2} + number(ip[0] >> 4 == 6 ? 0x86dd : 0x0800, 2) + ip;
}

PcapFile::PcapFile(const std::string& path, int link)
    : file_(fopen(path == "-" ? "/dev/stdout" : path.c_str(), "wb"), fclose) {
  if (!file_) throw Error("cannot write " + path);
  put(little_endian({0xa1b2c3d4, 0x00040002, 0, 0, 262144, static_cast<uint64_t>(link)}));
}

void PcapFile::write(const Packet& packet) {
  const auto microseconds = static_cast<uint64_t>((epoch + packet.time) / 1us);
  put(little_endian({microseconds / 1'000'000, microseconds % 1'000'000, packet.data.size(), packet.data.size()}));
  put(packet.data);
}

void PcapFile::put(Bytes octets) {
  if (fwrite(octets.data(), 1, octets.size(), file_.get()) != octets.size()) throw Error("cannot write the capture");
}

void write_capture(const std::string& path, const Capture& capture) {
  if (!path.ends_with(".pcapng")) {
    PcapFile file(path, capture.front().link);
    for (const Packet& packet : capture) file.write(packet);
    return;
  }
  std::ofstream file(path, std::ios::binary);
  capture::PcapngWriter writer([&](Bytes block) { file << as_text(block); });
  for (const Packet& packet : capture) writer.write(as_frame(packet));
  if (!file.flush()) throw Error("cannot write " + path);
}

}  // namespace nasverdict::generator
