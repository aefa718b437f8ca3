// Notices where the capture cannot be trusted to show the two directions of a connection in the right order.
//
// That is so where frames were swapped, and where each direction was recorded with its own clock. Skewed clocks give
// themselves away when a message presupposes another one that only comes a moment later, such as a response before its
// request. From then on, any message that closely follows one from the early direction may really have come first.
#pragma once

#include "core/diagnostics.h"
#include "s1ap/message.h"

namespace nasverdict::s1ap {

class OrderCheck {
 public:
  /// What it remembers of each connection.
  struct History {
    /// A message that an earlier one has presupposed.
    enum class Missing : uint8_t { nothing, initial_message, first_downlink, request };

    Stamp last;
    Time missing_since{};
    Direction last_direction = Direction::uplink;
    Missing missing = Missing::nothing;
    uint8_t missing_code = 0;  ///< The procedure of a missing request.
    bool saw_opening = false;
    bool saw_downlink = false;
    uint16_t requested = 0;  ///< A bit for each procedure that the core has begun; see request_bit().
  };

  explicit OrderCheck(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Sets the message's `order_in_doubt` and widens its `time_error` where need be. `late` is as in ApPayload.
  /// Unless SCTP shows that nothing was lost since the connection opened, a missing message says nothing of clocks.
  void check(History& history, Message& message, Time late, bool nothing_lost);

  /// Whether the RAN node has answered a request that may yet come.
  static bool awaits_request(const History& history) { return history.missing == History::Missing::request; }
  /// Whether the connection was first seen a moment ago, in a message that answers an InitialUEMessage.
  static bool awaits_initial_message(const History& history, Time now);

 private:
  void follow_causes(History& history, const Message& message, Time late);

  Diagnostics& diagnostics_;
  Time skew_{};  ///< The most that the clocks may differ.
  Time skew_seen_ = -forever;
  Direction early_ = Direction::uplink;
  uint64_t sorted_pairs_ = 0;
};

}  // namespace nasverdict::s1ap
