// Which request a NAS message belongs to, and the requests of one UE and its network that are still owed an answer.
#pragma once

#include <absl/container/inlined_vector.h>

#include "nas/message.h"

namespace nasverdict::ue {

/// An apn_key(), or one of these.
inline constexpr uint32_t apn_unknown = 0;
inline constexpr uint32_t apn_not_given = 1;

/// What tells two open requests of the same procedure and sender apart. The rules and the procedure stage both pair
/// messages by it. Both members are 0 in mobility management.
struct Transaction {
  uint8_t pti = 0;
  uint8_t ebi = 0;  ///< In 5GS, the PDU session identity.

  /// Whether a message of the same procedure repeats or answers this request.
  bool includes(const nas::Message& message, Direction direction) const {
    // The UE's answers to bearer procedures carry no PTI.
    const bool is_answer_of_ue = direction == Direction::uplink && message.spec().role != nas::Role::request;
    return message.ebi() == ebi && (message.pti() == pti || is_answer_of_ue);
  }
};

/// A request of either side that has had no answer.
struct OpenRequest {
  Time time{};  ///< Of its latest transmission.
  uint32_t apn = apn_unknown;
  nas::Procedure procedure = nas::Procedure::none;
  Direction direction = Direction::uplink;
  uint8_t pti = 0;
  uint8_t ebi = 0;
  bool emergency = false;
  bool low_priority = false;

  bool is_ue_transaction() const { return direction == Direction::uplink && pti != 0; }
  /// Whether any resend timer must have run out by `now`.
  bool is_stale(Time now) const;
};

class OpenRequests {
 public:
  /// Replaces an earlier transmission. False if another request had to be dropped to make room.
  bool open(const OpenRequest& request);
  /// Pointers to requests are invalid after this.
  template <typename Predicate>
  void close_if(const Predicate& is_over) {
    requests_.erase(std::remove_if(requests_.begin(), requests_.end(), is_over), requests_.end());
  }
  void close(const OpenRequest& request) { requests_.erase(&request); }

  /// The request that a message repeats or answers.
  const OpenRequest* request_for(const nas::Message& message, Direction direction, Time now) const;
  /// The UE's ESM request with this PTI.
  OpenRequest* transaction(uint8_t pti);
  const OpenRequest* transaction(uint8_t pti) const;

  std::span<const OpenRequest> all() const { return requests_; }
  bool network_awaits_answer() const;
  bool requests_emergency() const;
  /// What the UE has asked for and not been answered; an EMM procedure before an ESM one.
  nas::Procedure own_procedure() const;
  /// Whether another kind of request with this one's PTI is so recent that its timer must still be running.
  bool pti_is_taken(const nas::Message& request, Time now) const;

 private:
  absl::InlinedVector<OpenRequest, 4> requests_;
};

}  // namespace nasverdict::ue
