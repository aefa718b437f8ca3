// Starts runs, gives them their UE's events and wakes them at their deadlines. The cost of an event depends
// only on its own UE's open runs and on the rules that start with its message.
#pragma once

#include <absl/container/inlined_vector.h>

#include "engine/alarms.h"
#include "engine/case_picker.h"
#include "engine/entrances.h"
#include "engine/run.h"
#include "engine/scoreboard.h"

namespace nasverdict::engine {

class Engine final : public ue::EventSink {
 public:
  Engine(const rules::RuleSet& rules, const capture::ClockFaults& clock, Diagnostics& diagnostics, ResultSink& sink);

  bool wants(MessageId id, Direction direction) const override { return interest_[rules::message_key(id, direction)]; }
  void on_event(const ue::Event& event) override;
  void on_uncertainty(const ue::Ue& ue, ue::Uncertainty uncertainty) override;
  void on_undelivered(const ue::Ue& ue, FrameId frame) override;
  void on_retire(const ue::Ue& ue, ue::Uncertainty why) override;
  bool is_watching(const ue::Ue& ue) const override;

  /// The lab marks the times of the action with this name, so a prohibition can be held until the mark.
  void expect_action(const std::string& name);
  /// The lab has carried out an action that no tap shows.
  void on_action(const std::string& name, Stamp at);

  /// All events up to `now` have been given.
  void advance(Stamp now) {
    if (alarms_.may_ring(now.time)) wake(now);
  }
  void finish(Stamp last, bool interrupted);

  Scoreboard& scoreboard() { return scoreboard_; }
  const Scoreboard& scoreboard() const { return scoreboard_; }

 private:
  /// A case that this UE did not pass: what is left of that run is no new one.
  struct Abandoned {
    const rules::Rule* rule;
    uint32_t attaches;
    bool reported = true;

    bool covers(const rules::Rule* other) const;
  };
  /// What is needed of a run that an event or alarm does not concern, so that it can stay out of the cache.
  struct Open {
    Run* run = nullptr;
    const rules::Rule* rule = nullptr;
    Time wake = forever;
    Time deadline = forever;
    bool changed = false;
    bool is_anchored_case = false;
  };
  static constexpr size_t runs_in_place = 3;
  struct Slot {
    absl::InlinedVector<Open, runs_in_place> runs;
    std::vector<Abandoned> abandoned;
    std::unique_ptr<CasePicker> picker;
    uint32_t index = 0;  ///< In `slots_`.
  };

  Slot& slot_of(const ue::Ue& ue);
  void judge(const ue::Event& event, size_t key);
  void start_runs(Slot& slot, const ue::Event& event);
  /// True if the event has started a run of the rule.
  bool start_run(Slot& slot, const Entrance& entrance, const ue::Event& event);
  bool has_room(const Slot& slot, const rules::Rule& rule) const;
  void wake(Stamp now);
  /// Announces what the slot's runs have found, ends those that are over, and sets its alarm.
  void review(Slot& slot);
  /// False if the run is over.
  bool review(Slot& slot, Open& open);
  void pick_cases(Slot& slot, const ue::Ue& ue);
  template <typename Action>
  void apply_to_all(Slot& slot, const Action& action);
  void announce(Slot& slot, Run& run);
  void retire(Slot& slot, Run& run);
  void retire_candidate(Slot& slot, const Run& run);
  void report_case(Slot& slot, const Result& result, const ue::Ue& ue, uint32_t attaches);
  bool is_leftover(const Slot& slot, const rules::Rule* rule, uint32_t attaches) const;

  Diagnostics& diagnostics_;
  ResultSink& sink_;
  RunContext context_;
  Scoreboard scoreboard_;
  rules::MessageSet interest_;
  Entrances entrances_;

  std::deque<Slot> slots_;  ///< By UeHandle::slot.
  std::deque<Run> runs_;
  /// Runs that are over. Using one again saves allocating its log.
  std::vector<Run*> spare_runs_;
  size_t open_count_ = 0;
  Alarms alarms_;

  uint64_t cases_anchored_ = 0;
  uint64_t event_count_ = 0;
  std::vector<uint64_t> taken_at_;  ///< By rule: the last event that a run of it took, or that must start no other.
};

}  // namespace nasverdict::engine
