#include <catch2/catch.hpp>
#include <future>

#include "core/growing_array.h"

namespace nasverdict::test {

TEST_CASE("preparing pages on another thread changes nothing in an arena") {
  Arena arena;
  GrowingArray<uint64_t> numbers(arena);
  constexpr size_t count = 5'000'000;  // More than one mapping holds.
  constexpr size_t stride = 61;
  std::atomic<bool> done = false;
  const std::future<void> helper = std::async(std::launch::async, [&] {
    while (!done) arena.prepare_pages();
  });
  for (size_t i = 0; i < count; i += stride) numbers[i] = i;
  done = true;

  size_t wrong = 0;
  for (size_t i = 0; i + 1 < count; i += stride) wrong += numbers[i] != i || numbers[i + 1] != 0 ? 1U : 0U;
  CHECK(wrong == 0);
  CHECK(numbers.find(numbers.size()) == nullptr);
}

}  // namespace nasverdict::test
