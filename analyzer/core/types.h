// The small types that every stage shares.
#pragma once

#include <chrono>
#include <compare>
#include <cstdint>
#include <stdexcept>

namespace nasverdict {

using namespace std::chrono_literals;

/// A duration, or a point on the packet clock (which starts at the first frame).
using Time = std::chrono::nanoseconds;
/// Later than any capture ends, yet safe to add to.
inline constexpr Time forever{INT64_MAX / 8};

struct FrameId {
  uint32_t file = 0;    ///< Index into the captures given.
  uint32_t number = 0;  ///< As Wireshark counts; 0 means no frame.

  explicit operator bool() const { return number != 0; }
  auto operator<=>(const FrameId&) const = default;
};

struct Stamp {
  FrameId frame;
  Time time{};
};

enum class Direction : uint8_t { uplink, downlink };
inline size_t index_of(Direction direction) { return static_cast<size_t>(direction); }
inline Direction opposite(Direction direction) {
  return direction == Direction::uplink ? Direction::downlink : Direction::uplink;
}
inline const char* short_name(Direction direction) { return direction == Direction::uplink ? "ul" : "dl"; }

/// Where a message was recorded. A UE is followed separately on each, since their clocks and losses differ.
enum class CapturePoint : uint8_t { s1, modem_log, mac, nas_log };

/// How much of the layers under NAS a message comes with.
enum class VisibleLayer : uint8_t { s1, rrc, nas };

/// The timer sets of TS 24.301 4.7 and 4.8, as a mask of those that the capture leaves possible.
using Modes = uint8_t;
inline constexpr size_t mode_count = 3;
inline constexpr Modes wideband_modes = 0b011;  // Normal and CE mode B.
inline constexpr Modes narrowband_mode = 0b100;
inline constexpr Modes any_mode = 0b111;

/// A fault in what the user gave. what() is one line, ready to show.
class Error : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace nasverdict
