#include "capture/diag_framing.h"

namespace nasverdict::capture::diag {
namespace {

using Kind = Piece::Kind;

constexpr uint8_t flag = 0x7e;
constexpr uint8_t escape = 0x7d;
constexpr uint8_t log_command = 0x10;
constexpr uint8_t multi_sim_command = 0x98;
/// Length, log code and time.
constexpr size_t record_header = 12;
/// A record's length has 16 bits, and every octet of it may be escaped.
constexpr size_t longest_hdlc_frame = 2 * (size_t{UINT16_MAX} + 16);

/// The frame check of RFC 1662, run over the frame and its two check octets.
bool has_good_crc(Bytes frame) {
  static constexpr auto table = [] {
    std::array<uint16_t, 256> remainders{};
    for (unsigned octet = 0; octet < remainders.size(); ++octet) {
      unsigned value = octet;
      for (int bit = 0; bit < 8; ++bit) value = value >> 1 ^ ((value & 1) != 0 ? 0x8408 : 0);
      remainders[octet] = static_cast<uint16_t>(value);
    }
    return remainders;
  }();
  unsigned crc = 0xffff;
  for (const uint8_t octet : frame) crc = crc >> 8 ^ table[(crc ^ octet) & 0xff];
  return crc == 0xf0b8;
}

size_t length_at(Bytes octets, size_t offset) { return little_endian(octets.subspan(offset, 2)); }

/// `record` is whole.
Piece record_piece(Bytes record, size_t size, uint8_t sim = 1) {
  return {Kind::log_record,
          size,
          {static_cast<uint16_t>(length_at(record, 2)), little_endian(record.subspan(4, 8)), sim,
           record.subspan(record_header)}};
}

/// Where there is no CRC, this is all that tells a record from other octets. Every log code has an equipment number in
/// its top four bits, and the top octet of the time stays below 3 until the year 2110.
bool starts_like_record(Bytes octets) {
  return octets.size() >= record_header && length_at(octets, 0) >= record_header && octets[3] >= 0x10 && octets[11] < 3;
}

/// A log packet is the command, one more octet, the record's length, and the record.
Piece packet_piece(Bytes packet, size_t size) {
  uint8_t sim = 1;
  if (packet.size() > 8 && packet[0] == multi_sim_command) {
    // 0 and -1 stand for no particular subscription.
    const uint64_t subscription = little_endian(packet.subspan(4, 4));
    if (subscription >= 1 && subscription <= 3) sim = static_cast<uint8_t>(subscription);
    packet = packet.subspan(8);
  }
  if (packet.size() < 4 + record_header || packet[0] != log_command) return {Kind::other_packet, size};
  const size_t length = length_at(packet, 4);
  if (length < record_header || length > packet.size() - 4) return {Kind::damaged, size};
  return record_piece(packet.subspan(4, length), size, sim);
}

/// The flag, version 1, the length, the packet, and the flag again.
Piece cut_length_prefixed(Bytes octets) {
  if (octets.size() < 4) return {};
  if (octets[0] == flag && octets[1] == 1) {
    const size_t size = length_at(octets, 2) + 5;
    if (octets.size() < size) return {};
    if (octets[size - 1] == flag) return packet_piece(octets.subspan(4, size - 5), size);
  }
  return {Kind::damaged, std::min(as_text(octets).find(static_cast<char>(flag), 1), octets.size())};
}

/// A record that runs past the end of the file was cut short, unless two more records start inside it.
Piece cut_overlong_dlf_record(Bytes octets) {
  for (size_t start = 1; start < octets.size(); ++start) {
    const Bytes rest = octets.subspan(start);
    if (starts_like_record(rest) && starts_like_record(after(rest, length_at(rest, 0)))) return {Kind::damaged, start};
  }
  return {};
}

/// Records, one after the other.
Piece cut_dlf(Bytes octets, bool is_all) {
  if (octets.size() >= 2 && length_at(octets, 0) == 0) return {Kind::filler, 1};
  if (octets.size() < record_header) return {};
  if (!starts_like_record(octets)) return {Kind::damaged, 1};
  const size_t length = length_at(octets, 0);
  if (octets.size() < length) return is_all ? cut_overlong_dlf_record(octets) : Piece{};
  // Octets that only look like a record's start are seldom followed by another.
  const Bytes next = octets.subspan(length);
  if (next.size() >= record_header && !starts_like_record(next) && length_at(next, 0) != 0) return {Kind::damaged, 1};
  return record_piece(octets.first(length), length);
}

/// Log packets, between fields whose meaning is not published.
Piece cut_hdf(Bytes octets) {
  if (octets.empty()) return {};
  if (octets[0] != log_command)
    return {Kind::filler, std::min(as_text(octets).find(static_cast<char>(log_command)), octets.size())};
  if (octets.size() < 4 + record_header) return {};
  const size_t length = length_at(octets, 2);
  if (octets[1] != 0 || length != length_at(octets, 4) || !starts_like_record(octets.subspan(4)))
    return {Kind::filler, 1};
  return octets.size() < 4 + length ? Piece{} : record_piece(octets.subspan(4, length), 4 + length);
}

}  // namespace

uint64_t little_endian(Bytes octets) {
  uint64_t value = 0;
  for (size_t i = octets.size(); i-- > 0;) value = value << 8 | octets[i];
  return value;
}

Piece Unframer::cut(Bytes octets, bool is_all) {
  if (framing_ == Framing::hdlc) return cut_hdlc(octets);
  if (framing_ == Framing::length_prefixed) return cut_length_prefixed(octets);
  return framing_ == Framing::dlf ? cut_dlf(octets, is_all) : cut_hdf(octets);
}

/// The packet and its CRC, escaped, and then the flag.
Piece Unframer::cut_hdlc(Bytes octets) {
  const size_t end = as_text(octets).find(static_cast<char>(flag));
  if (end == std::string_view::npos)
    return octets.size() > longest_hdlc_frame ? Piece{Kind::damaged, octets.size()} : Piece{};
  if (end == 0) return {Kind::filler, 1};

  Bytes frame = octets.first(end);
  if (as_text(frame).find(static_cast<char>(escape)) != std::string_view::npos) {
    unescaped_.resize(frame.size());
    size_t size = 0;
    for (size_t i = 0; i < frame.size(); ++i) {
      const bool escaped = frame[i] == escape && i + 1 < frame.size();
      unescaped_[size++] = escaped ? static_cast<uint8_t>(frame[++i] ^ 0x20) : frame[i];
    }
    frame = Bytes(unescaped_).first(size);
  }
  if (frame.size() < 3 || !has_good_crc(frame)) return {Kind::damaged, end + 1};
  return packet_piece(frame.first(frame.size() - 2), end + 1);
}

size_t qmdl2_header_size(Bytes start) {
  // Its own length, a version, whether HDLC is on, and a list of the 16-octet names of debug databases.
  constexpr size_t fixed_part = 10;
  if (start.size() < fixed_part) return 0;
  const uint64_t size = little_endian(start.first(4));
  const bool fits = size >= fixed_part + 16 * little_endian(start.subspan(6, 4)) && size <= 8192;
  return fits && (start[4] == 1 || start[4] == 2) && start[5] <= 1 ? size : 0;
}

}  // namespace nasverdict::capture::diag
