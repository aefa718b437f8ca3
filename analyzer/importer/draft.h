#pragma once

#include "importer/spec_text.h"
#include "rules/step_compiler.h"

namespace nasverdict::importer {

/// A rule file for the case. All that was not translated is a `todo`, and a rule with one cannot pass.
std::string write_draft(const SpecCase& spec, const rules::Tables& tables);

}  // namespace nasverdict::importer
