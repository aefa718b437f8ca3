// What the fuzzer feeds: each parser of the project's own, and the whole pipeline.
#pragma once

#include <string_view>
#include <vector>

#include "core/bytes.h"

namespace nasverdict::fuzz {

struct Target {
  std::string_view name;
  /// Whether the input was understood as far as the target's last stage. Any input must return.
  bool (*run)(Bytes input);
  /// Valid inputs to start from.
  std::vector<Buffer> (*seeds)();
  /// Where `run` takes one of several ways for each input, this takes them all.
  void (*run_every_way)(Bytes input) = nullptr;
};

const std::vector<Target>& targets();

}  // namespace nasverdict::fuzz
