// What only the run of a test case does: cells, steps that a tap cannot show, and the operator's actions.
#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"
#include "engine/run.h"
#include "rules/cells.h"

namespace nasverdict::engine {
namespace {

using rules::State;
using rules::Step;
using rules::Truth;
using Fit = AreaMap::Fit;

Tai area_of(const ue::Event& event) {
  return event.lower->visible_layer == VisibleLayer::nas ? Tai::none : event.ue->state.tai;
}

bool is_action_named(const Step& step, std::string_view name) {
  return step.kind == Step::Kind::action && (name == step.action_kind || name == "step " + step.label);
}

}  // namespace

void Run::begin_case(const ue::Event& event) {
  stopped_at_failure_ = anchored_by_fault_ = false;
  last_action_ = 0;
  areas_ = rule().areas.empty() ? nullptr : std::make_unique<AreaMap>(rule());
  if (rule().preamble_cell.none()) return;
  const Tai registered = event.ue->state.registered_tai;
  if (registered != Tai::none && areas_->learn(rule().preamble_cell, registered) != Fit::yes) {
    decide(Verdict::inconclusive, state().awaited, event.at,
           fmt::format("the preamble is not the case's: the UE was registered in {}, and not on {}",
                       tai_text(registered), areas_->describe(rule().preamble_cell)));
  }
}

bool Run::may_be_on_cell(const Step& step, const ue::Event& event) const {
  return step.cells.none() || area_of(event) == Tai::none || areas_->fit(step.cells, area_of(event)) == Fit::yes;
}

void Run::leave_script(const Step& step, Stamp at, std::string reason) {
  decide(Verdict::inconclusive, &step, at, std::move(reason));
  stop(End::off_script);
}

void Run::check_cell(const Step& step, const ue::Event& event) {
  const Tai tai = area_of(event);
  if (tai == Tai::none) {
    if (step.purposes == 0) return;
    return mark_unverifiable(step, fmt::format("this capture does not show the cell at frame {}; capture S1, or RRC "
                                               "with the system information",
                                               event.at.frame.number));
  }
  const Fit fit = areas_->learn(step.cells, tai);
  if (fit == Fit::yes) return;
  const std::string reason = fmt::format("{} came in {}, and not on {}", name_on_wire(event), areas_->describe(tai),
                                         areas_->describe(step.cells));
  // Where no purpose is about the choice of cell, another cell more likely means that the lab set other levels.
  if (fit == Fit::other_cell && step.purposes != 0 && step.pattern.party == rule().party)
    return fail_unless_explained({Departure::Kind::wrong, step, event.at, reason, &event});
  leave_script(step, event.at, reason + "; the cells are not set up as the case says");
}

void Run::check_areas_in_ies(const Step& step, const ue::Event& event) {
  for (const rules::AreaCheck& check : step.area_checks) {
    const Bytes value = event.nas ? event.nas->find(check.ie).value_or(Bytes{}) : Bytes{};
    std::string wrong;
    if (check.ie == nas::Ie::last_visited_registered_tai || check.ie == nas::Ie::last_visited_registered_tai_5gs) {
      const Tai tai = nas::tai_in(value, rule().system);
      if (tai == Tai::none || areas_->learn(check.areas, tai) == Fit::other_cell)
        wrong = (tai == Tai::none ? "absent" : areas_->describe(tai)) + ", expected that of";
    } else if (check.ie != nas::Ie::equivalent_plmns ? !areas_->learn_tai_list(check.areas, value)
                                                     : !areas_->learn_plmn_list(check.areas, check.excluded, value)) {
      wrong = (value.empty() ? "absent" : hex_text(value)) + ", expected a list for";
    }
    if (wrong.empty()) continue;
    const std::string reason =
        fmt::format("{} has {} {} {}", name_on_wire(event), nas::name_of(check.ie), wrong,
                    check.excluded.any() ? rules::cells_text(rule(), check) : areas_->describe(check.areas));
    if (step.pattern.party != rule().party)
      return leave_script(step, event.at, "the network left the script: " + reason);
    fail_unless_explained({Departure::Kind::wrong, step, event.at, reason, &event});
  }
}

void Run::check_case_step(const Step& step, const ue::Event& event) {
  if (step.cells.any()) check_cell(step, event);
  check_areas_in_ies(step, event);
  if (const auto [truth, test] = evaluate(step.needs, &event); truth != Truth::yes) {
    mark_unverifiable(step,
                      fmt::format("this capture does not show {} at frame {}{}", test->name, event.at.frame.number,
                                  test->name.starts_with("security.") ? "; give --keys" : ""));
  }
  if (step.resend_of) check_count_of_resends(step);
  check_marked_actions(step, event);
  for (const Step* ban : state().bans) {
    passed_ |= ban->purposes;
    if (ban->cells.any() && area_of(event) == Tai::none) check_cell(*ban, event);
  }
  if (decided_ && step.pattern.party != rule().party && event.nas) stopped_at_failure_ = false;
}

void Run::check_count_of_resends(const Step& resend) {
  const StepRecord& first = result.log.front();
  if (!follows_unseen_ || resend.resend_of != first.step || ue_->state.connection.whole) return;
  if (first.at.time > result.log.back().window.latest) return;
  for (const Step& step : rule().steps) {
    if (step.kind != Step::Kind::forbid || !step.pattern.messages[rules::message_key(first.message, first.direction)])
      continue;
    mark_unverifiable(step, "the capture starts with the request, which may itself be a resend; start it earlier");
  }
}

bool Run::breaks_ban(const State::Edge* edge, const ue::Event& event) {
  if (edge && may_be_on_cell(*edge->step, event)) return false;
  for (const Step* ban : state().bans) {
    if (matches(ban->pattern, event) != Truth::yes || !may_be_on_cell(*ban, event)) continue;
    record(*ban, event);
    const std::string place = ban->cells.any() ? " on " + areas_->describe(ban->cells) : "";
    fail_unless_explained({Departure::Kind::wrong, *ban, event.at,
                           fmt::format("the UE sent {}{}, which this step forbids", name_on_wire(event), place),
                           &event});
    stop(End::by_judged_party);
    return true;
  }
  return false;
}

bool Run::is_passenger(const ue::Event& event) const {
  const auto awaits_esm = [&](const State::Edge& edge) {
    const auto specs = nas::all_messages();
    return std::any_of(specs.begin(), specs.end(), [&](const nas::MessageSpec& spec) {
      return is_esm(spec.id) && edge.step->pattern.messages[rules::message_key(spec.id, event.direction)];
    });
  };
  return event.in_attach && std::ranges::none_of(state().edges, awaits_esm);
}

bool Run::skip_unobservable(const ue::Event& event) {
  if (!rule().is_test_case || state().forbid || !state().awaited->lower_layer) return false;
  auto edge = std::ranges::find_if(state().edges, [&](const State::Edge& e) {
    return e.step->lower_layer && !e.step->optional && find_edge(rule().states[e.next], event);
  });
  if (edge == state().edges.end()) edge = std::ranges::find(state().edges, state().awaited, &State::Edge::step);
  const Step& step = *edge->step;
  StepRecord& skipped = result.log.emplace_back();
  skipped.step = &step;
  skipped.status = StepStatus::not_observable;
  const std::string reason = fmt::format("a NAS log cannot show {}; capture RRC or S1 too", text_of(step));
  if (step.purposes != 0) mark_unverifiable(step, reason);
  enter(edge->next);
  if (end_ != End::open || state().forbid) return true;

  const rules::Timing& timing = state().awaited->timing;
  if ((timing.after || timing.within || timing.before) && (!timing.from || timing.from == &step)) {
    static const rules::Ending unseen_start{.because = "a NAS log does not show the step from which its timer runs"};
    excuse_ = &unseen_start;
    mark_unverifiable(*state().awaited, reason);
  }
  return true;
}

void Run::anchor_by_fault() {
  anchored_by_fault_ |= !anchored_;
  anchored_ = true;
}

void Run::anchor_if_stopped_at_failure() {
  if (stopped_at_failure_) anchor_by_fault();
}

void Run::anchor_if_overdue() {
  const Step& step = *state().awaited;
  const bool is_timed = step.timing.after || step.timing.within;
  if (rule().format >= 2 && is_timed && step.anchor && step.anchor->is_trivial()) anchor_by_fault();
}

void Run::on_action(std::string_view name, Stamp at) {
  if (!rule().is_test_case || end_ != End::open) return;
  // The action is the first of that name after the last step that was seen, and before the next that must come.
  const auto seen = std::find_if(result.log.rbegin(), result.log.rend(),
                                 [](const StepRecord& record) { return record.message != MessageId::none; });
  const size_t first = std::max(last_action_, seen == result.log.rend() ? 0 : seen->step->index) + 1;
  const size_t last = rule().states[state().after_windows].awaited ? rule().states[state().after_windows].awaited->index
                                                                   : rule().steps.size();
  for (size_t index = first; index < last; ++index) {
    if (!is_action_named(rule().steps[index], name)) continue;
    last_action_ = index;
    while (end_ == End::open && state().forbid && state().forbid->index < index) {
      if (at.time < deadline_) {
        mark_unverifiable(*state().forbid, fmt::format("step {} was carried out before the watch for {} was over",
                                                       rule().steps[index].label, text_of(*state().forbid)));
      }
      close_window(at);
    }
    if (end_ != End::open || !state().forbid) return;
    // A window that follows the action runs from it.
    last_.time = at.time;
    return arm();
  }
}

/// If the lab marks its actions, a prohibition lasts until the action that lifts it.
void Run::check_marked_actions(const Step& step, const ue::Event& event) {
  if (context_.marked_actions.empty() || result.log.size() < 2) return;
  const Step& window = *result.log[result.log.size() - 2].step;
  if (window.kind != Step::Kind::forbid || matches(window.pattern, event) != Truth::yes) return;
  for (size_t index = std::max(window.index, last_action_) + 1; index < step.index; ++index) {
    const Step& action = rule().steps[index];
    const auto names_it = [&](const std::string& name) { return is_action_named(action, name); };
    if (std::ranges::none_of(context_.marked_actions, names_it)) continue;
    result.log.back().step = &window;
    return fail_unless_explained(
        {Departure::Kind::forbidden, window, event.at,
         fmt::format("{} came before step {} ({}) was carried out, and it is forbidden until then", name_on_wire(event),
                     action.label, action.text),
         &event});
  }
}

}  // namespace nasverdict::engine
