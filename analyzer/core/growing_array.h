// An array that grows in an arena, a block at a time, so that nothing is ever copied.
#pragma once

#include <memory>

#include "core/arena.h"

namespace nasverdict {

template <typename Element>
class GrowingArray {
 public:
  explicit GrowingArray(Arena& arena) : arena_(arena) {}
  GrowingArray(const GrowingArray&) = delete;
  GrowingArray& operator=(const GrowingArray&) = delete;
  ~GrowingArray() {
    for (Element* block : blocks_) std::destroy_n(block, block_size);
  }

  /// Makes the element, and any before it, if need be.
  Element& operator[](size_t index) {
    if (index >= size_) [[unlikely]]
      grow_past(index);
    return blocks_[index / block_size][index % block_size];
  }
  /// Null if it has not been made.
  const Element* find(size_t index) const {
    return index < size_ ? &blocks_[index / block_size][index % block_size] : nullptr;
  }
  size_t size() const { return size_; }

 private:
  static constexpr size_t block_size = 64;

  void grow_past(size_t index) {
    for (; size_ <= index; size_ += block_size) {
      auto* block = static_cast<Element*>(arena_.allocate(block_size * sizeof(Element), alignof(Element)));
      std::uninitialized_value_construct_n(block, block_size);
      blocks_.push_back(block);
    }
  }

  Arena& arena_;
  std::vector<Element*> blocks_;
  size_t size_ = 0;
};

}  // namespace nasverdict
