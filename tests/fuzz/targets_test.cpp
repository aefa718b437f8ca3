#include "fuzz/targets.h"

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>

namespace nasverdict::fuzz {

TEST_CASE("fuzz: every seed reaches its target's last stage, and an empty input does not") {
  for (const Target& target : targets()) {
    CAPTURE(target.name);
    const std::vector<Buffer> seeds = target.seeds();
    REQUIRE_FALSE(seeds.empty());
    CHECK(std::ranges::all_of(seeds, [&](const Buffer& seed) { return target.run(seed); }));
    CHECK_FALSE(target.run({}));
  }
}

TEST_CASE("fuzz: inputs that once broke a target are survived") {
  for (const auto& entry : std::filesystem::directory_iterator(NASVERDICT_SOURCE "/tests/fuzz/findings")) {
    const std::string name = entry.path().filename();
    CAPTURE(name);
    const Target* target = nullptr;
    for (const Target& candidate : targets()) {
      // "nas-5gs" also begins with "nas-".
      const bool is_longer = !target || candidate.name.size() > target->name.size();
      if (is_longer && name.starts_with(std::string(candidate.name) + "-")) target = &candidate;
    }
    REQUIRE(target != nullptr);
    std::ifstream file(entry.path(), std::ios::binary);
    const Buffer input(std::istreambuf_iterator<char>(file), {});
    CHECK_NOTHROW(target->run(input));
    if (target->run_every_way) CHECK_NOTHROW(target->run_every_way(input));
  }
}

}  // namespace nasverdict::fuzz
