// The file given with --accept: departures from monitors that the user knows of. docs/reports.md describes it.
#pragma once

#include "engine/scoreboard.h"

namespace nasverdict {

/// `known` holds every rule that the file may name. Throws Error, with the file and line.
std::vector<engine::AcceptedDeparture> read_accepted_departures(const std::string& path, const rules::RuleSet& known);

}  // namespace nasverdict
