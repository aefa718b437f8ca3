#include "transport/ip_reassembly.h"

#include "core/limits.h"

namespace nasverdict::transport {
namespace {

// Short enough that a busy sender's identification has not wrapped.
constexpr Time lifetime = 5s;

}  // namespace

std::optional<Fragments> IpReassembly::add(Stamp at, const Key& key, const Piece& piece) {
  if (piece.offset + piece.data.size() > UINT16_MAX) {
    diagnostics_.note(Anomaly::malformed_frame, at.frame, "an IP fragment ends past 64 KiB");
    return std::nullopt;
  }
  if (const auto old = datagrams_.find(key); old != datagrams_.end() && at.time - old->second.first.time > lifetime) {
    give_up(old);
  }
  if (datagrams_.size() >= limits::ip_datagrams && !datagrams_.contains(key)) {
    give_up(std::min_element(datagrams_.begin(), datagrams_.end(), [](const auto& a, const auto& b) {
      return std::tie(a.second.signalling, a.second.first.time) < std::tie(b.second.signalling, b.second.first.time);
    }));
  }

  Datagram& datagram = datagrams_.try_emplace(key, Datagram{at, false, {}}).first->second;
  datagram.signalling |= piece.signalling;
  datagram.fragments.add(piece.offset, piece.data, piece.last, at.frame);
  if (!datagram.fragments.complete()) return std::nullopt;
  return std::move(datagrams_.extract(key).mapped().fragments);
}

void IpReassembly::give_up(Datagrams::iterator datagram) {
  if (datagram->second.signalling) diagnostics_.note(Anomaly::incomplete_message, datagram->second.first.frame, "IP");
  datagrams_.erase(datagram);
}

void IpReassembly::finish() {
  while (!datagrams_.empty()) give_up(datagrams_.begin());
}

}  // namespace nasverdict::transport
