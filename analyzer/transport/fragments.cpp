#include "transport/fragments.h"

namespace nasverdict::transport {

void Fragments::add(size_t offset, Bytes data, bool last, FrameId frame) {
  const size_t end = offset + data.size();
  if (end > octets_.size()) {
    octets_.resize(end);
    filled_.resize(end);
  }
  if (last) size_ = end;

  // Where pieces overlap, the first one stays.
  bool is_new = false;
  for (size_t i = offset; i < end; ++i) {
    if (filled_[i]) continue;
    filled_[i] = is_new = true;
    octets_[i] = data[i - offset];
  }
  if (is_new && (frames_.empty() || frames_.back() != frame)) frames_.push_back(frame);
  while (covered_ < filled_.size() && filled_[covered_]) ++covered_;
}

}  // namespace nasverdict::transport
