#include "capture/pcap_reader.h"

#include <filesystem>
#include <utility>

#include "capture/pcapng.h"

namespace nasverdict::capture {
namespace {

constexpr uint64_t microseconds = 1'000'000;
constexpr uint64_t nanoseconds = 1'000'000'000;
constexpr size_t max_record = 256 << 10;
// The buffer starts small, since all files of a ring buffer are open at once.
constexpr size_t first_buffer = 4 << 10;
constexpr size_t full_buffer = 128 << 10;

/// In this machine's byte order: a file in the other is left to wiretap.
template <typename Number = uint32_t>
Number number_at(Bytes octets, size_t offset) {
  Number number = 0;
  std::memcpy(&number, octets.subspan(offset, sizeof number).data(), sizeof number);
  return number;
}

size_t padded(size_t size) { return (size + 3) & ~size_t{3}; }

/// Ethernet, Linux SLL and raw IP, from which wiretap takes no header of its own.
bool is_simple_link(uint32_t link) {
  return link == 1 || link == 113 || link == 276 || link == 101 || link == 228 || link == 229;
}

/// Whether the options of a pcapng block are well formed, and `accept(code, value)` holds for each.
template <typename Accept>
bool all_options(Bytes options, Accept accept) {
  while (options.size() >= 4) {
    const auto code = number_at<uint16_t>(options, 0);
    const size_t size = number_at<uint16_t>(options, 2);
    if (code == pcapng::option_end) break;
    if (4 + padded(size) > options.size() || !accept(code, options.subspan(4, size))) return false;
    options = options.subspan(4 + padded(size));
  }
  return true;
}

}  // namespace

std::unique_ptr<PcapReader> PcapReader::open(const std::string& path) {
  std::error_code unreadable;
  if (path == "-" || !std::filesystem::is_regular_file(path, unreadable)) return nullptr;
  std::unique_ptr<PcapReader> reader(new PcapReader(path));
  if (!reader->start()) return nullptr;
  // Some old variants of pcap have the same magic number. Wiretap tells them by their first three records.
  Frame frame;
  for (int count = 0; count < 3; ++count) {
    if (!reader->read(frame) && (count == 0 || !reader->is_read_whole())) return nullptr;
  }
  return reader->start() ? std::move(reader) : nullptr;
}

PcapReader::PcapReader(const std::string& path) {
  file_.rdbuf()->pubsetbuf(nullptr, 0);
  file_.open(path, std::ios::binary);
}

bool PcapReader::start() {
  file_.clear();
  file_.seekg(0);
  rest_ = {};
  octets_read_ = 0;
  whole_ = false;
  interfaces_.clear();

  constexpr size_t size = 24;
  if (!want(size)) return false;
  const uint32_t magic = number_at(rest_, 0);
  is_pcapng_ = magic == pcapng::section_header;
  const auto has_version = [&](size_t offset, uint16_t major, uint16_t minor) {
    return number_at<uint16_t>(rest_, offset) == major && number_at<uint16_t>(rest_, offset + 2) == minor;
  };
  if (is_pcapng_)
    return number_at(rest_, 8) == pcapng::byte_order_mark && has_version(12, 1, 0) && !take_block().empty();

  const uint32_t link = number_at(rest_, 20);
  if ((magic != 0xa1b2c3d4 && magic != 0xa1b23c4d) || !has_version(4, 2, 4) || !is_simple_link(link)) return false;
  interfaces_ = {{static_cast<int>(link), magic == 0xa1b2c3d4 ? microseconds : nanoseconds}};
  rest_ = rest_.subspan(size);
  return true;
}

bool PcapReader::read_pcap_record(Frame& frame) {
  constexpr size_t header = 16;
  if (is_at_end() || !want(header)) return false;
  const uint64_t fraction = number_at(rest_, 4);
  const size_t size = number_at(rest_, 8);
  const auto [link, ticks_per_second, dropped] = interfaces_.front();
  frame.wire_size = number_at(rest_, 12);
  if (fraction >= ticks_per_second || size > frame.wire_size || frame.wire_size > max_record || !want(header + size))
    return false;
  frame.timestamp = make_timestamp(number_at(rest_, 0),
                                   static_cast<int64_t>(ticks_per_second == microseconds ? fraction * 1000 : fraction));
  frame.link = link;
  frame.data = rest_.subspan(header, size);
  rest_ = rest_.subspan(header + size);
  return true;
}

bool PcapReader::read_pcapng_blocks(Frame& frame) {
  while (!is_at_end()) {
    const Bytes block = take_block();
    if (block.empty()) return false;
    const uint32_t type = number_at(block, 0);
    const Bytes body = block.subspan(8, block.size() - 12);
    if (type == pcapng::enhanced_packet) return describe_packet(body, frame);
    const bool ordinary = type == pcapng::interface_description  ? add_interface(body)
                          : type == pcapng::interface_statistics ? read_statistics(body)
                                                                 : type == pcapng::name_resolution;
    if (!ordinary) return false;
  }
  return false;
}

/// Empty unless a whole block follows.
Bytes PcapReader::take_block() {
  if (!want(8)) return {};
  const size_t size = number_at(rest_, 4);
  if (size < 12 || size % 4 != 0 || size > max_record || !want(size) || number_at(rest_, size - 4) != size) return {};
  return std::exchange(rest_, rest_.subspan(size)).first(size);
}

bool PcapReader::add_interface(Bytes body) {
  if (body.size() < 8) return false;
  const auto link = number_at<uint16_t>(body, 0);
  Interface& interface = interfaces_.emplace_back(Interface{link, microseconds});
  return is_simple_link(link) && all_options(body.subspan(8), [&](uint16_t code, Bytes value) {
           if (code != pcapng::option_time_resolution) return code != pcapng::option_time_offset;
           if (value.size() != 1 || (value[0] != 6 && value[0] != 9)) return false;
           interface.ticks_per_second = value[0] == 6 ? microseconds : nanoseconds;
           return true;
         });
}

bool PcapReader::read_statistics(Bytes body) {
  constexpr size_t header = 12;
  if (body.size() < header || number_at(body, 0) >= interfaces_.size()) return false;
  uint64_t& dropped = interfaces_[number_at(body, 0)].dropped;
  dropped = 0;
  return all_options(body.subspan(header), [&](uint16_t code, Bytes value) {
    if (code != pcapng::option_interface_drops && code != pcapng::option_kernel_drops) return true;
    if (value.size() == 8) dropped += number_at<uint64_t>(value, 0);
    return value.size() == 8;
  });
}

uint64_t PcapReader::frames_dropped() const {
  uint64_t dropped = 0;
  for (const Interface& interface : interfaces_) dropped += interface.dropped;
  return dropped;
}

bool PcapReader::describe_packet(Bytes body, Frame& frame) const {
  constexpr size_t header = 20;
  if (body.size() < header || number_at(body, 0) >= interfaces_.size()) return false;
  const auto [link, ticks_per_second, dropped] = interfaces_[number_at(body, 0)];
  const uint64_t ticks = uint64_t{number_at(body, 4)} << 32 | number_at(body, 8);
  const size_t size = number_at(body, 12);
  frame.wire_size = number_at(body, 16);
  if (size > frame.wire_size || padded(size) > body.size() - header) return false;
  frame.timestamp = make_timestamp(static_cast<int64_t>(ticks / ticks_per_second),
                                   static_cast<int64_t>(ticks % ticks_per_second * nanoseconds / ticks_per_second));
  frame.link = link;
  frame.data = body.subspan(header, size);
  // Comments and drop counts bear on verdicts.
  return all_options(body.subspan(header + padded(size)), [](uint16_t code, Bytes value) {
    return code == pcapng::option_packet_flags && value.size() == 4;
  });
}

bool PcapReader::is_at_end() {
  if (want(1)) return false;
  whole_ = file_.eof() && !file_.bad();
  return true;
}

bool PcapReader::refill(size_t size) {
  const size_t kept = rest_.size();
  if (kept != 0) std::memmove(buffer_.data(), rest_.data(), kept);
  buffer_.resize(std::max({size, buffer_.size(), std::clamp(buffer_.size() * 2, first_buffer, full_buffer)}));
  file_.read(reinterpret_cast<char*>(buffer_.data() + kept), static_cast<std::streamsize>(buffer_.size() - kept));
  octets_read_ += file_.gcount();
  rest_ = Bytes(buffer_).first(kept + static_cast<size_t>(file_.gcount()));
  return rest_.size() >= size;
}

}  // namespace nasverdict::capture
