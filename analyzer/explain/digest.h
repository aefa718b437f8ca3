// Groups the records of a capture into troubles, in bounded memory.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <bitset>
#include <deque>
#include <map>

#include "explain/capture_time.h"
#include "explain/trouble.h"
#include "procedures/by_ue_number.h"
#include "report/presenter.h"

namespace nasverdict::explain {

/// One UE, or one base station, that has had the same trouble again and again.
struct Repeats {
  uint32_t count = 0;
  CaptureTime first{};
  CaptureTime last{};
  Time shortest = forever;  ///< Of the intervals.
  Time longest{};

  void add(CaptureTime start);
  /// The mean interval. There must be at least two.
  Time period() const { return last.since(first) / (count - 1); }
};

/// All findings that are told in the same words.
struct Trouble {
  Record example;  ///< The first.
  Finding finding;
  uint32_t index = 0;
  uint64_t count = 0;
  uint64_t subjects = 0;   ///< UEs or base stations.
  uint64_t recovered = 0;  ///< Those of them whose last such procedure succeeded.
  FrameId last_frame{};
  CaptureTime last_time{};
  std::vector<ue::Identity> first_ues{};
  procedures::Place place{};  ///< What all have in common.
  Repeats loop{};             ///< The longest.
  ue::Identity looping_ue{};
  procedures::Brief recovery{};  ///< What succeeded for the example's UE after its last case, if anything.
  std::vector<Record> sequel{};  ///< What the example's UE or base station did next.
};

/// What is known of one UE, or of one base station.
struct History {
  struct Had {
    uint32_t trouble = 0;
    bool recovered = false;
    bool is_example = false;
    Repeats repeats{};
  };

  std::bitset<procedures::most_procedures> attempted;  ///< By index_of(Spec).
  std::vector<Had> troubles;
  bool is_troubled = false;  ///< It has had a finding that is more than a note.

  // The rest is kept only for a list of UEs.
  ue::Identity identity;
  uint32_t procedures = 0;  ///< Not counting those inside others.
  uint32_t failures = 0;
  Stamp first;
  Stamp last;
  NodeId node = NodeId::none;
  const procedures::Spec* latest = nullptr;  ///< Its last attach, update, service request or detach.
  procedures::Outcome latest_outcome = procedures::Outcome::accepted;
  procedures::Session session;  ///< The first that it got.
};

/// What the capture shows to work, for comparison with what does not.
struct Network {
  std::vector<Record> setups;  ///< The first that were accepted.
  absl::flat_hash_set<NodeId> nodes;
  absl::flat_hash_set<Tai> accepting_areas;
  absl::flat_hash_set<const procedures::Apn*> granted_apns;
};

class Digest : public procedures::Sink {
 public:
  /// Without `keeps_ues`, it keeps no more of a UE than its troubles take, and ues() is of no use.
  explicit Digest(bool keeps_ues = false) : keeps_ues_(keeps_ues) {}

  void on_record(const Record& record) override;
  void on_renumber(ue::UeNumber from, ue::UeNumber to) override;
  void on_forget(ue::UeNumber ue) override;

  /// Worst first.
  std::vector<const Trouble*> troubles() const;
  size_t kinds_of_trouble() const { return troubles_.size(); }
  const Trouble& trouble(size_t index) const { return troubles_[index]; }
  /// Findings that belong to no trouble, since there were too many kinds.
  uint64_t findings_left_out() const { return findings_left_out_; }
  /// How many UEs, or base stations, had this procedure.
  uint64_t attempted(const procedures::Spec& spec) const { return attempted_[index_of(spec)]; }
  const Network& network() const { return network_; }

  /// By number. There may be fewer than ue_count().
  std::vector<const History*> ues() const;
  uint64_t ue_count() const { return ue_count_; }
  uint64_t troubled_ues() const { return troubled_ues_; }
  uint64_t count(procedures::Outcome outcome) const { return outcomes_[static_cast<size_t>(outcome)]; }
  uint64_t record_count() const { return records_; }

  /// A line for each of the worst troubles, to end another report with. Empty if there is none.
  std::vector<std::string> closing_lines(const report::Presenter& say, size_t most = 3) const;

 private:
  History& history_of(const Record& record);
  void note_success(const Record& record);
  void follow_up(History& history, const Record& record);
  void add(History& history, const Record& record, Finding finding);
  void merge(History& from, History& to);

  bool keeps_ues_;
  std::deque<Trouble> troubles_;
  absl::flat_hash_map<uint64_t, uint32_t> trouble_by_key_;
  uint64_t findings_left_out_ = 0;

  procedures::ByUeNumber<History> ues_;
  std::array<std::deque<History>, 2> forgotten_;  ///< By History::is_troubled.
  std::map<std::pair<NodeId, uint32_t>, History> nodes_;
  History nobody_;  ///< For a record whose subject cannot be told from others.
  uint64_t ue_count_ = 0;
  uint64_t troubled_ues_ = 0;
  std::array<uint64_t, procedures::most_procedures> attempted_{};
  std::array<uint64_t, procedures::outcome_names.size()> outcomes_{};
  uint64_t records_ = 0;
  Network network_;
  procedures::Place last_place_;  ///< Of the last registration, which `network_` has already.
  const procedures::Apn* last_apn_ = nullptr;
};

}  // namespace nasverdict::explain
