// Memory for state that is used again rather than freed. Page faults would take a tenth of the time, so another thread
// can have the pages made before they are needed.
#pragma once

#include <atomic>
#include <memory_resource>
#include <vector>

namespace nasverdict {

class Arena final : public std::pmr::memory_resource {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() override;

  /// For a thread with time to spare, while another one allocates. It changes no contents.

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
