// Qualcomm does not publish these layouts. They are the ones that SCAT and MobileInsight have established.
#include "capture/diag_records.h"

#include <utility>

#include "capture/frame.h"

namespace nasverdict::capture::diag {
namespace {

constexpr uint16_t lte_rrc_record = 0xb0c0;

/// These come in pairs: the code of the downlink record is even, and that of the uplink record is the next.
struct NasRecord {
  uint16_t downlink_code;
  uint8_t type;
  gsmtap::NasSubtype subtype;
  size_t header_size;  ///< The version of the record, and three octets for the release of the specification.
};
using enum gsmtap::NasSubtype;
constexpr std::array<NasRecord, 6> nas_records{{
    {0xb0e0, gsmtap::lte_nas, with_header, 4},  // ESM
    {0xb0e2, gsmtap::lte_nas, plain, 4},
    {0xb0ea, gsmtap::lte_nas, with_header, 4},  // EMM
    {0xb0ec, gsmtap::lte_nas, plain, 4},
    {0xb800, gsmtap::nas_5gs, plain, 7},  // 5GSM
    {0xb80a, gsmtap::nas_5gs, plain, 7},  // 5GMM
}};

/// The GSMTAP subtypes of BCCH-BCH, BCCH-DL-SCH, MCCH, PCCH, DL-CCCH, DL-DCCH, UL-CCCH and UL-DCCH, and then those of
/// NB-IoT, which has no MCCH.
constexpr std::array<uint8_t, 15> channel_subtypes{4, 5, 7, 6, 0, 1, 2, 3, 18, 20, 21, 14, 15, 16, 17};
/// The modem's numbers for the same channels. It has renumbered them several times.
using ChannelNumbers = std::array<uint8_t, channel_subtypes.size()>;
constexpr ChannelNumbers as_in_version_2{1, 2, 3, 4, 5, 6, 7, 8};
constexpr ChannelNumbers as_in_version_9{8, 9, 10, 11, 12, 13, 14, 15};
constexpr ChannelNumbers as_in_version_14{1, 2, 4, 5, 6, 7, 8, 9};
constexpr ChannelNumbers as_in_version_19{1, 3, 6, 7, 8, 9, 10, 11, 45, 46, 47, 48, 49, 50, 52};
constexpr ChannelNumbers as_in_version_20{1, 2, 4, 5, 6, 7, 8, 9, 54, 55, 56, 57, 58, 59, 61};

const ChannelNumbers* channel_numbers(uint8_t version) {
  const auto is_among = [&](std::initializer_list<uint8_t> versions) {
    return std::ranges::count(versions, version) != 0;
  };
  if (is_among({2, 3, 4, 6, 7, 8, 13, 22})) return &as_in_version_2;
  if (is_among({9, 12})) return &as_in_version_9;
  if (is_among({14, 15, 16})) return &as_in_version_14;
  if (is_among({19, 26, 27, 29, 30, 31})) return &as_in_version_19;
  return is_among({20, 24, 25}) ? &as_in_version_20 : nullptr;
}

bool is_uplink_channel(uint8_t subtype) { return subtype == 2 || subtype == 3 || subtype == 16 || subtype == 17; }

}  // namespace

Time time_of(const LogRecord& record) {
  // The upper 48 bits count ticks of 1.25 ms, and the lower 16 count 49152 parts of a tick.
  constexpr int64_t start_of_count = 315'964'800;
  const auto ticks = static_cast<int64_t>(record.time >> 16);
  const int64_t parts = std::min<int64_t>(static_cast<int64_t>(record.time & 0xffff), 49151);
  return make_timestamp(start_of_count + ticks / 800, ticks % 800 * 1'250'000 + parts * 1'250'000 / 49152);
}

std::optional<GsmtapMessage> RecordDecoder::decode(const LogRecord& record) {
  if (record.code == lte_rrc_record) return decode_rrc(record);
  const auto* nas = std::ranges::find(nas_records, record.code & ~1, &NasRecord::downlink_code);
  if (nas == nas_records.end()) return std::nullopt;
  if (record.body.size() <= nas->header_size) return damage_notice("a NAS record with no message");
  return GsmtapMessage{.type = nas->type,
                       .subtype = static_cast<uint8_t>(nas->subtype),
                       .uplink = (record.code & 1) != 0,
                       .sim = record.sim,
                       .payload = record.body.subspan(nas->header_size)};
}

std::optional<GsmtapMessage> RecordDecoder::decode_rrc(const LogRecord& record) {
  ByteReader reader(record.body);
  const auto number = [&](size_t size) { return static_cast<uint32_t>(little_endian(reader.take(size))); };
  const uint8_t version = reader.u8();
  const ChannelNumbers* numbers = channel_numbers(version);
  if (!numbers) {
    note_ = "version " + std::to_string(version);
    return GsmtapMessage{.type = gsmtap::qualcomm_diag,
                         .subtype = gsmtap::unknown_rrc_record,
                         .sim = record.sim,
                         .payload = as_bytes(note_)};
  }

  GsmtapMessage message{.type = gsmtap::lte_rrc, .sim = record.sim};
  reader.skip(version >= 25 ? 5 : 3);  // The releases of LTE RRC and NR RRC, and the radio bearer.
  message.pci = static_cast<uint16_t>(number(2));
  message.earfcn = number(version >= 8 ? 4 : 2);
  const uint32_t frame_and_subframe = number(2);
  message.system_frame = static_cast<uint16_t>(frame_and_subframe >> 4);
  message.subframe = frame_and_subframe & 0xf;
  const uint8_t channel = reader.u8();
  if (version >= 6) reader.skip(4);  // Which system information blocks it holds.
  const size_t length = number(2);
  const auto segment = static_cast<uint8_t>(version >= 30 ? number(3) >> 16 : 0);
  message.payload = reader.take(length);
  if (!reader.ok()) return damage_notice("an RRC record that is shorter than it says");

  // The other channels carry broadcasts and sidelink.
  const auto* known = std::ranges::find(*numbers, channel);
  if (channel == 0 || known == numbers->end()) return std::nullopt;
  message.subtype = channel_subtypes[static_cast<size_t>(known - numbers->begin())];
  message.uplink = is_uplink_channel(message.subtype);
  return segment == 0 ? message : join_segments(message, segment);
}

/// A long message comes in segments that are numbered from 1, except that the last is always number 7.
std::optional<GsmtapMessage> RecordDecoder::join_segments(GsmtapMessage message, uint8_t segment) {
  constexpr uint8_t final_segment = 7;
  Segments& joined = segments_[message.sim];
  const uint8_t before = std::exchange(joined.last, 0);
  if (segment == 1) joined.octets.clear();
  const bool follows = segment == 1 || (before != 0 && (segment == before + 1 || segment == final_segment));
  if (!follows || joined.octets.size() + message.payload.size() > longest_gsmtap_payload)
    return damage_notice("an RRC message with a segment missing");
  joined.octets.insert(joined.octets.end(), message.payload.begin(), message.payload.end());
  if (segment == final_segment) {
    message.payload = joined.octets;
    return message;
  }
  joined.last = segment;
  return segment == 1 && before != 0 ? std::optional(damage_notice("an RRC message with its end missing"))
                                     : std::nullopt;
}

}  // namespace nasverdict::capture::diag
