// Objects under small numbers. An object never moves, and once it is erased its number goes to a later one.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace nasverdict {

template <typename Object>
class SlotTable {
 public:
  /// Null if the slot is free.
  Object* get(uint32_t slot) const { return slot < slots_.size() ? slots_[slot].get() : nullptr; }
  /// With null for those that are free.
  const std::vector<std::unique_ptr<Object>>& slots() const { return slots_; }
  size_t size() const { return slots_.size() - free_.size(); }

  /// The slot of a new object.
  uint32_t add() {
    if (free_.empty()) {
      free_.push_back(static_cast<uint32_t>(slots_.size()));
      slots_.emplace_back();
    }
    const uint32_t slot = free_.back();
    free_.pop_back();
    slots_[slot] = std::make_unique<Object>();
    return slot;
  }

  void erase(uint32_t slot) {
    slots_[slot].reset();
    free_.push_back(slot);
  }

 private:
  std::vector<std::unique_ptr<Object>> slots_;
  std::vector<uint32_t> free_;
};

}  // namespace nasverdict
