// Judging between two of Wireshark's dissections costs up to a quarter of its time, as each drives the other out of the
// cache. So a thread reads the same file and judges it ahead. What it finds on a frame is shown only if Wireshark has
// that very frame in hand, and has had all before it.
#pragma once

#include "capture/plain_file.h"
#include "core/conveyor.h"
#include "core/prefetch.h"
#include "session.h"

namespace nasverdict::plugin {

class ReadAhead {
 public:
  /// Null unless it is a plain file. The session must be new, and is the thread's until stop().
  static std::unique_ptr<ReadAhead> start(const std::string& path, Session& session, Wanted wanted);
  /// Whether the caller runs on such a thread. It gives up at any exception.
  static bool is_this_thread();

  /// What the session showed on this frame right after judging it, valid until the next call. Null if this is not the
  /// file's next frame, or the thread gave up before it.
  const FrameView* take(const capture::Frame& frame, Wanted wanted);
  /// True if the session has judged just the frames that were taken. If not, it is of no use.
  bool stop();
  /// After stop(): gives a new session the frames that were taken. Throws if the file no longer has them.
  void replay(Session& session);

 private:
  using Digest = size_t;
  struct Stretch {
    struct Frame {
      Digest digest;
      uint32_t view;
    };
    void clear() {
      frames.clear();
      views.resize(1);
    }
    std::vector<Frame> frames;
    std::vector<FrameView> views;  ///< The first is empty, as most are.
  };

  ReadAhead(std::unique_ptr<capture::PlainFile> file, Session& session, Wanted wanted);
  void judge_all(Session& session, Wanted wanted, Conveyor<Stretch>& belt);

  const Wanted wanted_;
  const Stretch* stretch_ = nullptr;
  size_t next_ = 0;  ///< In `stretch_`.
  uint32_t taken_ = 0;
  Digest all_taken_ = 0;

  // The thread's own until it has ended.
  alignas(cache_line) std::unique_ptr<capture::PlainFile> file_;
  uint32_t begun_ = 0;  ///< Frames that the session has been given.

  alignas(cache_line) std::optional<Conveyor<Stretch>> conveyor_;
};

}  // namespace nasverdict::plugin
