#include <fmt/format.h>

#include "engine/run.h"

namespace nasverdict::engine {

using rules::Outcome;
using rules::Step;

std::string describe(ue::Uncertainty uncertainty) {
  // In the order of Loss::Kind.
  constexpr std::array texts{
      "the capture has a gap at frame {} that may hide a message; capture without loss",
      "the NAS sequence number jumps at frame {}, so the tap missed a message; capture without loss",
      "frame {} is ciphered; give --keys",
      "frame {} is ciphered, and the key given with --keys is wrong",
      "frame {} cannot be decoded",
      "frame {} answers a request that the capture does not hold",
      "the capture does not show who sent frame {}",
      "only a sequence number ties frame {} to this UE; start the capture before the attach",
      "the UE's identity is not known at frame {}, so it may have come back unrecognised; capture from the attach",
      "at frame {} the UE came back under an identity that the capture does not tie to this run",
      "at frame {} the analyzer reached a limit and stopped following this run",
  };
  return fmt::format(fmt::runtime(texts[static_cast<size_t>(uncertainty.kind)]), uncertainty.at.frame.number);
}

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
  if (rule().is_test_case) return abandon(uncertainty);
  if (!uncertainty_) uncertainty_ = uncertainty;
}

void Run::on_undelivered(FrameId frame) {
  const auto record = std::ranges::find_if(result.log, [&](const StepRecord& r) {
    return r.at.frame == frame && r.direction == Direction::downlink && is_nas(r.message);
  });
  if (record == result.log.end()) return;
  settle(rule().is_test_case ? Outcome::inconclusive : Outcome::nothing, *record->step, record->at,
         fmt::format("the eNB could not pass {} on to the UE", name_of(record->message)), false);
  stop(End::off_script);
}

void Run::abandon(ue::Uncertainty why) {
  const Step& step = *state().awaited;
  const bool applies =
      rule().is_test_case || (why.kind == ue::Uncertainty::Kind::evicted && step.timing.late != Outcome::nothing);
  if (!decided_) result.uncertain_at = why.at.frame;
  result.log.push_back(awaited(why.at));
  settle(applies ? Outcome::inconclusive : Outcome::nothing, step, why.at,
         fmt::format("{} was {}, but {}", step.pattern.text, state().forbid ? "forbidden" : "awaited", describe(why)),
         false);
  stop(End::uncertainty);
}

/// The one way to a failure: it stands only if nothing in the capture could explain it otherwise.
void Run::fail_unless_explained(const Step& step, Stamp at, std::string reason, bool on_time) {
  if (decided_) return;
  std::string doubt;
  if (const std::optional<ue::Uncertainty> uncertainty = possible_uncertainty()) {
    doubt = describe(*uncertainty);
    result.uncertain_at = uncertainty->at.frame;
  } else if (unsure_) {
    doubt = fmt::format("whether that is allowed depends on {}, which this capture does not show", unsure_->name);
  } else if (guess_) {
    doubt = "the message may be ciphertext that parses by chance; give --keys, or capture from the attach";
  } else if (on_time && excuse_) {
    doubt = excuse_->because.empty() ? excuse_->pattern.text + " came in between" : excuse_->because;
  } else if (on_time && context_.clock.was_set_back_since(timer_start(step).time)) {
    doubt = "the capture's clock was set back in between";
  } else if (may_be_miscounted(step)) {
    doubt = "the capture starts with the request, which may itself be a resend; start it earlier";
  } else if (!rule().todo.empty()) {
    doubt = "the rule is an unfinished draft";
  }
  if (doubt.empty()) return decide(Verdict::fail, &step, at, std::move(reason));
  decide(Verdict::inconclusive, &step, at, fmt::format("{}; but {}", reason, doubt));
}

void Run::settle(Outcome outcome, const Step& step, Stamp at, std::string reason, bool on_time) {
  if (outcome == Outcome::fail) return fail_unless_explained(step, at, std::move(reason), on_time);
  if (outcome == Outcome::pass) return complete(at);
  if (!decided_) void_ = outcome == Outcome::nothing;
  decide(Verdict::inconclusive, &step, at, std::move(reason));
}

void Run::decide(Verdict verdict, const Step* step, Stamp at, std::string reason) {
  if (decided_) return;
  decided_ = true;
  result.verdict = verdict;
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
  } else if (rule().is_test_case && passed_ != all_purposes) {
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
