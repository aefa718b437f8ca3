// Finds, for each frame of a capture, whose it is and what was noted on it.
#pragma once

#include <deque>

#include "ue/ue.h"

namespace nasverdict::plugin {

/// Refers to something that the session keeps.
struct Mark {
  enum class Kind : uint8_t { ue, step, overdue, result, procedure, trouble };

  Kind kind;
  /// It belongs on an earlier frame, which a single pass has printed already.
  bool is_echo = false;
  uint32_t index = 0;   ///< Of the run, the procedure or the trouble; or the UE's number.
  uint32_t record = 0;  ///< Of a step, in its run's log; or of an overdue step.
};

class FrameIndex {
 public:
  void add(uint32_t frame, Mark mark);
  void add_ue(FrameId frame, const ue::Identity& ue);
  void renumber(ue::UeNumber from, ue::UeNumber to) { name(from, {to}); }

  bool empty() const { return frames_.empty(); }
  /// The UE's present number, and its IMSI if any frame so far has shown that.
  ue::Identity identity_of(ue::UeNumber number) const;

  /// The latest first.
  template <typename Visit>
  void for_each_mark(uint32_t frame, const Visit& visit) const {
    if (frame >= frames_.size()) return;
    for (uint32_t at = frames_[frame].last_entry; at != 0; at = entries_[at].before) visit(entries_[at].mark);
    if (frames_[frame].first_ue != ue::UeNumber::none)
      visit(Mark{Mark::Kind::ue, false, static_cast<uint32_t>(frames_[frame].first_ue)});
  }

 private:
  /// Most frames have one UE. All else is in lists, of which each entry names the one before.
  struct Frame {
    ue::UeNumber first_ue = ue::UeNumber::none;
    uint32_t last_entry = 0;
  };
  struct Entry {
    uint32_t before;
    Mark mark;
  };
  Frame& frame_at(uint32_t number);
  void name(ue::UeNumber number, const ue::Identity& identity);

  std::vector<Frame> frames_;
  std::deque<Entry> entries_{1};          ///< The first stands for none.
  std::vector<ue::Identity> identities_;  ///< By UE number; a UE that was renumbered points to its new one.
  std::vector<bool> has_imsi_;            ///< Says so of each, from far less memory.
};

}  // namespace nasverdict::plugin
