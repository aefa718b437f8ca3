// The calls and types of libwireshark that this project uses and that differ between Wireshark 4.0 and 4.6.
#pragma once

#include <epan/epan.h>
#include <epan/epan_dissect.h>
#include <epan/exceptions.h>
#include <epan/packet.h>
#include <wiretap/wtap.h>
#include <wsutil/filesystem.h>
#include <wsutil/privileges.h>

#include "capture/wireshark_version.h"
#include "core/bytes.h"

#if NASVERDICT_WIRESHARK >= 404
#include <wsutil/plugins.h>
#endif

namespace nasverdict::wireshark {

#if NASVERDICT_WIRESHARK >= 404
using BoolPreference = bool;
#else
using BoolPreference = gboolean;
#endif

/// What the function that starts a `-z` statistic returns.
#if NASVERDICT_WIRESHARK >= 406
using StatisticStarted = bool;
#else
using StatisticStarted = void;
#endif

inline bool is_signed(ftenum type) {
#if NASVERDICT_WIRESHARK >= 402
  return FT_IS_INT32(type);
#else
  return IS_FT_INT32(type);
#endif
}

inline bool is_unsigned(ftenum type) {
#if NASVERDICT_WIRESHARK >= 402
  return FT_IS_UINT32(type);
#else
  return IS_FT_UINT32(type);
#endif
}

inline fvalue_t* value_of(field_info* field) {
#if NASVERDICT_WIRESHARK >= 402
  return field->value;
#else
  return &field->value;
#endif
}

inline Bytes bytes_of(field_info* field) {
#if NASVERDICT_WIRESHARK >= 402
  return {static_cast<const uint8_t*>(fvalue_get_bytes_data(field->value)), fvalue_get_bytes_size(field->value)};
#else
  return {field->value.value.bytes->data, field->value.value.bytes->len};
#endif
}

/// Lets libwireshark find its data files.
inline void start_configuration() {
  init_process_policies();
#if NASVERDICT_WIRESHARK >= 406
  g_free(configuration_init("nasverdict"));
#else
  g_free(configuration_init("nasverdict", nullptr));
#endif
}

/// Dissects a packet of no octets.
inline void dissect_empty_packet(epan_dissect_t* dissection, wtap_rec* record, frame_data* frame) {
  static uint8_t nothing = 0;
#if NASVERDICT_WIRESHARK >= 406
  record->rec_type_name = "Packet";
  record->data.data = &nothing;
  epan_dissect_run(dissection, WTAP_FILE_TYPE_SUBTYPE_UNKNOWN, record, frame, nullptr);
#else
  epan_dissect_run(dissection, WTAP_FILE_TYPE_SUBTYPE_UNKNOWN, record, tvb_new_real_data(&nothing, 0, 0), frame,
                   nullptr);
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
