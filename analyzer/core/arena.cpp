#include "core/arena.h"

#include <sys/mman.h>

#include <algorithm>
#include <memory>

#include "core/prefetch.h"

namespace nasverdict {
namespace {

constexpr size_t first_mapping = 256 << 10;
constexpr size_t huge_page = 2 << 20;
constexpr size_t later_mapping = 4 * huge_page;
constexpr size_t lead = 4096;

}  // namespace

Arena::~Arena() {
  for (const Mapping& mapping : mappings_) munmap(mapping.start, mapping.size);
}

void* Arena::do_allocate(size_t size, size_t alignment) {
  while (!std::align(alignment, size, next_, left_)) grow(size + alignment);
  void* block = next_;
  next_ = static_cast<char*>(next_) + size;
  left_ -= size;
  // What is handed out soon has long left the cache, if it was ever there.
  for (size_t ahead = lead; ahead < std::min({lead + size, lead * 2, left_}); ahead += cache_line)
    prefetch_line(static_cast<char*>(block) + ahead);
  return block;
}

void Arena::grow(size_t least) {
  const bool huge = !mappings_.empty();
  const size_t size = std::max(least + (huge ? huge_page : 0), huge ? later_mapping : first_mapping);
  mappings_.reserve(mappings_.size() + 1);
  void* start = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  mappings_.push_back({start, size});
  next_ = start;
  left_ = size;
  if (!huge) return;
  madvise(start, size, MADV_HUGEPAGE);  // Only a hint.
  std::align(huge_page, least, next_, left_);
}

}  // namespace nasverdict
