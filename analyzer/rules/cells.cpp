#include "rules/cells.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"

namespace nasverdict::rules {
namespace {

constexpr std::string_view tai_form = "write a tracking area as MCC-MNC/TAC, as in 001-01/7";

Tai parse_tai(std::string_view text, System system) {
  const std::vector<std::string> parts = split(text, '/');
  std::string digits = parts[0];
  std::erase(digits, '-');
  const int64_t code = parts.size() == 2 ? parse_integer(parts[1]).value_or(-1) : -1;
  const bool is_plmn =
      (digits.size() == 5 || digits.size() == 6) && digits.find_first_not_of("0123456789") == std::string::npos;
  if (!is_plmn || code < 0 || code > (system == System::eps ? 0xffff : 0xffffff)) return Tai::none;
  const Plmn plmn{plmn_from_digits(digits)};
  return system == System::eps ? make_tai(plmn, static_cast<uint16_t>(code))
                               : make_5gs_tai(plmn, static_cast<uint32_t>(code));
}

}  // namespace

CellNames::CellNames(const std::vector<const Node*>& declarations, const Settings& settings, Rule& rule)
    : settings_(settings), areas_(rule.areas), system_(rule.system) {
  for (const Node* map : declarations) {
    for (const Node& cell : map->entries()) {
      if (parse_tai(cell.text(), system_) == Tai::none) cell.fail(tai_form);
      declared_[cell.key] = &cell;
    }
  }
}

AreaSet CellNames::area_of(const std::string& name, const Node& where) {
  const auto declared = declared_.find(name);
  if (declared == declared_.end()) where.fail(fmt::format("unknown cell '{}'; declare it under 'cells'", name));
  const Tai usual = parse_tai(declared->second->text(), system_);
  auto area = std::ranges::find(areas_, usual, &Area::usual);
  if (area == areas_.end()) {
    if (areas_.size() == max_areas) where.fail(fmt::format("more than the limit of {} tracking areas", max_areas));
    area = areas_.insert(area, {name, usual});
  }
  if (const auto setting = settings_.find(std::string(cell_setting) + name); setting != settings_.end()) {
    area->given = parse_tai(setting->second, system_);
    if (area->given == Tai::none) throw Error(fmt::format("--set {}: {}", setting->first, tai_form));
  }
  return AreaSet{}.set(static_cast<size_t>(area - areas_.begin()));
}

AreaSet CellNames::areas_of(const Node& names) {
  AreaSet areas;
  for (const Node* name : names.items()) areas |= area_of(name->text(), *name);
  return areas;
}

std::optional<AreaCheck> CellNames::check_for(const std::string& field, const Node& test) {
  const std::vector<std::string> words = split(test.scalar, ' ');
  const auto is_keyword = [](const std::string& word) { return word == "cell" || word == "cells"; };
  if (words.size() < 2 || !is_keyword(words[words[0] == "not" ? 1 : 0])) return std::nullopt;
  AreaCheck check;
  AreaSet* named = &check.areas;
  for (const std::string& word : words) {
    if (word == "not") named = &check.excluded;
    if (word != "not" && word != "but" && !is_keyword(word)) *named |= area_of(word, test);
  }
  using enum nas::Ie;
  const bool is_eps = system_ == System::eps;
  const std::array ies{is_eps ? last_visited_registered_tai : last_visited_registered_tai_5gs,
                       is_eps ? tai_list : tai_list_5gs, equivalent_plmns};
  const auto* const ie = std::ranges::find_if(ies, [&](nas::Ie known) { return nas::name_of(known) == field; });
  if (ie == ies.end())
    test.fail(fmt::format("only {}, {} and equivalent_plmns can name cells", name_of(ies[0]), name_of(ies[1])));
  if (*ie == ies[0] && words.size() != 2) test.fail("the last visited TAI is that of one cell");
  if (*ie != ies[2] && check.excluded.any()) test.fail("only equivalent_plmns can leave cells out with 'not'");
  check.ie = *ie;
  return check;
}

std::string cells_text(const Rule& rule, AreaSet areas) {
  std::string text = areas.count() == 1 ? "cell " : "cells ";
  for (size_t area = 0; areas.any(); ++area) {
    if (!areas[area]) continue;
    const size_t left = areas.reset(area).count();
    text += rule.areas[area].cell + (left > 1 ? ", " : left == 1 ? " and " : "");
  }
  return text;
}

std::string cells_text(const Rule& rule, const AreaCheck& check) {
  if (check.excluded.none()) return cells_text(rule, check.areas);
  return (check.areas.any() ? cells_text(rule, check.areas) : "any cell") + " but not " +
         cells_text(rule, check.excluded);
}

}  // namespace nasverdict::rules
