#pragma once

#include "core/value.h"
#include "rules/yaml.h"

namespace nasverdict::rules {

/// The number that a field of this format has when it holds `text`. Throws Error at `where`.
int64_t parse_literal(std::string_view text, const ValueFormat& format, const Node& where);

}  // namespace nasverdict::rules
