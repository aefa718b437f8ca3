#include "explain/capture_time.h"

#include "core/text.h"

namespace nasverdict::explain {
namespace {

std::string day_text(Time since_1970) {
  const std::string text = date_time_text(since_1970);
  return text.substr(0, text.find(' '));
}

}  // namespace

Time CaptureTime::since(const CaptureTime& earlier) const {
  const bool has_skipped = is_date(earlier.origin) && origin > earlier.origin;
  return time - earlier.time + (has_skipped ? origin - earlier.origin : 0ns);
}

std::string CaptureTime::text(bool with_date) const {
  if (!is_date(origin)) return seconds_text(time) + " s";
  return (with_date ? day_text(origin + time) + " " : "") + time_of_day_text(origin + time);
}

bool needs_dates(const report::Summary::Part& capture) {
  return capture.diagnostics[Anomaly::clock_jump].count != 0 ||
         day_text(capture.start) != day_text(capture.start + capture.duration);
}

}  // namespace nasverdict::explain
