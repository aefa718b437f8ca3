#include "rules/field.h"

namespace nasverdict::rules {

std::span<const Moment> moments() { return {}; }

}  // namespace nasverdict::rules
