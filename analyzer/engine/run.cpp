#include "engine/run.h"

#include <fmt/format.h>

#include "core/text.h"
#include "rules/context_fields_phrases.h"

namespace nasverdict::engine {
namespace {

using rules::Outcome;
using rules::State;
using rules::Step;
using rules::Truth;

// After this much silence from the other side, a UE may act on its own timers: the shortest is 5 s.
constexpr Time patience = 4500ms;

bool names(const rules::Pattern& pattern, const ue::Event& event) {
  return pattern.messages[rules::message_key(event.id, event.direction)];
}

bool may_be_discarded(const Step& step, const ue::Event& event) {
  return event.nas && !event.secured && event.protection->header == nas::Header::plain &&
         event.ue->reception.may_be_secured() && !step.pattern.discards[static_cast<size_t>(ue::Discard::unprotected)];
}

Slice keep(std::string& store, Bytes octets) {
  if (octets.empty()) return {};
  const Slice slice{static_cast<uint32_t>(store.size()), static_cast<uint32_t>(octets.size())};
  store += as_text(octets);
  return slice;
}

}  // namespace

std::string_view name_on_wire(const ue::Event& event) {
  const bool is_s1ap = !event.nas && event.lower->visible_layer == VisibleLayer::s1 && !event.lower->name.empty();
  return is_s1ap ? event.lower->name : name_of(event.id);
}

Truth Run::matches_or_doubts(const rules::Pattern& pattern, const ue::Event& event) {
  const auto [truth, test] = match(pattern, event);
  if (truth == Truth::unknown && !unsure_) unsure_ = test;
  return truth;
}

bool Run::try_start(const rules::Rule& rule, const State::Edge& edge, const ue::Event& event) {
  variables_.clear();
  result.rule = &rule;
  unsure_ = nullptr;
  if (matches_or_doubts(edge.step->pattern, event) == Truth::no) return false;
  const bool late = rule.late_entry && &edge == &*rule.late_entry;
  if (late && edge.step->anchor && evaluate(*edge.step->anchor, &event).truth != Truth::yes) return false;

  const rules::Moment* moment = edge.step->timing.from_moment;
  const std::optional<Stamp> start = moment ? moment->read(event) : event.at;
  if (!start) return false;

  begin(rule, event, *start);
  if (rule.is_test_case) check_preamble(event, late);
  take(edge, event);
  return true;
}

void Run::begin(const rules::Rule& rule, const ue::Event& event, Stamp start) {
  // The buffers keep their capacity from the run before.
  result.source = event.ue->source;
  result.start = last_ = start;
  last_error_ = event.lower->time_error;
  result.overdue_at = result.uncertain_at = {};
  result.purposes_passed = result.purposes_failed = result.preamble_trusted = passed_ = unverifiable_ = 0;
  result.suspect = result.would_fail = false;
  result.exercised = rule.is_test_case;
  result.explanation.clear();
  result.inferred_clear = signed_ = decided_ = void_ = false;
  result.log.clear();
  result.comparisons.clear();
  result.octets.clear();
  result.log.reserve(std::min<size_t>(rule.states.size() - 1, 10));
  result.octets.reserve(127);
  ue_ = event.ue;
  connection_ = ue_->connection;
  may_hand_over_ = false;
  attaches = ue_->state.attaches;
  modes_ = ue_->state.modes;
  layer_ = event.lower->visible_layer;
  follows_unseen_ =
      ue_->state.nas_messages == 0 || (event.protection && event.protection->sequence == security::Sequence::jump);
  state_ = rule.start;
  end_ = End::open;
  anchored_ = !rule.has_anchor;
  detail_ = rule.is_test_case ? context_.detail : Detail::none;
  steps_announced = 0;
  unverifiable_at_ = nullptr;
  excuse_ = suspicion_ = nullptr;
  maybe_discarded_ = {};
  uncertainty_.reset();
}

void Run::check_preamble(const ue::Event& event, bool entered_late) {
  begin_case(event);
  const Step& first = *state().awaited;
  for (size_t i = 0; i < rule().preamble.size(); ++i) {
    const rules::Condition& condition = rule().preamble[i].condition;
    const auto [truth, test] = evaluate(condition, &event);
    if (truth == Truth::unknown) result.preamble_trusted |= 1U << (i % 32);
    if (truth != Truth::no || decided_) continue;
    decide(Verdict::inconclusive, &first, event.at,
           fmt::format(
               "the preamble is not the case's: it needs {}, but the capture shows {}; set the UE up as the case says",
               condition.text, test ? to_text(read(test->subject, &event, variables_), test->format) : "otherwise"));
    if (rule().is_candidate) void_ = true;
  }
  if (!entered_late || !rule().late_entry) return;

  if (ue_->state.nas_messages > 0) {
    return decide(
        Verdict::inconclusive, &first, event.at,
        fmt::format("{} came without the steps from {} ({}) on before it, so the test did not start as the case says",
                    name_on_wire(event), first.label, text_of(first)));
  }
  for (const Step& step : rule().steps) {
    if (&step == rule().late_entry->step) break;
    if (step.purposes != 0) mark_unverifiable(step, fmt::format("the capture starts after step {}", step.label));
  }
}

bool Run::on_event(const ue::Event& event) {
  do {
    // A step that is open beside a window comes before it.
    while (end_ == End::open && state().forbid && (state().edges.empty() || !find_edge(state(), event))) {
      // A message from the other side cannot show that the tap missed nothing in a case's last window.
      if (rule().is_test_case && event.at.time > deadline_ && rule().states[state().after_window].final &&
          rules::sender_of(event.direction) != rule().party)
        return false;
      const WindowState window = watch_window(event);
      if (window == WindowState::violated) return true;
      if (window == WindowState::open) break;
    }
  } while (end_ == End::open && event.lower->visible_layer == VisibleLayer::nas && skip_unobservable(event));
  if (end_ != End::open) return false;

  const bool overdue = !state().forbid && is_overdue(event.at.time, &event);
  if (overdue && !anchored_) anchor_if_overdue();
  outlived_deadline_ |= overdue && ue_->connection == connection_;
  const State::Edge* edge = find_edge(state(), event);
  if (!state().bans.empty() && breaks_ban(edge, event)) return true;
  if (overdue && rule().format >= 2 && !edge && !event.nas && is_allowed(event)) return false;
  if (overdue &&
      !(edge && edge->step->pattern.party == rule().party && state().awaited->timing.late == Outcome::fail)) {
    // Only the silent party's next message can show that the tap missed nothing.
    const bool settles = event.nas && rules::sender_of(event.direction) == rule().party;
    if (state().awaited->timing.late != Outcome::fail || (!apply_endings(event, true) && settles))
      time_out(event.at, &event);
    return false;
  }
  if (edge) {
    take(*edge, event);
    return true;
  }
  if (!is_allowed(event) && !apply_endings(event, false) && rule().is_test_case && event.nas && !is_passenger(event))
    on_unexpected(event);
  return false;
}

const State::Edge* Run::find_edge(const State& from, const ue::Event& event) {
  const State::Edge* found = nullptr;
  for (const State::Edge& edge : from.edges) {
    if (matches_or_doubts(edge.step->pattern, event) == Truth::no) continue;
    if (from.edges.size() == 1) return &edge;
    // Where parallel steps await the same message, its contents, cell and time tell which one it is.
    const auto holds = [&](const rules::Check& c) { return evaluate(c.condition, &event).truth != Truth::no; };
    if (std::all_of(edge.step->checks.begin(), edge.step->checks.end(), holds) &&
        (rule().format < 2 || (may_be_on_cell(*edge.step, event) && is_on_time(*edge.step, event))))
      return &edge;
    if (!found) found = &edge;
  }
  return found;
}

StepRecord& Run::record(const Step& step, const ue::Event& event) {
  result.inferred_clear |= event.nas && event.protection->inferred;
  guess_ = event.nas && event.protection->guess;
  const Stamp start = timer_start(step);
  StepRecord& entry = result.log.emplace_back();
  entry.step = &step;
  entry.status = decided_ ? StepStatus::after_verdict : StepStatus::pass;
  entry.direction = event.direction;
  entry.message = event.id;
  entry.name = name_on_wire(event);
  entry.at = event.at;
  entry.copies = event.copies;
  entry.timer_start = start;
  entry.octets = keep(result.octets, event.nas ? event.nas->octets() : Bytes{});
  return entry;
}

void Run::take(const State::Edge& edge, const ue::Event& event) {
  const Step& step = *edge.step;
  const bool is_timed = !result.log.empty() || step.timing.from_moment;
  StepRecord& entry = record(step, event);
  if (step.anchor && !anchored_) anchored_ = evaluate(*step.anchor, &event).truth == Truth::yes;
  result.exercised |= step.pattern.party == rule().party && (is_timed || step.has_checks);
  if (step.pattern.party != rule().party && may_be_discarded(step, event)) maybe_discarded_ = event.at.frame;
  if (is_timed) check_timing(step, event, entry);
  if (rule().is_test_case && step.pattern.overlooks(event)) check_discard(step, event);
  check_contents(step, event, entry);
  if (rule().is_test_case && end_ == End::open) check_case_step(step, event);
  if (end_ == End::open) pass(edge, event);
}

void Run::pass(const State::Edge& edge, const ue::Event& event) {
  signed_ |= edge.step->signature;
  passed_ |= edge.step->purposes;
  last_ = event.at;
  connection_ = ue_->connection;
  // A connection that has only just been opened has no AS security yet, without which there is no handover.
  may_hand_over_ = !event.initial.is(1);
  outlived_deadline_ = false;
  last_error_ = event.lower->time_error;
  excuse_ = nullptr;
  enter(edge.next);
}

void Run::check_discard(const Step& step, const ue::Event& event) {
  // In the order of ue::Discard.
  constexpr std::array<std::string_view, ue::discard_names.size()> faults{
      "has a wrong MAC", "repeats an earlier NAS COUNT", "is not integrity protected", "is not ciphered",
      "lacks a valid mandatory IE, or has an unknown IE that must be understood"};
  const ue::Discard discard = event.discarded.value_or(ue::Discard::invalid);
  const std::string fault = fmt::format("{} {}", name_on_wire(event), faults[static_cast<size_t>(discard)]);
  if (step.pattern.party == rule().party) {
    // Which protection the UE's message needs is for the step's contents to say.
    if (discard == ue::Discard::bad_mac || discard == ue::Discard::invalid)
      fail_unless_explained({Departure::Kind::wrong, step, event.at, fault, &event});
    return;
  }
  decide(Verdict::inconclusive, &step, event.at,
         fmt::format("the network left the script: {}, so the UE must not act on it", fault));
  stop(End::off_script);
}

void Run::check_contents(const Step& step, const ue::Event& event, StepRecord& entry) {
  entry.comparisons.first = static_cast<uint32_t>(result.comparisons.size());
  std::string wrong;
  for (const rules::Check& check : step.checks) {
    const bool wanted = detail_ >= (check.is_default ? Detail::defaults_too : Detail::own);
    const auto [truth, test] = evaluate(check.condition, &event);
    if (truth == Truth::yes && !wanted) continue;
    const Comparison& comparison = result.comparisons.emplace_back(comparison_of(check, {truth, test}, event));
    ++entry.comparisons.size;
    if (truth == Truth::no) {
      wrong += fmt::format("{} {}", wrong.empty() ? " has" : "; and", result.mismatch_text(comparison));
    }
    // A default, or a fact from before the capture, is taken on trust. What a purpose is about is not.
    const bool needed = !rule().is_test_case ||
                        (!check.is_default && step.purposes != 0 && test && test->subject.field.is_lower_layer());
    if (truth == Truth::unknown && needed) {
      if (!decided_) entry.status = StepStatus::inconclusive;
      mark_unverifiable(
          step, fmt::format("this capture does not show {} at frame {}; {}", rules::phrase_for_field(test->name),
                            event.at.frame.number,
                            test->subject.field.is_lower_layer() ? "capture RRC too"
                                                                 : "capture from the attach, without loss"));
    }
  }
  if (wrong.empty()) return;

  if (step.pattern.party == rule().party)
    return fail_unless_explained(
        {Departure::Kind::wrong, step, event.at, fmt::format("{}{}", name_on_wire(event), wrong), &event});
  decide(Verdict::inconclusive, &step, event.at,
         fmt::format("the network left the script: {}{}", name_on_wire(event), wrong));
  stop(End::off_script);
}

Comparison Run::comparison_of(const rules::Check& check, rules::Evaluation evaluation, const ue::Event& event) {
  const auto [truth, test] = evaluation;
  if (!test) return {.check = &check, .truth = truth, .seen_octets = {}};
  const Value seen = read(test->subject, &event, variables_);
  const bool binds = test->op == rules::Condition::Op::bind;
  const Value expected = binds ? Value::unknown() : read(test->operand, &event, variables_);
  return {&check,         test,        truth,           seen.state,
          expected.state, seen.number, expected.number, keep(result.octets, seen.data)};
}

void Run::enter(uint16_t next) {
  state_ = next;
  result.overdue_at = {};
  if (state().final) return complete(last_);
  arm();
}

bool Run::is_allowed(const ue::Event& event) {
  const auto any_matches = [&](const std::vector<rules::Pattern>& patterns) {
    return std::any_of(patterns.begin(), patterns.end(), [&](const auto& p) { return matches(p, event) != Truth::no; });
  };
  return any_matches(rule().allow) || (state().forbid && any_matches(state().forbid->allow)) ||
         std::any_of(state().edges.begin(), state().edges.end(),
                     [&](const auto& e) { return any_matches(e.step->allow); });
}

bool Run::apply_endings(const ue::Event& event, bool overdue) {
  const Step& awaited = *state().awaited;
  for (const std::vector<rules::Ending>* endings : {&awaited.endings, &rule().endings}) {
    for (const rules::Ending& ending : *endings) {
      if ((overdue && !ending.even_if_overdue) || matches_or_doubts(ending.pattern, event) != Truth::yes) continue;
      if (ending.makes_suspect) {
        suspicion_ = &ending;
        return true;
      }
      if (!ending.outcome) {
        excuse_ = &ending;
        return true;
      }
      if (*ending.outcome == Outcome::fail) {
        record(awaited, event);
        fail_unless_explained({Departure::Kind::ending, awaited, event.at, ending.because, &event});
        stop(End::by_judged_party);
        return true;
      }
      std::string reason;
      if (*ending.outcome == Outcome::inconclusive) {
        record(awaited, event);
        reason = fmt::format("{} came {} {}{}{}", name_on_wire(event),
                             state().forbid ? "during the watch for" : "in place of", text_of(awaited),
                             ending.because.empty() ? "" : ": ", ending.because);
        if (uncertainty_) reason += "; and " + ue::text_of(*uncertainty_);
      }
      if (rule().is_test_case) anchor_if_stopped_at_failure();
      result.exercised |= ending.pattern.party == rule().party;
      settle(*ending.outcome, awaited, event.at, std::move(reason));
      stop(End::off_script);
      return true;
    }
  }
  return false;
}

void Run::on_unexpected(const ue::Event& event) {
  const State& here = state();
  const rules::Party sender = rules::sender_of(event.direction);
  // Of parallel steps, the one from the same procedure is the one that went wrong.
  const Step* step = here.awaited;
  bool is_wrong_answer = false;
  for (const State::Edge& edge : here.edges) {
    if (edge.step->pattern.party != sender || sender != rule().party) continue;
    const auto same_procedure = [&](const nas::MessageSpec& spec) {
      return spec.procedure == event.nas->spec().procedure &&
             edge.step->pattern.messages[rules::message_key(spec.id, event.direction)];
    };
    const auto specs = nas::all_messages();
    const bool is_same = std::any_of(specs.begin(), specs.end(), same_procedure);
    if (step->pattern.party != sender || is_same) step = edge.step;
    is_wrong_answer |= is_same && !decided_;
  }
  const auto comes_next = [&](const State::Edge& edge) {
    const std::vector<State::Edge>& further = rule().states[edge.next].edges;
    return std::any_of(further.begin(), further.end(), [&](const auto& e) { return names(e.step->pattern, event); });
  };
  const auto repeats = [&](const StepRecord& earlier) { return earlier.message == event.id; };
  const bool others_turn = here.awaited->pattern.party != rule().party;
  if (others_turn && step->in_branch && !is_wrong_answer && rule().format >= 2) step = here.awaited;
  const bool excusable = others_turn && (event.at.time - last_.time > patience ||
                                         std::any_of(result.log.begin(), result.log.end(), repeats) ||
                                         std::any_of(here.edges.begin(), here.edges.end(), comes_next));

  // A request that comes again unanswered is as distinctive as the step that it displaces.
  if (!anchored_ && sender == rule().party && repeats(result.log.back())) anchor_if_overdue();
  record(*step, event);
  const std::string what =
      !here.forbid && names(step->pattern, event)
          ? fmt::format("another kind of {} than step {} asks for", name_on_wire(event), step->label)
          : fmt::format("{} {} {}", name_on_wire(event), here.forbid ? "during the watch for" : "in place of",
                        text_of(*step));
  if (sender != rule().party) {
    decide(Verdict::inconclusive, step, event.at, "the network left the script: it sent " + what);
  } else if (excusable) {
    decide(Verdict::inconclusive, here.awaited, event.at,
           fmt::format(
               "the UE sent {} before the network's {} was seen: the network left the script, or the tap missed it",
               name_on_wire(event), text_of(*here.awaited)));
  } else {
    fail_unless_explained({Departure::Kind::wrong, *step, event.at, "the UE sent " + what, &event});
    if (is_wrong_answer) anchor_if_stopped_at_failure();
  }
  stop(sender != rule().party || excusable ? End::off_script : End::by_judged_party);
}

}  // namespace nasverdict::engine
