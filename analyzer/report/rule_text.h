// Rules as people read them: for `rules list`, `show`, `fields` and `reference`.
#pragma once

#include "rules/catalog.h"

namespace nasverdict::report {

/// The rules that fit every filter: a pattern or the start of an id, or a word of the kind, subject or title. Throws
/// Error if there are none.
std::string rule_list(const rules::RuleSet& rules, const std::vector<std::string>& filters);
/// Markdown, which reads well as plain text too.
std::string rule_page(const rules::Rule& rule);
std::string rule_reference(const rules::RuleSet& rules);

/// With no message: the messages, and the fields that all of them have. Throws Error.
std::string field_list(const std::string& message);

}  // namespace nasverdict::report
