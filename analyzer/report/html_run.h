#pragma once

#include "report/presenter.h"

namespace nasverdict::report {

/// One run as HTML: verdict, purposes, ladder and messages. `id` makes its anchors unique.
std::string html_run(const engine::Result& result, size_t id, const Presenter& say);

std::string html_badge(engine::Verdict verdict);
/// The same, but it tells suspicions and the other kinds of finding apart.
std::string html_badge(const engine::Result& result);

}  // namespace nasverdict::report
