#include "pipeline/frame_sorter.h"

#include "core/limits.h"
#include "transport/headers.h"

namespace nasverdict {
namespace {

constexpr Time sorting_window = 500ms;
constexpr size_t largest_kept_buffer = 4096;

bool is_sctp(const capture::Frame& frame) {
  transport::Layer layer = transport::link_layer(frame.link, frame.data, frame.data.size() < frame.wire_size);
  transport::unwrap(layer);
  return layer.kind == transport::Layer::Kind::sctp;
}

}  // namespace

void FrameSorter::add(const capture::Frame& frame) {
  if (ring_.empty()) ring_.resize(capacity);
  Entry& entry = at(size_++);
  if (entry.octets.capacity() > largest_kept_buffer) entry.octets = Buffer();
  entry.octets.assign(frame.data.begin(), frame.data.end());
  entry.frame = frame;
  entry.frame.data = entry.octets;
  entry.moved_by = {};
  octets_ += frame.data.size();
  if (size_ > 1 && frame.timestamp < at(size_ - 2).frame.timestamp && frame.timed && is_sctp(frame)) sort_last();
}

void FrameSorter::sort_last() {
  for (size_t place = size_ - 1; place > 0; --place) {
    Entry& entry = at(place);
    Entry& before = at(place - 1);
    const Time step = before.frame.timestamp - entry.frame.timestamp;
    if (step <= 0ns || step > sorting_window) return;
    entry.moved_by = std::max(entry.moved_by, step);
    std::swap(entry, before);
  }
}

const FrameSorter::Entry* FrameSorter::take(bool at_end) {
  if (size_ == 0) return nullptr;
  const Entry& first = at(0);
  const bool has_room = size_ < capacity && octets_ < limits::sorted_octets;
  if (!at_end && has_room && std::chrono::abs(at(size_ - 1).frame.timestamp - first.frame.timestamp) <= sorting_window)
    return nullptr;
  ++first_;
  --size_;
  octets_ -= first.octets.size();
  return &first;
}

}  // namespace nasverdict
