// What a report says at its end.
#pragma once

#include "pipeline/analyzer.h"

namespace nasverdict::report {

using engine::count_of;
using engine::Finding;
using engine::Score;

/// What was judged, of one timeline or of several.
struct Scope {
  Score cases;
  Score monitors;  ///< Those of the UE.
  Score network;
  uint64_t nas_messages = 0;
  uint64_t nas_readable = 0;
  uint64_t rrc_ciphered = 0;
  bool is_one_ue = false;

  Scope& operator+=(const Scope& other);
};

struct Summary {
  /// One timeline: all captures together, or with --each one of them.
  struct Part {
    std::string name;
    Diagnostics diagnostics{};
    Time start{};  ///< Since 1970.
    Time duration{};
    FrameId last_frame{};
    Scope scope{};
    std::vector<Score> case_scores{};  ///< By Rule::index, if test cases were judged.
    engine::Verdict verdict = engine::Verdict::inconclusive;
    std::string reason{};
    bool complete = true;                 ///< False if it could not be opened, or a signal stopped the reading.
    std::vector<std::string> troubles{};  ///< What went wrong, whether or not a rule was broken. Ready to print.
  };

  Summary(std::string name, const Analyzer& analyzer);
  /// For a capture that could not be read at all.
  Summary(std::string name, const Setup& setup, std::string why);
  /// The input was not read to its end, so nothing can pass.
  void mark_incomplete(std::string why);
  void merge(const Summary& other);

  bool is_complete() const;
  /// What a verdict rests on: "12 checks of the UE were made; 54 of 54 NAS messages were readable".
  std::string scope_text() const;
  std::string scope_text(const Part& part) const;

  const rules::RuleSet* rules;
  const engine::Policy* policy;
  std::vector<Part> parts;
  std::vector<Score> scores;  ///< By Rule::index.
  Scope scope;
  engine::Verdict verdict = engine::Verdict::inconclusive;

 private:
  std::string describe(const Scope& judged) const;
};

inline constexpr std::array worst_first{engine::Verdict::fail, engine::Verdict::inconclusive, engine::Verdict::pass};

/// "fail", "suspect", "would fail but for a gap", and so on.
std::string_view finding_text(Finding finding);
/// "the UE" or "the network".
std::string_view party_text(rules::Party party);
/// "Failures of the UE", and so on.
std::string section_heading(Finding finding, rules::Party party);
/// "2 fail, 1 suspect, 17 pass".
std::string score_text(const Score& score);

/// The monitors of one subject that had anything to judge.
struct Subject {
  std::string name;
  std::vector<const rules::Rule*> monitors{};
  Score score{};
};
/// In the order of their names.
std::vector<Subject> subjects_of(const Summary& summary, rules::Party party);
/// With a capital letter, as a heading.
std::string subject_heading(const rules::Rule& rule);

/// A row of the table that ends the report on many captures.
struct CampaignRow {
  const rules::Rule* test_case;
  engine::Tally captures{};              ///< Each capture in which the case has a result, under its worst verdict.
  std::vector<std::string> failed_in{};  ///< The names of the captures.
};
/// Empty unless several captures were judged separately.
std::vector<CampaignRow> campaign_of(const Summary& summary);

}  // namespace nasverdict::report
