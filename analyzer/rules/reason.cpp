#include "rules/reason.h"

#include "core/text.h"
#include "rules/context_fields_phrases.h"

namespace nasverdict::rules {

std::string Reason::text(const Findings& findings) const {
  std::string all;
  for (const Part& part : parts) {
    switch (part.kind) {
      case Part::Kind::text:
        all += part.text;
        break;
      case Part::Kind::message:
        all += findings.message;
        break;
      case Part::Kind::details:
        all += findings.details;
        break;
      case Part::Kind::elapsed:
        all += seconds_text(findings.at.time - findings.timer_start.time) + " s";
        break;
      case Part::Kind::frame:
        all += std::to_string(findings.timer_start.frame.number);
        break;
      case Part::Kind::value:
        all += phrase_for_value(part.value, part.format, findings.event, findings.variables);
        break;
    }
  }
  return all;
}

}  // namespace nasverdict::rules
