// What one record says, in the words of an engineer. Nothing here goes beyond what the capture shows.
#pragma once

#include "explain/trouble.h"
#include "report/presenter.h"

namespace nasverdict::explain {

/// Why a procedure did not succeed: "the MME sent ATTACH REJECT #17 (Network failure)".
std::string reason_text(const Record& record, const report::Presenter& say);
/// It reads on from "UE 1": "could not attach: the MME sent ...".
std::string predicate_text(const Record& record, Finding finding, const report::Presenter& say);
/// The predicate with its subject, as a whole sentence.
std::string sentence(const Record& record, Finding finding, const report::Presenter& say);
/// What else the record shows about it, a sentence each.
std::vector<std::string> facts_of(const Record& record, Finding finding, const report::Presenter& say);

/// What was asked for and granted, or why it failed, for a line of a UE's history.
std::string detail_text(const Record& record, const report::Presenter& say);

}  // namespace nasverdict::explain
