// Objects that are given back as they are, so that the next user finds their buffers made and in the cache.
#pragma once

#include <deque>

#include "core/arena.h"

namespace nasverdict {

template <typename Object>
class Pool {
 public:
  explicit Pool(Arena& arena) : all_(&arena) {}

  /// The one given back last, or else a new one from `arguments`.
  template <typename... Arguments>
  Object& take(Arguments&... arguments) {
    if (spare_.empty()) [[unlikely]]
      return all_.emplace_back(arguments...);
    Object& object = *spare_.back();
    spare_.pop_back();
    return object;
  }
  void give_back(Object& object) { spare_.push_back(&object); }

 private:
  std::pmr::deque<Object> all_;
  std::vector<Object*> spare_;
};

}  // namespace nasverdict
