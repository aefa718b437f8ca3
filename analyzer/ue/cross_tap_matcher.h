// Recognises a NAS message that another source has just shown, as when S1 is captured beside a UE's log.
#pragma once

#include "ue/event.h"

namespace nasverdict::ue {

class CrossTapMatcher {
 public:
  struct Finding {
    bool is_copy = false;
    UeNumber same_ue = UeNumber::none;  ///< The same UE on the other source, if this message proves that.
    UeHandle same_ue_handle;
  };

  Finding check(const Ue& ue, Time time, Direction direction, const NasPdu& pdu, const nas::Contents* contents);
  bool has_several_sources() const { return (sources_ & (sources_ - 1)) != 0; }

 private:
  struct Sighting {
    Time time = -forever;
    uint64_t protection = 0;  ///< MAC and sequence number; 0 if it has none.
    uint64_t content = 0;     ///< Hash; 0 if it was not readable.
    UeNumber ue = UeNumber::none;
    uint8_t sources = 0;
    UeHandle handle;
  };
  Finding compare(Sighting& seen, const nas::Contents* contents);

  std::array<Sighting, 512> recent_;
  size_t count_ = 0;
  uint8_t sources_ = 0;
};

}  // namespace nasverdict::ue
