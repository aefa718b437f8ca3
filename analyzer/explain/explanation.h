// All that `explain` gathers from a capture, and the formats that tell it.
#pragma once

#include "explain/account.h"
#include "explain/figures.h"
#include "report/text_style.h"

namespace nasverdict::explain {

class Ladders;

class Explanation : public Digest {
 public:
  /// With `keeps_history`, which is meant for one UE, every record is kept too.
  explicit Explanation(bool keeps_history = false) : Digest(true), keeps_history_(keeps_history) {
    compares_every_key = true;
  }

  void on_record(const Record& record) override;

  const Figures& figures() const { return figures_; }
  /// In the order in which they began.
  std::vector<const Record*> history() const;
  uint64_t history_left_out() const { return keeps_history_ ? record_count() - history_.size() : 0; }

 private:
  bool keeps_history_;
  Figures figures_;
  std::deque<Record> history_;
};

/// What a report is made from.
struct Material {
  const Explanation& explanation;
  const report::Summary::Part& capture;
  const report::Presenter& say;
  std::string selection{};    ///< The options that chose a part of the capture, if any did.
  uint64_t unattributed = 0;  ///< Troubles that --ue has left out because their UE is not known.
};

/// Sentences are broken into lines of `width` columns, unless that is 0.
std::string text_report(const Material& material, const report::TextStyle& style, size_t width = 0);
/// The line that a live run prints at once for each finding in a record.
std::string live_lines(const Record& record, const report::Presenter& say, const report::TextStyle& style);
std::string json_report(const Material& material);
std::string html_report(const Material& material, const Ladders& ladders);

// Parts that the formats share.
/// The first lines: how much went wrong, and what the capture does not let one tell.
std::string overview_text(const Material& material, const std::vector<Account>& accounts);
std::vector<std::string> caveats_of(const Material& material);
/// "detach (by the network)" where the name alone would be ambiguous.
std::string row_name(const procedures::Spec& spec);

/// Text in rows and columns, all of it printable.
struct Table {
  std::string title;
  std::vector<std::string> heads;
  std::string alignment;  ///< A '<' or a '>' for each column.
  std::vector<std::vector<std::string>> rows{};
  std::string footnote{};
};
/// The figures, with at most `most` groups in a table. Tables that would add nothing are left out.
std::vector<Table> figure_tables(const Material& material, size_t most);
/// The troubled UEs first.
Table ue_table(const Material& material, const std::vector<Account>& accounts, size_t most);
Table history_table(const Material& material);

}  // namespace nasverdict::explain
