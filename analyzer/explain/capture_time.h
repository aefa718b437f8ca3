// Points in a capture as `explain` writes and compares them, also where its clock jumps.
#pragma once

#include "report/summary.h"

namespace nasverdict::explain {

struct CaptureTime {
  Time origin{};  ///< The time since 1970 at which the packet clock stood at zero. A jump changes it.
  Time time{};    ///< On the packet clock, which leaves jumps out.

  /// A jump forward from one date to another counts as time that has passed. The setting of the clock does not.
  Time since(const CaptureTime& earlier) const;
  /// The local time, or the time since the first frame if the capture's clock was not set.
  std::string text(bool with_date) const;
};

/// Whether a time of day alone would leave open which day is meant.
bool needs_dates(const report::Summary::Part& capture);

}  // namespace nasverdict::explain
