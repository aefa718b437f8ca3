#include "fuzz/frames.h"

#include <cmath>

namespace nasverdict::fuzz {
namespace {

constexpr std::array links{1, 0, 101, 108, 113, 147, 148, 149, 150, 228, 229, 248, 252, 276, 12, -1};

/// Cubic, so that one octet reaches from milliseconds to hours. The two highest values are clock faults.
Time time_step(uint8_t code) {
  if (code >= 254) return code == 254 ? Time{-2min} : Time{24h * 400};
  return std::chrono::milliseconds{code * code * code};
}

}  // namespace

Buffer pack(const generator::Capture& capture, size_t skip) {
  Buffer packed;
  Time last{};
  for (const generator::Packet& packet : capture) {
    const Bytes data = after(packet.data, skip);
    const auto milliseconds = static_cast<double>((packet.time - last) / 1ms);
    last = packet.time;
    packed.insert(packed.end(), {static_cast<uint8_t>(std::ranges::find(links, packet.link) - links.begin()),
                                 static_cast<uint8_t>(std::lround(std::cbrt(milliseconds))),
                                 static_cast<uint8_t>(data.size() >> 8), static_cast<uint8_t>(data.size())});
    packed.insert(packed.end(), data.begin(), data.end());
  }
  return packed;
}

void unpack(Bytes input, const std::function<void(const capture::Frame&)>& take) {
  capture::Frame frame;
  frame.timestamp = generator::epoch;
  while (input.size() >= 4) {
    const Bytes piece = at_most(after(input, 4), big_endian(input.subspan(2, 2)));
    const Buffer own(piece.begin(), piece.end());  // So that ASan sees a read past the frame's end.
    ++frame.id.number;
    frame.link = links[input[0] % links.size()];
    frame.wire_size = static_cast<uint32_t>(own.size()) + (input[0] >= 0xf0 ? 10 : 0);
    frame.timestamp += time_step(input[1]);
    frame.data = own;
    take(frame);
    input = after(input, 4 + own.size());
  }
}

}  // namespace nasverdict::fuzz
