// Runs the Reader of a pipe or an interface on its own thread, so that a silent input never blocks timers.
#pragma once

#include <memory>
#include <thread>
#include <vector>

#include "capture/frame_store.h"

namespace nasverdict::capture {

class Feed {
 public:
  explicit Feed(std::unique_ptr<Reader> reader);
  Feed(const Feed&) = delete;
  Feed& operator=(const Feed&) = delete;
  ~Feed();

  /// The frames read since the last call, valid until the next. Empty if none came within `patience`.
  std::span<const Frame> next(Time patience);

  bool ended() const { return ended_; }
  /// Empty until the input has ended.
  std::vector<Reader::Damage> damage() const;

 private:
  struct Shared;
  static void produce(Shared& shared);

  std::shared_ptr<Shared> shared_;
  std::thread thread_;
  FrameStore taken_;
  bool ended_ = false;
};

}  // namespace nasverdict::capture
