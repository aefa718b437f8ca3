// Memory for state that is used again rather than freed. Once there is much of it, it lies in huge pages: page faults
// and TLB misses would otherwise take a tenth of the time.
#pragma once

#include <memory_resource>
#include <vector>

namespace nasverdict {

class Arena final : public std::pmr::memory_resource {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() override;

 private:
  void* do_allocate(size_t size, size_t alignment) override;
  void do_deallocate(void* /*block*/, size_t /*size*/, size_t /*alignment*/) override {}
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
  void grow(size_t least);

  struct Mapping {
    void* start;
    size_t size;
  };
  std::vector<Mapping> mappings_;
  void* next_ = nullptr;
  size_t left_ = 0;
};

}  // namespace nasverdict
