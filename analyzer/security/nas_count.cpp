#include "security/nas_count.h"

namespace nasverdict::security {
namespace {

// Messages overtake each other by a few at most, as when they take different radio bearers.
constexpr uint32_t most_overtaken = 32;

uint32_t low_bits(uint32_t value, unsigned count) { return value & ((1U << count) - 1); }

}  // namespace

uint32_t NasCount::estimate(nas::SequenceNumber number) const {
  const uint32_t modulus = 1U << number.bits;
  const uint32_t ahead = low_bits(number.value - next_, number.bits);
  const uint32_t count = next_ + ahead;
  return ahead >= modulus - modulus / 8 && count >= modulus ? count - modulus : count;
}

bool NasCount::is_next(nas::SequenceNumber number) const {
  return known_bits_ != 0 && low_bits(number.value - next_, std::min(known_bits_, number.bits)) == 0;
}

Sequence NasCount::take(nas::SequenceNumber number, std::optional<uint32_t> verified, bool starts) {
  const uint32_t count = verified.value_or(estimate(number));
  const uint8_t shown_bits = verified || (starts && is_known_in_full()) ? full_bits : number.bits;
  if (starts) known_bits_ = 0;
  const uint8_t compared_bits = std::min(known_bits_, shown_bits);
  const uint32_t behind = low_bits(next_ - count, compared_bits);
  // Without a MAC to prove the key, a step back by more than one may as well be a change of keys that the tap missed.
  if (behind == 1 || (behind != 0 && compared_bits == full_bits)) {
    if (behind <= run_) return Sequence::repeated;
    if (behind <= most_overtaken) return Sequence::late;
  }

  const Sequence sequence = known_bits_ == 0 ? Sequence::first : behind == 0 ? Sequence::next : Sequence::jump;
  if (sequence != Sequence::next) run_ = known_bits_ = 0;
  if (run_ < UINT16_MAX) ++run_;
  known_bits_ = std::max(known_bits_, shown_bits);
  next_ = count + 1;
  return sequence;
}

}  // namespace nasverdict::security
