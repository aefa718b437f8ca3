#include "engine/engine.h"

#include <utility>

namespace nasverdict::engine {
namespace {

// A UE that is never between cases must not make the picker grow for ever.
constexpr size_t max_candidates = 1024;
constexpr uint64_t runs_in_detail = 256;

}  // namespace

Engine::Engine(const rules::RuleSet& rules, const capture::ClockFaults& clock, Diagnostics& diagnostics,
               ResultSink& sink, Arena& arena, Imsi only)
    : diagnostics_(diagnostics),
      sink_(sink),
      around_{clock, diagnostics, rules.automatic},
      scoreboard_(rules, sink, only),
      entrances_(rules),
      effects_by_type_(rules::message_keys * entrances_.reactions_count(), Effect::depends),
      arena_(arena),
      taken_at_(rules.rules.size()) {
  for (const auto& rule : rules.rules) interest_ |= rule->interest;
}

inline Engine::Slot& Engine::slot_of(const ue::Ue& ue) {
  Slot& slot = slots_[ue.handle.slot];
  slot.index = ue.handle.slot;
  return slot;
}

bool Engine::is_watching(const ue::Ue& ue) const {
  // A bar with no end must not keep a UE for ever.
  const auto has_deadline = [](const Open& open) { return open.wake < forever / 2; };
  const Slot* slot = slots_.find(ue.handle.slot);
  return slot && std::ranges::any_of(slot->runs, has_deadline);
}

void Engine::on_event(const ue::Event& event) {
  const size_t key = rules::message_key(event.id, event.direction);
  if (interest_[key]) judge(event, key);
}

[[gnu::noinline]] void Engine::judge(const ue::Event& event, size_t key) {
  Slot& slot = slot_of(*event.ue);
  ++event_count_;
  around_.values.clear();
  const std::span effects = std::span(effects_by_type_).subspan(key * entrances_.reactions_count());
  bool touched = false;
  for (Open& open : slot.runs) {
    if (open.pending && settle_pending(open, event, effects)) {
      touched |= !open.pending;
      continue;
    }
    Run& run = run_of(open);
    const bool concerned = open.rule->interest[key];
    touched |= open.changed |= concerned;
    // A UE has one run of a case at a time, but a monitor may have one for each PTI or APN.
    const bool took = concerned && run.on_event(event);
    if (took || (open.rule->is_test_case && !(concerned && run.is_over()))) taken_at_[open.rule->index] = event_count_;
  }
  if (touched) review(slot);
  if (entrances_.any_for(key)) start_runs(slot, event);
}

[[gnu::always_inline]] inline bool Engine::settle_pending(Open& open, const ue::Event& event,
                                                          std::span<Effect> effects) {
  if (event.at.time > open.wake) return false;
  Effect effect = effects[open.reactions_index];
  if (effect == Effect::depends) {
    Reactions& reactions = *open.pending->reactions;
    effect = reactions.effect_of(event, open.pending->variables, around_.values);
    effects[open.reactions_index] = reactions.effect_by_type(rules::message_key(event.id, event.direction));
  }
  if (effect == Effect::none) return true;
  // With a twin, the scoreboard needs the whole result to tell whether it has had it.
  if (effect == Effect::needs_run || event.ue->has_twin) return false;
  if (effect != Effect::voids) scoreboard_.count_pass(open.rule->index, event.ue->identity);
  if (effect == Effect::passes_as_step) taken_at_[open.rule->index] = event_count_;
  end_pending(open);
  return true;
}

[[gnu::always_inline]] inline void Engine::end_pending(Open& open) {
  Pending& pending = *std::exchange(open.pending, nullptr);
  if (--pending.opening->users == 0) openings_.give_back(*pending.opening);
  pendings_.give_back(pending);
}

Run& Engine::run_of(Open& open) {
  if (open.run) return *open.run;
  open.run = &runs_.take(around_, arena_);
  open.run->resume(*open.pending);
  open.wake = open.run->wake_time();
  open.changed = true;
  end_pending(open);
  return *open.run;
}

template <typename Action>
void Engine::apply_to_all(Slot& slot, const Action& action) {
  for (Open& open : slot.runs) {
    action(run_of(open));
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
      if (open.wake > now.time) continue;
      Run& run = run_of(open);  // It may have longer than a pending run.
      open.changed = true;
      if (open.wake > now.time || !run.on_timer(now, by_wall_clock)) continue;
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
    if (!open.run && !open.pending) continue;
    if (std::exchange(open.changed, false)) {
      ue = &open.run->ue();
      if (!review(slot, open)) continue;
    }
    wake = std::min(wake, open.wake);
    in_a_case |= open.is_anchored_case;
    if (Open& place = slot.runs[kept++]; &place != &open) place = open;
  }
  open_count_ -= slot.runs.size() - kept;
  slot.runs.erase(slot.runs.begin() + kept, slot.runs.end());
  if (kept == 0) slot.runs.clear();  // This frees the memory, too.
  alarms_.set(slot.index, wake);
  if (slot.picker && ue && (!in_a_case || slot.picker->size() >= max_candidates)) pick_cases(slot, *ue);
}

bool Engine::review(Slot& slot, Open& open) {
  Run& run = *open.run;
  open.wake = run.wake_time();
  if (open.rule->is_test_case && run.is_anchored()) {
    if (!std::exchange(open.is_anchored_case, true) && ++cases_anchored_ == runs_in_detail)
      around_.detail = sink_.detail_of_many();
    announce(slot, run);
  }
  if (!run.is_over()) return true;
  retire(slot, run);
  sink_.on_close(run.result);
  runs_.give_back(run);
  prefetch_place(run.result.log.data());  // For the next run.
  prefetch_line(run.result.octets.data());
  return false;
}

void Engine::pick_cases(Slot& slot, const ue::Ue& ue) {
  for (const CasePicker::Pick& pick : std::exchange(slot.picker, nullptr)->take())
    report_case(slot, pick.result, ue, pick.attaches);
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
  for (size_t index = 0; index < slots_.size(); ++index) {
    if (!slots_[index].runs.empty())
      apply_to_all(slots_[index], [&](Run& run) { run.on_input_end(last, interrupted); });
  }
  scoreboard_.finish(last, diagnostics_);
}

}  // namespace nasverdict::engine
