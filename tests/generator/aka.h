// The network's side of AKA (TS 33.102 6.3.2), which EPS and 5GS share.
#pragma once

#include <random>

#include "generator/script.h"

namespace nasverdict::generator {

class AuthenticationCentre {
 public:
  explicit AuthenticationCentre(const Script& script) : usim_(script.usim), random_(script.m_tmsi) {}

  /// Makes the next vector, with the AMF and any forgery that the item asks for.
  void challenge(const Item& item);

  Buffer rand;
  Buffer autn;
  security::Authentication keys;
  Buffer res() const { return Buffer{} + at_most(keys.res, keys.res_size); }

 private:
  security::Usim usim_;
  std::mt19937_64 random_;
  uint64_t sqn_ = 0;
};

}  // namespace nasverdict::generator
