// With no SECURITY MODE COMMAND in the capture, only the messages themselves can show that the cipher is the null one.
#pragma once

#include "nas/message.h"

namespace nasverdict::security {

/// Random octets parse exactly about once in 300 tries at three octets, and next to never at eight.
inline constexpr size_t convincing_octets = 8;

class NullCipherEvidence {
 public:
  /// Whether a body under a "ciphered" header can be read as it stands. If so, it is left in `contents`.
  bool reads_as_clear(Bytes body, Direction direction, nas::Contents& contents) const {
    if (!contents.parse(body, direction) || !contents.is_exact(direction)) return false;
    // Once other bodies have looked ciphered, a short one that parses is chance.
    return !looked_ciphered_ || clear_octets_ >= convincing_octets || body.size() >= convincing_octets;
  }

  /// Adds a body that reads as clear, and tells whether the evidence is now enough to rule out chance.
  bool add_clear(Bytes body) {
    clear_octets_ = static_cast<uint8_t>(std::min(clear_octets_ + body.size(), convincing_octets));
    return clear_octets_ >= convincing_octets && (!looked_ciphered_ || body.size() >= convincing_octets);
  }
  void add_ciphered() { looked_ciphered_ = true; }

 private:
  uint8_t clear_octets_ = 0;
  bool looked_ciphered_ = false;
};

}  // namespace nasverdict::security
