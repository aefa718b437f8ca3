// Starting runs: as a pass that is only counted, as a pending run, or as a full one.
#include "engine/engine.h"

namespace nasverdict::engine {

void Engine::start_runs(Slot& slot, const ue::Event& event) {
  const size_t runs_before = slot.runs.size();
  for (const Prospect& prospect : entrances_.prospects(event)) {
    uint64_t& taken_at = taken_at_[prospect.rule_index];
    if (taken_at != event_count_ && follow(slot, prospect, event)) taken_at = event_count_;
  }
  if (slot.runs.size() == runs_before) return;
  Time wake = forever;
  for (const Open& open : std::span(slot.runs).subspan(runs_before)) {
    if (open.run) return review(slot);
    wake = std::min(wake, open.wake);
  }
  alarms_.set_no_later(slot.index, wake);
}

[[gnu::always_inline]] inline bool Engine::follow(Slot& slot, const Prospect& prospect, const ue::Event& event) {
  using Kind = Prospect::Kind;
  const Entrance& entrance = *prospect.entrance;
  if (prospect.kind == Kind::passes && !event.ue->has_twin) {
    scoreboard_.count_pass(prospect.rule_index, event.ue->identity);
    return true;
  }
  if (prospect.kind == Kind::pends && start_pending(slot, entrance, event, *prospect.bound)) return true;
  if (prospect.kind == Kind::passes || prospect.kind == Kind::pends) return start_run(slot, entrance, event, true);
  return try_entrance(slot, entrance, event, prospect.kind == Kind::applies);
}

bool Engine::try_entrance(Slot& slot, const Entrance& entrance, const ue::Event& event, bool known_to_apply) {
  using rules::Truth;
  const Truth applies = known_to_apply ? Truth::yes : entrance.when->run(event, scratch_, around_.values);
  if (applies == Truth::no) return false;
  if (applies == Truth::yes && entrance.is_lone_check && !event.ue->has_twin &&
      entrance.edge->step->all_checks.run(event, scratch_, around_.values) == Truth::yes) {
    scoreboard_.count_pass(entrance.rule->index, event.ue->identity);
    return true;
  }
  const bool matched = applies == Truth::yes && !entrance.when->binds();
  if (matched && entrance.reactions) {
    scratch_.clear();
    if (entrance.edge->step->all_checks.run(event, scratch_, around_.values) == Truth::yes &&
        start_pending(slot, entrance, event, scratch_))
      return true;
  }
  return start_run(slot, entrance, event, matched);
}

[[gnu::always_inline]] inline bool Engine::start_pending(Slot& slot, const Entrance& entrance, const ue::Event& event,
                                                         const rules::Variables& bound) {
  const std::optional<Time>& horizon = entrance.reactions->horizon(event.ue->facts.modes);
  const Bytes octets = event.nas ? event.nas->octets() : Bytes{};
  if (!horizon || octets.size() > Opening::max_octets || !has_room(slot, *entrance.rule)) return false;
  if (opening_of_ != event_count_) {
    opening_of_ = event_count_;
    opening_ = &openings_.take();
    opening_->record(event);
  }
  ++opening_->users;
  Pending& pending = pendings_.take();
  pending.reactions = entrance.reactions;
  pending.opening = opening_;
  pending.variables = bound;
  Open& open = add(slot, *entrance.rule);
  open.pending = &pending;
  open.reactions_index = entrance.reactions_index;
  open.wake = event.at.time + *horizon;
  return true;
}

bool Engine::start_run(Slot& slot, const Entrance& entrance, const ue::Event& event, bool matched) {
  const rules::Rule& rule = *entrance.rule;
  Run& run = runs_.take(around_, arena_);
  if (!run.try_start(rule, *entrance.edge, event, matched)) {
    runs_.give_back(run);
    return false;
  }
  if (!run.is_over() && !has_room(slot, rule)) {
    diagnostics_.note(Anomaly::limit_reached, event.at.frame, "open runs");
    run.abandon({ue::Loss::Kind::evicted, event.at});
  }
  if (run.is_over() && !rule.is_test_case) {
    retire(slot, run);
    runs_.give_back(run);
    return true;
  }
  Open& open = add(slot, rule);
  open.run = &run;
  open.changed = true;
  return true;
}

inline Engine::Open& Engine::add(Slot& slot, const rules::Rule& rule) {
  constexpr size_t runs_of_an_attach = 8;
  if (slot.runs.size() == runs_in_place) slot.runs.reserve(runs_of_an_attach);
  ++open_count_;
  Open& open = slot.runs.emplace_back();
  open.rule = &rule;
  return open;
}

inline bool Engine::has_room(const Slot& slot, const rules::Rule& rule) const {
  return open_count_ < limits::open_runs && (slot.runs.size() < limits::runs_per_ue || rule.is_test_case);
}

}  // namespace nasverdict::engine
