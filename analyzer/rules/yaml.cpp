#include "rules/yaml.h"

#include <fmt/format.h>
#include <strings.h>
#include <yaml.h>

#include <map>

#include "core/limits.h"
#include "core/text.h"

namespace nasverdict::rules {
namespace {

bool same_name(std::string_view a, std::string_view b) {
  return a.size() == b.size() && strncasecmp(a.data(), b.data(), a.size()) == 0;
}

std::string hint(std::string_view wrong, std::initializer_list<std::string_view> names) {
  return nearest_hint(wrong, std::vector<std::string>(names.begin(), names.end()));
}

struct YamlEvent : yaml_event_t {
  YamlEvent() : yaml_event_t{} {}
  YamlEvent(const YamlEvent&) = delete;
  YamlEvent& operator=(const YamlEvent&) = delete;
  ~YamlEvent() { yaml_event_delete(this); }

  std::string anchor() const {
    const yaml_char_t* name = type == YAML_ALIAS_EVENT            ? data.alias.anchor
                              : type == YAML_SCALAR_EVENT         ? data.scalar.anchor
                              : type == YAML_SEQUENCE_START_EVENT ? data.sequence_start.anchor
                                                                  : data.mapping_start.anchor;
    return name ? reinterpret_cast<const char*>(name) : "";
  }
};

class Parser {
 public:
  Parser(std::string_view text, const std::string& file_name)
      : text_(text), file_(std::make_shared<const std::string>(file_name)) {
    yaml_parser_initialize(&parser_);
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text.empty() ? "" : text.data()),
                                 text.size());
  }
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser() { yaml_parser_delete(&parser_); }

  Node document() {
    YamlEvent event;
    next(event);
    next(event);
    if (event.type == YAML_STREAM_END_EVENT) fail(1, "the file is empty");
    next(event);
    Node root = node(event, 0);
    next(event);
    next(event);
    if (event.type != YAML_STREAM_END_EVENT)
      fail(event.start_mark.line + 1, "a file holds one rule, but a second starts here");
    return root;
  }

 private:
  [[noreturn]] void fail(size_t line, std::string_view what) const {
    throw Error(fmt::format("{}:{}: {}", *file_, line, what));
  }

  void next(YamlEvent& event) {
    yaml_event_delete(&event);
    if (yaml_parser_parse(&parser_, &event)) return;
    const std::string_view before = text_.substr(0, parser_.problem_offset);
    const auto line = parser_.error == YAML_READER_ERROR
                          ? static_cast<size_t>(std::count(before.begin(), before.end(), '\n'))
                          : parser_.problem_mark.line;
    fail(line + 1, fmt::format("not valid YAML: {}", parser_.problem ? parser_.problem : "out of memory"));
  }

  void spend(const Node& node, size_t depth) {
    if (depth > limits::rule_nesting)
      fail(node.line, fmt::format("nested deeper than the limit of {}", limits::rule_nesting));
    nodes_ += 1 + (node.scalar.size() + node.key.size()) / 64;
    if (nodes_ > limits::rule_nodes)
      fail(node.line, fmt::format("more than the limit of {} YAML nodes, aliases expanded", limits::rule_nodes));
    for (const Node& child : node.children) spend(child, depth + 1);
  }

  Node node(YamlEvent& event, size_t depth) {
    Node result;
    result.file = file_;
    result.line = event.start_mark.line + 1;
    const std::string anchor = event.anchor();
    if (event.type == YAML_ALIAS_EVENT) {
      const auto found = anchors_.find(anchor);
      if (found == anchors_.end()) fail(result.line, fmt::format("unknown alias '{}'", anchor));
      spend(found->second, depth);
      return found->second;
    }

    if (event.type == YAML_SCALAR_EVENT)
      result.scalar.assign(reinterpret_cast<const char*>(event.data.scalar.value), event.data.scalar.length);
    spend(result, depth);
    if (event.type != YAML_SCALAR_EVENT) read_children(event, result, depth);
    if (!anchor.empty()) {
      spend(result, depth);
      anchors_[anchor] = result;
    }
    return result;
  }

  void read_children(YamlEvent& event, Node& parent, size_t depth) {
    parent.kind = event.type == YAML_MAPPING_START_EVENT ? Node::Kind::map : Node::Kind::list;
    std::map<std::string, size_t> keys;
    for (next(event); event.type != YAML_MAPPING_END_EVENT && event.type != YAML_SEQUENCE_END_EVENT; next(event)) {
      Node child = node(event, depth + 1);
      if (parent.is_map()) {
        const Node key = std::move(child);
        if (!keys.emplace(lower_case(key.text()), key.line).second)
          key.fail(fmt::format("'{}' is given twice", key.scalar));
        next(event);
        child = node(event, depth + 1);
        child.key = key.scalar;
        child.line = key.line;
      }
      parent.children.push_back(std::move(child));
    }
  }

  std::string_view text_;
  std::shared_ptr<const std::string> file_;
  yaml_parser_t parser_{};
  std::map<std::string, Node> anchors_;
  size_t nodes_ = 0;
};

}  // namespace

void Node::fail(std::string_view what) const { throw Error(fmt::format("{}:{}: {}", file ? *file : "", line, what)); }

const std::string& Node::text() const {
  if (!is_scalar()) fail(key.empty() ? "expected a single value" : fmt::format("'{}' takes a single value", key));
  return scalar;
}

bool Node::flag() const { return choice({"false", "true"}) == 1; }

const std::vector<Node>& Node::entries() const {
  if (!is_map())
    fail(key.empty() ? "expected 'key: value' entries" : fmt::format("'{}' takes 'key: value' entries", key));
  return children;
}

std::vector<const Node*> Node::items() const {
  if (!is_list()) return {this};
  std::vector<const Node*> all;
  all.reserve(children.size());
  for (const Node& child : children) all.push_back(&child);
  return all;
}

const Node* Node::find(std::string_view name) const {
  for (const Node& entry : entries()) {
    if (same_name(entry.key, name)) return &entry;
  }
  return nullptr;
}

const Node& Node::require(std::string_view name) const {
  const Node* found = find(name);
  if (!found) fail(fmt::format("'{}' is missing", name));
  return *found;
}

std::string Node::text_or(std::string_view name, std::string_view fallback) const {
  const Node* found = find(name);
  return std::string(found ? trimmed(found->text()) : fallback);
}

void Node::allow_only(std::initializer_list<std::string_view> names) const {
  for (const Node& entry : entries()) {
    if (std::any_of(names.begin(), names.end(), [&](auto name) { return same_name(name, entry.key); })) continue;
    entry.fail(fmt::format("unknown key '{}'{}", entry.key, hint(entry.key, names)));
  }
}

size_t Node::choice(std::initializer_list<std::string_view> names) const {
  const auto* found = std::find_if(names.begin(), names.end(), [&](auto name) { return same_name(name, text()); });
  if (found == names.end()) fail(fmt::format("unknown value '{}'{}", scalar, hint(scalar, names)));
  return static_cast<size_t>(found - names.begin());
}

Node parse_yaml(std::string_view text, const std::string& file_name) { return Parser(text, file_name).document(); }

}  // namespace nasverdict::rules
