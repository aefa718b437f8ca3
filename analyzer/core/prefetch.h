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

/// For memory that another core has last used.
inline void prefetch_to_write(const void* address) {
#ifdef __x86_64__
  asm volatile("prefetchw (%0)" : : "r"(address));  // The built-in needs a compiler flag for it.
#else
  __builtin_prefetch(address, 1);
#endif
}

/// Where an object is, or will be.
template <typename Object>
void prefetch_place(const Object* place) {
  const char* start = reinterpret_cast<const char*>(place);
#pragma GCC unroll 16
  for (size_t offset = 0; offset < sizeof(Object); offset += cache_line) prefetch_line(start + offset);
  if constexpr (alignof(Object) < cache_line) prefetch_line(start + sizeof(Object) - 1);
}

template <typename Object>
void prefetch(const Object& object) {
  prefetch_place(&object);
}

}  // namespace nasverdict
