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
  root.allow_only({"format",  "id",       "kind",  "system",       "title", "subject",    "revision",
                   "source",  "party",    "notes", "can_be_wrong", "todo",  "parameters", "purposes",
                   "include", "ordinary", "cells", "preamble",     "steps", "allow",      "ends"});
  rule.format = parse_integer(root.text_or("format", "1")).value_or(1);
  rule.id = root.require("id").text();
  rule.system = system_of(root);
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

std::vector<const Node*> cell_declarations(const Node& root, const Environment& environment) {
  std::vector<const Node*> maps;
  for (const Node* shared : environment.library.shared) maps.push_back(shared->find("cells"));
  maps.push_back(root.find("cells"));
  std::erase(maps, nullptr);
  return maps;
}

/// A release or a radio bearer at the end of a case checks nothing, so a capture may end before it.
void make_tail_optional(const Sequence& sequence, Rule& rule) {
  for (auto block = sequence.rbegin(); block != sequence.rend(); ++block) {
    if (block->kind == Block::Kind::maybe) continue;
    if (block->kind == Block::Kind::choice) {
      for (const Sequence& branch : block->lanes) make_tail_optional(branch, rule);
    }
    const Step* step = block->step;
    if (!step || step->purposes != 0) return;
    if (step->kind == Step::Kind::action || step->optional) continue;
    if (!step->lower_layer || step->pattern.party != Party::network) return;
    rule.steps[step->index].optional = true;
  }
}

}  // namespace

System system_of(const Node& root) {
  const Node* system = root.find("system");
  return system ? static_cast<System>(system->choice({"eps", "5gs"})) : System::eps;
}

void compile_rule(const Node& written, const Environment& environment, Rule& rule) {
  const Node root = expand_rule(written, environment.library);
  read_header(root, rule);
  rule.parameters = compile_parameters(root.find("parameters"), environment.settings);
  rule.guard = Time{find_parameter(rule.parameters, guard_parameter)->values[0]};
  rule.lab_tolerance = compile_tolerance(environment.settings, rule.parameters);

  ConditionCompiler conditions(rule.parameters, environment.wireshark_fields);
  CellNames cells(cell_declarations(root, environment), environment.settings, rule);
  if (const Node* preamble = root.find("preamble")) {
    for (const Entry& entry : ConditionCompiler::flatten(*preamble)) {
      if (entry.name == "cell") {
        rule.preamble_cell = cells.areas_of(*entry.test);
      } else {
        rule.preamble.push_back({conditions.compile(entry, {})});
      }
    }
  }
  StepCompiler steps(rule, environment.tables, conditions, cells);
  const Sequence sequence = steps.sequence(root.require("steps"));
  steps.add_exceptions(root, rule.allow, rule.endings);
  for (const Node* shared : environment.includes(root)) steps.add_exceptions(*shared, rule.allow, rule.endings);
  if (rule.todo.empty()) conditions.check_all_used();

  for (size_t i = 0; i < rule.purposes.size() && rule.todo.empty(); ++i) {
    if (steps.purposes_named() >> i & 1) continue;
    root.require("purposes").children[i].fail(fmt::format("no step checks purpose '{}'", rule.purposes[i].id));
  }
  if (rule.format >= 2 && rule.is_test_case) {
    rule.branch_purposes = steps.branch_purposes();
    make_tail_optional(sequence, rule);
  }
  build_automaton(sequence, root.require("steps"), rule);
  if (const Node* ordinary = root.find("ordinary")) rule.is_ordinary = ordinary->flag();
  if (!rule.is_ordinary) mark_signature(rule);
  for (const Step& step : rule.steps) rule.action_purposes |= step.kind == Step::Kind::action ? step.purposes : 0;
  precompute(rule);
}

void check_shared_file(const Node& root, const Environment& environment) {
  root.allow_only({"format", "id", "kind", "system", "title", "revision", "source", "notes", "applies_to", "tables",
                   "allow", "ends", "parameters", "cells", "procedures"});
  compile_parameters(root.find("parameters"), {});
  Rule scratch;
  scratch.is_test_case = false;
  scratch.system = system_of(root);
  ConditionCompiler conditions(scratch.parameters, environment.wireshark_fields);
  CellNames cells(cell_declarations(root, environment), environment.settings, scratch);
  StepCompiler steps(scratch, environment.tables, conditions, cells);
  steps.add_exceptions(root, scratch.allow, scratch.endings);

  const Node* tables = root.find("tables");
  if (!tables) return;
  for (const Node& table : tables->entries()) {
    // As a step that derives from it would use it.
    const std::string message = table.text_or("message", "any");
    const MessageName* name = find_message_name(message, scratch.system);
    const auto entry = [&](const char* key, const std::string& value) {
      return Node{Node::Kind::scalar, key, value, {}, table.file, table.line};
    };
    Node step{Node::Kind::map, {}, {}, {entry("step", "1"), entry("derive", table.key)}, table.file, table.line};
    step.children.push_back(entry(name && !name->from_ue ? "network" : "ue", message));
    steps.sequence({Node::Kind::list, {}, {}, {step}, table.file, table.line});
  }
}

}  // namespace nasverdict::rules
