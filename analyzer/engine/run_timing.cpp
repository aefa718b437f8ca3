#include <fmt/format.h>

#include "core/text.h"
#include "engine/run.h"

namespace nasverdict::engine {
namespace {

using rules::Outcome;
using rules::Step;
using rules::Truth;

constexpr Time longest_grace = 5min;

/// How long a deadline stays provisional: time for the next resend, or the eNB's release, to reveal a gap.
Time grace_after(const Window& window) {
  return std::clamp<Time>(window.timer ? window.latest + 6s : 0s, 15s, longest_grace);
}

std::string clock_doubt(Time error) {
  return error >= forever ? "the capture's clock cannot be trusted there"
                          : fmt::format("the capture's clock is off by up to {} s there", seconds_text(error));
}

std::string forbidden_text(const Window& window) {
  if (window.nominal >= forever) return fmt::format("{} is deactivated, which bars it with no end", window.timer->name);
  return fmt::format("{} is {} s, so it is forbidden {}{}", window.timer->subject(), seconds_text(window.nominal),
                     window.earliest > 0ns ? "from " : "", describe(window));
}

}  // namespace

std::string Run::elapsed_text(Stamp from, Stamp to) const {
  // A timer that starts where a watch ends has the frame of the last message, but a later time.
  const auto is_start = [&](const StepRecord& r) { return r.message != MessageId::none && r.at.frame == from.frame; };
  const auto start = std::ranges::find_if(result.log, is_start);
  if (start == result.log.end() || start->at.time >= from.time)
    return fmt::format("{} s after frame {}", seconds_text(to.time - from.time), from.frame.number);
  return fmt::format("{} s after frame {}, which is {} s into this step", seconds_text(to.time - start->at.time),
                     from.frame.number, seconds_text(to.time - from.time));
}

Stamp Run::timer_start(const Step& step) const {
  if (step.timing.from_moment) return result.start;
  const StepRecord* from = step.timing.from ? result.record_of(step.timing.from) : nullptr;
  return from && from->at.frame ? from->at : last_;
}

Time Run::error_since(Stamp start, const ue::Event* event) const {
  return std::min(context_.clock.error_since(start.time) + last_error_ + (event ? event->lower->time_error : 0ns),
                  forever);
}

StepRecord Run::awaited(Stamp now) const {
  const Step& step = *state().awaited;
  StepRecord entry;
  entry.step = &step;
  entry.status = decided_ ? StepStatus::after_verdict : StepStatus::pass;
  entry.direction = step.pattern.party == rules::Party::ue ? Direction::uplink : Direction::downlink;
  entry.at = now;
  entry.timer_start = timer_start(step);
  entry.window = window_of(step, timers()).value_or(Window{0ns, rule().guard});
  return entry;
}

void Run::arm() {
  const Step& step = *state().awaited;
  const std::optional<Window> window = window_of(step, timers());
  if (state().forbid && !window) {
    result.log.push_back(awaited({}));
    result.log.back().status = StepStatus::not_observable;
    const rules::Timer& timer = step.timing.before   ? *step.timing.before
                                : step.timing.within ? *step.timing.within
                                                     : *step.timing.at;
    mark_unverifiable(step, fmt::format("this capture does not show the value of {}; capture RRC too", timer.name));
    return enter(state().after_window);
  }
  // A window closes at the next message, or after a grace in which a gap could still show.
  deadline_ = timer_start(step).time + (window ? window->latest : rule().guard);
  wake_ = deadline_ + (state().forbid && window ? grace_after(*window) : 1ns);
}

bool Run::is_on_time(const Step& step, const ue::Event& event) const {
  const Stamp start = timer_start(step);
  return may_be_on_time(step.timing, timers(), event.at.time - start.time, error_since(start, &event));
}

bool Run::is_overdue(Time now, const ue::Event* event) const {
  if (now <= deadline_) return false;
  const Time error = error_since(timer_start(*state().awaited), event);
  return error >= forever || now - error > deadline_;
}

bool Run::may_not_be_due(const Step& step, std::string& reason) {
  if (evaluate(step.timing.due_if, nullptr).truth == Truth::yes) return false;
  reason += ", but the capture does not show that it was still due";
  return true;
}

void Run::check_timing(const Step& step, const ue::Event& event, StepRecord& entry) {
  const rules::Timing& timing = step.timing;
  const std::optional<Window> window = window_of(step, timers());
  if (!window)
    return mark_unverifiable(step, "this capture does not show the value of the step's timer; capture RRC too");
  entry.window = *window;
  const Time elapsed = event.at.time - entry.timer_start.time;
  if (!window->timer && elapsed <= window->latest) return;

  const Time error = error_since(entry.timer_start, &event);
  if (const Modes fitting = modes_on_time(step, timers(), elapsed, error)) {
    modes_ = fitting;
    entry.window = window_of(step, timers()).value_or(*window);
    return;
  }
  const bool resent =
      step.resend_of || (result.log.size() > 1 && result.log[result.log.size() - 2].message == event.id);
  std::string reason = fmt::format("{} {}; {}", resent ? "resent" : fmt::format("{} came", name_on_wire(event)),
                                   elapsed_text(entry.timer_start, event.at), describe_due(timing, timers()));
  if (may_be_on_time(timing, timers(), elapsed, error)) {
    if (!decided_) entry.status = StepStatus::inconclusive;
    return mark_unverifiable(step, fmt::format("{}, but {}", reason, clock_doubt(error)));
  }
  Outcome outcome = elapsed < window->earliest ? timing.early : timing.late;
  // What looks like a late resend may be a new request, if the old one had used up its resends unseen.
  if (outcome == Outcome::fail && elapsed > window->latest && follows_unseen_ && may_not_be_due(step, reason))
    outcome = Outcome::inconclusive;
  if (outcome == Outcome::inconclusive && !step.text.empty()) reason += fmt::format(" ({})", step.text);
  if (outcome == Outcome::fail) {
    const bool late = elapsed > window->latest;
    return fail_unless_explained({late ? Departure::Kind::late : Departure::Kind::early, step, event.at,
                                  std::move(reason), &event, late ? doubt_about_silence(&event) : ""});
  }
  settle(outcome, step, event.at, std::move(reason));
  stop(End::off_script);
}

bool Run::must_be_heard_again() const {
  return layer_ == VisibleLayer::s1 && !rule().is_test_case && rule().party == rules::Party::ue;
}

std::string_view Run::doubt_about_silence(const ue::Event* heard) const {
  if (layer_ == VisibleLayer::s1 && rule().party == rules::Party::network) {
    const bool still_there = outlived_deadline_ || (ue_->connection == connection_ && ue_->last_seen > deadline_);
    if (still_there || !may_hand_over_) return {};
    return "the UE was handed over out of the tap's sight; nothing more was seen on its connection";
  }
  if (!must_be_heard_again()) return {};
  if (!heard)
    return "the UE was out of coverage, switched off or handed over out of the tap's sight; it was not heard again";
  if (heard->lower->connection && heard->lower->connection->serial != connection_)
    return "the UE was out of coverage; it was next heard on another connection";
  if (!heard->protection || heard->protection->sequence != security::Sequence::next)
    return "a message was lost on the radio; the UE's next message has no NAS COUNT that would show it";
  return {};
}

void Run::time_out(Stamp now, const ue::Event* heard) {
  const Step& step = *state().awaited;
  if (rule().is_test_case && !heard) anchor_if_stopped_at_failure();
  Outcome outcome = step.timing.late;
  std::string reason;
  if (outcome == Outcome::fail || outcome == Outcome::inconclusive) {
    const StepRecord& entry = result.log.emplace_back(awaited(now));
    reason = fmt::format("no {} within {} s of frame {}; {}", text_of(step), seconds_text(entry.window.latest),
                         entry.timer_start.frame.number, describe_due(step.timing, timers()));
    const Time error = error_since(entry.timer_start, nullptr);
    const bool triggered =
        step.index > 0 && rule().steps[step.index - 1].kind == Step::Kind::action && !step.timing.after;
    if (step.pattern.party != rule().party) {
      reason = "the network left the script: " + reason;
    } else if (error >= forever || now.time - error <= deadline_) {
      reason += ", but " + clock_doubt(error);
      outcome = Outcome::inconclusive;
    } else if (may_not_be_due(step, reason)) {
      outcome = Outcome::inconclusive;
    } else if (triggered) {
      reason += fmt::format("; this takes step {} to have been carried out", rule().steps[step.index - 1].label);
    }
  }
  if (ue_->untraceable() && !uncertainty_) uncertainty_ = {ue::Uncertainty::Kind::untraceable, last_};
  if (outcome == Outcome::fail) {
    fail_unless_explained({Departure::Kind::late, step, now, std::move(reason), nullptr, doubt_about_silence(heard)});
  } else {
    result.exercised |= step.pattern.party == rule().party;
    settle(outcome, step, now, std::move(reason));
  }
  stop(step.pattern.party == rule().party ? End::by_judged_party : End::off_script);
}

bool Run::on_timer(Stamp now) {
  if (state().forbid) {
    close_window(now);
    return false;
  }
  const Step& step = *state().awaited;
  if (!is_overdue(now.time, nullptr)) {
    wake_ = deadline_ + error_since(timer_start(step), nullptr) + 1ns;
    return false;
  }
  if (!anchored_) anchor_if_overdue();
  if (step.timing.late != Outcome::fail || !anchored_ || decided_) {
    time_out(now);
    return false;
  }
  const bool is_new = !result.overdue_at;
  if (!is_new) {
    time_out(now);
    return false;
  }
  result.overdue_at = now.frame;
  // The grace runs from here and not from the deadline. After a burst of lost frames, or a frame with a wild time, the
  // capture must get its chance to show what happened.
  wake_ = now.time + (must_be_heard_again() ? longest_grace : grace_after(awaited(now).window));
  return true;
}

Run::WindowState Run::watch_window(const ue::Event& event) {
  const Step& step = *state().forbid;
  const bool named = step.pattern.messages[rules::message_key(event.id, event.direction)];
  if (!named && event.at.time <= deadline_ && rule().states[state().after_windows].edges.empty())
    return WindowState::open;
  const StepRecord watch = awaited(event.at);
  const Time elapsed = event.at.time - watch.timer_start.time;
  const Time error = error_since(watch.timer_start, &event);
  const Truth in_window = is_forbidden_at(step.timing, timers(), elapsed, error);
  const bool is_watched_for = in_window != Truth::no && matches(step.pattern, event) != Truth::no;

  if (is_watched_for && !may_be_on_cell(step, event)) {
    if (!find_edge(rule().states[state().after_windows], event)) {
      record(step, event);
      leave_script(step, event.at,
                   fmt::format("{} came on another cell than {}; the cells are not set up as the case says",
                               name_on_wire(event), areas_->describe(step.cells)));
      return WindowState::violated;
    }
  } else if (is_watched_for) {
    matches_or_doubts(step.pattern, event);
    const bool in_last_part = elapsed >= watch.window.earliest - error;
    const Window window =
        in_last_part ? watch.window : first_forbidden_window(step.timing, timers()).value_or(watch.window);
    const std::string reason = fmt::format("{} came {}; {}", name_on_wire(event),
                                           elapsed_text(watch.timer_start, event.at), forbidden_text(window));
    if (in_window == Truth::unknown && rule().is_test_case) {
      result.log.push_back(watch);
      result.log.back().status = StepStatus::inconclusive;
      mark_unverifiable(step, fmt::format("{}, but {}", reason, clock_doubt(error)));
      enter(state().after_window);
      return WindowState::closed;
    }
    record(step, event).window = window;
    if (in_window == Truth::yes) {
      fail_unless_explained({Departure::Kind::forbidden, step, event.at, reason, &event});
    } else {
      decide(Verdict::inconclusive, &step, event.at, fmt::format("{}, but {}", reason, clock_doubt(error)));
    }
    stop(End::by_judged_party);
    return WindowState::violated;
  }

  if (elapsed <= watch.window.latest) {
    if (!find_edge(rule().states[state().after_windows], event)) return WindowState::open;
    if (elapsed - error < earliest_expiry(step.timing, watch.window)) {
      mark_unverifiable(step, fmt::format("the next step came {}, before {} could have expired",
                                          elapsed_text(watch.timer_start, event.at), watch.window.timer->subject()));
    }
  }
  close_window(event.at);
  return WindowState::closed;
}

void Run::close_window(Stamp now) {
  const Step& step = *state().forbid;
  const StepRecord watch = awaited(now);
  const Time error = error_since(watch.timer_start, nullptr);
  if (const std::optional<ue::Uncertainty> uncertainty = possible_uncertainty()) {
    mark_unverifiable(step, fmt::format("no {} was seen, but {}", text_of(step), ue::text_of(*uncertainty)));
  } else if (now.time - error <
             watch.timer_start.time + std::min(watch.window.latest, earliest_expiry(step.timing, watch.window))) {
    mark_unverifiable(step, fmt::format("no {} was seen, but {}", text_of(step), clock_doubt(error)));
  }
  result.log.push_back(watch);
  if (unverifiable_at_ == &step || (unverifiable_ & step.purposes) != 0)
    result.log.back().status = StepStatus::inconclusive;
  passed_ |= step.purposes;
  result.exercised = true;
  // The guard time of the next step runs from the end of the window.
  last_ = {last_.frame, std::min(now.time, deadline_)};
  if (rule().states[state().after_window].final) last_ = now;
  enter(state().after_window);
}

void Run::on_input_end(Stamp last, bool interrupted) {
  while (end_ == End::open && state().forbid && last.time > deadline_) close_window(last);
  if (end_ != End::open) return;
  if (rule().is_test_case) anchor_if_stopped_at_failure();
  const Step& step = *state().awaited;
  if (!state().forbid && !interrupted && is_overdue(last.time, nullptr)) return time_out(last);

  if (!rule().is_test_case && step.timing.late == Outcome::nothing) {
    settle(Outcome::nothing, step, last, {});
  } else {
    const StepRecord& entry = result.log.emplace_back(awaited(last));
    decide(Verdict::inconclusive, &step, last,
           fmt::format("the capture {} {}, while {} is {}; capture for longer",
                       interrupted ? "was interrupted" : "ends", elapsed_text(entry.timer_start, last), text_of(step),
                       state().forbid ? "still forbidden" : "awaited"));
  }
  stop(End::input_ended);
}

}  // namespace nasverdict::engine
