// A record as a line of JSON or CSV.
#pragma once

#include "procedures/record.h"
#include "report/presenter.h"

namespace nasverdict::explain {

// Each appends to `out`. The two formats have the same fields, in the same order.
void append_json(std::string& out, const procedures::Record& record, const report::Presenter& say);
void append_csv(std::string& out, const procedures::Record& record, const report::Presenter& say);
std::string csv_header();

}  // namespace nasverdict::explain
