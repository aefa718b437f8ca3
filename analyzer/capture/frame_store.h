// Frames that are kept for later, with copies of their octets.
#pragma once

#include "capture/frame.h"

namespace nasverdict::capture {

class FrameStore {
 public:
  bool empty() const { return frames_.empty(); }
  bool full() const { return frames_.size() >= 1024 || octets_.size() >= 1 << 20; }

  void add(const Frame& frame) {
    frames_.push_back(frame);
    octets_.insert(octets_.end(), frame.data.begin(), frame.data.end());
  }
  void clear() {
    frames_.clear();
    octets_.clear();
  }

  /// Valid until the next change.
  std::span<const Frame> frames() {
    const uint8_t* data = octets_.data();
    for (Frame& frame : frames_) {
      frame.data = {data, frame.data.size()};
      data += frame.data.size();
    }
    return frames_;
  }

 private:
  std::vector<Frame> frames_;
  Buffer octets_;
};

}  // namespace nasverdict::capture
