#include "engine/area_map.h"

#include <fmt/format.h>

#include <algorithm>

#include "rules/cells.h"

namespace nasverdict::engine {
namespace {

template <typename T, typename List>
bool is_among(T value, const List& values) {
  return std::ranges::find(values, value) != values.end();
}

}  // namespace

AreaMap::AreaMap(const rules::Rule& rule) : rule_(rule) {
  for (size_t area = 0; area < rule.areas.size(); ++area) seen_[area] = rule.areas[area].given;
}

AreaMap::Fit AreaMap::fit_one(size_t area, Tai tai) const {
  if (seen_[area] != Tai::none) return seen_[area] == tai ? Fit::yes : Fit::other_cell;
  const Plmn usual = plmn_of(rule_.areas[area].usual);
  bool any_seen = false;
  bool all_usual = true;
  bool is_usual_for_another = false;
  for (size_t other = 0; other < rule_.areas.size(); ++other) {
    const Plmn others_usual = plmn_of(rule_.areas[other].usual);
    is_usual_for_another |= others_usual != usual && others_usual == plmn_of(tai);
    if (seen_[other] == Tai::none) continue;
    if (seen_[other] == tai || (plmn_of(seen_[other]) == plmn_of(tai)) != (others_usual == usual))
      return Fit::other_cell;
    any_seen = true;
    all_usual &= plmn_of(seen_[other]) == others_usual;
  }
  // A network that has used the specification's PLMNs so far is taken to use them for the other cells too.
  if (any_seen && all_usual && is_usual_for_another) return Fit::other_cell;
  return agrees_with_lists(area, tai) ? Fit::yes : Fit::unlike_case;
}

bool AreaMap::agrees_with_lists(size_t area, Tai tai) const {
  if (listed_areas_.any() && listed_areas_[area] != is_among(tai, tai_list_)) return false;
  if (excluded_from_plmns_[area] && is_among(plmn_of(tai), plmn_list_)) return false;
  // The PLMN in which the UE registers is equivalent whether it is listed or not, so a further entry does no harm.
  return !is_among(plmn_of(rule_.areas[area].usual), listed_plmns_) || is_among(plmn_of(tai), plmn_list_);
}

bool AreaMap::all_agree_with_lists() const {
  for (size_t area = 0; area < rule_.areas.size(); ++area) {
    if (seen_[area] != Tai::none && !agrees_with_lists(area, seen_[area])) return false;
  }
  return true;
}

AreaMap::Fit AreaMap::fit(rules::AreaSet areas, Tai tai) const {
  Fit best = Fit::other_cell;
  for (size_t area = 0; area < rule_.areas.size() && best != Fit::yes; ++area) {
    const Fit found = areas[area] ? fit_one(area, tai) : Fit::other_cell;
    if (found != Fit::other_cell) best = found;
  }
  return best;
}

AreaMap::Fit AreaMap::learn(rules::AreaSet areas, Tai tai) {
  const Fit found = fit(areas, tai);
  for (size_t area = 0; area < rule_.areas.size(); ++area) {
    if (found == Fit::yes && areas[area] && areas.count() == 1) seen_[area] = tai;
  }
  return found;
}

bool AreaMap::learn_tai_list(rules::AreaSet areas, Bytes list) {
  listed_areas_ = areas;
  tai_list_ = nas::tais_in(list, rule_.system);
  return tai_list_.size() >= areas.count() && all_agree_with_lists();
}

bool AreaMap::learn_plmn_list(rules::AreaSet areas, rules::AreaSet excluded, Bytes list) {
  excluded_from_plmns_ = excluded;
  listed_plmns_.clear();
  for (size_t area = 0; area < rule_.areas.size(); ++area) {
    const Plmn usual = plmn_of(rule_.areas[area].usual);
    if (areas[area] && !is_among(usual, listed_plmns_)) listed_plmns_.push_back(usual);
  }
  plmn_list_ = nas::plmns_in(list);
  return plmn_list_.size() >= listed_plmns_.size() && all_agree_with_lists();
}

std::string AreaMap::describe(Tai tai) const {
  const auto area = static_cast<size_t>(std::ranges::find(seen_, tai) - seen_.begin());
  return area < rule_.areas.size() ? fmt::format("{} (cell {})", tai_text(tai), rule_.areas[area].cell) : tai_text(tai);
}

std::string AreaMap::describe(rules::AreaSet areas) const {
  std::string text = rules::cells_text(rule_, areas);
  for (size_t area = 0; area < rule_.areas.size() && areas.count() == 1; ++area) {
    if (areas[area] && seen_[area] != Tai::none) text += fmt::format(" ({})", tai_text(seen_[area]));
  }
  return text;
}

}  // namespace nasverdict::engine
