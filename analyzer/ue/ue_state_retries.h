// The request that each side may have to make again. With these in the state, a monitor can start on the retry, which
// is rare, and need not watch every request in case one follows.
#pragma once

#include <array>

#include "nas/message.h"

namespace nasverdict::ue {

struct Event;

/// The UE's latest attach, update, registration or service request, until one succeeds.
struct Attempt {
  /// `lost` is a release by an eNB that had lost the UE, which says little of when the UE gave up.
  enum class End : uint8_t { unanswered, lost, released, rejected };
  static constexpr std::array<std::string_view, 4> end_names{"unanswered", "lost", "released", "rejected"};
  static constexpr uint8_t max_failures = 5;

  /// What a retry has in common with the request before it, unless something new has triggered it.
  static uint32_t digest_of(const nas::Message& request);
  /// For how many seconds, at the least, the UE waits for the answer to a request. 0 if it is no attempt.
  static uint8_t timer_of(const nas::Message& request);

  /// The attempt counter of a UE that makes another attempt now. It may be too low, but never too high.
  uint8_t failures(Time now, const Value& t3402) const;
  /// Whether the UE's timer for an answer may have expired, by its shortest value.
  bool may_have_expired(Time now) const {
    return now - request.time >= (procedure == nas::Procedure::service ? 4500ms : 13500ms);
  }
  bool is_open() const { return procedure != nas::Procedure::none && end == End::unanswered; }
  /// All that is kept of an attempt that the retry timers do not govern: how long the UE waits for its answer.
  Attempt uncounted() const { return {.request = {{}, request.time}, .timer = timer, .is_ambiguous = is_ambiguous}; }

  Stamp request{};
  Stamp failure{};  ///< The release or reject that ended it, or else the request.
  uint32_t digest = 0;
  nas::Procedure procedure = nas::Procedure::none;
  End end = End::unanswered;
  uint8_t earlier_failures = 0;
  uint8_t cause = 0;
  uint8_t area = 0;           ///< The low bits of the count of tracking area changes.
  bool answered = false;      ///< The network has sent a NAS message since the request.
  bool names_apn = false;     ///< The attach was to give its APN in ESM INFORMATION RESPONSE.
  uint8_t timer = 0;          ///< From timer_of().
  bool is_ambiguous = false;  ///< An answer may be meant for an earlier request, whose connection the UE has left.
};

/// Whether the UE may have given up its request before this answer of the network came. It has not been applied yet.
bool may_come_too_late(const Event& answer);

/// The network's latest message that asks for an answer, until it has one.
struct AwaitedAnswer {
  /// The procedure of the answer that a message of the network asks for, if any.
  static nas::Procedure asked_by(const nas::Message& message);
  /// What a resend has in common with the first transmission.
  static uint32_t digest_of(const nas::Message& message);

  bool is_resent_by(const nas::Message& message) const {
    return procedure != nas::Procedure::none && asked_by(message) == procedure && message.ebi() == ebi &&
           digest_of(message) == digest;
  }
  bool is_answered_by(const nas::Message& message) const {
    return message.spec().procedure == procedure && message.ebi() == ebi && message.spec().role != nas::Role::request;
  }
  /// Whether this message of the UE collides with it, so that either side may give it up (5.4, 5.5 and 6.4).
  bool is_aborted_by(const nas::Message& message) const;
  /// What is kept when it is awaited no longer. The network may have refused the UE's answer, and then goes on
  /// resending. A new procedure never has the same challenge or security mode command.
  AwaitedAnswer settled() const {
    return {.digest = digest,
            .may_recur = procedure == nas::Procedure::authentication || procedure == nas::Procedure::security_mode};
  }

  Stamp first{};
  Stamp last{};
  uint32_t digest = 0;
  nas::Procedure procedure = nas::Procedure::none;
  uint8_t ebi = 0;
  uint8_t transmissions = 0;
  bool counted = false;    ///< `first` is known to be the first transmission.
  bool binding = false;    ///< The UE may not ignore it.
  bool may_recur = false;  ///< It is settled, but a message with this digest may still be a resend.
};

}  // namespace nasverdict::ue
