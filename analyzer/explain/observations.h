// The words for what comparisons have found.
#pragma once

#include "explain/trouble.h"
#include "report/presenter.h"

namespace nasverdict::explain {

struct ObservationText {
  procedures::Observed what;
  std::string_view id;  ///< Stable. Scripts match on it, and the notes are filed under it.
  /// For a procedure that did not fail. It reads on from "UE 1". Empty if it only helps to explain a failure.
  std::string_view headline{};
  Severity severity = Severity::note;
  bool is_diagnosis = false;  ///< It may well be the reason for a failure.
  bool is_per_apn = false;
  bool is_per_value = false;  ///< Each Observation::first is a trouble of its own.
};

const ObservationText& describe(procedures::Observed what);
/// How bad it is in a procedure that did not fail. Null if it is not worth telling by itself.
std::optional<Severity> severity_alone(const Record& record, const procedures::Observation& observation);
/// A sentence that says what was compared, with the frames.
std::string observation_text(const Record& record, const procedures::Observation& observation,
                             const report::Presenter& say);

}  // namespace nasverdict::explain
