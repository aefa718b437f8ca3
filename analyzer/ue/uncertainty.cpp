#include "ue/uncertainty.h"

#include <fmt/format.h>

#include <array>

namespace nasverdict::ue {

std::string text_of(Uncertainty uncertainty) {
  constexpr std::array texts{
      "the capture has a gap at frame {} that may hide a message; capture without loss",
      "the NAS sequence number jumps at frame {}, so the tap missed a message; capture without loss",
      "frame {} is ciphered; give --keys",
      "frame {} is ciphered, and the key given with --keys is wrong",
      "frame {} cannot be decoded",
      "frame {} answers a request that the capture does not hold",
      "the capture does not show who sent frame {}",
      "only a sequence number ties frame {} to this UE; start the capture before the attach",
      "the UE's identity is not known at frame {}, so it may have come back unrecognised; capture from the attach",
      "at frame {} the UE came back under an identity that the capture does not tie to this run",
      "at frame {} the analyzer reached a limit and stopped following this run",
      "frame {} is ciphered under a security context mapped from another system; capture a new authentication",
      "the capture does not show in which order the messages around frame {} were sent or delivered",
      "frame {} follows from a message that the capture does not hold; capture without loss",
  };
  static_assert(texts.size() == static_cast<size_t>(Uncertainty::Kind::missed_message) + 1);
  return fmt::format(fmt::runtime(texts[static_cast<size_t>(uncertainty.kind)]), uncertainty.at.frame.number);
}

}  // namespace nasverdict::ue
