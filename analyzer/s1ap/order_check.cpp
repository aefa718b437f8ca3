#include "s1ap/order_check.h"

#include <fmt/format.h>

#include "core/text.h"

namespace nasverdict::s1ap {
namespace {

using Missing = OrderCheck::History::Missing;

constexpr Time largest_skew = 2s;
// The clocks differ by what was seen, plus the time that the node took to answer.
constexpr Time answer_time = 100ms;
constexpr Time skew_memory = 10min;
// One or two sorted pairs could be the work of a clock that was set back. More show a tap that writes out of order.
constexpr uint64_t doubted_sorted_pairs = 2;

/// Non-zero for the procedures that the core begins and the RAN node answers.
uint16_t request_bit(ApProcedure procedure) {
  switch (procedure) {
    case ApProcedure::initial_context_setup:
      return 1;
    case ApProcedure::bearer_setup:
      return 2;
    case ApProcedure::bearer_modify:
      return 4;
    case ApProcedure::bearer_release:
      return 8;
    case ApProcedure::context_release:
      return 16;
    default:
      return 0;
  }
}

/// Whether it carries a plain AUTHENTICATION RESPONSE or IDENTITY RESPONSE, of either system.
bool answers_challenge(const Message& message) {
  if (message.nas.empty()) return false;
  const bool eps = message.ap.system == System::eps;
  const uint64_t start = big_endian(at_most(message.nas.front(), eps ? 2 : 3));
  return start == (eps ? 0x0753 : 0x7e0057) || start == (eps ? 0x0756 : 0x7e005c);
}

/// Whether this is the message that was missing.
bool supplies(const OrderCheck::History& history, const Message& message) {
  switch (history.missing) {
    case Missing::initial_message:
      return message.ap.procedure == ApProcedure::initial_ue_message;
    case Missing::first_downlink:
      return message.direction == Direction::downlink;
    case Missing::request:
      return message.direction == Direction::downlink && message.ap.code == history.missing_code;
    default:
      return false;
  }
}

}  // namespace

bool OrderCheck::awaits_initial_message(const History& history, Time now) {
  return history.missing == Missing::initial_message && now - history.missing_since <= largest_skew;
}

void OrderCheck::check(History& history, Message& message, Time late, bool nothing_lost) {
  if (!nothing_lost) history.missing = Missing::nothing;
  // An answer, or the core's first message, cannot have come before what it follows.
  const bool must_follow =
      message.ap.message_class != ApClass::initiating || (history.saw_opening && !history.saw_downlink);
  follow_causes(history, message, late);
  const Stamp at = message.at;
  const bool is_skewed = at.time - skew_seen_ <= skew_memory;
  if (is_skewed) message.time_error = std::max(message.time_error, skew_);

  if (history.last.frame && history.last_direction != message.direction) {
    const bool was_sorted = at.frame.file == history.last.frame.file && at.frame < history.last.frame;
    message.order_in_doubt = at.time - late < history.last.time ||
                             (was_sorted && !must_follow && ++sorted_pairs_ <= doubted_sorted_pairs) ||
                             (is_skewed && history.last_direction == early_ && at.time - history.last.time <= skew_);
  }
  // If the uplink is early, what the UE sends may answer a message that the capture has yet to show.
  if (message.direction == Direction::uplink && !message.nas.empty() && !message.opens_slot)
    message.order_in_doubt |= awaits_request(history) || (is_skewed && early_ == Direction::uplink);
  history.last = at;
  history.last_direction = message.direction;
}

void OrderCheck::follow_causes(History& history, const Message& message, Time late) {
  const ApMessage& ap = message.ap;
  const Time now = message.at.time;
  const bool is_supplied = supplies(history, message) && now - history.missing_since <= largest_skew;
  // If its own time stamp is the earlier one, the frames were only written out of order.
  if (is_supplied && now - late >= history.missing_since) {
    const Time seen = now - history.missing_since;
    if (now - skew_seen_ > skew_memory) skew_ = {};
    skew_ = std::max(skew_, seen + answer_time);
    skew_seen_ = now;
    early_ = opposite(message.direction);
    diagnostics_.note(Anomaly::skewed_clocks, message.at.frame, fmt::format("by at least {} s", seconds_text(seen)));
  }
  if (is_supplied || now - history.missing_since > largest_skew) history.missing = Missing::nothing;

  const auto miss = [&](Missing what) {
    if (history.missing != Missing::nothing) return;
    history.missing = what;
    history.missing_code = ap.code;
    history.missing_since = now;
  };
  const uint16_t bit = request_bit(ap.procedure);
  if (message.direction == Direction::downlink) {
    if (message.opens_slot && ap.ids.ran) miss(Missing::initial_message);
    history.saw_downlink = true;
    history.requested |= bit;
  } else if (ap.procedure == ApProcedure::initial_ue_message) {
    history.saw_opening = true;
  } else if (history.saw_opening && (bit & ~history.requested) != 0) {
    miss(Missing::request);
  } else if (history.saw_opening && !history.saw_downlink && answers_challenge(message)) {
    miss(Missing::first_downlink);
  }
}

}  // namespace nasverdict::s1ap
