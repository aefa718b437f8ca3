#include "rules/catalog.h"

#include <fmt/format.h>
#include <fnmatch.h>

#include "core/text.h"
#include "core/text_file.h"
#include "rules/rule_compiler.h"

namespace nasverdict::rules {
namespace {

namespace fs = std::filesystem;

constexpr int64_t newest_format = 2;

std::vector<fs::path> files_under(const fs::path& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    const std::string extension = lower_case(entry->path().extension().string());
    const bool hidden = entry->path().filename().string().starts_with('.');  // Editors' and macOS's side files.
    if (!hidden && (extension == ".yaml" || extension == ".yml")) files.push_back(entry->path());
  }
  if (error) throw Error(fmt::format("{}: {}", path.string(), error.message()));
  if (files.empty()) throw Error(fmt::format("{}: no .yaml rule files in this folder", path.string()));
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace

void Catalog::load_shipped(const fs::path& folder) {
  for (const fs::path& file : files_under(folder)) {
    const auto read = [file] { return read_text_file(file, limits::rule_file); };
    if (!defer(file.lexically_relative(folder), [=] { return parse_yaml(read(), file.string()); }))
      add(read(), file.string());
  }
}

void Catalog::add_shipped(std::string_view text, const std::string& name) {
  if (!defer(name, [=] { return parse_yaml(text, name); })) add(text, name);
}

/// "36.523-1/10.2.1.yaml" holds case 10.2.1, and the cases of other specifications have the folder in their id.
/// "24.301/retries/T3410.yaml" holds the monitor T3410.
bool Catalog::defer(const fs::path& name, std::function<Node()> parse) {
  const std::string specification = name.begin()->string();
  const std::string stem = name.stem().string();
  if (specification.ends_with(".523-1") && std::isdigit(static_cast<unsigned char>(stem[0]))) {
    documents_[specification == "36.523-1" ? stem : specification + "/" + stem] = {Kind::test_case, std::move(parse)};
    return true;
  }
  if (!specification.starts_with("24.") || name.parent_path().filename() == "shared") return false;
  documents_[stem] = {Kind::monitor, std::move(parse)};
  return true;
}

std::vector<std::string> Catalog::load(const fs::path& path) {
  std::map<std::string, fs::path> files;
  std::vector<std::string> loaded;
  for (const fs::path& file : files_under(path)) {
    const std::string& id = loaded.emplace_back(add(read_text_file(file, limits::rule_file), file.string()));
    const auto [first, is_new] = files.emplace(id, file);
    if (!is_new)
      documents_.at(id).root().require("id").fail(fmt::format("'{}' is also the id of {}", id, first->second.string()));
  }
  return loaded;
}

std::string Catalog::add(std::string_view text, const std::string& file_name) {
  Document document{Kind::test_case, {}, parse_yaml(text, file_name)};
  const Node& root = document.root();
  const int64_t format = parse_integer(root.text_or("format", "1")).value_or(0);
  if (format < 1 || format > newest_format) {
    root.require("format").fail(
        fmt::format("rule format '{}' is not known to this version, which reads formats 1 to {}",
                    root.text_or("format"), newest_format));
  }
  if (const Node* kind = root.find("kind"))
    document.kind = static_cast<Kind>(kind->choice({"test-case", "monitor", "shared"}));
  std::string id = root.require("id").text();
  if (id.empty() || id == "auto" || id.find_first_of(",*?[ ") != std::string::npos) {
    root.require("id").fail("an id must not be empty or 'auto', or hold a space or any of , * ? [");
  }
  documents_[id] = std::move(document);
  return id;
}

std::vector<std::string> Catalog::ids(Kind kind) const {
  std::vector<std::string> found;
  for (const auto& [id, document] : documents_) {
    if (document.kind == kind) found.push_back(id);
  }
  std::sort(found.begin(), found.end(), natural_less);
  return found;
}

std::vector<std::string> Catalog::matching(const std::string& pattern, Kind kind) const {
  std::vector<std::string> found = ids(kind);
  std::erase_if(found, [&](const std::string& id) { return fnmatch(pattern.c_str(), id.c_str(), FNM_CASEFOLD) != 0; });
  if (!found.empty()) return found;
  if (kind == Kind::test_case && documents_.contains(pattern) && documents_.at(pattern).kind == Kind::monitor) {
    throw Error(
        fmt::format("'{}' is a monitor, not a test case; monitors run with --monitors or with no --case", pattern));
  }
  // The ids of the 5G cases begin with their specification, and those of LTE do not.
  const std::string clause = pattern.substr(pattern.find('/') + 1);
  for (const std::string& id : {clause, "38.523-1/" + clause}) {
    if (kind == Kind::test_case && documents_.contains(id) && documents_.at(id).kind == kind)
      throw Error(fmt::format("unknown test case '{}'; the case with that number is '{}'", pattern, id));
  }
  throw Error(fmt::format("unknown {} '{}'{}", kind == Kind::test_case ? "test case" : "monitor", pattern,
                          nearest_hint(pattern, ids(kind))));
}

void Catalog::check_settings(const Settings& settings, const RuleSet& chosen) const {
  const auto is_used = [&](const auto& setting) {
    return std::ranges::any_of(chosen.rules,
                               [&](const auto& rule) { return find_parameter(rule->parameters, setting.first); });
  };
  if (std::ranges::all_of(settings, is_used)) return;
  // One list of settings may serve a lab's whole campaign, so a parameter of any rule will do.
  std::vector<std::string> names{std::string(guard_parameter), std::string(tolerance_parameter)};
  for (const auto& [id, document] : documents_) {
    if (const Node* cells = document.root().find("cells")) {
      for (const Node& cell : cells->entries()) names.push_back(std::string(cell_setting) + cell.key);
    }
    const Node* parameters = document.root().find("parameters");
    if (!parameters) continue;
    for (const Node& entry : parameters->entries()) names.push_back(entry.key);
  }
  for (const auto& [name, value] : settings) {
    if (std::find(names.begin(), names.end(), name) != names.end()) continue;
    throw Error(fmt::format("--set: unknown parameter '{}'{}", name, nearest_hint(name, names)));
  }
}

Tables Catalog::tables(System system) const {
  Tables all;
  for (const auto& [id, document] : documents_) {
    const Node* tables = document.kind == Kind::shared ? document.root().find("tables") : nullptr;
    if (!tables || system_of(document.root()) != system) continue;
    for (const Node& table : tables->entries()) {
      const auto [first, is_new] = all.emplace(table.key, &table);
      if (!is_new) table.fail(fmt::format("table '{}' is also in {}", table.key, *first->second->file));
    }
  }
  return all;
}

std::vector<const Node*> Catalog::includes(const Node& root, Kind kind) const {
  std::vector<const Node*> found;
  const Node* named = root.find("include");
  for (const Node* item : named ? named->items() : std::vector<const Node*>{}) {
    const auto shared = documents_.find(item->text());
    if (shared == documents_.end() || shared->second.kind != Kind::shared) {
      item->fail(
          fmt::format("unknown shared file '{}'{}", item->scalar, nearest_hint(item->scalar, ids(Kind::shared))));
    }
    found.push_back(&shared->second.root());
  }
  for (const auto& [id, document] : documents_) {
    const Node* applies = document.kind == Kind::shared ? document.root().find("applies_to") : nullptr;
    if (applies && static_cast<Kind>(applies->choice({"test-case", "monitor"})) == kind &&
        system_of(document.root()) == system_of(root))
      found.push_back(&document.root());
  }
  return found;
}

void Catalog::compile_into(RuleSet& set, const std::string& id, const Settings& settings) const {
  const Document& document = documents_.at(id);
  Rule& rule = *set.rules.emplace_back(std::make_unique<Rule>());
  rule.index = set.rules.size() - 1;
  rule.is_test_case = document.kind == Kind::test_case;
  (rule.is_test_case ? set.has_cases : set.has_monitors) = true;
  const System system = system_of(document.root());
  const auto included = [&](const Node& root) { return includes(root, document.kind); };
  compile_rule(document.root(), {tables(system), settings, included, set.wireshark_fields, library(system)}, rule);
}

Library Catalog::library(System system) const {
  Library library;
  for (const auto& [id, document] : documents_) {
    if (document.kind == Kind::shared && system_of(document.root()) == system)
      library.shared.push_back(&document.root());
  }
  library.rule = [this](const std::string& id) {
    const auto found = documents_.find(id);
    return found == documents_.end() || found->second.kind == Kind::shared ? nullptr : &found->second.root();
  };
  return library;
}

RuleSet Catalog::check(const std::string& id) const {
  const Document& document = documents_.at(id);
  RuleSet set;
  if (document.kind == Kind::shared) {
    const System system = system_of(document.root());
    check_shared_file(document.root(), {tables(system), {}, {}, set.wireshark_fields, library(system)});
  } else {
    compile_into(set, id, {});
  }
  return set;
}

RuleSet Catalog::select(const Selection& selection) const {
  RuleSet set;
  std::vector<std::string> chosen;
  std::vector<std::string> named;
  const bool is_auto = std::ranges::count(selection.cases, "auto") != 0;
  for (const std::string& pattern : selection.cases) {
    if (is_auto && pattern != "auto") throw Error("--case auto cannot be combined with named cases");
    const std::vector<std::string> found = matching(is_auto ? "*" : pattern, Kind::test_case);
    if (found.size() == 1 && !is_auto) named.push_back(found.front());
    for (const std::string& id : found) {
      if (std::ranges::find(chosen, id) == chosen.end()) chosen.push_back(id);
    }
  }
  std::vector<std::string> monitors = ids(Kind::monitor);
  for (const std::string& pattern : selection.disabled) {
    for (const std::string& id : matching(pattern, Kind::monitor)) std::erase(monitors, id);
  }
  if (selection.monitors || selection.cases.empty()) chosen.insert(chosen.end(), monitors.begin(), monitors.end());
  if (chosen.empty()) throw Error("no rule is left to run");
  for (const std::string& id : chosen) {
    compile_into(set, id, selection.settings);
    Rule& rule = *set.rules.back();
    rule.is_candidate = rule.is_test_case && std::ranges::find(named, id) == named.end();
    set.automatic |= rule.is_candidate;
  }
  check_settings(selection.settings, set);
  return set;
}

RuleSet Catalog::all() const {
  RuleSet set;
  for (const Kind kind : {Kind::test_case, Kind::monitor}) {
    for (const std::string& id : ids(kind)) compile_into(set, id, {});
  }
  return set;
}

}  // namespace nasverdict::rules
