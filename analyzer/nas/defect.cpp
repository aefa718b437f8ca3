#include "nas/defect.h"

#include <fmt/format.h>

namespace nasverdict::nas {

std::string to_text(const Defect& defect) {
  constexpr std::array<std::string_view, defect_names.size()> texts{
      "the mandatory IE {} is missing or cut short",
      "the mandatory IE {} is shorter than the specification allows",
      "the IE {} is unknown and marked as comprehension required",
      "the IE {} holds no message that can be read",
      "the optional IE {} runs past the end of the message and is ignored",
      "the optional IE {} is shorter than the specification allows and is ignored",
      "the message ends with spare octets",
      "the optional IE {} is out of sequence and is ignored",
      "the optional IE {} is repeated, and only the first counts",
  };
  const std::string name =
      defect.ie == Ie::spare ? fmt::format("0x{:02x}", defect.iei) : std::string(name_of(defect.ie));
  return fmt::format(fmt::runtime(texts[static_cast<size_t>(defect.kind)]), name);
}

}  // namespace nasverdict::nas
