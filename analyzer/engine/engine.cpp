#include "engine/engine.h"

#include <utility>

namespace nasverdict::engine {
namespace {

// A UE that is never between cases must not make the picker grow for ever.
constexpr size_t max_candidates = 1024;
constexpr uint64_t runs_in_detail = 256;

bool is_lone_check(const rules::Rule& rule, const rules::State::Edge& edge) {
  return !rule.is_test_case && !rule.has_anchor && rule.todo.empty() && rule.states[edge.next].final;
}

}  // namespace

Engine::Engine(const rules::RuleSet& rules, const capture::ClockFaults& clock, Diagnostics& diagnostics,
               ResultSink& sink, Imsi only)
    : diagnostics_(diagnostics),
      sink_(sink),
      around_{clock, diagnostics, rules.automatic},
      scoreboard_(rules, sink, only),
      taken_at_(rules.rules.size()) {
  for (const auto& rule : rules.rules) {
    const auto add = [&](const rules::State::Edge& edge) {
      for (size_t key = 0; key < rules::message_keys; ++key) {
        const uint8_t shortcut = edge.step->pattern.shortcut_for[key];
        if (shortcut != 0)
          entries_[key].push_back(
              {rule.get(), &edge, &edge.step->pattern.shortcuts[shortcut], is_lone_check(*rule, edge)});
      }
    };
    for (const rules::State::Edge& edge : rule->states[rule->start].edges) add(edge);
    interest_ |= rule->interest;
    if (rule->late_entry) add(*rule->late_entry);
  }
}

Engine::Slot& Engine::slot_of(const ue::Ue& ue) {
  if (ue.handle.slot >= slots_.size()) slots_.resize(ue.handle.slot + size_t{1});
  return slots_[ue.handle.slot];
}

bool Engine::is_watching(const ue::Ue& ue) const {
  // A bar with no end must not keep a UE for ever.
  const auto has_deadline = [](const Open& open) { return open.wake < forever / 2; };
  return ue.handle.slot < slots_.size() && std::ranges::any_of(slots_[ue.handle.slot].runs, has_deadline);
}

void Engine::on_event(const ue::Event& event) {
  const size_t key = rules::message_key(event.id, event.direction);
  if (!interest_[key]) return;
  Slot& slot = slot_of(*event.ue);
  ++event_count_;
  around_.values.clear();
  bool touched = false;
  for (Open& open : slot.runs) {
    open.changed = open.rule->interest[key];
    touched |= open.changed;
    // A UE has one run of a case at a time, but a monitor may have one for each PTI or APN.
    const bool took = open.changed && open.run->on_event(event);
    if (took || (open.rule->is_test_case && !(open.changed && open.run->is_over())))
      taken_at_[open.rule->index] = event_count_;
  }
  if (touched) review(slot);
  if (!entries_[key].empty()) start_runs(slot, event);
}

Run& Engine::spare_run() {
  if (spare_.empty()) spare_.push_back(&runs_.emplace_back(around_, arena_));
  return *spare_.back();
}

void Engine::start_runs(Slot& slot, const ue::Event& event) {
  bool started = false;
  for (const auto& [rule, edge, when, lone_check] : entries_[rules::message_key(event.id, event.direction)]) {
    if (taken_at_[rule->index] == event_count_) continue;
    const rules::Truth applies = when->run(event, scratch_, around_.values);
    if (applies == rules::Truth::no) continue;
    if (lone_check && applies == rules::Truth::yes && !event.ue->has_twin &&
        edge->step->all_checks.run(event, scratch_, around_.values) == rules::Truth::yes) {
      taken_at_[rule->index] = event_count_;
      scoreboard_.count_pass(*rule, event.ue->identity);
      continue;
    }
    Run& run = spare_run();
    if (!run.try_start(*rule, *edge, event, applies == rules::Truth::yes && !when->binds())) continue;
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
    slot.runs.push_back({&run, rule});
    started = true;
  }
  if (started) review(slot);
}

template <typename Action>
void Engine::apply_to_all(Slot& slot, const Action& action) {
  for (Open& open : slot.runs) {
    action(*open.run);
    open.changed = true;
  }
  review(slot);
}

void Engine::on_loss(const ue::Ue& ue, ue::Loss loss) {
  apply_to_all(slot_of(ue), [&](Run& run) { run.on_loss(loss); });
}

void Engine::on_retire(const ue::Ue& ue, ue::Loss why) {
  Slot& slot = slot_of(ue);
  apply_to_all(slot, [&](Run& run) { run.abandon(why); });
  slot.abandoned.clear();
}

void Engine::wake(Stamp now, bool by_wall_clock) {
  // A run may ask to be woken again at this same time, which the next frame does.
  for (const uint32_t index : alarms_.ring(now.time)) {
    Slot& slot = slots_[index];
    for (Open& open : slot.runs) {
      Run& run = *open.run;
      open.changed = open.wake <= now.time;
      if (!open.changed || !run.on_timer(now, by_wall_clock)) continue;
      run.result.ue = run.ue().identity;
      const bool hidden =
          open.rule->is_test_case && (around_.follow_to_end || is_leftover(slot, open.rule, run.attaches));
      if (!hidden && scoreboard_.wants(run.result.ue)) sink_.on_overdue(run.result, run.awaited(now));
    }
    review(slot);
  }
}

void Engine::review(Slot& slot) {
  const ue::Ue* ue = nullptr;
  Time wake = forever;
  bool in_a_case = false;
  size_t kept = 0;
  for (Open& open : slot.runs) {
    if (std::exchange(open.changed, false)) {
      Run& run = *open.run;
      ue = &run.ue();
      open.wake = run.wake_time();
      if (open.rule->is_test_case && run.is_anchored()) {
        if (!std::exchange(open.is_anchored_case, true) && ++cases_anchored_ == runs_in_detail)
          around_.keep_all_checks = sink_.wants_every_check();
        announce(slot, run);
      }
      if (run.is_over()) {
        retire(slot, run);
        spare_.push_back(&run);
        continue;
      }
    }
    wake = std::min(wake, open.wake);
    in_a_case |= open.is_anchored_case;
    if (Open& place = slot.runs[kept++]; &place != &open) place = open;
  }
  slot.runs.erase(slot.runs.begin() + kept, slot.runs.end());
  alarms_.set(static_cast<uint32_t>(&slot - slots_.data()), wake);

  if (!slot.picker || !ue || (in_a_case && slot.picker->size() < max_candidates)) return;
  for (const CasePicker::Pick& pick : std::exchange(slot.picker, nullptr)->take())
    report_case(slot, pick.result, *ue, pick.attaches);
}

void Engine::announce(Slot& slot, Run& run) {
  Result& result = run.result;
  if (run.steps_announced == result.log.size() || around_.follow_to_end) return;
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
  for (Slot& slot : slots_) apply_to_all(slot, [&](Run& run) { run.on_input_end(last, interrupted); });
  scoreboard_.finish(last, diagnostics_);
}

}  // namespace nasverdict::engine
