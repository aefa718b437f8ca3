// One direction's NAS COUNT as a bystander can follow it from sequence numbers (4.4.3 of TS 24.301 and TS 24.501).
#pragma once

#include <optional>

#include "nas/security_header.h"

namespace nasverdict::security {

/// How a message's COUNT follows those seen before it.
enum class Sequence : uint8_t {
  none,   ///< It carries no sequence number.
  first,  ///< There is nothing to compare it with.
  next,
  repeated,  ///< An earlier message had it.
  late,      ///< It lies behind, but no message that arrived has had it, or the sender may use it again.
  jump,      ///< Messages were missed.
};

class NasCount {
 public:
  /// The nearest COUNT with this sequence number. One just behind the next is a repeat or a late message.
  uint32_t estimate(nas::SequenceNumber number) const;
  bool is_next(nas::SequenceNumber number) const;
  /// Whether the overflow counter is known too, so that a MAC can be expected to fit at the estimate.
  bool is_known_in_full() const { return known_bits_ == full_bits; }
  bool is_unused() const { return next_ == 0; }
  uint32_t last() const { return next_ == 0 ? 0 : next_ - 1; }

  /// Takes in a message. `verified` is the COUNT at which its MAC fits, if it does. A message that `starts`
  /// a context is the first, whatever its number.
  Sequence take(nas::SequenceNumber number, std::optional<uint32_t> verified, bool starts = false);
  /// Makes `count` the estimate for the message that is about to be taken in.
  void expect(uint32_t count) {
    *this = {};
    next_ = count;
  }
  /// A new key: the COUNT starts from zero.
  void restart() {
    *this = {};
    known_bits_ = full_bits;
  }
  /// A message used up a COUNT that the tap does not show.
  void lose_track() { run_ = known_bits_ = 0; }
  /// The sender has used the next COUNT for something else than a message.
  void skip() {
    ++next_;
    run_ = 0;
  }
  /// The receiver never accepted the last message, so its COUNT is still free.
  void release_last() { run_ = 0; }

 private:
  static constexpr uint8_t full_bits = 24;

  uint32_t next_ = 0;
  uint16_t run_ = 0;        ///< How many COUNTs just before the next were all seen.
  uint8_t known_bits_ = 0;  ///< Only so many low bits of `next_` are certain.
};

}  // namespace nasverdict::security
