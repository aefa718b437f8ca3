// Runs a Reader on its own thread, so that reading overlaps judging and a silent input never blocks timers.
#pragma once

#include <memory>
#include <thread>
#include <vector>

#include "capture/frame.h"

namespace nasverdict::capture {

class Feed {
 public:
  /// A `stream` hands on each frame at once; a file is handed on in large batches.
  Feed(std::unique_ptr<Reader> reader, bool stream);
  Feed(const Feed&) = delete;
  Feed& operator=(const Feed&) = delete;
  ~Feed();

  /// The frames read since the last call, valid until the next. Empty if none came within `patience`.
  std::span<const Frame> next(Time patience);

  bool ended() const { return ended_; }
  double progress() const { return progress_; }
  /// Empty until the input has ended.
  std::vector<Reader::Damage> damage() const;

 private:
  struct Batch {
    std::vector<Frame> frames;
    Buffer octets;
  };
  struct Shared;
  static void produce(Shared& shared);

  std::shared_ptr<Shared> shared_;
  std::thread thread_;
  Batch taken_;
  bool ended_ = false;
  double progress_ = -1;
};

}  // namespace nasverdict::capture
