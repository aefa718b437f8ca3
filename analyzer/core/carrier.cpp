#include "core/carrier.h"

#include <fmt/format.h>

namespace nasverdict {

Imsi make_imsi(std::string_view digits) {
  if (digits.size() < 6 || digits.size() > 15) return Imsi::none;
  uint64_t value = 1;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') return Imsi::none;
    value = value * 10 + static_cast<uint64_t>(digit - '0');
  }
  return Imsi{value};
}

std::string imsi_text(Imsi imsi) { return fmt::format_int(static_cast<uint64_t>(imsi)).c_str() + 1; }

}  // namespace nasverdict
