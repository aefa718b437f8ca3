// libFuzzer's entry points. FUZZ_TARGET names the target, and its seeds are written to the folder FUZZ_CORPUS.
#include <filesystem>
#include <fstream>
#include <iostream>

#include "fuzz/targets.h"

namespace {
const nasverdict::fuzz::Target* chosen = nullptr;
}

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* name = getenv("FUZZ_TARGET");
  for (const auto& target : nasverdict::fuzz::targets()) {
    if (name && target.name == name) chosen = &target;
  }
  if (!chosen) {
    std::cerr << "set FUZZ_TARGET to one of:";
    for (const auto& target : nasverdict::fuzz::targets()) std::cerr << ' ' << target.name;
    std::cerr << '\n';
    exit(2);
  }
  if (const char* corpus = getenv("FUZZ_CORPUS")) {
    const std::vector<nasverdict::Buffer> seeds = chosen->seeds();
    // The first input compiles the rules and starts libwireshark, which must not count against its time limit.
    chosen->run(seeds.front());
    if (chosen->run_every_way) chosen->run_every_way(seeds.front());
    int number = 0;
    for (const auto& seed : seeds) {
      std::ofstream(std::filesystem::path(corpus) / ("seed-" + std::to_string(++number)))
          << std::string(seed.begin(), seed.end());
    }
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  chosen->run({data, size});
  return 0;
}
