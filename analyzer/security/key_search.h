// Finds the keys of a context whose SECURITY MODE COMMAND the capture does not hold: the MAC of any message shows which
// key, which algorithm and which COUNT are in use.
#pragma once

#include "security/nas_context.h"

namespace nasverdict::security {

class KeySearch {
 public:
  struct Found {
    NasContext context;  ///< With its root, integrity algorithm and bearer, and nothing else.
    uint32_t count;
  };

  /// `macs` is how many MACs the searches over every COUNT may take at first; the default is about a second's work.
  explicit KeySearch(uint64_t macs = uint64_t{1} << 20) : macs_left_(macs) {}

  /// Tries each key at the COUNTs near those of `known`.
  static std::optional<Found> near(std::span<const Key256> roots, const NasContext& known, const nas::SecuredPdu& pdu,
                                   Direction direction);
  /// Tries each key at every COUNT. That takes up to 65,536 MACs for each key and algorithm, so it is rationed.
  std::optional<Found> anywhere(std::span<const Key256> roots, const NasContext& known, const nas::SecuredPdu& pdu,
                                Direction direction);
  /// Each message read earns a little more searching.
  void earn() { macs_left_ += 1; }

 private:
  uint64_t macs_left_;
};

}  // namespace nasverdict::security
