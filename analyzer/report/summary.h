// What a report says at its end.
#pragma once

#include "pipeline/analyzer.h"

namespace nasverdict::report {

struct Summary {
  /// One timeline: all captures together, or with --each one of them.
  struct Part {
    std::string name;
    Diagnostics diagnostics;
    Time duration{};
    engine::Verdict verdict = engine::Verdict::inconclusive;
    std::string reason;
  };

  Summary(std::string name, const Analyzer& analyzer);
  void merge(const Summary& other);

  const rules::RuleSet* rules;
  std::vector<Part> parts;
  std::vector<engine::Tally> tallies;  ///< By Rule::index.
  engine::Tally cases;
  engine::Tally monitors;
  engine::Tally network;
  engine::Verdict verdict;
};

using engine::count_of;
inline constexpr std::array worst_first{engine::Verdict::fail, engine::Verdict::inconclusive, engine::Verdict::pass};

/// "2 fail, 17 pass".
std::string tally_text(const engine::Tally& tally);

}  // namespace nasverdict::report
