// The cells that a test case names. What matters of a cell is its tracking area, and which other cells share that area
// or its PLMN. A run learns the real values from the capture, so that any lab's network will do.
#pragma once

#include <map>

#include "rules/parameters.h"

namespace nasverdict::rules {

/// `--set cell_B=001-01/7` fixes the tracking area of cell B.
inline constexpr std::string_view cell_setting = "cell_";

class CellNames {
 public:
  /// Each of `declarations` is a `cells` map; a later one overrides an earlier one.
  CellNames(const std::vector<const Node*>& declarations, const Settings& settings, Rule& rule);

  /// For a name or a list of names. A cell's area joins the rule's when the cell is first named.
  AreaSet areas_of(const Node& names);
  /// For an IE whose test is "cell A", "cells B D", "cells G K but not I" or "not cell B". Null for any other test.
  std::optional<AreaCheck> check_for(const std::string& field, const Node& test);

 private:
  AreaSet area_of(const std::string& name, const Node& where);

  std::map<std::string, const Node*> declared_;
  const Settings& settings_;
  std::vector<Area>& areas_;
  System system_;
};

/// "cell A", or "cells B and D".
std::string cells_text(const Rule& rule, AreaSet areas);
/// "cell G but not cell I".
std::string cells_text(const Rule& rule, const AreaCheck& check);

}  // namespace nasverdict::rules
