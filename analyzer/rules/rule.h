// A compiled rule: its steps, and the automaton that they make.
#pragma once

#include <deque>

#include "rules/reason.h"

namespace nasverdict::rules {

enum class Party : uint8_t { ue, network };
inline Party sender_of(Direction direction) { return direction == Direction::uplink ? Party::ue : Party::network; }

/// How a run ends. `nothing` leaves no trace: the rule turned out not to apply.
enum class Outcome : uint8_t { pass, inconclusive, fail, nothing };

/// By ue::Discard.
using Discards = std::bitset<ue::discard_names.size()>;

/// Something that no tap shows, and that would make a failure innocent. The failure is then only a suspicion.
struct Suspicion {
  std::string explanation;  ///< Reads on from "the capture cannot rule out that".
  Condition when;           ///< It applies unless this is false.
  bool if_early = true;
  bool if_late = true;
  bool if_otherwise_wrong = true;
};

struct Parameter {
  std::string name;
  std::string about;
  ValueType type = ValueType::duration;
  bool is_set = true;                        ///< An ICS item may be left open.
  std::array<int64_t, mode_count> values{};  ///< Only a timer differs by mode.

  std::string text() const;
};

struct Pattern {
  MessageSet messages;
  Party party = Party::ue;
  Condition when;
  std::string text;        ///< The names of the messages.
  std::string text_on_s1;  ///< The same, with S1AP's names in place of RRC's.
  Discards discards;       ///< The kinds of discarded message that it asks for.

  const std::string& text_on(VisibleLayer layer) const { return layer == VisibleLayer::s1 ? text_on_s1 : text; }
  bool overlooks(const ue::Event& event) const {
    return event.discarded && !discards[static_cast<size_t>(*event.discarded)];
  }
};

/// Something beside the steps that ends a run, or excuses its timing.
struct Ending {
  Pattern pattern{};
  std::optional<Outcome> outcome{};  ///< Null: the run goes on, but the step in hand cannot fail on time.
  bool makes_suspect = false;        ///< With no outcome: the run goes on, and any failure is only a suspicion.
  std::string because;
  bool even_if_overdue = false;
};

/// A length of time: a sum of parameters and constants, perhaps with a value seen in a message.
struct Timer {
  std::string name;
  std::array<Time, mode_count> fixed{};
  std::optional<size_t> variable;

  /// For "T3410 is 15 s". A plain length of time has no name of its own.
  std::string_view subject() const {
    return name[0] >= '0' && name[0] <= '9' ? "the time limit" : std::string_view(name);
  }
};

/// What `--set tolerance=` allows on each side of every timer, if that is more than the usual.
struct LabTolerance {
  Time fixed{};
  int64_t percent = 0;
};

struct Timing {
  std::optional<Timer> after;       ///< Due at T, within the tolerance.
  std::optional<Timer> not_before;  ///< Not before T less the tolerance.
  std::optional<Timer> before;      ///< Due, or forbidden, before T less the tolerance.
  std::optional<Timer> within;      ///< Due, or forbidden, up to T plus the tolerance.
  std::optional<Timer> at;          ///< Forbidden at T, within the tolerance.
  std::optional<Timer> at_most;     ///< Caps the others, unless it is absent.
  std::optional<Time> tolerance;
  LabTolerance lab_tolerance;
  const struct Step* from = nullptr;    ///< Null: the step before.
  const Moment* from_moment = nullptr;  ///< For a first step.
  Outcome early = Outcome::fail;
  Outcome late = Outcome::fail;
  Condition due_if;  ///< On variables. Unless it holds, silence is inconclusive.
};

/// When a message was due, or forbidden, counted from the start of its timer.
struct Window {
  Time earliest{};
  Time latest = forever;
  Time nominal{};
  const Timer* timer = nullptr;  ///< Null if only the guard time applies.

  bool operator==(const Window&) const = default;
};

struct Check {
  Condition condition;
  bool is_default = false;  ///< From a table that the step derives from.
};

/// A tracking area in which a test case has a cell.
struct Area {
  std::string cell;
  Tai usual = Tai::none;  ///< As the specification has it. It says which cells share an area or a PLMN.
  Tai given = Tai::none;  ///< By --set.
};
inline constexpr size_t max_areas = 16;
using AreaSet = std::bitset<max_areas>;

/// An IE that must hold the tracking areas, or the PLMNs, of some cells.
struct AreaCheck {
  nas::Ie ie{};
  AreaSet areas{};
  AreaSet excluded{};  ///< Those whose PLMN a PLMN list must not hold.
};

struct Step {
  enum class Kind : uint8_t { action, expect, forbid };

  Kind kind = Kind::action;
  size_t index = 0;
  std::string label;
  std::string text;
  std::string procedure;  ///< The source of the generic procedure that it comes from, if any.
  uint32_t purposes = 0;  ///< A mask over the rule's purposes.
  Pattern pattern;
  std::vector<Check> checks;
  AreaSet cells;  ///< Where the message is due, or forbidden. Empty means anywhere.
  std::vector<AreaCheck> area_checks;
  Condition needs;          ///< Unless it holds, the step's purposes are inconclusive.
  std::string action_kind;  ///< The name under which a lab can say when this action took place.
  bool until_next = false;  ///< It forbids its message until the next step, and has no timer.
  Timing timing;
  std::optional<Reason> reason;
  std::optional<Suspicion> suspicion;
  const Step* resend_of = nullptr;
  bool optional = false;
  bool in_branch = false;
  bool lower_layer = false;  ///< A NAS log cannot show it.
  std::optional<Condition> anchor;
  bool signature = false;
  std::vector<Pattern> allow;
  std::vector<Ending> endings;

  bool has_checks = false;  ///< Its contents can be wrong: they do more than bind variables.
  std::array<std::optional<Window>, any_mode + 1> windows;  ///< By Modes; null if it depends on a run.
};

struct State {
  struct Edge {
    const Step* step;
    uint16_t next;
  };
  std::vector<Edge> edges;
  const Step* forbid = nullptr;  ///< A window that must close before `after_window` is entered.
  uint16_t after_window = 0;
  uint16_t after_windows = 0;     ///< The first state from here on that has no window.
  std::vector<const Step*> bans;  ///< What is forbidden for as long as the run is in this state.
  const Step* awaited = nullptr;  ///< The step that silence, or the end of the capture, is put down to.
  bool final = false;
  uint32_t purposes_ahead = 0;
};

struct Purpose {
  std::string id;
  std::string text;
};

struct Rule {
  Rule() = default;
  Rule(const Rule&) = delete;  // Steps and states point at each other.
  Rule& operator=(const Rule&) = delete;

  size_t index = 0;  ///< Among the rules in use.
  std::string id;
  int64_t format = 1;
  System system = System::eps;
  bool is_test_case = true;
  bool is_ordinary = false;   ///< Ordinary traffic plays it too, as far as its signature if it has one.
  bool is_candidate = false;  ///< A case that is reported only if the capture singles it out.
  Party party = Party::ue;    ///< Whom it judges.
  std::string title;
  std::string subject;  ///< Reports and the reference group rules by it.
  std::string revision;
  std::string source;
  std::string file;
  std::vector<std::string> notes;
  std::vector<std::string> can_be_wrong;
  std::vector<std::string> todo;  ///< While there is any, the rule is a draft and cannot pass.

  std::vector<Parameter> parameters;
  std::vector<Purpose> purposes;
  std::vector<Check> preamble;
  std::vector<Area> areas;
  AreaSet preamble_cell;  ///< Where the UE is registered, or last was, when the case starts.
  std::deque<Step> steps;
  std::vector<Pattern> allow;
  std::vector<Ending> endings;
  Time guard{};
  LabTolerance lab_tolerance;

  std::vector<State> states;
  uint16_t start = 0;
  /// Where a run starts if its first distinctive message comes without the steps before it.
  std::optional<State::Edge> late_entry;
  bool has_anchor = false;
  uint32_t action_purposes = 0;  ///< Those that an action checks, which no capture shows.
  uint32_t branch_purposes = 0;  ///< Those that apply only to a UE which takes a certain branch.
  MessageSet interest;           ///< All that can move a run.

  const char* kind_name() const { return is_test_case ? "test-case" : "monitor"; }
};

}  // namespace nasverdict::rules
