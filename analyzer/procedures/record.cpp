#include "procedures/record.h"

namespace nasverdict::procedures {

const Apn* ApnTable::find(Bytes labels) {
  if (labels.empty()) return nullptr;
  const uint32_t key = apn_key(labels);
  if (const auto known = by_key_.find(key); known != by_key_.end()) return &known->second;
  if (by_key_.size() >= limit) return &others_;
  return &by_key_.emplace(key, Apn{apn_text(labels), static_cast<uint32_t>(by_key_.size())}).first->second;
}

void Record::observe(Observed what, FrameId frame, int64_t first, int64_t second) {
  observe({what, frame, first, second});
}

void Record::observe(const Observation& observation) {
  if (!find(observation.what)) observations.push_back(observation);
}

const Observation* Record::find(Observed what) const {
  for (const Observation& observation : observations) {
    if (observation.what == what) return &observation;
  }
  return nullptr;
}

}  // namespace nasverdict::procedures
