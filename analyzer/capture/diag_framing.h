// The four ways in which files and streams frame the log records of Qualcomm's DIAG protocol. All numbers are
// little-endian. docs/modem-logs.md describes them.
#pragma once

#include "core/bytes.h"

namespace nasverdict::capture::diag {

enum class Framing : uint8_t {
  hdlc,             ///< .qmdl, .mi2log, most .qmdl2, and the modem's own port.
  length_prefixed,  ///< .qmdl2 with HDLC switched off.
  dlf,
  hdf,
};

struct LogRecord {
  uint16_t code = 0;
  uint64_t time = 0;
  uint8_t sim = 1;
  Bytes body{};
};

/// What stands at the start of some octets.
struct Piece {
  enum class Kind : uint8_t {
    incomplete,    ///< More octets are needed to tell.
    filler,        ///< Octets between packets.
    damaged,       ///< Up to the next place where a packet may start.
    other_packet,  ///< A debug message, an event or the answer to a command.
    log_record,
  };

  Kind kind = Kind::incomplete;
  size_t size = 0;
  LogRecord record{};
};

class Unframer {
 public:
  explicit Unframer(Framing framing) : framing_(framing) {}

  /// A record's body lasts until the next call, and no longer than `octets`. With `is_all`, no more octets will come.
  Piece cut(Bytes octets, bool is_all);

 private:
  Piece cut_hdlc(Bytes octets);

  Framing framing_;
  Buffer unescaped_;
};

/// The size of the header of a .qmdl2 file that starts with these octets, or 0 if there is none.
size_t qmdl2_header_size(Bytes start);

uint64_t little_endian(Bytes octets);

}  // namespace nasverdict::capture::diag
