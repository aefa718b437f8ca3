// Emphasis and colour in text reports.
#pragma once

#include "report/summary.h"

namespace nasverdict::report {

struct TextStyle {
  bool colour = false;
  bool live = false;  ///< Also print each step and finding as it happens.

  std::string bold(std::string_view text) const { return with("1", text); }
  std::string dim(std::string_view text) const { return with("2", text); }
  /// In the colour of the verdict.
  std::string paint(engine::Verdict verdict, std::string_view text) const {
    return with(verdict == engine::Verdict::pass ? "32" : verdict == engine::Verdict::fail ? "1;31" : "33", text);
  }
  /// "PASS", "FAIL" or "INCONCLUSIVE".
  std::string shout(engine::Verdict verdict) const {
    constexpr std::array words{"PASS", "INCONCLUSIVE", "FAIL"};
    return paint(verdict, words[static_cast<size_t>(verdict)]);
  }

 private:
  std::string with(const std::string& code, std::string_view text) const {
    return colour ? "\033[" + code + "m" + std::string(text) + "\033[0m" : std::string(text);
  }
};

}  // namespace nasverdict::report
