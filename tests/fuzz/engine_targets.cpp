// Fuzz targets for rule files.
#include "fuzz/long_way.h"
#include "fuzz/target_parts.h"
#include "generator/s1_tap.h"
#include "pipeline/built_in_rules.h"
#include "report/rule_text.h"

namespace nasverdict::fuzz {
namespace {

rules::RuleSet compile(Bytes text) {
  static const rules::Catalog shared = [] {
    rules::Catalog catalog;
    for (const auto& [name, file] : built_in_rules()) {
      if (file.find("\nkind: shared") != std::string_view::npos) catalog.add(file, std::string(name));
    }
    return catalog;
  }();
  rules::Catalog catalog = shared;
  return catalog.check(catalog.add(as_text(text), "input.yaml"));
}

bool run_rules(Bytes input) {
  try {
    const rules::RuleSet set = compile(input);
    return std::ranges::all_of(set.rules, [](const auto& rule) { return !report::rule_page(*rule).empty(); });
  } catch (const Error&) {
    return false;
  }
}

Seeds rule_seeds() {
  Seeds seeds;
  for (const auto& [name, text] : built_in_rules()) {
    // The targets know the shared files, but no other case that one could be like.
    if (text.find("\nlike:") == std::string_view::npos) seeds.emplace_back(text.begin(), text.end());
  }
  return seeds;
}

/// For a target that is slow on each.
Seeds some_rule_seeds() {
  const Seeds all = rule_seeds();
  Seeds some;
  for (size_t i = 0; i < all.size(); i += 6) some.push_back(all[i]);
  return some;
}

/// Any rule must find the same with and without the engine's short cuts.
bool run_shortcuts(Bytes input) {
  static const Capture capture = [] {
    std::vector<Script> crowd;
    for (const char* id : {"10.4.1", "10.5.3", "10.7.4", "10.8.7"})
      crowd.push_back(faulty(id, static_cast<uint32_t>(crowd.size() + 1)));
    crowd.back().tail = 1000s;
    return s1_capture(crowd);
  }();
  try {
    BothWays([&] { return Setup{compile(input), {}, {}, {}}; }).judge(FrameReader(capture));
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

std::vector<Target> engine_targets() {
  return {{"rules", run_rules, rule_seeds}, pipeline_target(), {"shortcuts", run_shortcuts, some_rule_seeds}};
}

}  // namespace nasverdict::fuzz
