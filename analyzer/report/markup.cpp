#include "report/report.h"

namespace nasverdict::report {

std::string escape_markup(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  std::string escaped;
  escaped.reserve(text.size());
  for (const char c : text) {
    const size_t which = special.find(c);
    if (which == std::string_view::npos) {
      escaped += c;
    } else {
      escaped += entities[which];
    }
  }
  return escaped;
}

}  // namespace nasverdict::report
