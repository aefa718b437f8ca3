// The network's requests that a UE had to discard. Some UEs act on them all the same, and their answer shows it; the
// request must then be taken in after all, or the UE's new keys and identity would be lost.
#pragma once

#include "ue/reception.h"

namespace nasverdict::ue {

class DiscardedRequests {
 public:
  struct Request {
    Buffer plain;
    security::Protection protection;
    Stamp at;
    Discard why;
    bool in_attach;
    nas::Procedure answer;  ///< The procedure of the message that would answer it.
    uint8_t ebi;
  };

  bool empty() const { return requests_.empty(); }
  /// Keeps a copy, if the message is one that a UE answers.
  void keep(const nas::Message& message, const security::Protection& protection, Stamp at, Discard why, bool in_attach);
  /// Whether a request that gets the same answer as this one is kept.
  bool has_like(const nas::Message& message) const;
  /// The network has sent a sound request, so an answer will be to that one.
  void drop_like(const nas::Message& message);
  /// Removes and returns the request that `answer` is to.
  std::optional<Request> take(const nas::Message& answer);
  void clear() { requests_ = {}; }

 private:
  std::vector<Request> requests_;
};

}  // namespace nasverdict::ue
