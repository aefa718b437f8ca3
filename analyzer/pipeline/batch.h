// All that the intake has found in some frames, in order, with its own copy of the octets.
#pragma once

#include <memory_resource>
#include <variant>

#include "capture/clock.h"
#include "core/prefetch.h"
#include "s1ap/message.h"

namespace nasverdict {

class Batch {
 public:
  struct AssociationEnd {
    transport::AssociationId association;
  };
  using Item = std::variant<s1ap::Message, s1ap::Gap, AssociationEnd, transport::RadioPayload>;

  /// A frame, or a silence on a live link.
  struct Tick {
    Stamp now;
    Time horizon = forever;                        ///< Of the oldest message that SCTP still holds back after it.
    const capture::ClockFaults* faults = nullptr;  ///< Null if they are as before.
    uint32_t end = 0;                              ///< One past its last item.
    bool by_wall_clock = false;
    bool follows_drop = false;  ///< The kernel may have lost frames before it.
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
  /// The memory that is filled next was last read by another core.
  void prefetch_room() const {
    if (items.size() + 4 < items.capacity()) prefetch_place(items.data() + items.size() + 4);
    if (ticks.size() + 8 < ticks.capacity()) prefetch_line(ticks.data() + ticks.size() + 8);
    if (kept_ + 512 < block_size) prefetch_line(first_block_.data() + kept_ + 512);
  }
  bool is_full() const { return ticks.size() >= 256 || items.size() >= 1024 || kept_ >= block_size; }
  void clear() {
    ticks.clear();
    items.clear();
    cold.clear();
    arena_.release();
    kept_ = 0;
  }

  std::vector<Tick> ticks;
  std::vector<Item> items;     ///< Any after the last tick come from the end of the input.
  std::vector<uint32_t> cold;  ///< The items whose UEs are not likely to be in the cache.

 private:
  static constexpr size_t block_size = 16 << 10;
  Buffer first_block_;
  std::pmr::monotonic_buffer_resource arena_;
  size_t kept_ = 0;
};

}  // namespace nasverdict
