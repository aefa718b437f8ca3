#include "engine/engine.h"

#include <utility>

namespace nasverdict::engine {
namespace {

// A UE that is never between cases must not make the picker grow for ever.
constexpr size_t max_candidates = 1024;

}  // namespace

Engine::Engine(const rules::RuleSet& rules, const capture::Clock& clock, Diagnostics& diagnostics, ResultSink& sink,
               Imsi only)
    : diagnostics_(diagnostics),
      sink_(sink),
      around_{clock, diagnostics, rules.automatic},
      scoreboard_(rules, sink, only),
      taken_at_(rules.rules.size()) {
  for (const auto& rule : rules.rules) {
    const auto add = [&](const rules::State::Edge& edge) {
      for (size_t key = 0; key < rules::message_keys; ++key) {
        if (edge.step->pattern.messages[key]) entries_[key].push_back({rule.get(), &edge});
      }
    };
    for (const rules::State::Edge& edge : rule->states[rule->start].edges) add(edge);
    if (rule->late_entry) add(*rule->late_entry);
  }
}

Engine::Slot& Engine::slot_of(const ue::Ue& ue) {
  if (ue.handle.slot >= slots_.size()) slots_.resize(ue.handle.slot + size_t{1});
  return slots_[ue.handle.slot];
}

bool Engine::is_watching(const ue::Ue& ue) const {
  // A bar with no end must not keep a UE for ever.
  const auto has_deadline = [](const Run* run) { return run->wake_time() < forever / 2; };
  return ue.handle.slot < slots_.size() &&
         std::any_of(slots_[ue.handle.slot].runs.begin(), slots_[ue.handle.slot].runs.end(), has_deadline);
}

void Engine::on_event(const ue::Event& event) {
  Slot& slot = slot_of(*event.ue);
  const size_t key = rules::message_key(event.id, event.direction);
  ++event_count_;
  bool touched = false;
  for (Run* run : slot.runs) {
    const rules::Rule& rule = run->rule();
    const bool interested = rule.interest[key];
    touched |= interested;
    // A UE has one run of a case at a time, but a monitor may have one for each PTI or APN.
    const bool took = interested && run->on_event(event);
    if (took || (rule.is_test_case && !run->is_over())) taken_at_[rule.index] = event_count_;
  }
  if (touched) review(slot);
  if (!entries_[key].empty()) start_runs(slot, event);
}

Run& Engine::spare_run() {
  if (spare_.empty()) spare_.push_back(&runs_.emplace_back(around_));
  return *spare_.back();
}

void Engine::start_runs(Slot& slot, const ue::Event& event) {
  bool started = false;
  for (const auto& [rule, edge] : entries_[rules::message_key(event.id, event.direction)]) {
    if (taken_at_[rule->index] == event_count_) continue;
    Run& run = spare_run();
    if (!run.try_start(*rule, *edge, event)) continue;
    taken_at_[rule->index] = event_count_;
    const bool crowded = runs_.size() > limits::open_runs && spare_.size() == 1;
    if (!run.is_over() && (crowded || (slot.runs.size() >= limits::runs_per_ue && !rule->is_test_case))) {
      diagnostics_.note(Anomaly::limit_reached, event.at.frame, "open runs");
      run.abandon({ue::Loss::Kind::evicted, event.at});
    }
    if (run.is_over() && !rule->is_test_case) {
      retire(slot, run);
      continue;
    }
    spare_.pop_back();
    slot.runs.push_back(&run);
    started = true;
  }
  if (started) review(slot);
}

void Engine::on_loss(const ue::Ue& ue, ue::Loss loss) {
  Slot& slot = slot_of(ue);
  for (Run* run : slot.runs) run->on_loss(loss);
  review(slot);
}

void Engine::on_retire(const ue::Ue& ue, ue::Loss why) {
  Slot& slot = slot_of(ue);
  for (Run* run : slot.runs) run->abandon(why);
  review(slot);
  slot = {};
}

void Engine::wake(Stamp now, bool by_wall_clock) {
  // Gathered first, since a run may ask to be woken again at this same time, by the next frame.
  std::vector<uint32_t> due;
  for (; !alarms_.empty() && alarms_.top().first <= now.time; alarms_.pop()) {
    const auto [time, index] = alarms_.top();
    if (slots_[index].alarm != time) continue;
    slots_[index].alarm = forever;
    if (!slots_[index].runs.empty()) due.push_back(index);
  }
  for (const uint32_t index : due) {
    Slot& slot = slots_[index];
    for (Run* run : slot.runs) {
      if (run->wake_time() > now.time || !run->on_timer(now, by_wall_clock)) continue;
      run->result.ue = run->ue().identity;
      const bool hidden =
          run->rule().is_test_case && (around_.follow_to_end || is_leftover(slot, &run->rule(), run->attaches));
      if (!hidden && scoreboard_.wants(run->result.ue)) sink_.on_overdue(run->result, run->awaited(now));
    }
    review(slot);
  }
}

void Engine::review(Slot& slot) {
  if (slot.runs.empty()) return;
  const ue::Ue& ue = slot.runs.front()->ue();
  Time wake = forever;
  bool in_a_case = false;
  size_t kept = 0;
  for (Run* run : slot.runs) {
    if (run->rule().is_test_case) announce(slot, *run);
    if (run->is_over()) {
      retire(slot, *run);
      spare_.push_back(run);
      continue;
    }
    slot.runs[kept++] = run;
    wake = std::min(wake, run->wake_time());
    in_a_case |= run->rule().is_test_case && run->is_anchored();
  }
  slot.runs.resize(kept);
  if (wake < slot.alarm) alarms_.emplace(slot.alarm = wake, ue.handle.slot);

  if (!slot.picker || (in_a_case && slot.picker->size() < max_candidates)) return;
  for (const CasePicker::Pick& pick : std::exchange(slot.picker, nullptr)->take())
    report_case(slot, pick.result, ue, pick.attaches);
}

void Engine::announce(Slot& slot, Run& run) {
  Result& result = run.result;
  if (run.steps_announced == result.log.size() || !run.is_anchored() || around_.follow_to_end) return;
  result.ue = run.ue().identity;
  const bool passed = run.is_decided() && result.verdict == Verdict::pass;
  if (!scoreboard_.wants(result.ue) || (!passed && is_leftover(slot, result.rule, run.attaches))) return;
  while (run.steps_announced < result.log.size()) sink_.on_step(result, result.log[run.steps_announced++]);
}

void Engine::retire(Slot& slot, Run& run) {
  if (run.is_void()) return;
  run.result.ue = run.ue().identity;
  if (!run.rule().is_test_case) {
    if (run.is_anchored()) scoreboard_.add(run.result, run.ue().has_twin);
  } else if (!run.is_anchored()) {
    scoreboard_.note_attempt(run.result);
  } else if (around_.follow_to_end) {
    if (!slot.picker) slot.picker = std::make_unique<CasePicker>();
    slot.picker->add(run);
  } else {
    report_case(slot, run.result, run.ue(), run.attaches);
  }
}

// With `--case auto` the rest of one case could look like any other, so there the rule does not matter.
bool Engine::is_leftover(const Slot& slot, const rules::Rule* rule, uint32_t attaches) const {
  return std::any_of(slot.abandoned.begin(), slot.abandoned.end(), [&](const Abandoned& earlier) {
    return earlier.attaches == attaches && (earlier.rule == rule || around_.follow_to_end);
  });
}

void Engine::report_case(Slot& slot, const Result& result, const ue::Ue& ue, uint32_t attaches) {
  if (result.verdict != Verdict::pass && is_leftover(slot, result.rule, attaches)) return;
  std::erase_if(slot.abandoned,
                [&](const Abandoned& earlier) { return earlier.rule == result.rule || around_.follow_to_end; });
  if (result.verdict != Verdict::pass) slot.abandoned.push_back({result.rule, attaches});
  scoreboard_.add(result, ue.has_twin);
}

void Engine::finish(Stamp last, bool interrupted) {
  for (Slot& slot : slots_) {
    for (Run* run : slot.runs) run->on_input_end(last, interrupted);
    review(slot);
  }
  scoreboard_.finish(last, diagnostics_);
}

}  // namespace nasverdict::engine
