// The numbers of the pcapng format that are read or written here.
#pragma once

#include <cstdint>

namespace nasverdict::capture::pcapng {

inline constexpr uint32_t byte_order_mark = 0x1a2b3c4d;

inline constexpr uint32_t section_header = 0x0a0d0d0a;
inline constexpr uint32_t interface_description = 1;
inline constexpr uint32_t name_resolution = 4;
inline constexpr uint32_t interface_statistics = 5;
inline constexpr uint32_t enhanced_packet = 6;

inline constexpr uint16_t option_end = 0;
inline constexpr uint16_t option_comment = 1;
inline constexpr uint16_t option_packet_flags = 2;
inline constexpr uint16_t option_drop_count = 4;
inline constexpr uint16_t option_application = 4;
inline constexpr uint16_t option_interface_drops = 5;
inline constexpr uint16_t option_kernel_drops = 7;
inline constexpr uint16_t option_time_resolution = 9;
inline constexpr uint16_t option_time_offset = 14;

}  // namespace nasverdict::capture::pcapng
