// Objects under small numbers. An object never moves, and its number and memory go to a later one.
#pragma once

#include <cstdint>
#include <memory>

#include "core/arena.h"

#ifdef NASVERDICT_SANITIZE
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size)
#define ASAN_UNPOISON_MEMORY_REGION(start, size)
#endif

namespace nasverdict {

template <typename Object>
class SlotTable {
 public:
  explicit SlotTable(Arena& arena) : arena_(arena) {}
  SlotTable(const SlotTable&) = delete;
  SlotTable& operator=(const SlotTable&) = delete;
  ~SlotTable() {
    for (Object* object : slots_) {
      if (object) std::destroy_at(object);
    }
    for ([[maybe_unused]] const Free& free : free_) {
      ASAN_UNPOISON_MEMORY_REGION(free.memory, sizeof(Object));
    }
  }

  /// Null if the slot is free.
  Object* get(uint32_t slot) const { return slot < slots_.size() ? slots_[slot] : nullptr; }
  /// With null for those that are free.
  const std::vector<Object*>& slots() const { return slots_; }
  size_t size() const { return slots_.size() - free_.size(); }

  /// The slot of a new object.
  uint32_t add() {
    if (free_.empty()) {
      free_.push_back({static_cast<uint32_t>(slots_.size()), arena_.allocate(sizeof(Object), alignof(Object))});
      slots_.emplace_back();
    }
    const auto [slot, memory] = free_.back();
    free_.pop_back();
    ASAN_UNPOISON_MEMORY_REGION(memory, sizeof(Object));
    slots_[slot] = new (memory) Object;
    return slot;
  }

  void erase(uint32_t slot) {
    free_.push_back({slot, slots_[slot]});
    std::destroy_at(slots_[slot]);
    ASAN_POISON_MEMORY_REGION(slots_[slot], sizeof(Object));
    slots_[slot] = nullptr;
  }

 private:
  struct Free {
    uint32_t slot;
    void* memory;
  };
  Arena& arena_;
  std::vector<Object*> slots_;
  std::vector<Free> free_;
};

}  // namespace nasverdict
