// A rule's parameters and ICS items, with the user's --set applied.
#pragma once

#include <map>

#include "rules/rule.h"
#include "rules/yaml.h"

namespace nasverdict::rules {

using Settings = std::map<std::string, std::string>;

/// Every rule has this one: how long a step with no timer of its own is awaited.
inline constexpr std::string_view guard_parameter = "guard";

/// A setting that widens the timers of every rule: a time, or a percentage of each timer.
inline constexpr std::string_view tolerance_parameter = "tolerance";

/// Adds "NAME=VALUE". Throws Error.
void add_setting(Settings& settings, std::string_view assignment);

/// `declarations` may be null.
std::vector<Parameter> compile_parameters(const Node* declarations, const Settings& settings);

/// Also lists it among the parameters, if it is set. Throws Error.
LabTolerance compile_tolerance(const Settings& settings, std::vector<Parameter>& parameters);

const Parameter* find_parameter(const std::vector<Parameter>& parameters, std::string_view name);

}  // namespace nasverdict::rules
