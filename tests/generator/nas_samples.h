// A sample for each row of the analyzer's NAS tables, so that another decoder can check those tables.
#pragma once

#include <ostream>

#include "generator/packets.h"

namespace nasverdict::generator {

struct NasSample {
  struct Place {
    std::string_view ie;
    size_t offset;  ///< Of its IEI, or else of its length or value.
    size_t size;
  };
  std::string_view message;
  Direction direction;
  Buffer octets;
  std::vector<Place> places;  ///< The mandatory IEs, or else one optional IE.
  bool is_optional = false;
};

/// Each message with its mandatory IEs, and then once more for each optional IE.
std::vector<NasSample> nas_samples();

/// Writes them as exported PDUs, and a line for each place: frame, message, IE, offset and size.
void write_nas_samples(const std::string& path, std::ostream& places);

}  // namespace nasverdict::generator
