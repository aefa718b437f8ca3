// The larger parts of the text report.
#pragma once

#include "report/presenter.h"
#include "report/text_style.h"

namespace nasverdict::report {

/// "pass", "not observable" and so on, in colour.
std::string status_text(engine::StepStatus status, const TextStyle& style);
/// The table of a run's steps, with its purposes, notes and display filter.
std::string text_run(const engine::Result& result, const Presenter& say, const TextStyle& style);
/// All that follows the findings: what was checked, what was read, and the verdict.
std::string text_summary(const Summary& summary, const Presenter& say, const TextStyle& style);

}  // namespace nasverdict::report
