#include "core/arena.h"

#include <sys/mman.h>

#include <algorithm>
#include <memory>

namespace nasverdict {
namespace {

constexpr size_t mapping_unit = 8 << 20;
constexpr size_t small_page_mappings = 4;

}  // namespace

Arena::~Arena() {
  for (const Mapping& mapping : mappings_) munmap(mapping.start, mapping.size);
}

void* Arena::do_allocate(size_t size, size_t alignment) {
  while (!std::align(alignment, size, next_, left_)) grow(size + alignment);
  void* block = next_;
  next_ = static_cast<char*>(next_) + size;
  left_ -= size;
  return block;
}

void Arena::grow(size_t least) {
  const size_t size = (least / mapping_unit + 1) * mapping_unit;
  mappings_.reserve(mappings_.size() + 1);
  void* start = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  mappings_.push_back({start, size});
  // Huge pages save TLB misses. But a virtual machine has often given the free ones back to its host, and then they
  // cost several times as much as small ones, so they only pay for a lot of state.
  if (mappings_.size() > small_page_mappings) madvise(start, size, MADV_HUGEPAGE);  // Only a hint.
  next_ = start;
  left_ = size;
}

}  // namespace nasverdict
