// Holds the frames of a file back for a moment, so that SCTP packets which were written out of order can be put in the
// order of their time stamps. A tap with a port for each direction writes them so, and so does dumpcap on two
// interfaces. Other frames keep their order: a modem log has the right order even where its times are wrong.
#pragma once

#include "capture/frame.h"

namespace nasverdict {

class FrameSorter {
 public:
  struct Entry {
    capture::Frame frame;
    Time moved_by{};  ///< How much earlier it is than a frame that came before it in the file.
    Buffer octets;
  };

  /// All that is due must have been taken first.
  void add(const capture::Frame& frame);
  /// The next frame that need not wait any longer, or null. It is valid until the next add().
  const Entry* take(bool at_end = false);

 private:
  Entry& at(size_t place) { return ring_[(first_ + place) % capacity]; }
  void sort_last();

  static constexpr size_t capacity = 1024;
  std::vector<Entry> ring_;
  size_t first_ = 0;
  size_t size_ = 0;
  size_t octets_ = 0;
};

}  // namespace nasverdict
