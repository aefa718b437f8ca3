// The rule files that are at hand, and the choice of which to use.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "rules/expansion.h"
#include "rules/parameters.h"
#include "rules/step_compiler.h"

namespace nasverdict::rules {

struct Selection {
  std::vector<std::string> cases;  ///< Ids, "auto", or shell patterns, which are "auto" within a family.
  bool monitors = false;           ///< Implied if there are no cases.
  std::vector<std::string> disabled;
  Settings settings;
};

struct RuleSet {
  std::vector<std::unique_ptr<Rule>> rules;
  WiresharkFields wireshark_fields;
  bool has_cases = false;
  bool has_monitors = false;
  bool automatic = false;  ///< Some of its cases are candidates.
};

/// All members throw Error, with the file and line where there is one.
class Catalog {
 public:
  /// A file, or all YAML files under a folder. A rule replaces one from an earlier call with the same id.
  /// Returns the ids that it holds.
  std::vector<std::string> load(const std::filesystem::path& path);
  /// Returns its id.
  std::string add(std::string_view text, const std::string& file_name);

  /// The same two for the rules that come with the program. The file of a test case or monitor is named after its id,
  /// so it is read only if that rule is wanted. `name` is the path below the folder of the rules, and `text` must stay
  /// valid.
  void load_shipped(const std::filesystem::path& folder);
  void add_shipped(std::string_view text, const std::string& name);

  /// Compiles one rule, or every table and exception of a shared file, to find mistakes.
  RuleSet check(const std::string& id) const;

  RuleSet select(const Selection& selection) const;
  /// Every rule, with its default parameters.
  RuleSet all() const;
  Tables tables(System system = System::eps) const;

 private:
  enum class Kind : uint8_t { test_case, monitor, shared };
  struct Document {
    Kind kind = Kind::test_case;
    std::function<Node()> parse{};  ///< Unless `parsed` is there from the start.
    mutable std::optional<Node> parsed{};

    const Node& root() const { return parsed ? *parsed : parsed.emplace(parse()); }
  };

  /// False if the name does not tell which rule the file holds.
  bool defer(const std::filesystem::path& name, std::function<Node()> parse);
  std::vector<std::string> ids(Kind kind) const;
  std::vector<std::string> matching(const std::string& pattern, Kind kind) const;
  void check_settings(const Settings& settings, const RuleSet& chosen) const;
  std::vector<const Node*> includes(const Node& root, Kind kind) const;
  Library library(System system) const;
  void compile_into(RuleSet& set, const std::string& id, const Settings& settings) const;

  std::map<std::string, Document> documents_;
};

}  // namespace nasverdict::rules
