#include "engine/engine.h"

#include <utility>

namespace nasverdict::engine {
namespace {

// A UE that is never between cases must not make the picker grow for ever.
constexpr size_t max_candidates = 1024;
// Packet comments can name any number of actions.
constexpr size_t max_action_names = 1024;
constexpr uint64_t runs_in_detail = 256;

}  // namespace

/// The rest of one candidate could look like any other. A tie between candidates has no rule.
bool Engine::Abandoned::covers(const rules::Rule* other) const {
  return rule == other || (reported && (!rule || rule->is_candidate) && (!other || other->is_candidate));
}

Engine::Engine(const rules::RuleSet& rules, const capture::ClockFaults& clock, Diagnostics& diagnostics,
               ResultSink& sink)
    : diagnostics_(diagnostics),
      sink_(sink),
      context_{clock, diagnostics},
      scoreboard_(rules, sink),
      interest_(rules.rules.empty() ? rules::MessageSet{}
                                    : rules::all_nas(Direction::uplink) | rules::all_nas(Direction::downlink)),
      entrances_(rules),
      taken_at_(rules.rules.size()) {
  for (const auto& rule : rules.rules) interest_ |= rule->interest;
}

inline Engine::Slot& Engine::slot_of(const ue::Ue& ue) {
  if (ue.handle.slot >= slots_.size()) slots_.resize(ue.handle.slot + size_t{1});
  Slot& slot = slots_[ue.handle.slot];
  slot.index = ue.handle.slot;
  return slot;
}

bool Engine::is_watching(const ue::Ue& ue) const {
  // A bar with no end must not keep a UE for ever.
  const auto has_deadline = [](const Open& open) { return open.wake < forever / 2; };
  return ue.handle.slot < slots_.size() && std::ranges::any_of(slots_[ue.handle.slot].runs, has_deadline);
}

void Engine::on_event(const ue::Event& event) {
  const size_t key = rules::message_key(event.id, event.direction);
  if (interest_[key]) judge(event, key);
}

void Engine::judge(const ue::Event& event, size_t key) {
  Slot& slot = slot_of(*event.ue);
  ++event_count_;
  bool touched = false;
  for (Open& open : slot.runs) {
    Run& run = *open.run;
    const bool concerned = open.rule->interest[key] || (event.nas && event.at.time > open.deadline);
    touched |= open.changed |= concerned;
    // A UE has one run of a case at a time, but a monitor may have one for each PTI or APN.
    const bool took = concerned && run.on_event(event);
    if (took || (open.rule->is_test_case && !(concerned && run.is_over()))) taken_at_[open.rule->index] = event_count_;
  }
  if (touched) review(slot);
  start_runs(slot, event);
}

void Engine::start_runs(Slot& slot, const ue::Event& event) {
  const size_t runs_before = slot.runs.size();
  for (const Prospect& prospect : entrances_.prospects(event)) {
    uint64_t& taken_at = taken_at_[prospect.rule_index];
    if (taken_at == event_count_) continue;
    // Such a pass is only counted, so it needs no record.
    if (prospect.passes && !event.discarded && !event.ue->is_on_other_tap) {
      scoreboard_.count_pass(prospect.rule_index, event.ue->identity);
    } else if (!start_run(slot, *prospect.entrance, event)) {
      continue;
    }
    taken_at = event_count_;
  }
  if (slot.runs.size() != runs_before) review(slot);
}

bool Engine::start_run(Slot& slot, const Entrance& entrance, const ue::Event& event) {
  const rules::Rule& rule = *entrance.rule;
  if (spare_runs_.empty()) spare_runs_.push_back(&runs_.emplace_back(context_));
  Run& run = *spare_runs_.back();
  spare_runs_.pop_back();
  if (!run.try_start(rule, *entrance.edge, event)) {
    spare_runs_.push_back(&run);
    return false;
  }
  if (!run.is_over() && !has_room(slot, rule)) {
    diagnostics_.note(Anomaly::limit_reached, event.at.frame, "open runs");
    run.abandon({ue::Uncertainty::Kind::evicted, event.at});
  }
  if (run.is_over() && !rule.is_test_case) {
    retire(slot, run);
    spare_runs_.push_back(&run);
    return true;
  }
  ++open_count_;
  slot.runs.push_back({.run = &run, .rule = &rule, .changed = true});
  return true;
}

bool Engine::has_room(const Slot& slot, const rules::Rule& rule) const {
  return open_count_ < limits::open_runs && (slot.runs.size() < limits::runs_per_ue || rule.is_test_case);
}

template <typename Action>
void Engine::apply_to_all(Slot& slot, const Action& action) {
  for (Open& open : slot.runs) {
    action(*open.run);
    open.changed = true;
  }
  review(slot);
}

void Engine::on_uncertainty(const ue::Ue& ue, ue::Uncertainty uncertainty) {
  apply_to_all(slot_of(ue), [&](Run& run) { run.on_uncertainty(uncertainty); });
}

void Engine::on_undelivered(const ue::Ue& ue, FrameId frame) {
  apply_to_all(slot_of(ue), [&](Run& run) { run.on_undelivered(frame); });
}

void Engine::expect_action(const std::string& name) {
  std::vector<std::string>& known = context_.marked_actions;
  if (std::ranges::find(known, name) == known.end() && known.size() < max_action_names) known.push_back(name);
}

void Engine::on_action(const std::string& name, Stamp at) {
  expect_action(name);
  for (Slot& slot : slots_) {
    if (!slot.runs.empty()) apply_to_all(slot, [&](Run& run) { run.on_action(name, at); });
  }
}

void Engine::on_retire(const ue::Ue& ue, ue::Uncertainty why) {
  Slot& slot = slot_of(ue);
  apply_to_all(slot, [&](Run& run) { run.abandon(why); });
  slot.abandoned.clear();
}

void Engine::wake(Stamp now) {
  // A run may ask to be woken again at this same time, which the next frame does.
  for (const uint32_t index : alarms_.ring(now.time)) {
    Slot& slot = slots_[index];
    for (Open& open : slot.runs) {
      if (open.wake > now.time) continue;
      Run& run = *open.run;
      open.changed = true;
      if (!run.on_timer(now)) continue;
      run.result.ue = run.ue().identity;
      const bool hidden =
          open.rule->is_test_case && (open.rule->is_candidate || is_leftover(slot, open.rule, run.attaches));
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
  open.deadline = run.deadline();
  if (open.rule->is_test_case && run.is_anchored()) {
    if (!std::exchange(open.is_anchored_case, true) && ++cases_anchored_ == runs_in_detail)
      context_.detail = sink_.detail_of_many();
    announce(slot, run);
  }
  if (!run.is_over()) return true;
  retire(slot, run);
  sink_.on_close(run.result);
  spare_runs_.push_back(&run);
  return false;
}

void Engine::pick_cases(Slot& slot, const ue::Ue& ue) {
  // A run that is only possible may yet rival one that is still open.
  if (!slot.picker->has_pick() && !slot.runs.empty()) return;
  for (const CasePicker::Pick& pick : std::exchange(slot.picker, nullptr)->take())
    report_case(slot, pick.result, ue, pick.attaches);
}

void Engine::announce(Slot& slot, Run& run) {
  Result& result = run.result;
  if (run.steps_announced == result.log.size() || run.rule().is_candidate) return;
  result.ue = run.ue().identity;
  const bool passed = run.is_decided() && result.verdict == Verdict::pass;
  if (!scoreboard_.wants(result.ue) || (!passed && is_leftover(slot, result.rule, run.attaches))) return;
  while (run.steps_announced < result.log.size()) sink_.on_step(result, result.log[run.steps_announced++]);
}

void Engine::retire(Slot& slot, Run& run) {
  if (run.is_void()) return;
  run.result.ue = run.ue().identity;
  if (!run.rule().is_test_case) {
    if (run.is_anchored()) scoreboard_.add(run.result, run.ue().is_on_other_tap);
  } else if (!run.is_anchored()) {
    if (!run.rule().is_candidate) scoreboard_.note_attempt(run.result);
  } else if (run.rule().is_candidate) {
    retire_candidate(slot, run);
  } else {
    report_case(slot, run.result, run.ue(), run.attaches);
  }
}

void Engine::retire_candidate(Slot& slot, const Run& run) {
  const CasePicker::Standing standing = CasePicker::standing_of(run);
  if (standing == CasePicker::Standing::none) {
    // A first step that goes wrong is a preamble that does not fit. That bars a failure here as it does with --case.
    if (run.rule().format < 2 || run.end() != Run::End::off_script || run.result.log.size() != 1) return;
    std::erase_if(slot.abandoned, [&](const Abandoned& old) { return old.rule == &run.rule() && !old.reported; });
    return slot.abandoned.push_back({&run.rule(), run.attaches, false});
  }
  if (standing == CasePicker::Standing::possible) scoreboard_.note_possible_case(run.result);
  if (!slot.picker) slot.picker = std::make_unique<CasePicker>();
  slot.picker->add(run, standing);
}

bool Engine::is_leftover(const Slot& slot, const rules::Rule* rule, uint32_t attaches) const {
  return std::any_of(slot.abandoned.begin(), slot.abandoned.end(),
                     [&](const Abandoned& earlier) { return earlier.attaches == attaches && earlier.covers(rule); });
}

void Engine::report_case(Slot& slot, const Result& result, const ue::Ue& ue, uint32_t attaches) {
  if (result.verdict != Verdict::pass && is_leftover(slot, result.rule, attaches)) return;
  std::erase_if(slot.abandoned, [&](const Abandoned& earlier) { return earlier.covers(result.rule); });
  if (result.verdict != Verdict::pass) slot.abandoned.push_back({result.rule, attaches});
  scoreboard_.add(result, ue.is_on_other_tap);
}

void Engine::finish(Stamp last, bool interrupted) {
  for (size_t index = 0; index < slots_.size(); ++index) {
    if (!slots_[index].runs.empty())
      apply_to_all(slots_[index], [&](Run& run) { run.on_input_end(last, interrupted); });
  }
  scoreboard_.finish(last, diagnostics_);
}

}  // namespace nasverdict::engine
