// A conforming run of each shipped test case, with its preamble, and a run with one typical fault.
#pragma once

#include <functional>

#include "generator/script.h"

namespace nasverdict::generator {

struct Case {
  std::string id;
  std::function<void(Script&)> conforming;
  std::function<void(Script&)> fault;  ///< Applied to the conforming run.
  std::string failing_step;
  std::string fault_text;
};

const std::vector<Case>& all_cases();

/// Both throw for an unknown id.
Script conforming(const std::string& id, uint32_t subscriber = 1);
Script faulty(const std::string& id, uint32_t subscriber = 1);

Script ciphered(Script script, uint8_t algorithm);
std::string key_file_for(const Script& script);

/// Attached and idle, with the default bearer only.
Script& idle(Script& script);
/// Attached and connected, with the dedicated bearer 6 too.
Script& connected(Script& script);

}  // namespace nasverdict::generator
