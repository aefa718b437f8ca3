// One rule being followed for one UE. This is where verdicts are made; docs/verdicts.md says by what
// principles.
#pragma once

#include <memory>

#include "capture/clock.h"
#include "engine/area_map.h"
#include "engine/result.h"
#include "rules/windows.h"

namespace nasverdict::engine {

struct RunContext {
  const capture::ClockFaults& clock;
  const Diagnostics& diagnostics;
  Detail detail = Detail::defaults_too;
  /// The names of the actions whose times the lab gives: a kind such as "power-cycle", or "step 15".
  std::vector<std::string> marked_actions{};
};

class Run {
 public:
  /// Why a run stopped being followed.
  enum class End : uint8_t { open, complete, by_judged_party, off_script, uncertainty, input_ended };

  explicit Run(const RunContext& context) : context_(context) {}

  /// Starts afresh if `event` takes this edge.
  bool try_start(const rules::Rule& rule, const rules::State::Edge& edge, const ue::Event& event);

  /// True if the event was a step of this run, right or wrong.
  bool on_event(const ue::Event& event);
  void on_uncertainty(ue::Uncertainty uncertainty);
  void on_undelivered(FrameId frame);
  /// The lab says that it has just carried out an action. `name` is one of RunContext::marked_actions.
  void on_action(std::string_view name, Stamp at);
  /// `now` is past wake_time(). True if the run has just become overdue.
  bool on_timer(Stamp now);
  void on_input_end(Stamp last, bool interrupted);
  void abandon(ue::Uncertainty why);

  Time wake_time() const { return wake_; }
  /// The awaited step, with its window, as of `now`.
  StepRecord awaited(Stamp now) const;

  End end() const { return end_; }
  /// A candidate is followed past its verdict, to see which case it was.
  bool is_over() const { return end_ != End::open || (decided_ && anchored_ && !rule().is_candidate); }
  /// From this time on, any NAS message of the UE may show whether a silence was real.
  Time deadline() const { return state().forbid ? forever : deadline_; }
  /// Until its anchor is seen a run may be ordinary traffic, and leaves no result.
  bool is_anchored() const { return anchored_; }
  bool is_decided() const { return decided_; }
  bool is_void() const { return void_; }
  /// Whether the messages that single its case out were seen.
  bool has_signature() const { return signed_ && !anchored_by_fault_; }
  const rules::Rule& rule() const { return *result.rule; }
  const ue::Ue& ue() const { return *ue_; }

  Result result;
  uint32_t attaches = 0;  ///< The UE's count when the run began.
  size_t steps_announced = 0;

 private:
  const rules::State& state() const { return rule().states[state_]; }
  rules::TimerContext timers() const { return {variables_, modes_, rule().guard}; }
  Stamp timer_start(const rules::Step& step) const;
  std::string elapsed_text(Stamp from, Stamp to) const;
  Time error_since(Stamp start, const ue::Event* event) const;
  rules::Evaluation evaluate(const rules::Condition& condition, const ue::Event* event) {
    return rules::evaluate(condition, event, variables_);
  }
  rules::Evaluation match(const rules::Pattern& pattern, const ue::Event& event) {
    constexpr rules::Evaluation no{rules::Truth::no, nullptr};
    if (!pattern.messages[rules::message_key(event.id, event.direction)]) return no;
    // In a test case such a message is taken as its step, and then found to be off the script.
    if (event.discarded && pattern.party != rule().party && !rule().is_test_case && pattern.overlooks(event)) return no;
    return evaluate(pattern.when, &event);
  }
  rules::Truth matches(const rules::Pattern& pattern, const ue::Event& event) { return match(pattern, event).truth; }
  /// The same, but what the capture does not show is noted as a doubt about any later failure.
  rules::Truth matches_or_doubts(const rules::Pattern& pattern, const ue::Event& event);
  const std::string& text_of(const rules::Step& step) const { return step.pattern.text_on(layer_); }

  // run.cpp: moving through the steps.
  void begin(const rules::Rule& rule, const ue::Event& event, Stamp start);
  void check_preamble(const ue::Event& event, bool entered_late);
  const rules::State::Edge* find_edge(const rules::State& from, const ue::Event& event);
  void take(const rules::State::Edge& edge, const ue::Event& event);
  void pass(const rules::State::Edge& edge, const ue::Event& event);
  void check_discard(const rules::Step& step, const ue::Event& event);
  void check_contents(const rules::Step& step, const ue::Event& event, StepRecord& record);
  Comparison comparison_of(const rules::Check& check, rules::Evaluation evaluation, const ue::Event& event);
  void enter(uint16_t next);
  bool is_allowed(const ue::Event& event);
  bool apply_endings(const ue::Event& event, bool overdue);
  void on_unexpected(const ue::Event& event);
  StepRecord& record(const rules::Step& step, const ue::Event& event);

  // run_script.cpp: what only a test case does.
  void begin_case(const ue::Event& event);
  bool may_be_on_cell(const rules::Step& step, const ue::Event& event) const;
  void check_case_step(const rules::Step& step, const ue::Event& event);
  void check_cell(const rules::Step& step, const ue::Event& event);
  void check_areas_in_ies(const rules::Step& step, const ue::Event& event);
  /// A limit on the number of resends cannot be seen to hold if the first transmission may lie before the capture.
  void check_count_of_resends(const rules::Step& resend);
  void check_marked_actions(const rules::Step& step, const ue::Event& event);
  /// `edge` is the step that the message would otherwise be, if there is one.
  bool breaks_ban(const rules::State::Edge* edge, const ue::Event& event);
  /// Whether this is an ESM message that came inside a step's message, and that no step is about.
  bool is_passenger(const ue::Event& event) const;
  /// Passes over the awaited step if a NAS log cannot show it. Of several such steps, `event` tells which it was.
  bool skip_unobservable(const ue::Event& event);
  void leave_script(const rules::Step& step, Stamp at, std::string reason);
  /// A test system stops at the first failure, so the anchor may never come. Ordinary traffic would have gone on.
  void anchor_if_stopped_at_failure();
  /// Where a timed step is the anchor, the silence until its deadline is as distinctive as its message.
  void anchor_if_overdue();
  void anchor_by_fault();

  // run_timing.cpp: deadlines and forbidden windows.
  enum class WindowState : uint8_t { open, closed, violated };
  void check_timing(const rules::Step& step, const ue::Event& event, StepRecord& record);
  bool is_on_time(const rules::Step& step, const ue::Event& event) const;
  bool is_overdue(Time now, const ue::Event* event) const;
  /// If so, `reason` is made to say so.
  bool may_not_be_due(const rules::Step& step, std::string& reason);
  /// `heard` is the silent party's next message, if there is one.
  void time_out(Stamp now, const ue::Event* heard = nullptr);
  /// On S1 a tap shows what reached the eNB, so a monitor needs proof that a silence was the UE's own.
  bool must_be_heard_again() const;
  /// Why the judged party may be innocent of a silence that lasted until `heard`. Empty if it cannot be.
  std::string_view doubt_about_silence(const ue::Event* heard) const;
  WindowState watch_window(const ue::Event& event);
  void close_window(Stamp now);
  void arm();

  // run_verdict.cpp: from findings to a verdict.
  struct Departure {
    enum class Kind : uint8_t { wrong, early, late, forbidden, ending };
    Kind kind;
    const rules::Step& step;
    Stamp at;
    std::string reason;
    const ue::Event* event = nullptr;  ///< Null for a silence.
    std::string_view explanation{};    ///< An innocent one that the rule does not know of.
  };
  void fail_unless_explained(const Departure& departure);
  /// What the capture shows that keeps a departure from being the judged party's fault. Empty if there is nothing.
  std::string doubt_about(const Departure& departure) const;
  std::string_view innocent_explanation(const Departure& departure);
  /// For any outcome but a failure.
  void settle(rules::Outcome outcome, const rules::Step& step, Stamp at, std::string reason);
  void decide(Verdict verdict, const rules::Step* step, Stamp at, std::string reason);
  void mark_unverifiable(const rules::Step& step, std::string reason);
  void complete(Stamp at);
  void stop(End end);
  std::optional<ue::Uncertainty> possible_uncertainty() const;
  bool may_be_miscounted(const rules::Step& step) const;

  const RunContext& context_;
  const ue::Ue* ue_ = nullptr;
  rules::Variables variables_;
  uint16_t state_ = 0;
  Modes modes_ = any_mode;
  VisibleLayer layer_ = VisibleLayer::s1;
  uint64_t connection_ = 0;  ///< Of the last step.
  bool may_hand_over_ = false;
  bool outlived_deadline_ = false;  ///< That connection was still in use after the deadline.
  End end_ = End::open;
  Stamp last_;
  Time last_error_{};  ///< Of the time of the last step.
  Time deadline_{};    ///< Where the window of the awaited step ends.
  Time wake_ = forever;
  bool anchored_ = false;
  bool signed_ = false;
  bool decided_ = false;
  bool void_ = false;
  bool guess_ = false;
  FrameId maybe_discarded_;  ///< A step of the other party that came unprotected, on a connection that may be secured.
  bool follows_unseen_ = false;  ///< The UE's NAS message before the first step is not in the capture.
  Detail detail_ = Detail::none;

  uint32_t passed_ = 0;
  uint32_t unverifiable_ = 0;  ///< Purposes that need something which the capture does not show.
  const rules::Step* unverifiable_at_ = nullptr;
  std::string unverifiable_reason_;
  std::optional<ue::Uncertainty> uncertainty_;
  const rules::Condition* unsure_ = nullptr;  ///< An exception that the capture neither shows nor rules out.
  const rules::Ending* excuse_ = nullptr;
  const rules::Ending* suspicion_ = nullptr;

  // Only for test cases.
  std::unique_ptr<AreaMap> areas_;
  size_t last_action_ = 0;           ///< The index of the last action that the lab has marked.
  bool stopped_at_failure_ = false;  ///< A purpose has failed, and the network has sent no NAS message since.
  bool anchored_by_fault_ = false;   ///< And not by the message of its anchor.
};

/// The name that the message has in the capture, which on S1 is never that of an RRC message.
std::string_view name_on_wire(const ue::Event& event);

}  // namespace nasverdict::engine
