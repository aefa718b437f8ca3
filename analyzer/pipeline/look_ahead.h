// Fetches the state of UEs that have been silent, a few messages before it is needed.
#pragma once

#include "engine/engine.h"
#include "pipeline/batch.h"
#include "s1ap/relay.h"
#include "ue/tracker.h"

namespace nasverdict {

class LookAhead {
 public:
  LookAhead(const Batch& batch, const s1ap::Relay& s1ap, const ue::Tracker& tracker, const engine::Engine& engine)
      : batch_(batch), s1ap_(s1ap), tracker_(tracker), engine_(engine) {}

  /// Before each item of the batch, in order.
  void before(size_t item) {
    const std::vector<Batch::Item>& items = batch_.items;
    if (item + 12 < items.size()) {
      // These were written by another core.
      prefetch(items[item + 12]);
      if (item + 16 < batch_.ticks.size()) prefetch_line(&batch_.ticks[item + 16]);
      if (const auto* message = std::get_if<s1ap::Message>(&items[item + 6]); message && !message->nas.empty()) {
        // Its octets and outline come next.
        for (size_t line = 1; line <= 3; ++line) prefetch_line(message->nas.data() + line * cache_line / sizeof(Bytes));
      }
    }
    while (next_step_at_ <= item) step();
  }

 private:
  static constexpr size_t depth = 4;
  void step();

  const Batch& batch_;
  const s1ap::Relay& s1ap_;
  const ue::Tracker& tracker_;
  const engine::Engine& engine_;
  size_t steps_ = 0;
  size_t next_step_at_ = 0;        ///< An item.
  std::array<UeHandle, 2> ues_{};  ///< Of the last two steps.
};

}  // namespace nasverdict
