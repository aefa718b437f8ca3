#pragma once

#include <string_view>

#include "core/bytes.h"
#include "core/diagnostics.h"

namespace nasverdict::capture {

/// A packet comment that starts like this marks an evidence capture. Its TSN gaps come from leaving out
/// other UEs, so they are no sign of loss.
inline constexpr std::string_view extract_mark = "nasverdict extract";
/// Followed by a mask of the frame's DATA chunks whose UEs were left out, and so must not be judged.
inline constexpr std::string_view foreign_chunks_mark = "nasverdict extract: DATA chunks of other UEs: ";

/// A file that `convert` wrote names this as the application that made it.
inline constexpr std::string_view conversion_mark = "nasverdict convert";
/// The same, if it has deciphered NAS.
inline constexpr std::string_view deciphering_mark = "nasverdict convert --keys";

/// A packet comment such as "action: power-cycle" says what the lab did just before that frame.
inline constexpr std::string_view action_mark = "action:";

/// The action that a frame's comment names. It holds its own text, because frames are copied and kept.
class ActionName {
 public:
  /// Does nothing unless the comment marks an action.
  void read_comment(std::string_view comment);
  bool empty() const { return size_ == 0; }
  std::string_view text() const { return {letters_.data(), size_}; }

 private:
  std::array<char, 30> letters_{};
  uint8_t size_ = 0;
};

struct Frame {
  FrameId id{};
  Time timestamp{};  ///< Since 1970, as the capture has it.
  bool timed = true;
  int link = -1;  ///< LINKTYPE number; -1 for a record that is no packet.
  Bytes data{};
  uint32_t wire_size = 0;
  bool extract = false;
  uint64_t foreign_chunks = 0;
  uint32_t dropped_before = 0;  ///< Frames that the kernel lost since the one before.
  bool near_drop = false;       ///< Some of those that an earlier frame reported may be missing only here.
  ActionName action{};
};

inline Time make_timestamp(int64_t seconds, int64_t nanoseconds) {
  constexpr int64_t year_2200 = 7'258'118'400;
  return std::chrono::seconds{std::clamp<int64_t>(seconds, 0, year_2200)} + Time{nanoseconds};
}

class Reader {
 public:
  virtual ~Reader() = default;
  /// False at the end. The frame's data lasts until the next call.
  virtual bool read(Frame& frame) = 0;
  /// Makes a blocked read() return, if it can. Safe from another thread.
  virtual void interrupt() {}
  /// Between 0 and 1, or negative if the length is not known.
  virtual double progress() const { return -1; }

  struct Damage {
    FrameId frame;  ///< The first that could not be read, or the one before the statistics that count lost frames.
    std::string what;
    Anomaly anomaly = Anomaly::cut_short;
    uint64_t count = 1;
  };
  /// Why reading stopped early, and what the files say was lost. Valid once read() has returned false.
  virtual std::vector<Damage> damage() const = 0;
};

}  // namespace nasverdict::capture
