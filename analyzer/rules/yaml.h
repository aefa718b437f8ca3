// A YAML document as a tree that remembers where each node was written.
#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

namespace nasverdict::rules {

struct Node {
  enum class Kind : uint8_t { scalar, list, map };

  Kind kind = Kind::scalar;
  std::string key;  ///< If this is the value of a map entry.
  std::string scalar;
  std::vector<Node> children;
  std::shared_ptr<const std::string> file;
  size_t line = 0;

  bool is_scalar() const { return kind == Kind::scalar; }
  bool is_list() const { return kind == Kind::list; }
  bool is_map() const { return kind == Kind::map; }

  /// Throws Error with the file and line. So do the accessors below, on a node of the wrong kind.
  [[noreturn]] void fail(std::string_view what) const;

  const std::string& text() const;
  bool flag() const;
  const std::vector<Node>& entries() const;
  /// The items of a list, or the node itself as the only one.
  std::vector<const Node*> items() const;

  /// Keys are matched in any letter case.
  const Node* find(std::string_view name) const;
  const Node& require(std::string_view name) const;
  std::string text_or(std::string_view name, std::string_view fallback = {}) const;
  void allow_only(std::initializer_list<std::string_view> names) const;
  /// The index of this scalar among `names`.
  size_t choice(std::initializer_list<std::string_view> names) const;
};

/// Throws Error on bad syntax, a repeated key, or input past the limits on nesting and alias expansion.
Node parse_yaml(std::string_view text, const std::string& file_name);

}  // namespace nasverdict::rules
