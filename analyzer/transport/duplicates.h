// Recognises the second copy of a payload that has no sequence number of its own.
#pragma once

#include <array>

#include "core/bytes.h"
#include "core/types.h"

namespace nasverdict::transport {

class Duplicates {
 public:
  /// Payloads on different channels are never copies of each other.
  bool is_copy(Time now, Bytes payload, uint64_t channel) {
    const uint64_t hash = hash_of(payload) ^ channel;
    const auto is_same = [&](const Seen& seen) { return seen.hash == hash && now - seen.time <= twice_captured; };
    if (std::any_of(recent_.begin(), recent_.end(), is_same)) return true;
    recent_[count_++ % recent_.size()] = {hash, now};
    return false;
  }

 private:
  /// Two taps, or one that sees a packet going in and out, record it this close together.
  static constexpr Time twice_captured = 10ms;

  struct Seen {
    uint64_t hash = 0;
    Time time = -forever;
  };
  std::array<Seen, 4> recent_;
  size_t count_ = 0;
};

}  // namespace nasverdict::transport
