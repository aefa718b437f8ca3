// Which real tracking area each cell of a test case has turned out to be, in one run.
#pragma once

#include "nas/ie_values.h"
#include "rules/rule.h"

namespace nasverdict::engine {

class AreaMap {
 public:
  enum class Fit : uint8_t {
    yes,
    other_cell,   ///< It cannot be that cell, given the cells that have been seen.
    unlike_case,  ///< It could be, but the network's TAI list or equivalent PLMNs do not treat it as the case says.
  };

  explicit AreaMap(const rules::Rule& rule);

  /// The best fit among these areas.
  Fit fit(rules::AreaSet areas, Tai tai) const;
  /// The same, and a cell that fits has this tracking area from now on.
  Fit learn(rules::AreaSet areas, Tai tai);
  /// Whether the value of a TAI list, or of a PLMN list, can be that of these cells and of no others in the case.
  bool learn_tai_list(rules::AreaSet areas, Bytes list);
  bool learn_plmn_list(rules::AreaSet areas, rules::AreaSet excluded, Bytes list);

  /// "001-01 TAC 2 (cell B)".
  std::string describe(Tai tai) const;
  /// "cell B (001-01 TAC 2)".
  std::string describe(rules::AreaSet areas) const;

 private:
  Fit fit_one(size_t area, Tai tai) const;
  bool agrees_with_lists(size_t area, Tai tai) const;
  bool all_agree_with_lists() const;

  const rules::Rule& rule_;
  std::array<Tai, rules::max_areas> seen_{};
  rules::AreaSet listed_areas_;
  rules::AreaSet excluded_from_plmns_;
  nas::TaiList tai_list_;
  std::vector<Plmn> listed_plmns_;  ///< As the specification has them.
  decltype(nas::plmns_in({})) plmn_list_;
};

}  // namespace nasverdict::engine
