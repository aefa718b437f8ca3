#include "report/conversion.h"

#include <fmt/format.h>

#include "capture/gsmtap_frame.h"

namespace nasverdict::report {
namespace {

constexpr size_t max_frames_held = 50'000;
constexpr size_t max_octets_held = 32 << 20;

uint8_t octet_at_bit(Bytes octets, size_t bit) {
  const unsigned next = bit % 8 == 0 ? 0 : octets[bit / 8 + 1];
  return static_cast<uint8_t>((unsigned{octets[bit / 8]} << 8 | next) >> (8 - bit % 8));
}

/// RRC does not align what it carries (TS 36.331 8.1), so a message may start at any bit.
std::optional<size_t> find_at_any_bit(Bytes octets, Bytes wanted) {
  for (size_t bit = 0; bit + wanted.size() * 8 <= octets.size() * 8; ++bit) {
    size_t same = 0;
    while (same < wanted.size() && octet_at_bit(octets, bit + same * 8) == wanted[same]) ++same;
    if (same == wanted.size()) return bit;
  }
  return std::nullopt;
}

void overwrite_at_bit(Buffer& octets, size_t bit, Bytes text) {
  for (const uint8_t octet : text) {
    const unsigned change = unsigned{static_cast<uint8_t>(octet ^ octet_at_bit(octets, bit))} << (8 - bit % 8);
    octets[bit / 8] ^= static_cast<uint8_t>(change >> 8);
    if (bit % 8 != 0) octets[bit / 8 + 1] ^= static_cast<uint8_t>(change);
    bit += 8;
  }
}

}  // namespace

Conversion::Conversion(std::function<void(Bytes)> sink, bool deciphers)
    : writer_(std::move(sink), deciphers ? capture::deciphering_mark : capture::conversion_mark),
      deciphers_(deciphers) {}

void Conversion::on_frame(const capture::Frame& frame) {
  held_.push_back({frame, {frame.data.begin(), frame.data.end()}});
  octets_held_ += frame.data.size();
  while (held_.size() > (deciphers_ ? max_frames_held : 0) || octets_held_ > max_octets_held) {
    octets_held_ -= held_.front().octets.size();
    write(held_.front());
    held_.pop_front();
  }
}

Conversion::Held* Conversion::find(FrameId id) {
  if (held_.empty() || id < held_.front().frame.id) return nullptr;
  const size_t index = id.number - held_.front().frame.id.number;
  return index < held_.size() ? &held_[index] : nullptr;
}

void Conversion::on_nas(const ue::NasRecord& record) {
  // Where a modem has logged a plain copy, Wireshark shows that.
  if (held_.empty() || !record.contents || !record.pdu.plain.empty()) return;
  const bool was_ciphered = record.protection.status == security::NasStatus::deciphered;
  if (!was_ciphered && record.lower.source != CapturePoint::mac) return;

  const Bytes wire = record.pdu.wire;
  const Bytes plain = record.contents->as_sent().octets();
  Held* held = find(record.lower.at.frame);
  const std::optional<size_t> bit = held ? find_at_any_bit(held->octets, wire) : std::nullopt;
  if (!bit || plain.size() > wire.size()) return add_frame(record, (held ? *held : held_.front()).frame.timestamp);
  if (!was_ciphered) return;
  overwrite_at_bit(held->octets, *bit + (wire.size() - plain.size()) * 8, plain);
  held->comments = {"nasverdict: the NAS in this frame has been deciphered, so its MAC and checksums no longer fit"};
  ++replaced_;
}

void Conversion::add_frame(const ue::NasRecord& record, Time timestamp) {
  Held& added = added_.emplace_back();
  const Bytes plain = record.contents->as_sent().octets();
  const capture::GsmtapMessage message{
      .type = nas::is_5gs_pdu(plain) ? capture::gsmtap::nas_5gs : capture::gsmtap::lte_nas,
      .uplink = record.direction == Direction::uplink,
      .mark = capture::gsmtap::added_copy_mark,
      .payload = plain};
  added.frame = {.timestamp = timestamp, .link = capture::write_gsmtap_frame(message, added.octets)};
  added.comments = {fmt::format("nasverdict: the NAS message of UE {} in frame {}, in clear",
                                static_cast<uint32_t>(record.ue.number), record.lower.at.frame.number)};
}

void Conversion::write(Held& held) {
  capture::Frame& frame = held.frame;
  frame.data = held.octets;
  // A record that is no packet has a frame number too, so an empty frame takes its place.
  if (frame.link < 0) frame.link = capture::raw_ip_link;
  if (frame.extract) held.comments.emplace_back(capture::extract_mark);
  if (frame.foreign_chunks != 0)
    held.comments.push_back(fmt::format("{}{:#x}", capture::foreign_chunks_mark, frame.foreign_chunks));
  writer_.write(frame, held.comments);
}

void Conversion::finish() {
  for (Held& held : held_) write(held);
  for (Held& added : added_) write(added);
  held_.clear();
}

}  // namespace nasverdict::report
