// Counts and durations of procedures, in bounded memory.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <map>

#include "procedures/record.h"

namespace nasverdict::explain {

/// Keeps the first durations as they are. Of more it keeps a histogram, whose percentiles are within 2 % of the true
/// ones.
class Durations {
 public:
  void add(Time duration);
  void add(const Durations& other);
  /// The least duration that this many percent of them do not exceed. Null if there is none.
  std::optional<Time> percentile(unsigned percent) const;

 private:
  void count(Time duration);
  void make_histogram();

  std::vector<Time> exact_;
  std::vector<uint32_t> histogram_;
  uint64_t count_ = 0;
};

struct Tally {
  std::array<uint64_t, procedures::outcome_names.size()> outcomes{};
  Durations durations;  ///< Of those that were accepted.

  void add(const procedures::Brief& record);
  void add(const Tally& other);
  uint64_t operator[](procedures::Outcome outcome) const { return outcomes[static_cast<size_t>(outcome)]; }
  uint64_t attempts() const;
  uint64_t failures() const;
  /// Of those whose outcome is known. Null if there is none.
  std::optional<double> success_rate() const;
};

/// The figures of one procedure, in all of the capture or in a part of it.
struct FigureRow {
  std::string group;  ///< The base station, cell or APN. It may hold any character.
  const procedures::Spec* spec = nullptr;
  Tally tally{};
};

struct CauseRow {
  const procedures::Spec* spec;
  procedures::Outcome outcome;
  procedures::Cause cause;
  uint64_t count;
};

/// How the procedures that are no part of another ended, over time.
struct Timeline {
  static constexpr size_t most_bins = 120;
  using Bin = std::array<uint64_t, procedures::outcome_names.size()>;

  Time width = 100ms;  ///< It doubles as the capture grows.
  std::vector<Bin> bins;

  void add(Time time, procedures::Outcome outcome);
};

class Figures {
 public:
  void add(const procedures::Record& record);

  std::vector<FigureRow> by_procedure() const;
  // The groups with the most failures come first.
  std::vector<FigureRow> by_node() const;
  std::vector<FigureRow> by_cell() const;
  std::vector<FigureRow> by_apn() const;
  /// The commonest first, and those of failures before the others.
  std::vector<CauseRow> causes() const;
  const Timeline& timeline() const { return timeline_; }
  /// Records that are in no row by base station or cell, since there were too many rows.
  uint64_t left_out() const { return left_out_; }

 private:
  using Spec = procedures::Spec;

  std::vector<Tally> by_spec_{procedures::all_procedures().size()};
  absl::flat_hash_map<std::tuple<NodeId, CellId, const Spec*>, Tally> by_place_;
  absl::flat_hash_map<std::pair<const procedures::Apn*, const Spec*>, Tally> by_apn_;
  std::map<std::tuple<const Spec*, procedures::Outcome, procedures::Cause>, uint64_t> causes_;
  Timeline timeline_;
  uint64_t left_out_ = 0;
};

}  // namespace nasverdict::explain
