#include "capture/pcapng_writer.h"

#include <array>
#include <utility>

#include "capture/pcapng.h"

namespace nasverdict::capture {

using namespace pcapng;

PcapngWriter::PcapngWriter(std::function<void(Bytes)> sink, std::string_view application) : sink_(std::move(sink)) {
  // Version 1.0, and a section length that is not given.
  for (const uint32_t word : {byte_order_mark, 1U, ~0U, ~0U}) put(word);
  if (!application.empty()) {
    put_option(option_application, as_bytes(application));
    put_option(option_end, {});
  }
  emit(section_header);
}

void PcapngWriter::write(const Frame& frame, std::vector<std::string> comments) {
  if (!frame.action.empty()) comments.push_back(std::string(action_mark).append(" ").append(frame.action.text()));
  // libpcap's own numbers for raw IP are not those of files.
  const int link = frame.link == 12 || frame.link == 14 ? 101 : frame.link;
  const auto interface = static_cast<uint32_t>(std::find(links_.begin(), links_.end(), link) - links_.begin());
  if (interface == links_.size()) {
    links_.push_back(link);
    put(static_cast<uint32_t>(link));
    put(0);  // No snapshot length.
    put_option(option_time_resolution, std::array<uint8_t, 1>{9});
    put_option(option_end, {});
    emit(interface_description);
  }

  const auto time = static_cast<uint64_t>(frame.timestamp.count());
  const auto size = static_cast<uint32_t>(frame.data.size());
  for (const uint32_t word : {interface, static_cast<uint32_t>(time >> 32), static_cast<uint32_t>(time), size,
                              std::max(frame.wire_size, size)})
    put(word);
  put_padded(frame.data);
  for (const std::string& comment : comments) put_option(option_comment, at_most(as_bytes(comment), UINT16_MAX));
  if (frame.dropped_before != 0) {
    put(option_drop_count | 8U << 16);
    put(frame.dropped_before);
    put(0);
  }
  if (!comments.empty() || frame.dropped_before != 0) put_option(option_end, {});
  emit(enhanced_packet);
}

void PcapngWriter::put(uint32_t word) {
  for (int shift = 0; shift < 32; shift += 8) body_.push_back(static_cast<uint8_t>(word >> shift));
}

void PcapngWriter::put_padded(Bytes octets) {
  body_.insert(body_.end(), octets.begin(), octets.end());
  body_.resize((body_.size() + 3) / 4 * 4);
}

void PcapngWriter::put_option(uint16_t code, Bytes value) {
  put(code | static_cast<uint32_t>(value.size()) << 16);
  put_padded(value);
}

void PcapngWriter::emit(uint32_t block_type) {
  const Buffer body = std::exchange(body_, {});
  const auto length = static_cast<uint32_t>(body.size() + 12);
  put(block_type);
  put(length);
  put_padded(body);
  put(length);
  sink_(body_);
  body_.clear();
}

}  // namespace nasverdict::capture
