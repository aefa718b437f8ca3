// The SVG of the HTML report.
#pragma once

#include "explain/figures.h"
#include "explain/ladders.h"

namespace nasverdict::explain {

/// Stacked bars. `origin` is the time since 1970 of the first frame, and `end` the time of the last.
std::string timeline_svg(const Timeline& timeline, Time origin, Time end);
std::string ladder_svg(const std::vector<Rung>& rungs, const Trouble& trouble, const report::Presenter& say);

}  // namespace nasverdict::explain
