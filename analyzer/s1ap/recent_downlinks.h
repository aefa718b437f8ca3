// The last few messages of a connection that carried NAS towards the UE, in case one turns out not to have reached it.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "core/ap_message.h"
#include "core/types.h"

namespace nasverdict::s1ap {

class RecentDownlinks {
 public:
  struct Sent {
    FrameId frame;
    uint32_t tsn = 0;
    uint32_t nas_digest = 0;
    uint16_t bearers = 0;  ///< Those whose failure keeps the NAS from the UE.
    ApProcedure procedure = ApProcedure::other;
  };

  static uint32_t digest(Bytes nas) { return static_cast<uint32_t>(sample_of(nas) * 0x9e3779b97f4a7c15 >> 32); }

  void add(const Sent& sent) {
    std::shift_right(sent_.begin(), sent_.end(), 1);
    sent_.front() = sent;
  }

  template <typename Predicate>
  bool has(const Predicate& matches) const {
    return std::any_of(sent_.begin(), sent_.end(), [&](const Sent& sent) { return sent.frame && matches(sent); });
  }

  /// Forgets the newest one that matches and gives its frame, if there is one.
  template <typename Predicate>
  FrameId take(const Predicate& matches) {
    for (Sent& sent : sent_) {
      if (sent.frame && matches(sent)) return std::exchange(sent.frame, {});
    }
    return {};
  }

 private:
  std::array<Sent, 4> sent_;  ///< The newest first.
};

}  // namespace nasverdict::s1ap
