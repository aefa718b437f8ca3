// Turns steps, with their branches and parallel tables, into states.
#pragma once

#include "rules/rule.h"
#include "rules/yaml.h"

namespace nasverdict::rules {

struct Block {
  enum class Kind : uint8_t { step, choice, parallel, maybe };
  Kind kind = Kind::step;
  const Node* where = nullptr;
  const Step* step = nullptr;
  std::vector<std::vector<Block>> lanes{};
};
using Sequence = std::vector<Block>;

/// Fills in the rule's states, entries and interest. Throws Error.
void build_automaton(const Sequence& sequence, const Node& where, Rule& rule);

}  // namespace nasverdict::rules
