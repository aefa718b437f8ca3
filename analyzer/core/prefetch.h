#pragma once

#include <cstddef>

namespace nasverdict {

/// With thousands of UEs, each one's state is cold when its next message comes. Asking for all of it at once
/// costs one wait for memory in place of one for each cache line.
inline void prefetch(const void* start, size_t size) {
  constexpr size_t line = 64;
  for (size_t offset = 0; offset < size; offset += line) __builtin_prefetch(static_cast<const char*>(start) + offset);
}

}  // namespace nasverdict
