#include "rules/rule_compiler.h"

#include <fmt/format.h>

#include "core/text.h"
#include "rules/precompute.h"

namespace nasverdict::rules {
namespace {

constexpr size_t max_purposes = 32;

std::vector<std::string> read_texts(const Node* node) {
  std::vector<std::string> texts;
  for (const Node* item : node ? node->items() : std::vector<const Node*>{}) texts.emplace_back(trimmed(item->text()));
  return texts;
}

void read_header(const Node& root, Rule& rule) {
  root.allow_only({"format", "id", "kind", "title", "subject", "revision", "source", "party", "notes", "can_be_wrong",
                   "todo", "parameters", "purposes", "include", "preamble", "steps", "allow", "ends"});
  rule.id = root.require("id").text();
  rule.file = *root.file;
  rule.title = root.text_or("title");
  rule.subject = root.text_or("subject");
  rule.revision = root.text_or("revision", "1");
  rule.source = root.text_or("source");
  rule.notes = read_texts(root.find("notes"));
  rule.can_be_wrong = read_texts(root.find("can_be_wrong"));
  rule.todo = read_texts(root.find("todo"));
  if (const Node* party = root.find("party")) {
    rule.party = static_cast<Party>(party->choice({"ue", "network"}));
    if (rule.is_test_case && rule.party == Party::network) party->fail("a test case judges the UE");
  }
  const Node* purposes = rule.is_test_case ? &root.require("purposes") : root.find("purposes");
  if (!purposes) return;
  for (const Node& entry : purposes->entries())
    rule.purposes.push_back({entry.key, std::string(trimmed(entry.text()))});
  if (rule.purposes.empty() || rule.purposes.size() > max_purposes)
    purposes->fail(fmt::format("a rule has 1 to {} purposes", max_purposes));
}

/// With no mark, `--case auto` knows a case by the first thing after its anchor that the test system does,
/// be it an answer or a silence long enough for a resend.
void mark_signature(Rule& rule) {
  if (std::any_of(rule.steps.begin(), rule.steps.end(), [](const Step& step) { return step.signature; })) return;
  bool anchored = !rule.has_anchor;
  for (Step& step : rule.steps) {
    anchored |= step.anchor.has_value();
    const bool from_network =
        step.kind == Step::Kind::expect && step.pattern.party == Party::network && !step.lower_layer;
    step.signature = anchored && (from_network || step.resend_of);
    if (step.signature) return;
  }
}

}  // namespace

void compile_rule(const Node& root, const Environment& environment, Rule& rule) {
  read_header(root, rule);
  rule.parameters = compile_parameters(root.find("parameters"), environment.settings);
  rule.guard = Time{find_parameter(rule.parameters, guard_parameter)->values[0]};
  rule.lab_tolerance = compile_tolerance(environment.settings, rule.parameters);

  ConditionCompiler conditions(rule.parameters, environment.wireshark_fields);
  if (const Node* preamble = root.find("preamble")) {
    for (const Entry& entry : ConditionCompiler::flatten(*preamble))
      rule.preamble.push_back({conditions.compile(entry, {})});
  }
  StepCompiler steps(rule, environment.tables, conditions);
  const Sequence sequence = steps.sequence(root.require("steps"));
  steps.add_exceptions(root, rule.allow, rule.endings);
  for (const Node* shared : environment.includes) steps.add_exceptions(*shared, rule.allow, rule.endings);
  if (rule.todo.empty()) conditions.check_all_used();

  for (size_t i = 0; i < rule.purposes.size() && rule.todo.empty(); ++i) {
    if (steps.purposes_named() >> i & 1) continue;
    root.require("purposes").children[i].fail(fmt::format("no step checks purpose '{}'", rule.purposes[i].id));
  }
  build_automaton(sequence, root.require("steps"), rule);
  mark_signature(rule);
  for (const Step& step : rule.steps) rule.action_purposes |= step.kind == Step::Kind::action ? step.purposes : 0;
  precompute(rule);
}

void check_shared_file(const Node& root, const Environment& environment) {
  root.allow_only(
      {"format", "id", "kind", "title", "revision", "source", "notes", "applies_to", "tables", "allow", "ends"});
  Rule scratch;
  scratch.is_test_case = false;
  ConditionCompiler conditions(scratch.parameters, environment.wireshark_fields);
  StepCompiler steps(scratch, environment.tables, conditions);
  steps.add_exceptions(root, scratch.allow, scratch.endings);

  const Node* tables = root.find("tables");
  if (!tables) return;
  for (const Node& table : tables->entries()) {
    // As a step that derives from it would use it.
    const std::string message = table.text_or("message", "any");
    const MessageName* name = find_message_name(message);
    const auto entry = [&](const char* key, const std::string& value) {
      return Node{Node::Kind::scalar, key, value, {}, table.file, table.line};
    };
    Node step{Node::Kind::map, {}, {}, {entry("step", "1"), entry("derive", table.key)}, table.file, table.line};
    step.children.push_back(entry(name && !name->from_ue ? "network" : "ue", message));
    steps.sequence({Node::Kind::list, {}, {}, {step}, table.file, table.line});
  }
}

}  // namespace nasverdict::rules
