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
    const auto target = std::ranges::find(targets(), name.substr(0, name.find('-')), &Target::name);
    REQUIRE(target != targets().end());
    std::ifstream file(entry.path(), std::ios::binary);
    CHECK_NOTHROW(target->run(Buffer(std::istreambuf_iterator<char>(file), {})));
  }
}

}  // namespace nasverdict::fuzz
