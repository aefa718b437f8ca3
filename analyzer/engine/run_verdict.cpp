#include <fmt/format.h>

#include "engine/run.h"
#include "rules/context_fields_phrases.h"

namespace nasverdict::engine {

using rules::Outcome;
using rules::Step;

std::optional<ue::Uncertainty> Run::possible_uncertainty() const {
  if (uncertainty_) return uncertainty_;
  for (const Direction direction : {Direction::uplink, Direction::downlink}) {
    const std::optional<Stamp> gap = ue_->open_gap(direction, context_.diagnostics);
    if (gap && gap->time >= result.start.time) return ue::Uncertainty{ue::Uncertainty::Kind::transport_gap, *gap};
  }
  return std::nullopt;
}

/// Whether a resend that is missing could have been sent before the capture began.
bool Run::may_be_miscounted(const Step& step) const {
  const StepRecord& first = result.log.front();
  if (!follows_unseen_ || step.resend_of != first.step || result.log.back().message == first.message) return false;
  const std::optional<Window> window = window_of(step, timers());
  return !window || first.at.time <= window->latest;
}

void Run::on_uncertainty(ue::Uncertainty uncertainty) {
  // A monitor may still see the message that it waits for. A test case has lost its thread.
  // Messages that are only out of order are all there, so that case can still pass.
  if (rule().is_test_case && uncertainty.kind != ue::Uncertainty::Kind::out_of_order) return abandon(uncertainty);
  if (!uncertainty_) uncertainty_ = uncertainty;
}

void Run::on_undelivered(FrameId frame) {
  const auto record = std::ranges::find_if(result.log, [&](const StepRecord& r) {
    return r.at.frame == frame && r.direction == Direction::downlink && is_nas(r.message);
  });
  if (record == result.log.end()) return;
  settle(rule().is_test_case ? Outcome::inconclusive : Outcome::nothing, *record->step, record->at,
         fmt::format("the eNB could not pass {} on to the UE", name_of(record->message)));
  stop(End::off_script);
}

void Run::abandon(ue::Uncertainty why) {
  const Step& step = *state().awaited;
  const bool applies =
      rule().is_test_case || (why.kind == ue::Uncertainty::Kind::evicted && step.timing.late != Outcome::nothing);
  if (!decided_) result.uncertain_at = why.at.frame;
  result.log.push_back(awaited(why.at));
  settle(applies ? Outcome::inconclusive : Outcome::nothing, step, why.at,
         fmt::format("{} was {}, but {}", text_of(step), state().forbid ? "forbidden" : "awaited", ue::text_of(why)));
  stop(End::uncertainty);
}

/// The one way to a failure. It stands only if nothing could explain it otherwise.
void Run::fail_unless_explained(const Departure& departure) {
  if (decided_) return;
  const Step& step = departure.step;
  std::string reason = departure.reason;
  if (step.reason && departure.kind != Departure::Kind::ending) {
    const std::string_view message = departure.event ? name_on_wire(*departure.event) : text_of(step);
    reason = step.reason->text({message, reason, timer_start(step), departure.at, departure.event, variables_});
  }

  const std::string_view explanation = innocent_explanation(departure);
  std::string doubt = doubt_about(departure);
  if (const std::optional<ue::Uncertainty> uncertainty = possible_uncertainty()) {
    result.uncertain_at = uncertainty->at.frame;
    result.would_fail = doubt.empty();
    doubt = ue::text_of(*uncertainty);
  }
  if (!doubt.empty())
    return decide(Verdict::inconclusive, &step, departure.at, fmt::format("{}; but {}", reason, doubt));
  if (explanation.empty()) return decide(Verdict::fail, &step, departure.at, std::move(reason));
  result.suspect = true;
  result.explanation = explanation;
  decide(Verdict::inconclusive, &step, departure.at,
         fmt::format("{}; but the capture cannot rule out that {}", reason, explanation));
}

std::string Run::doubt_about(const Departure& departure) const {
  const bool on_time = departure.kind != Departure::Kind::wrong;
  if (unsure_)
    return fmt::format("that may be allowed, and this capture does not show {}",
                       rules::phrase_for_field(unsure_->name));
  if (maybe_discarded_) {
    return fmt::format("frame {} is unprotected, and the capture does not show whether its receiver had to discard it",
                       maybe_discarded_.number);
  }
  if (guess_) return "the message may be ciphertext that parses by chance; give --keys, or capture from the attach";
  if (on_time && excuse_)
    return excuse_->because.empty() ? excuse_->pattern.text_on(layer_) + " came in between" : excuse_->because;
  if (on_time && context_.clock.was_set_back_since(timer_start(departure.step).time))
    return "the capture's clock was set back in between";
  if (context_.clock.was_rewound_since(result.start.time))
    return "the capture's clock was set back, so its frames may not be in the order in which they were sent";
  if (may_be_miscounted(departure.step))
    return "the capture starts with the request, which may itself be a resend; start it earlier";
  return rule().todo.empty() ? "" : "the rule is an unfinished draft";
}

std::string_view Run::innocent_explanation(const Departure& departure) {
  if (const std::optional<rules::Suspicion>& suspicion = departure.step.suspicion) {
    const bool applies = departure.kind == Departure::Kind::early  ? suspicion->if_early
                         : departure.kind == Departure::Kind::late ? suspicion->if_late
                                                                   : suspicion->if_otherwise_wrong;
    if (applies && evaluate(suspicion->when, departure.event).truth != rules::Truth::no) return suspicion->explanation;
  }
  return suspicion_ ? suspicion_->because : departure.explanation;
}

void Run::settle(Outcome outcome, const Step& step, Stamp at, std::string reason) {
  if (outcome == Outcome::pass) return complete(at);
  if (!decided_) void_ = outcome == Outcome::nothing;
  decide(Verdict::inconclusive, &step, at, std::move(reason));
}

void Run::decide(Verdict verdict, const Step* step, Stamp at, std::string reason) {
  if (decided_) return;
  decided_ = true;
  result.verdict = verdict;
  result.clock_origin = context_.clock.origin;
  stopped_at_failure_ = verdict == Verdict::fail && rule().format >= 2 && step->purposes != 0 && !unverifiable_at_;
  result.step = step;
  result.at = at;
  result.reason = std::move(reason);
  result.purposes_failed = verdict == Verdict::fail ? step->purposes : 0;
  result.purposes_passed =
      rule().todo.empty() ? passed_ & ~unverifiable_ & ~state().purposes_ahead & ~rule().action_purposes : 0;
  if (step && !result.log.empty() && !state().final) result.log.back().status = static_cast<StepStatus>(verdict);
}

void Run::mark_unverifiable(const Step& step, std::string reason) {
  unverifiable_ |= step.purposes;
  if (unverifiable_at_) return;
  unverifiable_at_ = &step;
  unverifiable_reason_ = std::move(reason);
}

void Run::complete(Stamp at) {
  for (size_t i = 0; rule().is_test_case && rule().action_purposes != 0 && i < rule().steps.size(); ++i) {
    const Step& step = rule().steps[i];
    if (step.kind == Step::Kind::action && step.purposes != 0)
      mark_unverifiable(step, "no signalling capture can show this step: " + step.text);
  }
  const auto all_purposes = static_cast<uint32_t>((uint64_t{1} << rule().purposes.size()) - 1);
  if (!rule().todo.empty()) {
    decide(Verdict::inconclusive, nullptr, at, "the rule is an unfinished draft: " + rule().todo.front());
  } else if (unverifiable_at_) {
    decide(Verdict::inconclusive, unverifiable_at_, at, std::move(unverifiable_reason_));
  } else if (rule().is_test_case && (passed_ | rule().branch_purposes) != all_purposes) {
    decide(Verdict::inconclusive, nullptr, at, "the steps that were seen do not check every purpose");
  } else {
    decide(Verdict::pass, nullptr, at, rule().is_test_case ? "every check was seen and met" : "");
  }
  stop(End::complete);
}

void Run::stop(End end) {
  if (end_ == End::open) end_ = end;
  wake_ = forever;
}

}  // namespace nasverdict::engine
