#include "fuzz/targets.h"

#include "cli/rrc_module.h"
#include "fuzz/target_parts.h"
#include "security/key_file.h"

namespace nasverdict::fuzz {

void for_each_script(const std::function<void(const Script&)>& take) {
  for (const Case& known : all_cases()) take(conforming(known.id));
  for (uint8_t algorithm = 1; algorithm <= 3; ++algorithm) take(ciphered(conforming("10.7.2"), algorithm));
}

Setup setup_with(const std::vector<std::string>& cases) {
  Options options;
  options.cases = cases;
  options.monitors = true;
  Setup setup = make_setup(options, cli::rrc_module);
  setup.keys = security::parse_keys(key_file_for(Script{}), "keys.csv");
  return setup;
}

const std::vector<Target>& targets() {
  static const std::vector<Target> all = [] {
    std::vector<Target> list;
    for (const std::vector<Target>& part : {capture_targets(), link_targets(), nas_targets(), engine_targets()})
      list.insert(list.end(), part.begin(), part.end());
    return list;
  }();
  return all;
}

}  // namespace nasverdict::fuzz
