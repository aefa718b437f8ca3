// The formats of `check`. Each takes results as they come, and keeps no more of them than it will show.
#pragma once

#include <functional>
#include <memory>

#include "report/presenter.h"
#include "report/text_style.h"

namespace nasverdict::report {

class Report : public engine::ResultSink {
 public:
  virtual void finish(const Summary& summary) = 0;
};

using Write = std::function<void(std::string_view)>;

// The presenter must outlive the report.
std::unique_ptr<Report> make_text_report(Write write, const Presenter& presenter, TextStyle style);
std::unique_ptr<Report> make_json_report(Write write, const Presenter& presenter);
std::unique_ptr<Report> make_jsonl_report(Write write, const Presenter& presenter);
std::unique_ptr<Report> make_junit_report(Write write, const Presenter& presenter);
std::unique_ptr<Report> make_html_report(Write write, const Presenter& presenter);

/// For XML and HTML, in text and in quoted attributes.
std::string escape_markup(std::string_view text);

}  // namespace nasverdict::report
