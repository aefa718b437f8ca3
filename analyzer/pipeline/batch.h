// All that the frame decoder has found in some frames, in order, with its own copy of the octets.
#pragma once

#include <memory_resource>
#include <variant>

#include "capture/clock.h"
#include "s1ap/message.h"

namespace nasverdict {

class Batch {
 public:
  struct AssociationEnd {
    transport::AssociationId association;
  };
  using Item = std::variant<s1ap::Message, s1ap::Gap, AssociationEnd, transport::RadioPayload>;

  /// A frame, or a silence on a live link.
  struct FrameEnd {
    Stamp now;
    Time horizon = forever;                        ///< Of the oldest message that SCTP still holds back after it.
    const capture::ClockFaults* faults = nullptr;  ///< Null if they are as before.
    uint32_t end = 0;                              ///< One past its last item.
    bool follows_drop = false;                     ///< The kernel may have lost frames before it.
  };

  Batch() : first_block_(block_size), arena_(first_block_.data(), block_size) {}

  /// A copy that lasts until clear().
  template <typename Element>
  std::span<Element> keep(std::span<const Element> elements) {
    if (elements.empty()) return {};
    kept_ += elements.size_bytes();
    auto* copy = static_cast<Element*>(arena_.allocate(elements.size_bytes(), alignof(Element)));
    return {copy, std::uninitialized_copy(elements.begin(), elements.end(), copy)};
  }
  template <typename Object>
  Object* make(const Object& object) {
    return keep<Object>({&object, 1}).data();
  }
  /// Batches are small, so that all which are on their way fit into the cache of one core.
  bool is_full() const { return frame_ends.size() >= 128 || items.size() >= 256 || kept_ >= block_size; }
  void clear() {
    frame_ends.clear();
    items.clear();
    arena_.release();
    kept_ = 0;
  }

  std::vector<FrameEnd> frame_ends;
  std::vector<Item> items;  ///< Any after the last frame come from the end of the input.

 private:
  static constexpr size_t block_size = 16 << 10;
  Buffer first_block_;
  std::pmr::monotonic_buffer_resource arena_;
  size_t kept_ = 0;
};

}  // namespace nasverdict
