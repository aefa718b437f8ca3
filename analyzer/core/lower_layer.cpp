#include "core/lower_layer.h"

#include <fmt/format.h>

namespace nasverdict {

Imsi make_imsi(std::string_view digits) {
  ImsiBuilder imsi;
  for (const char digit : digits) imsi.add(digit);
  return imsi.result();
}

std::string imsi_text(Imsi imsi) { return fmt::format_int(static_cast<uint64_t>(imsi)).c_str() + 1; }

}  // namespace nasverdict
