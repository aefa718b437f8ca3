// Fields and their values in plain words. Rules and JSON use short names, which read badly in the middle of a reason.
#pragma once

#include "rules/condition.h"

namespace nasverdict::rules {

/// What a field tells, to follow "the capture does not show" or "depends on". An IE keeps the words of its name.
std::string phrase_for_field(std::string_view name);

/// The value of a field or a variable, for a place in a reason. `event` may be null.
std::string phrase_for_value(const Operand& operand, const ValueFormat& format, const ue::Event* event,
                             const Variables& variables);

}  // namespace nasverdict::rules
