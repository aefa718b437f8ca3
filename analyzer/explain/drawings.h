// The SVG of the HTML report.
#pragma once

#include "explain/figures.h"
#include "explain/ladders.h"

namespace nasverdict::explain {

/// Stacked bars.
std::string timeline_svg(const Timeline& timeline, const report::Summary::Part& capture);
std::string ladder_svg(const std::vector<Rung>& rungs, const Trouble& trouble, const report::Presenter& say);

}  // namespace nasverdict::explain
