#include "rules/parameters.h"

#include <fmt/format.h>

#include "core/text.h"

namespace nasverdict::rules {
namespace {

constexpr Time default_guard = 360s;  // That of 3GPP's own suite for clause 10.

std::optional<int64_t> parse_as(ValueType type, std::string_view text) {
  const std::string lower = lower_case(trimmed(text));
  if (type == ValueType::number) return parse_integer(lower);
  if (type == ValueType::flag) {
    if (lower == "true" || lower == "yes" || lower == "1") return 1;
    return lower == "false" || lower == "no" || lower == "0" ? std::optional(0) : std::nullopt;
  }
  const std::optional<Time> duration = parse_duration(lower);
  return duration ? std::optional(duration->count()) : std::nullopt;
}

const char* expectation(ValueType type) {
  return type == ValueType::flag     ? "true or false"
         : type == ValueType::number ? "a whole number"
                                     : "a time such as 8, 8s, 500ms or 12min";
}

int64_t read_value(const Node& node, ValueType type) {
  const std::optional<int64_t> value = parse_as(type, node.text());
  if (!value) node.fail(fmt::format("'{}' is not {}", node.scalar, expectation(type)));
  return *value;
}

Parameter declare(const Node& node) {
  Parameter parameter;
  parameter.name = node.key;
  const Node* value = &node;
  if (node.is_map()) {
    node.allow_only({"default", "normal", "ce", "nb", "about"});
    parameter.about = node.text_or("about");
    value = node.find("default");
  }
  if (!value) {
    parameter.values = {read_value(node.require("normal"), parameter.type),
                        read_value(node.require("ce"), parameter.type), read_value(node.require("nb"), parameter.type)};
    return parameter;
  }
  const std::string text = lower_case(value->text());
  parameter.is_set = text != "unset";
  parameter.type = text == "true" || text == "false" || text == "unset" ? ValueType::flag
                   : parse_integer(text)                                ? ValueType::number
                                                                        : ValueType::duration;
  if (parameter.is_set) parameter.values.fill(read_value(*value, parameter.type));
  return parameter;
}

}  // namespace

std::string Parameter::text() const {
  if (!is_set) return "unset";
  const auto shown = [&](size_t mode) { return to_text(Value::of(values[mode]), {type}); };
  if (values[0] == values[1] && values[0] == values[2]) return shown(0);
  return fmt::format("{} (CE mode B {}, NB-S1 {})", shown(0), shown(1), shown(2));
}

void add_setting(Settings& settings, std::string_view assignment) {
  const std::vector<std::string> sides = split(assignment, '=');
  if (sides.size() != 2 || sides[0].empty()) throw Error(fmt::format("--set takes NAME=VALUE, not '{}'", assignment));
  settings[sides[0]] = sides[1];
}

std::vector<Parameter> compile_parameters(const Node* declarations, const Settings& settings) {
  std::vector<Parameter> parameters;
  if (declarations) {
    for (const Node& entry : declarations->entries()) parameters.push_back(declare(entry));
  }
  if (const Parameter* guard = find_parameter(parameters, guard_parameter)) {
    if (declarations && guard->type != ValueType::duration)
      declarations->require(guard_parameter).fail("'guard' takes a time such as 360s");
  } else {
    Parameter& added = parameters.emplace_back();
    added.name = guard_parameter;
    added.about = "how long a step with no timer is awaited";
    added.values.fill(default_guard.count());
  }

  for (Parameter& parameter : parameters) {
    const auto setting = settings.find(parameter.name);
    if (setting == settings.end()) continue;
    const std::optional<int64_t> value = parse_as(parameter.type, setting->second);
    if (!value)
      throw Error(
          fmt::format("--set {}: '{}' is not {}", parameter.name, setting->second, expectation(parameter.type)));
    parameter.is_set = true;
    parameter.values.fill(*value);
  }
  return parameters;
}

LabTolerance compile_tolerance(const Settings& settings, std::vector<Parameter>& parameters) {
  const auto setting = settings.find(std::string(tolerance_parameter));
  if (setting == settings.end() || find_parameter(parameters, tolerance_parameter)) return {};
  std::string_view text = trimmed(setting->second);
  const bool is_percentage = text.ends_with('%');
  if (is_percentage) text.remove_suffix(1);
  const ValueType type = is_percentage ? ValueType::number : ValueType::duration;
  const std::optional<int64_t> value = parse_as(type, text);
  if (!value || *value < 0 || (is_percentage && *value > 100)) {
    throw Error(fmt::format("--set tolerance: '{}' is neither a time such as 2s nor a percentage from 0% to 100%",
                            setting->second));
  }
  parameters.push_back({setting->first,
                        is_percentage ? "per cent of each timer" : "on each side of each timer",
                        type,
                        true,
                        {*value, *value, *value}});
  return is_percentage ? LabTolerance{0ns, *value} : LabTolerance{Time{*value}, 0};
}

const Parameter* find_parameter(const std::vector<Parameter>& parameters, std::string_view name) {
  const auto found =
      std::find_if(parameters.begin(), parameters.end(), [&](const Parameter& p) { return p.name == name; });
  return found == parameters.end() ? nullptr : &*found;
}

}  // namespace nasverdict::rules
