#include "rules/condition_compiler.h"

#include <fmt/format.h>

#include "core/text.h"
#include "rules/literal.h"
#include "rules/parameters.h"

namespace nasverdict::rules {
namespace {

using Op = Condition::Op;

bool is_one_of(const std::string& key, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), lower_case(key)) != words.end();
}
bool is_connective(const std::string& key) { return is_one_of(key, {"all", "any", "not"}); }
bool is_operator(const std::string& key) { return is_one_of(key, {"is", "not", "has", "lacks", "min", "max"}); }

void flatten_into(std::vector<Entry>& entries, const Node& map, const std::string& prefix) {
  for (const Node& entry : map.entries()) {
    const bool verbatim = entry.key.starts_with('$') || entry.key.starts_with("lte-rrc.");
    const std::string name = prefix + (verbatim ? entry.key : normal_field_name(entry.key));
    const bool nests =
        entry.is_map() && !is_connective(name) && !entry.children.empty() && !is_operator(entry.children.front().key);
    if (nests) {
      flatten_into(entries, entry, name + ".");
    } else {
      entries.push_back({name, &entry});
    }
  }
}

Condition group(Op op, std::vector<Condition> children) {
  if (children.size() == 1 && op != Op::negate) return std::move(children.front());
  Condition result;
  result.op = op;
  if (op == Op::negate) result.text = "not ";
  for (const Condition& child : children) {
    if (&child != children.data()) result.text += op == Op::all ? " and " : " or ";
    result.text += child.children.size() > 1 ? "(" + child.text + ")" : child.text;
  }
  result.children = std::move(children);
  return result;
}

}  // namespace

std::vector<Entry> ConditionCompiler::flatten(const Node& map) {
  std::vector<Entry> entries;
  flatten_into(entries, map, "");
  return entries;
}

Condition ConditionCompiler::compile(const Node& map, const MessageSet& messages) {
  std::vector<Condition> all;
  for (const Entry& entry : flatten(map)) all.push_back(compile(entry, messages));
  return group(Op::all, std::move(all));
}

Condition ConditionCompiler::compile(const Entry& entry, const MessageSet& messages) {
  if (entry.for_any_message) return compile(Entry{entry.name, entry.test}, ~MessageSet{});
  if (is_connective(entry.name)) {
    std::vector<Condition> parts;
    for (const Node* item : entry.test->items()) parts.push_back(compile(*item, messages));
    if (parts.empty()) entry.test->fail(fmt::format("'{}' needs at least one condition", entry.name));
    // A list under `not` is a list of exceptions.
    Condition joined = group(entry.name == "all" ? Op::all : Op::any, std::move(parts));
    return entry.name == "not" ? group(Op::negate, {std::move(joined)}) : joined;
  }
  Condition result = test(subject(entry, messages), *entry.test);
  result.name = entry.name;
  result.text = entry.name + " " + result.text;
  return result;
}

Condition ConditionCompiler::subject(const Entry& entry, const MessageSet& messages) {
  Condition result;
  result.name = entry.name;
  if (entry.name.starts_with('$')) {
    const size_t index = use_variable(*entry.test, entry.name);
    result.subject = {Operand::Kind::variable, static_cast<int64_t>(index)};
    result.format = variables_[index].format;
    return result;
  }

  std::optional<Field> field = find_field(entry.name, messages);
  if (entry.name.starts_with("lte-rrc.")) {
    auto known = std::find_if(wireshark_fields_.begin(), wireshark_fields_.end(),
                              [&](const Node& n) { return n.key == entry.name; });
    if (known == wireshark_fields_.end())
      known =
          wireshark_fields_.insert(known, {Node::Kind::scalar, entry.name, {}, {}, entry.test->file, entry.test->line});
    field = Field(entry.name, static_cast<uint16_t>(known - wireshark_fields_.begin()));
  }
  if (!field) {
    std::vector<std::string> names;
    for (const Field& known : ie_fields_of(messages)) names.push_back(known.name);
    for (const ContextField& known : context_fields()) names.emplace_back(known.name);
    entry.test->fail(fmt::format("this message has no field '{}'{}", entry.name, nearest_hint(entry.name, names)));
  }
  result.format = field->format;
  result.subject = {Operand::Kind::field, 0, std::move(*field)};
  return result;
}

Condition ConditionCompiler::test(const Condition& subject, const Node& node) {
  if (node.is_scalar()) return scalar_test(subject, node);
  if (node.is_list() && subject.format.type == ValueType::set) return set_test(subject, Op::equal, node);
  if (node.children.empty()) node.fail(fmt::format("'{}' needs a value", subject.name));
  if (node.is_map()) node.allow_only({"is", "not", "has", "lacks", "min", "max"});
  std::vector<Condition> parts;
  parts.reserve(node.children.size());
  for (const Node& child : node.children)
    parts.push_back(node.is_list() ? test(subject, child) : operator_test(subject, child));
  return group(node.is_list() ? Op::any : Op::all, std::move(parts));
}

Condition ConditionCompiler::scalar_test(Condition subject, const Node& node) {
  const std::string word = lower_case(node.scalar);
  subject.text = node.scalar;
  if (word == "present" || word == "absent" || word == "known") {
    subject.op = word == "present" ? Op::present : word == "absent" ? Op::absent : Op::known;
    return subject;
  }
  if (only_binds(node)) return bind(std::move(subject), node);

  const ValueFormat format = subject.format;
  if (const size_t dots = word.find("..");
      dots != std::string::npos && (format.type == ValueType::number || format.type == ValueType::duration)) {
    subject.op = Op::range;
    subject.operand.number = parse_literal(trimmed(word.substr(0, dots)), format, node);
    subject.highest = parse_literal(trimmed(word.substr(dots + 2)), format, node);
    if (subject.highest < subject.operand.number) node.fail("the range is empty");
    return subject;
  }
  subject.op = Op::equal;
  if (read_operand(subject, node, format).type != format.type) {
    node.fail(fmt::format("'{}' is another kind of value than '{}'", node.scalar, subject.name));
  }
  return subject;
}

Condition ConditionCompiler::operator_test(Condition subject, const Node& node) {
  const std::string key = lower_case(node.key);
  if (key == "is") return test(subject, node);
  if (key == "not") {
    const Bound before = bound;
    Condition negated = group(Op::negate, {test(subject, node)});
    if (bound != before) node.fail("a variable under 'not' must have been bound before");
    return negated;
  }
  if (key == "has" || key == "lacks") {
    Condition result = set_test(std::move(subject), key == "has" ? Op::has : Op::lacks, node);
    result.text = key + " " + result.text;
    return result;
  }
  if (subject.format.type != ValueType::number && subject.format.type != ValueType::duration) {
    node.fail(fmt::format("'{}' is for numbers and times", key));
  }
  const int64_t limit = parse_literal(node.text(), subject.format, node);
  subject.op = Op::range;
  subject.operand.number = key == "min" ? limit : INT64_MIN;
  subject.highest = key == "max" ? limit : INT64_MAX;
  subject.text = (key == "min" ? "at least " : "at most ") + node.scalar;
  return subject;
}

Condition ConditionCompiler::set_test(Condition subject, Op op, const Node& node) {
  const ValueFormat format = subject.format;
  if (format.type != ValueType::set) node.fail(fmt::format("'{}' is for sets of bearers", node.key));
  subject.op = op;
  if (node.is_list()) {
    for (const Node& item : node.children) subject.operand.number |= parse_literal(item.text(), format, item);
    subject.text = to_text(Value::of(subject.operand.number), format);
    return subject;
  }
  subject.text = node.text();
  subject.highest = read_operand(subject, node, format).type == ValueType::set ? 0 : 1;
  return subject;
}

ValueFormat ConditionCompiler::read_operand(Condition& test, const Node& node, const ValueFormat& format) {
  const std::string& text = node.text();
  if (const Parameter* parameter = text.starts_with('$') ? find_parameter(parameters_, text.substr(1)) : nullptr) {
    if (!parameter->is_set) node.fail(fmt::format("'{}' is unset, so it can only choose a branch", parameter->name));
    test.operand.number = parameter->values[0];
    test.text = parameter->text();
    return {parameter->type};
  }
  if (text.starts_with('$')) {
    const size_t index = use_variable(node, text);
    test.operand = {Operand::Kind::variable, static_cast<int64_t>(index)};
    return variables_[index].format;
  }
  if (std::optional<Field> field = text.starts_with("ue.") ? find_field(text, {}) : std::nullopt) {
    test.operand = {Operand::Kind::field, 0, std::move(*field)};
    return test.operand.field.format;
  }
  test.operand.number = parse_literal(text, format, node);
  return format;
}

bool ConditionCompiler::only_binds(const Node& test) const {
  if (!test.is_scalar() || !test.scalar.starts_with('$') || find_parameter(parameters_, test.scalar.substr(1)))
    return false;
  const std::optional<size_t> index = find_variable(test.scalar);
  return !index || !bound[*index];
}

Condition ConditionCompiler::bind(Condition subject, const Node& node) {
  const size_t index = find_variable(node.scalar).value_or(variables_.size());
  if (index == limits::rule_variables)
    node.fail(fmt::format("more than the limit of {} variables", limits::rule_variables));
  if (index == variables_.size()) variables_.push_back({node.scalar, subject.format, &node});
  bound.set(index);
  subject.op = Op::bind;
  subject.operand.number = static_cast<int64_t>(index);
  subject.text = "any, kept as " + node.scalar;
  return subject;
}

std::optional<size_t> ConditionCompiler::find_variable(std::string_view name) const {
  const auto found =
      std::find_if(variables_.begin(), variables_.end(), [&](const Variable& v) { return v.name == name; });
  return found == variables_.end() ? std::nullopt : std::optional(static_cast<size_t>(found - variables_.begin()));
}

size_t ConditionCompiler::use_variable(const Node& node, std::string_view name) {
  const std::optional<size_t> index = find_variable(name);
  if (!index || !bound[*index]) {
    std::vector<std::string> names;
    for (const Variable& variable : variables_) names.push_back(variable.name);
    for (const Parameter& parameter : parameters_) names.push_back("$" + parameter.name);
    node.fail(fmt::format("no earlier step binds '{}'{}", name, nearest_hint(name, names)));
  }
  variables_[*index].used = true;
  return *index;
}

void ConditionCompiler::check_all_used() const {
  // The latest first: of a misspelt pair, that is the wrong one.
  for (auto variable = variables_.rbegin(); variable != variables_.rend(); ++variable) {
    if (variable->used) continue;
    std::vector<std::string> others;
    for (const Variable& other : variables_) {
      if (other.name != variable->name) others.push_back(other.name);
    }
    variable->bound_at->fail(
        fmt::format("'{}' is bound here but never used{}", variable->name, nearest_hint(variable->name, others)));
  }
}

Reason ConditionCompiler::reason(const Node& node, const MessageSet& messages) {
  using Kind = Reason::Part::Kind;
  constexpr std::array<std::pair<std::string_view, Kind>, 4> places{
      {{"message", Kind::message}, {"details", Kind::details}, {"elapsed", Kind::elapsed}, {"frame", Kind::frame}}};
  Reason result;
  std::string_view rest = trimmed(node.text());
  for (size_t open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
    const size_t close = rest.find('}', open);
    if (close == std::string_view::npos) node.fail("a '{' in the reason has no '}'");
    const std::string name(rest.substr(open + 1, close - open - 1));
    result.parts.push_back({Kind::text, std::string(rest.substr(0, open))});
    rest.remove_prefix(close + 1);

    const auto* place = std::ranges::find(places, name, &std::pair<std::string_view, Kind>::first);
    const Parameter* parameter = name.starts_with('$') ? find_parameter(parameters_, name.substr(1)) : nullptr;
    if (place != places.end()) {
      result.parts.push_back({place->second});
    } else if (parameter) {
      result.parts.push_back({Kind::text, parameter->text()});
    } else {
      const Condition named = subject({name, &node}, messages);
      result.parts.push_back({Kind::value, {}, named.subject, named.format});
    }
  }
  result.parts.push_back({Kind::text, std::string(rest)});
  return result;
}

Timer ConditionCompiler::timer(const Node& node) {
  Timer timer{node.text(), {}, {}};
  std::erase(timer.name, '$');
  const std::vector<std::string> terms = split(node.text(), '+');
  if (terms.size() > 4) node.fail("a time is a sum of at most four terms");
  for (const std::string& term : terms) {
    const Parameter* parameter = find_parameter(parameters_, term.starts_with('$') ? term.substr(1) : term);
    const std::optional<Time> constant = parse_duration(term);
    if (parameter && parameter->type != ValueType::duration)
      node.fail(fmt::format("'{}' is no time; give it a unit, as in 8s", term));
    if (parameter || constant) {
      for (size_t mode = 0; mode < mode_count; ++mode)
        timer.fixed[mode] += parameter ? Time{parameter->values[mode]} : *constant;
    } else if (term.starts_with('$') && !timer.variable) {
      timer.variable = use_variable(node, term);
      if (variables_[*timer.variable].format.type != ValueType::duration)
        node.fail(fmt::format("'{}' is no time", term));
    } else {
      std::vector<std::string> names;
      for (const Parameter& known : parameters_) names.push_back(known.name);
      node.fail(fmt::format("unknown parameter '{}'{}", term, nearest_hint(term, names)));
    }
  }
  return timer;
}

}  // namespace nasverdict::rules
