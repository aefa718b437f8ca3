#include "rules/step_compiler.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/text.h"
#include "rules/literal.h"
#include "rules/parameters.h"

namespace nasverdict::rules {
namespace {

bool says_suspect(const Node* outcome) { return outcome && lower_case(outcome->text()) == "suspect"; }

/// A suspicion is found just as a failure is.
Outcome read_outcome(const Node& node) {
  const size_t choice = node.choice({"pass", "inconclusive", "fail", "nothing", "suspect"});
  return says_suspect(&node) ? Outcome::fail : static_cast<Outcome>(choice);
}

/// The one key among `names` that the map has.
const Node& only_key(const Node& map, std::initializer_list<std::string_view> names) {
  const Node* found = nullptr;
  for (const std::string_view name : names) {
    const Node* entry = map.find(name);
    if (entry && found) entry->fail(fmt::format("'{}' and '{}' do not go together", found->key, entry->key));
    if (entry) found = entry;
  }
  if (!found) map.fail(fmt::format("one of these keys is needed: {}", fmt::join(names, ", ")));
  return *found;
}

void refuse(const Node& map, std::initializer_list<std::string_view> names, std::string_view kind) {
  for (const std::string_view name : names) {
    if (const Node* entry = map.find(name)) entry->fail(fmt::format("'{}' has no meaning on {}", name, kind));
  }
}

bool is_group(const std::string& name) { return name == "any" || name == "all" || name == "not"; }

bool concerns(const Entry& entry, const std::string& field) {
  if (!is_group(entry.name))
    return entry.name == field || entry.name.starts_with(field + ".") || field.starts_with(entry.name + ".");
  return std::ranges::any_of(entry.test->items(), [&](const Node* item) {
    return std::ranges::any_of(ConditionCompiler::flatten(*item),
                               [&](const Entry& inner) { return concerns(inner, field); });
  });
}

/// A line replaces what is inherited for the same field, for its parts, or for the whole that it is part of. In format
/// 2 it also replaces a group that tests the field.
void override_entries(std::vector<Entry>& inherited, const Entry& own, const Rule& rule) {
  if (is_group(own.name)) return;
  std::erase_if(inherited, [&](const Entry& entry) {
    return (rule.format >= 2 || !is_group(entry.name)) && concerns(entry, own.name);
  });
}

}  // namespace

Sequence StepCompiler::sequence(const Node& list) {
  if (!list.is_list()) list.fail("expected a list of steps");
  Sequence result;
  for (const Node& node : list.children) add_block(node, result);
  return result;
}

void StepCompiler::add_block(const Node& node, Sequence& result) {
  if (const Node* lanes = node.find("parallel")) {
    node.allow_only({"parallel"});
    Block block{Block::Kind::parallel, &node};
    for (const Node* lane : lanes->items()) block.lanes.push_back(sequence(*lane));
    return result.push_back(std::move(block));
  }
  if (const Node* steps = node.find("maybe")) {
    node.allow_only({"maybe"});
    const size_t first = rule_.steps.size();
    Block block{Block::Kind::maybe, &node, nullptr, {sequence(*steps)}};
    for (size_t i = first; i < rule_.steps.size(); ++i) rule_.steps[i].in_branch = true;
    return result.push_back(std::move(block));
  }
  const Node* branches = node.find("one_of");
  if (!branches) return add_steps(node, result);

  node.allow_only({"one_of"});
  Block block{Block::Kind::choice, &node};
  const ConditionCompiler::Bound before = conditions_.bound;
  ConditionCompiler::Bound after = before;
  for (const Node* branch : branches->items()) {
    branch->allow_only({"if", "steps"});
    conditions_.bound = before;
    // A branch that is not taken is compiled all the same, so that its mistakes show.
    const size_t first = rule_.steps.size();
    const uint32_t unconditional = unconditional_purposes_;
    Sequence steps = sequence(branch->require("steps"));
    if (branch->find("if")) unconditional_purposes_ = unconditional;
    after |= conditions_.bound;
    for (size_t i = first; i < rule_.steps.size(); ++i) rule_.steps[i].in_branch = true;
    if (holds(branch->find("if")).value_or(true)) {
      block.lanes.push_back(std::move(steps));
    } else {
      rule_.steps.resize(first);
    }
  }
  conditions_.bound = after;
  result.push_back(std::move(block));
}

std::optional<bool> StepCompiler::holds(const Node* condition) const {
  if (!condition) return true;
  const bool negated = condition->text().starts_with("not ");
  const std::string_view name = trimmed(std::string_view(condition->scalar).substr(negated ? 4 : 0));
  const Parameter* item = find_parameter(rule_.parameters, name);
  if (!item || item->type != ValueType::flag) {
    std::vector<std::string> names;
    for (const Parameter& known : rule_.parameters) names.push_back(known.name);
    condition->fail(
        fmt::format("'{}' is no parameter that is true, false or unset{}", name, nearest_hint(name, names)));
  }
  return item->is_set ? std::optional((item->values[0] != 0) != negated) : std::nullopt;
}

void StepCompiler::add_steps(const Node& node, Sequence& result) {
  node.allow_only({"step",      "steps",      "waits",  "text",   "called",   "action",     "ue",
                   "network",   "forbid",     "resend", "derive", "when",     "contents",   "purpose",
                   "after",     "not_before", "before", "within", "at",       "at_most",    "tolerance",
                   "from",      "early",      "late",   "due_if", "optional", "anchor",     "signature",
                   "allow",     "ends",       "todo",   "reason", "suspect",  "suspect_if", "name",
                   "procedure", "cell",       "needs",  "is",     "for",      "until"});
  const std::vector<const Node*> labels = only_key(node, {"step", "steps"}).items();
  const Node* waits = node.find("waits");
  if (waits && waits->items().size() != labels.size()) waits->fail("'waits' needs one label for each step");
  for (size_t i = 0; i < labels.size(); ++i) {
    if (waits)
      new_step(*waits->items()[i]).text =
          fmt::format("wait for {} to expire", only_key(node, {"after", "within", "not_before"}).text());
    Step& step = new_step(*labels[i]);
    fill_step(node, step);
    result.push_back({Block::Kind::step, &node, &step});
  }
}

Step& StepCompiler::new_step(const Node& label) {
  if (rule_.steps.size() >= limits::rule_steps)
    label.fail(fmt::format("more than the limit of {} steps", limits::rule_steps));
  if (label.text().empty()) label.fail("a step needs a label");
  Step& step = rule_.steps.emplace_back();
  step.index = rule_.steps.size() - 1;
  step.label = label.text();
  return step;
}

void StepCompiler::fill_step(const Node& node, Step& step) {
  const Node& what = only_key(node, {"action", "ue", "network", "forbid", "resend"});
  const std::string kind = lower_case(what.key);
  step.text = node.text_or("text");
  step.procedure = node.text_or("procedure");
  if (const Node* purposes = node.find("purpose")) step.purposes = read_purposes(*purposes);
  if (const Node* todo = node.find("todo")) {
    for (const Node* item : todo->items()) rule_.todo.push_back(fmt::format("step {}: {}", step.label, item->text()));
  }
  if (kind == "action") {
    refuse(node,
           {"derive", "when", "contents", "after", "not_before", "before", "within", "at", "anchor", "signature",
            "ends", "allow", "reason", "suspect", "suspect_if", "cell", "needs", "for", "until"},
           "an action");
    step.action_kind = node.text_or("is");
    step.text = trimmed(what.text());
    return;
  }

  refuse(node, {"is"}, "a step that is no action");
  if (!rule_.is_test_case) refuse(node, {"cell", "needs", "until"}, "a step of a monitor");
  step.kind = kind == "forbid" ? Step::Kind::forbid : Step::Kind::expect;
  const Node* model = &node;
  if (kind == "resend") {
    refuse(node, {"derive", "when", "contents"}, "a resend, which repeats those of its step");
    step.resend_of = &earlier_step(what);
    model = written_as_.at(step.resend_of);
  }
  written_as_[&step] = model;
  const Node& names = only_key(*model, {"ue", "network", "forbid"});
  step.pattern = messages(names, step.kind == Step::Kind::forbid ? rule_.party
                                 : model->find("ue")             ? Party::ue
                                                                 : Party::network);
  if (const Node* called = node.find("called")) step.pattern.text = step.pattern.text_on_s1 = called->text();
  step.lower_layer = (step.pattern.messages & (all_nas(Direction::uplink) | all_nas(Direction::downlink))).none();
  if (const Node* cell = node.find("cell") ? node.find("cell") : model->find("cell"))
    step.cells = cells_.areas_of(*cell);
  if (const Node* needs = node.find("needs")) step.needs = conditions_.compile(*needs, step.pattern.messages);
  read_contents(*model, step);
  read_timing(node, step);
  read_failure(node, step);

  if (const Node* optional = node.find("optional")) step.optional = optional->flag();
  if (const Node* signature = node.find("signature")) step.signature = signature->flag();
  if (const Node* anchor = node.find("anchor")) {
    if (anchor->is_map()) step.anchor = conditions_.compile(*anchor, step.pattern.messages);
    if (!anchor->is_map() && anchor->flag()) step.anchor.emplace();
  }
  add_exceptions(node, step.allow, step.endings);
}

void StepCompiler::read_failure(const Node& node, Step& step) {
  if (step.pattern.party != rule_.party)
    refuse(node, {"reason", "suspect"}, "a step of the party that the rule does not judge");
  if (const Node* reason = node.find("reason")) step.reason = conditions_.reason(*reason, step.pattern.messages);

  const bool early = says_suspect(node.find("early"));
  const bool late = says_suspect(node.find("late"));
  const Node* when = node.find("suspect_if");
  const Node* explanation = early || late || when ? &node.require("suspect") : node.find("suspect");
  if (!explanation) return;
  const bool always = !early && !late;
  step.suspicion = {std::string(trimmed(explanation->text())),
                    when ? conditions_.compile(*when, step.pattern.messages) : Condition{}, early || always,
                    late || always, always};
}

uint32_t StepCompiler::read_purposes(const Node& node) {
  uint32_t mask = 0;
  for (const Node* item : node.items()) {
    const auto found = std::find_if(rule_.purposes.begin(), rule_.purposes.end(),
                                    [&](const Purpose& p) { return p.id == item->text(); });
    if (found == rule_.purposes.end())
      item->fail(fmt::format("purpose '{}' is not listed under 'purposes'", item->scalar));
    mask |= 1U << (found - rule_.purposes.begin());
  }
  purposes_named_ |= mask;
  unconditional_purposes_ |= mask;
  return mask;
}

void StepCompiler::read_contents(const Node& node, Step& step) {
  std::vector<Entry> defaults;
  std::vector<Entry> when;
  if (const Node* derive = node.find("derive")) {
    inherit(*derive, step, defaults, when, 0);
  } else if (const Node* table = usual_table(step)) {
    inherit({Node::Kind::scalar, {}, table->key, {}, table->file, table->line}, step, defaults, when, 0);
  }
  if (const Node* own = node.find("when")) {
    for (const Entry& entry : ConditionCompiler::flatten(*own)) {
      override_entries(when, entry, rule_);
      when.push_back(entry);
    }
  }
  for (const Entry& entry : when) {
    Condition& all = step.pattern.when;
    all.children.push_back(conditions_.compile(entry, step.pattern.messages));
    all.text += (all.text.empty() ? "" : " and ") + all.children.back().text;
  }

  const Node* contents = node.find("contents");
  for (const Entry& entry : contents ? ConditionCompiler::flatten(*contents) : std::vector<Entry>{}) {
    if (!conditions_.only_binds(*entry.test)) override_entries(defaults, entry, rule_);
    if (const std::optional<AreaCheck> areas = cells_.check_for(entry.name, *entry.test)) {
      if (!rule_.is_test_case) entry.test->fail("only a test case can name cells");
      if (!find_field(entry.name, step.pattern.messages))
        entry.test->fail(fmt::format("this message has no field '{}'", entry.name));
      step.area_checks.push_back(*areas);
      continue;
    }
    step.checks.push_back({conditions_.compile(entry, step.pattern.messages)});
  }
  for (const Entry& entry : defaults) step.checks.push_back({conditions_.compile(entry, step.pattern.messages), true});
}

/// In a test case of format 2, a message of the UE is held to its default contents without being told so.
const Node* StepCompiler::usual_table(const Step& step) {
  if (rule_.format < 2 || !rule_.is_test_case || step.kind != Step::Kind::expect || step.pattern.party != Party::ue)
    return nullptr;
  for (const auto& [name, table] : tables_) {
    const Node* usual = table->find("usual");
    const MessageName* message =
        usual && usual->flag() ? find_message_name(table->require("message").text(), rule_.system) : nullptr;
    if (message && step.pattern.messages == MessageSet{}.set(message_key(message->id, Direction::uplink))) return table;
  }
  return nullptr;
}

void StepCompiler::inherit(const Node& derive, const Step& step, std::vector<Entry>& contents, std::vector<Entry>& when,
                           int depth) {
  const auto found = tables_.find(derive.text());
  if (found == tables_.end()) {
    std::vector<std::string> names;
    for (const auto& [name, table] : tables_) names.push_back(name);
    derive.fail(fmt::format("unknown table '{}'{}", derive.scalar, nearest_hint(derive.scalar, names)));
  }
  if (depth > 8) derive.fail("tables derive from each other in a circle");
  const Node& table = *found->second;
  table.allow_only({"message", "usual", "derive", "when", "contents"});
  if (const Node* base = table.find("derive")) inherit(*base, step, contents, when, depth + 1);
  if (const Node* message = table.find("message");
      message && messages(*message, step.pattern.party).messages != step.pattern.messages) {
    derive.fail(fmt::format("table '{}' is for {}", derive.scalar, message->text()));
  }
  for (const auto& [key, entries] : {std::pair{"contents", &contents}, std::pair{"when", &when}}) {
    const Node* map = table.find(key);
    for (const Entry& entry : map ? ConditionCompiler::flatten(*map) : std::vector<Entry>{}) {
      override_entries(*entries, entry, rule_);
      entries->push_back({entry.name, entry.test, !table.find("message")});
    }
  }
}

void StepCompiler::read_timing(const Node& node, Step& step) {
  Timing& timing = step.timing;
  timing.lab_tolerance = rule_.lab_tolerance;
  for (const auto& [key, timer] : {std::pair{"after", &timing.after},
                                   {"not_before", &timing.not_before},
                                   {"before", &timing.before},
                                   {"within", &timing.within},
                                   {"at", &timing.at},
                                   {"at_most", &timing.at_most}}) {
    if (const Node* value = node.find(key)) *timer = conditions_.timer(*value);
  }
  if (step.kind == Step::Kind::forbid) {
    refuse(node, {"after", "not_before", "contents", "optional", "early", "due_if", "anchor"}, "a forbidden message");
    if (const Node* late = node.find("late"); late && (read_outcome(*late) != Outcome::nothing || rule_.is_test_case))
      late->fail("on a forbidden message, 'late' can only be 'nothing', and only in a monitor");
    if (!step.checks.empty())
      node.require("derive").fail("a forbidden message takes only the 'when' of a table, but this one has contents");
    if (const Node* length = node.find("for")) {
      // A wait that is no protocol timer has no tolerance.
      refuse(node, {"before", "within", "tolerance"}, "a step with 'for'");
      timing.within = conditions_.timer(*length);
      timing.tolerance = 0ns;
      timing.lab_tolerance = {};
    }
    if (const Node* until = node.find("until")) {
      refuse(node, {"before", "within", "at", "for", "from"}, "a step with 'until'");
      step.until_next = until->choice({"next"}) == 0;
    } else if (!timing.before && !timing.within && !timing.at) {
      node.fail("a forbidden message needs 'for', 'before', 'within', 'at' or 'until'");
    }
  } else {
    refuse(node, {"for", "until"}, "a message that must come");
    refuse(node, {"at"}, "a message that must come; use 'after'");
    if (timing.after) refuse(node, {"not_before", "before", "within"}, "a step with 'after'");
  }

  if (const Node* tolerance = node.find("tolerance"))
    timing.tolerance = Time{parse_literal(tolerance->text(), {ValueType::duration}, *tolerance)};
  if (const Node* from = node.find("from")) read_start(*from, step);
  if (const Node* due_if = node.find("due_if")) timing.due_if = conditions_.compile(*due_if, {});
  for (const auto& [key, outcome] : {std::pair{"early", &timing.early}, {"late", &timing.late}}) {
    if (step.pattern.party != rule_.party) *outcome = Outcome::inconclusive;
    const Node* given = node.find(key);
    if (!given) continue;
    const Outcome wanted = read_outcome(*given);
    if (wanted == Outcome::fail && *outcome != Outcome::fail)
      given->fail("only the party that the rule judges can fail");
    if (wanted == Outcome::pass && rule_.is_test_case) given->fail("a test case passes only by its steps");
    *outcome = wanted;
  }
}

void StepCompiler::read_start(const Node& from, Step& step) const {
  const auto moment = std::ranges::find(moments(), from.text(), &Moment::name);
  if (moment == moments().end()) {
    step.timing.from = &earlier_step(from);
  } else if (rule_.is_test_case || step.kind == Step::Kind::forbid) {
    from.fail(fmt::format("only the first step of a monitor can be timed from '{}'", moment->name));
  } else {
    step.timing.from_moment = &*moment;
  }
}

const Step& StepCompiler::earlier_step(const Node& label) const {
  std::vector<std::string> labels;
  for (auto step = std::next(rule_.steps.rbegin()); step != rule_.steps.rend(); ++step) {
    if (step->kind != Step::Kind::expect) continue;
    if (step->label == label.text()) return *step;
    labels.push_back(step->label);
  }
  label.fail(fmt::format("no earlier step '{}' has a message{}", label.text(), nearest_hint(label.text(), labels)));
}

Pattern StepCompiler::messages(const Node& names, Party party) {
  Pattern result;
  result.party = party;
  const Direction direction = party == Party::ue ? Direction::uplink : Direction::downlink;
  for (const Node* item : names.items()) {
    const bool any = lower_case(item->text()) == "any";
    const MessageName* message = find_message_name(item->scalar, rule_.system);
    if (!any && !message) item->fail(unknown_message_text(item->scalar, rule_.system));
    if (!any && !(party == Party::ue ? message->from_ue : message->from_network)) {
      item->fail(fmt::format("{} is sent by the {}", message->name(), message->from_ue ? "UE" : "network"));
    }
    const char* joint = result.text.empty() ? "" : " or ";
    const std::string_view name = any ? "any NAS message" : message->name();
    result.text += fmt::format("{}{}", joint, name);
    result.text_on_s1 += fmt::format("{}{}", joint, any || message->on_s1.empty() ? name : message->on_s1);
    if (any) {
      result.messages |= all_nas(direction, rule_.system);
      continue;
    }
    result.messages.set(message_key(message->id, direction));
    // S1AP may report from the other side what a lower-layer message stands for.
    if (!is_nas(message->id) && message->from_ue != message->from_network)
      result.messages.set(message_key(message->id, opposite(direction)));
  }
  if (result.messages.none()) names.fail("at least one message is needed");
  return result;
}

Pattern StepCompiler::pattern(const Node& node) {
  Pattern result = messages(only_key(node, {"ue", "network"}), node.find("ue") ? Party::ue : Party::network);
  const ConditionCompiler::Bound before = conditions_.bound;
  if (const Node* when = node.find("when")) result.when = conditions_.compile(*when, result.messages);
  if (conditions_.bound != before) node.fail("only a step can bind a variable; is one misspelt?");
  return result;
}

/// Gives the entry to each step that awaits or forbids one of the messages which it names.
void StepCompiler::allow_while_awaiting(const Node& item) {
  const Node& awaited = item.require("while_awaiting");
  awaited.allow_only({"ue", "network"});
  MessageSet named;
  for (const Node& side : awaited.entries())
    named |= messages(side, &side == awaited.find("ue") ? Party::ue : Party::network).messages;
  const bool unless_timed = item.find("unless_timed") && item.require("unless_timed").flag();
  const Pattern allowed = pattern(item);
  for (Step& step : rule_.steps) {
    const bool is_timed = step.kind == Step::Kind::expect && (step.timing.after || step.timing.within);
    if ((step.pattern.messages & named).any() && !(unless_timed && is_timed) && !step.optional)
      step.allow.push_back(allowed);
  }
}

void StepCompiler::add_exceptions(const Node& owner, std::vector<Pattern>& allow, std::vector<Ending>& endings) {
  const auto items = [&](std::string_view key) {
    return owner.find(key) ? owner.require(key).items() : std::vector<const Node*>{};
  };
  for (const Node* item : items("allow")) {
    item->allow_only({"ue", "network", "when", "while_awaiting", "unless_timed"});
    if (!item->find("while_awaiting")) {
      refuse(*item, {"unless_timed"}, "an entry without 'while_awaiting'");
      allow.push_back(pattern(*item));
    } else if (&allow == &rule_.allow) {
      allow_while_awaiting(*item);
    } else {
      refuse(*item, {"while_awaiting"}, "a step");
    }
  }
  for (const Node* item : items("ends")) {
    item->allow_only({"ue", "network", "when", "as", "because", "even_if_overdue"});
    Ending ending{pattern(*item), std::nullopt, false, item->text_or("because")};
    const Node& as = item->require("as");
    as.choice({"pass", "inconclusive", "fail", "nothing", "excuse", "suspect"});
    ending.makes_suspect = says_suspect(&as);
    if (!ending.makes_suspect && lower_case(as.text()) != "excuse") ending.outcome = read_outcome(as);
    if (ending.makes_suspect || ending.outcome == Outcome::fail)
      ending.because = trimmed(item->require("because").text());
    if (ending.outcome == Outcome::fail && ending.pattern.party != rule_.party)
      as.fail("only the party that the rule judges can fail");
    if (ending.outcome == Outcome::pass && rule_.is_test_case) as.fail("a test case passes only by its steps");
    if (const Node* overdue = item->find("even_if_overdue")) ending.even_if_overdue = overdue->flag();
    endings.push_back(std::move(ending));
  }
}

}  // namespace nasverdict::rules
