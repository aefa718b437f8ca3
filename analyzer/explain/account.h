// A trouble as every format tells it: what failed, for whom, when, why, and where to look next.
#pragma once

#include "explain/digest.h"
#include "explain/notes.h"

namespace nasverdict::explain {

struct Account {
  const Trouble* trouble;
  std::string headline;
  std::vector<std::string> facts;  ///< What the capture shows.
  std::vector<Note> notes;         ///< What is usual.
  std::string filter;              ///< A Wireshark display filter for the frames of the first case.
};

/// "9 of 10 UEs could not attach: ... First at frame 212, 14:03:07."
std::string headline_of(const Trouble& trouble, const Digest& digest, bool with_date, const report::Presenter& say);
/// Worst first.
std::vector<Account> accounts_of(const Digest& digest, const report::Summary::Part& capture,
                                 const report::Presenter& say);

}  // namespace nasverdict::explain
