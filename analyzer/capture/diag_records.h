// The log records of a Qualcomm modem that hold signalling.
#pragma once

#include "capture/diag_framing.h"
#include "capture/gsmtap_frame.h"
#include "core/types.h"

namespace nasverdict::capture::diag {

/// Since 1970. The modem counts from 6 January 1980, and starts there if its clock is not set.
Time time_of(const LogRecord& record);

class RecordDecoder {
 public:
  /// Null for a record that holds no signalling, or only the first part of a message. The payload lasts until the next
  /// call, and no longer than the record's body.
  std::optional<GsmtapMessage> decode(const LogRecord& record);

 private:
  std::optional<GsmtapMessage> decode_rrc(const LogRecord& record);
  std::optional<GsmtapMessage> join_segments(GsmtapMessage message, uint8_t segment);

  struct Segments {
    Buffer octets;
    uint8_t last = 0;  ///< The number of the latest segment, or 0 if no message is under way.
  };
  std::array<Segments, 4> segments_;  ///< By SIM.
  std::string note_;
};

}  // namespace nasverdict::capture::diag
