// The output of `decode`: a line for each message.
#pragma once

#include "explain/time_window.h"
#include "pipeline/ue_filter.h"
#include "report/report.h"

namespace nasverdict::report {

struct ListingOptions {
  const UeFilter& ues;
  explain::TimeWindow window;
  bool as_json = false;
};

class Listing : public ue::MessageObserver {
 public:
  /// Where the date and time of a frame come from. It must be set before the first message.
  const capture::ClockFaults* clock = nullptr;
};

/// The presenter and the filter must outlive it.
std::unique_ptr<Listing> make_listing(Write write, const Presenter& presenter, const ListingOptions& options);

}  // namespace nasverdict::report
