#include "capture/wiretap.h"

#include <wiretap/pcap-encap.h>
#include <wiretap/wtap_opttypes.h>

#include <memory>
#include <mutex>

namespace nasverdict::capture {

int link_type_of(int encapsulation) {
  // The library exports only the other direction. Where several numbers share a meaning, the lowest wins.
  static const std::vector<int> links = [] {
    std::vector<int> table(static_cast<size_t>(WIRETAP(wtap_get_num_encap_types)()), -1);
    for (int link = 300; link >= 0; --link) {
      const auto index = static_cast<size_t>(WIRETAP(wtap_pcap_encap_to_wtap_encap)(link));
      if (index != WTAP_ENCAP_UNKNOWN && index < table.size()) table[index] = link;
    }
    return table;
  }();
  return static_cast<size_t>(encapsulation) < links.size() ? links[static_cast<size_t>(encapsulation)] : -1;
}

void start_wiretap() {
  static std::once_flag once;
  std::call_once(once, [] {
    start_wireshark_log();
    WIRETAP(ws_log_set_level)(LOG_LEVEL_ERROR);  // Complaints about bad input are counted instead.
    WIRETAP(wtap_init)(FALSE);
  });
}

std::string wiretap_error(int code, char* details) {
  const std::unique_ptr<char, decltype(&g_free)> owned(details, g_free);
  if (code == WTAP_ERR_FILE_UNKNOWN_FORMAT) return "not a capture file";
  if (code == WTAP_ERR_SHORT_READ) return "the file ends inside a record";
  return details ? details : WIRETAP(wtap_strerror)(code);
}

void describe_record(const wtap_rec& record, Frame& frame) {
  const bool packet = record.rec_type == REC_TYPE_PACKET;
  frame.timed = (record.presence_flags & WTAP_HAS_TS) != 0;
  frame.timestamp = make_timestamp(record.ts.secs, record.ts.nsecs);
  frame.link = packet ? link_type_of(record.rec_header.packet_header.pkt_encap) : -1;
  frame.wire_size = packet ? record.rec_header.packet_header.len : 0;
  frame.extract = false;
  frame.action = {};
  frame.foreign_chunks = frame.dropped_before = 0;
  if (!packet || !record.block) return;

  char* comment = nullptr;
  for (guint i = 0;
       WIRETAP(wtap_block_get_nth_string_option_value)(record.block, OPT_COMMENT, i, &comment) == WTAP_OPTTYPE_SUCCESS;
       ++i) {
    const std::string_view text = comment;
    frame.action.read_comment(text);
    frame.extract |= text.starts_with(extract_mark);
    if (text.starts_with(foreign_chunks_mark))
      frame.foreign_chunks = strtoull(comment + foreign_chunks_mark.size(), nullptr, 16);
  }
  guint64 dropped = 0;
  if (WIRETAP(wtap_block_get_uint64_option_value)(record.block, OPT_PKT_DROPCOUNT, &dropped) == WTAP_OPTTYPE_SUCCESS) {
    frame.dropped_before = static_cast<uint32_t>(std::min<guint64>(dropped, UINT32_MAX));
  }
}

}  // namespace nasverdict::capture
