// Fetching a UE's runs before its next message is judged.
#include "engine/engine.h"

namespace nasverdict::engine {

void Engine::prefetch_slot(UeHandle ue) const {
  if (const Slot* slot = slots_.find(ue.slot)) prefetch(*slot);
  alarms_.prefetch(ue.slot);
}

void Engine::prefetch_runs(UeHandle ue) const {
  const Slot* slot = slots_.find(ue.slot);
  if (!slot) return;
  for (const Open& open : slot->runs) {
    if (open.run) prefetch(*open.run);
  }
}

void Engine::prefetch_logs(UeHandle ue) const {
  const Slot* slot = slots_.find(ue.slot);
  if (!slot) return;
  for (const Open& open : slot->runs) {
    const Run* run = open.run;
    if (!run) continue;
    const Result& result = run->result;
    if (result.log.size() < result.log.capacity()) prefetch_place(result.log.data() + result.log.size());
    prefetch_line(result.octets.data() + result.octets.size());
  }
}

}  // namespace nasverdict::engine
