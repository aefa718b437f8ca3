// A message that its receiver must discard starts nothing and is owed nothing. A rule sees such a message from the
// other party only where it asks for one.
#pragma once

#include "rules/rule.h"

namespace nasverdict::rules {

/// The kinds of discarded message that these conditions ask for. They ask for all by naming the field `discarded`, and
/// for one kind by ruling out every message that does not have that fault.
Discards discards_asked_for(std::span<const Condition* const> conditions);

}  // namespace nasverdict::rules
