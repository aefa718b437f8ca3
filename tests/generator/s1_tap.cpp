#include "generator/s1_tap.h"

#include <array>

namespace nasverdict::generator {
namespace {

uint32_t crc32c(Bytes data) {
  static const auto table = [] {
    std::array<uint32_t, 256> entries{};
    for (uint32_t i = 0; i < entries.size(); ++i) {
      entries[i] = i;
      for (int bit = 0; bit < 8; ++bit) entries[i] = entries[i] >> 1 ^ ((entries[i] & 1) ? 0x82f63b78 : 0);
    }
    return entries;
  }();
  uint32_t crc = ~0U;
  for (const uint8_t octet : data) crc = crc >> 8 ^ table[(crc ^ octet) & 0xff];
  return ~crc;
}

Buffer chunk(uint8_t type, uint8_t flags, Bytes body) {
  return Buffer{type, flags} + number(4 + body.size(), 2) + body + Buffer(-body.size() & 3);
}

}  // namespace

Packet SctpTap::packet(Time time, uint8_t enb, Direction direction, Bytes chunks) {
  const bool uplink = direction == Direction::uplink;
  const Buffer ports =
      uplink ? number(50000, 2) + number(options_.port, 2) : number(options_.port, 2) + number(50000, 2);
  Buffer sctp = ports + number(options_.tag + enb * 2U + index_of(direction), 4) + Buffer(4) + chunks;
  std::ranges::copy(number(__builtin_bswap32(crc32c(sctp)), 4), sctp.begin() + 8);

  if (chunks[0] != 3) ++packets_;  // A SACK returns on the path of its DATA (RFC 9260 6.4).
  const uint8_t path = options_.two_paths && (packets_ - 1) % 4 >= 2 ? 128 : 0;
  const auto enb_host = static_cast<uint8_t>(10 + enb + path);
  const auto mme_host = static_cast<uint8_t>(1 + path);
  const auto [from, to] = uplink ? std::pair(enb_host, mme_host) : std::pair(mme_host, enb_host);
  return {time, 1, ethernet(options_.ipv6 ? ipv6(132, from, to, sctp) : ipv4(132, from, to, sctp))};
}

void SctpTap::send(std::span<const S1Message> messages, Capture& out) {
  const S1Message& first = messages.front();
  uint32_t& sent = sent_[{first.enb, first.direction}];
  Buffer chunks;
  const auto flush = [&](const std::string& label) {
    if (!first.missed) out.push_back(packet(first.time, first.enb, first.direction, chunks));
    if (!first.missed) out.back().label = label;
    chunks.clear();
  };
  for (const S1Message& message : messages) {
    for (size_t at = 0; at < message.pdu.size(); at += options_.fragment) {
      if (at != 0) flush("");
      const Bytes piece = at_most(after(message.pdu, at), options_.fragment);
      const auto flags = static_cast<uint8_t>((at == 0 ? 2 : 0) | (at + piece.size() == message.pdu.size() ? 1 : 0));
      chunks = std::move(chunks) + chunk(0, flags,
                                         number(options_.first_tsn + sent, 4) + number(1, 2) + number(sent, 2) +
                                             number(options_.protocol_id, 4) + piece);
      ++sent;
    }
  }
  flush(first.label);
  if (!options_.acknowledge) return;
  out.push_back(packet(first.time, first.enb, opposite(first.direction),
                       chunk(3, 0, number(options_.first_tsn + sent - 1, 4) + hex("00010000 0000 0000"))));
}

void SctpTap::heartbeat(Time time, Capture& out) {
  const Buffer info = hex("0001 0008 00000000");
  out.push_back(packet(time, 0, Direction::uplink, chunk(4, 0, info)));
  out.push_back(packet(time + 200us, 0, Direction::downlink, chunk(5, 0, info)));
}

Capture s1_capture(std::vector<S1Message> messages, Time end, const S1Options& options) {
  std::stable_sort(messages.begin(), messages.end(),
                   [](const S1Message& a, const S1Message& b) { return a.time < b.time; });
  SctpTap tap(options);
  Capture capture;
  Time beat = 30s;
  const auto beat_until = [&](Time time) {
    for (; beat + 1ms < time; beat += 30s) tap.heartbeat(beat, capture);
  };
  for (auto first = messages.begin(); first != messages.end();) {
    const auto last = std::find_if(first + 1, messages.end(), [&](const S1Message& m) {
      return !options.bundle || m.time != first->time || m.direction != first->direction || m.enb != first->enb;
    });
    beat_until(first->time);
    tap.send({first, last}, capture);
    first = last;
  }
  beat_until(end);
  tap.heartbeat(end, capture);
  return capture;
}

Capture s1_capture(std::span<const Script> scripts, const S1Options& options) {
  std::vector<S1Message> messages;
  for (uint32_t i = 0; i < scripts.size(); ++i) {
    const std::vector<S1Message> own = s1ap_messages(scripts[i], {70000 + i * 2000, i * 20, options.enb_id_step});
    messages.insert(messages.end(), own.begin(), own.end());
  }
  return s1_capture(std::move(messages), end_of(scripts), options);
}

}  // namespace nasverdict::generator
