// Puts the steps and results of a run into words.
#pragma once

#include "report/presenter.h"
#include "view.h"

namespace nasverdict::plugin {

Alert alert_of(const engine::Result& result, const engine::Policy& policy);

/// These fill in all but the UE, and the details only if they are wanted.
void describe_step(const engine::Result& run, const engine::StepRecord& record, const report::Presenter& say,
                   Wanted wanted, Note& note);
void describe_result(const engine::Result& result, const report::Presenter& say, Wanted wanted, Note& note);

}  // namespace nasverdict::plugin
