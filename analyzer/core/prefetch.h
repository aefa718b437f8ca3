// With thousands of UEs, each one's state is cold when its next message comes, and waiting for it would take as long
// as the analysis. So it is asked for a few messages ahead.
#pragma once

#include <cstddef>

namespace nasverdict {

inline constexpr size_t cache_line = 64;

// Not __builtin_prefetch alone: GCC takes a function that only prefetches for one that does nothing.
inline void prefetch_line(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

template <typename Object>
void prefetch(const Object& object) {
  const char* start = reinterpret_cast<const char*>(&object);
#pragma GCC unroll 16
  for (size_t offset = 0; offset < sizeof object; offset += cache_line) prefetch_line(start + offset);
  if constexpr (alignof(Object) < cache_line) prefetch_line(start + sizeof object - 1);
}

}  // namespace nasverdict
