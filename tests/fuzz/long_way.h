// The quick ways through the analyzer, set beside the plain ones. Each function throws std::logic_error if they differ.
#pragma once

#include "generator/packets.h"
#include "pipeline/analyzer.h"

namespace nasverdict::fuzz {

/// One set of rules twice. The second has no shortcut and no window worked out beforehand, so no run of it is ever
/// pending and every condition goes through evaluate().
class BothWays {
 public:
  explicit BothWays(const std::function<Setup()>& make);

  /// The number of findings, which must be the same in every detail.
  uint64_t judge(const std::function<void(Analyzer&)>& feed) const;
  uint64_t judge(const generator::Capture& capture) const;

 private:
  Setup quick_;
  Setup plain_;
};

/// The number of frames that PlainFile reads of this file. Wiretap must give the same, as far as it can read it.
size_t read_both_ways(Bytes file);

}  // namespace nasverdict::fuzz
