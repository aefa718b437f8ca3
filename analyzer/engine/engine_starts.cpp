// Starting runs: as a pass that is only counted, as a pending run, or as a full one.
#include "engine/engine.h"

namespace nasverdict::engine {

void Engine::start_runs(Slot& slot, const ue::Event& event) {
  using rules::Truth;
  bool has_new_run = false;
  for (const auto& [entrance, index, kind] : entrances_.prospects(event, around_.values)) {
    if (taken_at_[index] == event_count_) continue;
    const Truth applies =
        kind == Prospect::Kind::open ? entrance->when->run(event, scratch_, around_.values) : Truth::yes;
    if (applies == Truth::no) continue;
    const bool passes = kind == Prospect::Kind::passes ||
                        (applies == Truth::yes && entrance->is_lone_check &&
                         entrance->edge->step->all_checks.run(event, scratch_, around_.values) == Truth::yes);
    if (passes && !event.ue->has_twin) {
      scoreboard_.count_pass(index, event.ue->identity);
    } else if (const bool matched = applies == Truth::yes && !entrance->when->binds();
               !matched || !start_pending(slot, *entrance, event)) {
      if (!start_run(slot, *entrance, event, matched)) continue;
      has_new_run = true;
    }
    taken_at_[index] = event_count_;
  }
  if (has_new_run) review(slot);
}

bool Engine::start_pending(Slot& slot, const Entrance& entrance, const ue::Event& event) {
  const std::optional<Time> horizon =
      entrance.reactions ? entrance.reactions->horizon(event.ue->facts.modes) : std::nullopt;
  const Bytes octets = event.nas ? event.nas->octets() : Bytes{};
  if (!horizon || octets.size() > Pending::max_octets || !has_room(slot, *entrance.rule)) return false;
  if (spare_pendings_.empty()) spare_pendings_.push_back(&pendings_.emplace_back());
  Pending& pending = *spare_pendings_.back();
  pending.variables.clear();
  if (entrance.edge->step->all_checks.run(event, pending.variables, around_.values) != rules::Truth::yes) return false;

  pending.reactions = entrance.reactions;
  std::construct_at(&pending.outset, event);
  std::construct_at(&pending.first, event);
  pending.first.octets = {pending.octets.data(), std::copy(octets.begin(), octets.end(), pending.octets.data())};
  spare_pendings_.pop_back();
  add(slot, {nullptr, &pending, entrance.rule, event.at.time + *horizon, false});
  alarms_.set_no_later(event.ue->handle.slot, event.at.time + *horizon);
  return true;
}

bool Engine::start_run(Slot& slot, const Entrance& entrance, const ue::Event& event, bool matched) {
  const rules::Rule& rule = *entrance.rule;
  Run& run = spare_run();
  if (!run.try_start(rule, *entrance.edge, event, matched)) return false;
  if (!run.is_over() && !has_room(slot, rule)) {
    diagnostics_.note(Anomaly::limit_reached, event.at.frame, "open runs");
    run.abandon({ue::Loss::Kind::evicted, event.at});
  }
  if (run.is_over() && !rule.is_test_case) {
    retire(slot, run);
    return true;
  }
  spare_.pop_back();
  add(slot, {&run, nullptr, &rule});
  return true;
}

inline void Engine::add(Slot& slot, const Open& open) {
  constexpr size_t runs_of_an_attach = 8;
  if (slot.runs.size() == runs_in_place) slot.runs.reserve(runs_of_an_attach);
  slot.runs.push_back(open);
  ++open_count_;
}

bool Engine::has_room(const Slot& slot, const rules::Rule& rule) const {
  return open_count_ < limits::open_runs && (slot.runs.size() < limits::runs_per_ue || rule.is_test_case);
}

}  // namespace nasverdict::engine
