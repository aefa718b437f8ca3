// The calls of libwiretap and libwsutil that differ between Wireshark 4.0 and 4.6. Those of libwireshark are in
// radio/epan/wireshark_compat.h.
#pragma once

#include <wiretap/wtap.h>
#include <wsutil/buffer.h>
#include <wsutil/wslog.h>

#include "capture/wireshark_version.h"
#include "core/bytes.h"
#include "core/library.h"

/// A function of libwiretap, or of libwsutil under it.
#define WIRETAP(function) NASVERDICT_FROM(NASVERDICT_LIBWIRETAP, function)

namespace nasverdict::capture {

inline void start_wireshark_log() {
#if NASVERDICT_WIRESHARK >= 406
  WIRETAP(ws_log_init)(nullptr);
#else
  WIRETAP(ws_log_init)("nasverdict", nullptr);
#endif
}

/// A record's header with its octets, which Wireshark keeps apart before 4.6.
class WiretapRecord {
 public:
  WiretapRecord() {
    constexpr size_t first_size = 4096;
#if NASVERDICT_WIRESHARK >= 406
    WIRETAP(wtap_rec_init)(&header_, first_size);
#else
    WIRETAP(wtap_rec_init)(&header_);
    WIRETAP(ws_buffer_init)(&buffer_, first_size);
#endif
  }
  WiretapRecord(const WiretapRecord&) = delete;
  WiretapRecord& operator=(const WiretapRecord&) = delete;
  ~WiretapRecord() {
    WIRETAP(wtap_rec_cleanup)(&header_);
#if NASVERDICT_WIRESHARK < 406
    WIRETAP(ws_buffer_free)(&buffer_);
#endif
  }

  /// Replaces it with the file's next record, as wtap_read() does.
  bool read(wtap* file, int* code, char** details) {
    gint64 offset = 0;
    WIRETAP(wtap_rec_reset)(&header_);
#if NASVERDICT_WIRESHARK >= 406
    return WIRETAP(wtap_read)(file, &header_, code, details, &offset);
#else
    return WIRETAP(wtap_read)(file, &header_, &buffer_, code, details, &offset);
#endif
  }

  const wtap_rec& header() const { return header_; }
  /// Only for a record that is a packet.
  Bytes packet() const {
#if NASVERDICT_WIRESHARK >= 406
    const ::Buffer& buffer = header_.data;
#else
    const ::Buffer& buffer = buffer_;
#endif
    return {buffer.data + buffer.start, header_.rec_header.packet_header.caplen};
  }

 private:
  wtap_rec header_{};
#if NASVERDICT_WIRESHARK < 406
  ::Buffer buffer_{};
#endif
};

}  // namespace nasverdict::capture
