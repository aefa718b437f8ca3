// Fetching a UE's runs before its next message is judged.
#include "engine/engine.h"

namespace nasverdict::engine {

void Engine::prefetch_slot(UeHandle ue) const {
  if (ue.slot < slots_.size()) prefetch(slots_[ue.slot]);
  alarms_.prefetch(ue.slot);
}

void Engine::prefetch_runs(UeHandle ue) const {
  for (size_t i = 0; ue.slot < slots_.size() && i < slots_[ue.slot].runs.size(); ++i) {
    if (const Run* run = slots_[ue.slot].runs[i].run) prefetch(*run);
  }
}

void Engine::prefetch_logs(UeHandle ue) const {
  for (size_t i = 0; ue.slot < slots_.size() && i < slots_[ue.slot].runs.size(); ++i) {
    const Run* run = slots_[ue.slot].runs[i].run;
    if (!run) continue;
    const Result& result = run->result;
    if (result.log.size() < result.log.capacity()) prefetch_place(result.log.data() + result.log.size());
    prefetch_line(result.octets.data() + result.octets.size());
  }
}

}  // namespace nasverdict::engine
