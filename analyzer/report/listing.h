// The output of `decode`: a line for each message.
#pragma once

#include "report/report.h"

namespace nasverdict::report {

/// With `only` given, other UEs' messages are left out. The presenter must outlive it.
std::unique_ptr<ue::MessageObserver> make_listing(Write write, const Presenter& presenter, bool as_json, Imsi only);

}  // namespace nasverdict::report
