// Every difference between Wireshark 4.0 and 4.6 that this project meets. Only the 4.0 branches have been
// compiled and tested; the others follow the release notes and sources of those versions.
#pragma once

#include <ws_version.h>

#include <epan/epan.h>
#include <epan/epan_dissect.h>
#include <epan/exceptions.h>
#include <epan/packet.h>
#include <wiretap/wtap.h>

#include <cstdint>
#include <span>

#define NASVERDICT_WIRESHARK (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR)

#if NASVERDICT_WIRESHARK >= 404
#include <wsutil/plugins.h>
#endif

namespace nasverdict::wireshark {

inline fvalue_t* value_of(field_info* field) {
#if NASVERDICT_WIRESHARK >= 402
  return field->value;
#else
  return &field->value;
#endif
}

inline std::span<const uint8_t> bytes_of(field_info* field) {
#if NASVERDICT_WIRESHARK >= 402
  return {static_cast<const uint8_t*>(fvalue_get_bytes_data(field->value)), fvalue_get_bytes_size(field->value)};
#else
  return {field->value.value.bytes->data, field->value.value.bytes->len};
#endif
}

/// Dissects one record whose octets are `data`.
inline void dissect_record(epan_dissect_t* dissection, wtap_rec* record, frame_data* frame,
                           std::span<const uint8_t> data) {
#if NASVERDICT_WIRESHARK >= 406
  ws_buffer_clean(&record->data);
  ws_buffer_append(&record->data, data.data(), data.size());
  epan_dissect_run(dissection, WTAP_FILE_TYPE_SUBTYPE_UNKNOWN, record, frame, nullptr);
#else
  const auto size = static_cast<int>(data.size());
  tvbuff_t* tvb = tvb_new_real_data(data.data(), static_cast<unsigned>(size), size);
  epan_dissect_run(dissection, WTAP_FILE_TYPE_SUBTYPE_UNKNOWN, record, tvb, frame, nullptr);
#endif
}

/// 4.4 and later ask a plugin what it is.
#if NASVERDICT_WIRESHARK >= 404
#define NASVERDICT_PLUGIN_DESCRIBE \
  extern "C" __attribute__((visibility("default"))) uint32_t plugin_describe() { return WS_PLUGIN_DESC_DISSECTOR; }
#else
#define NASVERDICT_PLUGIN_DESCRIBE
#endif

}  // namespace nasverdict::wireshark
