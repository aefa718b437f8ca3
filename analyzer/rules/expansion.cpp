#include "rules/expansion.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/limits.h"
#include "core/text.h"

namespace nasverdict::rules {
namespace {

constexpr int max_call_depth = 8;

Node* child_of(Node& map, std::string_view key) { return const_cast<Node*>(map.find(key)); }

void erase_key(Node& map, std::string_view key) {
  if (const Node* entry = map.find(key)) map.children.erase(map.children.begin() + (entry - map.children.data()));
}

/// The entries of `changes` replace those of `map`, except that two maps under one key are joined.
void overlay(Node& map, const Node& changes, bool joins_maps = true) {
  for (const Node& entry : changes.entries()) {
    Node* old = child_of(map, entry.key);
    if (!old) {
      map.children.push_back(entry);
    } else if (joins_maps && old->is_map() && entry.is_map()) {
      overlay(*old, entry, false);
    } else {
      *old = entry;
    }
  }
}

template <typename Visit>
void for_each_node(const Node& node, const Visit& visit) {
  visit(node);
  for (const Node& child : node.children) for_each_node(child, visit);
}

bool is_placeholder(const Node& node) {
  return node.is_scalar() && node.scalar.starts_with('<') && node.scalar.find('>') == node.scalar.size() - 1;
}

/// Applies `visit` to the lists of steps directly inside a group.
template <typename Visit>
void for_each_inner_list(Node& item, const Visit& visit) {
  if (!item.is_map()) return;
  for (const std::string_view key : {"maybe", "do"}) {
    if (Node* list = child_of(item, key)) visit(*list);
  }
  if (Node* lanes = child_of(item, "parallel")) std::ranges::for_each(lanes->children, visit);
  if (Node* branches = child_of(item, "one_of")) {
    for (Node& branch : branches->children) {
      if (Node* list = child_of(branch, "steps")) visit(*list);
    }
  }
}

template <typename Visit>
void for_each_step(Node& list, const Visit& visit) {
  for (Node& item : list.children) {
    if (item.is_map() && item.find("step")) visit(item);
    for_each_inner_list(item, [&](Node& inner) { for_each_step(inner, visit); });
  }
}

void keep_part(Node& list, const std::string& first, const std::string& last) {
  for (Node& item : list.children) for_each_inner_list(item, [&](Node& inner) { keep_part(inner, first, last); });
  std::erase_if(list.children, [&](Node& item) {
    const Node* label = item.find("step");
    if (label) return natural_less(label->text(), first) || natural_less(last, label->text());
    bool is_empty = true;
    for_each_inner_list(item, [&](const Node& inner) { is_empty &= inner.children.empty(); });
    return is_empty;
  });
}

class Expander {
 public:
  explicit Expander(const Library& library) : library_(library) {}

  Node expand(const Node& written) {
    Node root = inherit(written, 0);
    if (const Node* with = root.find("with")) {
      const Node values = *with;
      erase_key(root, "with");
      std::set<std::string> used;
      fill_in(root, values, used);
      refuse_unused(values, used, "the rule");
    }
    if (const Node* own = root.find("procedures")) own_procedures_ = *own;
    erase_key(root, "procedures");
    if (Node* steps = child_of(root, "steps")) expand_list(*steps, 0);
    add_shared_parameters(root);
    return root;
  }

 private:
  /// A rule with `like` is the other rule, with its own keys on top.
  Node inherit(const Node& written, int depth) const {
    const Node* like = written.find("like");
    if (!like) return written;
    const Node* model = library_.rule(like->text());
    if (!model) like->fail(fmt::format("unknown rule '{}'", like->scalar));
    if (depth > max_call_depth) like->fail("rules are like each other in a circle");
    Node root = inherit(*model, depth + 1);
    overlay(root, written);
    erase_key(root, "like");
    root.file = written.file;
    return root;
  }

  /// What the expansion copies counts against the same limit as what YAML aliases copy.
  void spend(const Node& copied, const Node& where) {
    for_each_node(copied, [&](const Node& node) { nodes_ += 1 + (node.scalar.size() + node.key.size()) / 64; });
    if (nodes_ > limits::rule_nodes)
      where.fail(fmt::format("more than the limit of {} YAML nodes, calls and repeats expanded", limits::rule_nodes));
  }

  /// Puts each value in the place of its <name>.
  void fill_in(Node& node, const Node& values, std::set<std::string>& used) {
    for (Node& child : node.children) fill_in(child, values, used);
    if (node.scalar.find('<') == std::string::npos) return;
    for (const Node& value : values.entries()) {
      const std::string place = "<" + value.key + ">";
      if (node.scalar == place) {
        spend(value, node);
        used.insert(value.key);
        const std::string key = node.key;
        node = value;
        node.key = key;
        return;
      }
      for (size_t at = node.scalar.find(place); at != std::string::npos;
           at = node.scalar.find(place, at + value.scalar.size())) {
        spend(value, node);
        used.insert(value.key);
        node.scalar.replace(at, place.size(), value.text());
      }
    }
  }

  static void refuse_unused(const Node& values, const std::set<std::string>& used, std::string_view user) {
    for (const Node& value : values.entries()) {
      if (!used.contains(value.key)) value.fail(fmt::format("{} has no use for '{}'", user, value.key));
    }
  }

  static void drop_placeholders(Node& node) {
    std::erase_if(node.children, is_placeholder);
    for (Node& child : node.children) drop_placeholders(child);
  }

  void expand_list(Node& list, int depth) {
    if (!list.is_list()) list.fail("expected a list of steps");
    std::vector<Node> items;
    for (Node& item : list.children) {
      for_each_inner_list(item, [&](Node& inner) { expand_list(inner, depth); });
      if (item.find("call")) {
        std::ranges::move(call(item, depth).children, std::back_inserter(items));
      } else if (item.find("repeat")) {
        repeat(item, items);
      } else {
        items.push_back(std::move(item));
      }
    }
    list.children = std::move(items);
  }

  void repeat(const Node& item, std::vector<Node>& items) {
    item.allow_only({"repeat", "do"});
    const Node& times = item.require("repeat");
    const Node& body = item.require("do");
    const int64_t count = parse_integer(times.text()).value_or(0);
    if (count < 1 || count > static_cast<int64_t>(limits::rule_steps))
      times.fail(fmt::format("'repeat' takes a number from 1 to {}", limits::rule_steps));
    for (int64_t round = 0; round < count; ++round) {
      spend(body, times);
      items.insert(items.end(), body.children.begin(), body.children.end());
    }
  }

  const Node& procedure(const Node& name) const {
    std::vector<const Node*> maps{own_procedures_.is_map() ? &own_procedures_ : nullptr};
    for (const Node* file : library_.shared) maps.push_back(file->find("procedures"));
    std::erase(maps, nullptr);
    std::vector<std::string> names;
    for (const Node* map : maps) {
      if (const Node* found = map->find(name.text())) return *found;
      for (const Node& known : map->entries()) names.push_back(known.key);
    }
    name.fail(fmt::format("unknown procedure '{}'{}", name.scalar, nearest_hint(name.scalar, names)));
  }

  Node call(const Node& item, int depth) {
    const Node& name = item.require("call");
    if (depth > max_call_depth) name.fail("procedures call each other in a circle");
    const Node& called = procedure(name);
    called.allow_only({"source", "about", "steps"});
    Node steps = called.require("steps");
    spend(steps, name);
    if (const Node* part = item.find("part")) {
      const size_t dots = part->text().find("..");
      if (dots == std::string::npos) part->fail("write the first and the last step, as in 5..17");
      const std::string first = part->scalar.substr(0, dots);
      const std::string last = part->scalar.substr(dots + 2);
      // A range may hold only steps that the procedure leaves out, but it cannot lie beyond them all.
      bool is_reached = false;
      for_each_step(steps, [&](Node& step) { is_reached |= !natural_less(step.text_or("step"), first); });
      if (!is_reached || natural_less(last, first)) part->fail("the procedure has no step in this range");
      keep_part(steps, first, last);
    }

    std::set<std::string> used{"step", "call", "part"};
    fill_in(steps, item, used);
    drop_placeholders(steps);
    expand_list(steps, depth + 1);
    for_each_step(steps, [&](Node& step) {
      Node& label = *child_of(step, "step");
      if (called.find("source") && !step.find("text") && !step.find("action")) {
        const std::string origin = fmt::format("{}, step {}", called.text_or("source"), label.text());
        step.children.push_back({Node::Kind::scalar, "text", origin, {}, step.file, step.line});
        step.children.push_back({Node::Kind::scalar, "procedure", called.text_or("source"), {}, step.file, step.line});
      }
      // The steps of a procedure that a rule defines for itself may keep their own labels.
      if (const Node* own = item.find("step")) *child_of(step, "step") = *own;
      const Node* changes = step.find("name") ? item.find(step.text_or("name")) : nullptr;
      if (!changes) return;
      used.insert(changes->key);
      overlay(step, *changes);
    });
    refuse_unused(item, used, fmt::format("this part of '{}'", name.scalar));
    return steps;
  }

  /// A rule gets a shared parameter only if it names it, so that its report lists no others.
  void add_shared_parameters(Node& root) const {
    if (root.text_or("format", "1") == "1") return;
    std::set<std::string> words;
    for (const std::string_view key : {"steps", "preamble"}) {
      if (!root.find(key)) continue;
      for_each_node(root.require(key), [&](const Node& node) {
        for (const std::string& term : split(node.scalar, '+'))
          words.insert(term.substr(term.starts_with("not ") ? 4 : term.starts_with('$') ? 1 : 0));
      });
    }
    if (!root.find("parameters"))
      root.children.push_back({Node::Kind::map, "parameters", {}, {}, root.file, root.line});
    Node& parameters = *child_of(root, "parameters");
    for (const Node* file : library_.shared) {
      if (!file->find("parameters")) continue;
      for (const Node& shared : file->require("parameters").entries()) {
        if (words.contains(shared.key) && !parameters.find(shared.key)) parameters.children.push_back(shared);
      }
    }
  }

  const Library& library_;
  Node own_procedures_;
  size_t nodes_ = 0;
};

}  // namespace

Node expand_rule(const Node& root, const Library& library) { return Expander(library).expand(root); }

}  // namespace nasverdict::rules
