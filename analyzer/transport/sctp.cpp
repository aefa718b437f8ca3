#include "transport/sctp.h"

#include <fmt/format.h>

#include <utility>

#include "core/limits.h"

namespace nasverdict::transport {
namespace {

constexpr uint8_t chunk_data = 0;
constexpr uint8_t chunk_init_ack = 2;
constexpr uint8_t chunk_sack = 3;
constexpr uint32_t protocol_s1ap = 18;
constexpr uint16_t port_s1ap = 36412;

// RFC 9260 sets RTO.Min to 1 s, so this covers one retransmission.
constexpr Time hold_time = 1500ms;
// A TSN further off than this is from another life of the association.
constexpr int32_t max_tsn_distance = 1 << 20;
constexpr size_t max_missing_ranges = 16;

/// With payload id 0: X2AP, M2AP, M3AP, NGAP, XnAP, E1AP and F1AP have the same outer shape as S1AP.
bool is_other_protocol(uint16_t port) {
  return port == 36422 || port == 36443 || port == 36444 || port == 38412 || port == 38422 || port == 38462 ||
         port == 38472;
}

bool may_be_s1ap(const SctpFlow& flow, uint32_t protocol) {
  // Some stacks forget the byte order of the payload id.
  if (protocol == protocol_s1ap || protocol == protocol_s1ap << 24) return true;
  return protocol == 0 && !is_other_protocol(flow.source_port) && !is_other_protocol(flow.destination_port);
}

}  // namespace

bool Sctp::on_packet(Stamp at, Address source, Address destination, Bytes packet, std::span<const FrameId> pieces) {
  ByteReader reader(packet);
  const SctpPath path{source, destination, reader.u16(), reader.u16()};
  const uint32_t tag = reader.u32();
  reader.skip(4);  // The checksum is often left to the network card.
  SctpFlow* flow = associations_.find(path);
  const uint64_t foreign = std::exchange(foreign_chunks_, 0);
  uint8_t ordinal = 0;

  while (reader.rest().size() >= 4) {
    const uint8_t type = reader.u8();
    const uint8_t flags = reader.u8();
    const size_t length = reader.u16();
    ByteReader body(reader.take(length < 4 ? SIZE_MAX : length - 4));
    if (!reader.ok()) break;
    reader.skip(std::min(-length & 3, reader.rest().size()));

    if (type == chunk_data) {
      DataChunk chunk{body.u32(), (flags & 2) != 0, (flags & 1) != 0, 0, {}, ordinal++};
      if (chunk.ordinal < 64 && (foreign >> chunk.ordinal & 1) != 0) continue;
      body.skip(4);
      chunk.protocol = body.u32();
      chunk.data = body.rest();
      if (!body.ok()) {
        diagnostics_.note(Anomaly::malformed_frame, at.frame, "an SCTP DATA chunk is too short");
        continue;
      }
      if (!flow && associations_.paths() >= limits::sctp_associations) evict_all(at);
      if (!flow) flow = &associations_.add(path, tag, chunk);
      check_tag(at, *flow, tag);
      on_data(at, *flow, chunk, pieces);
    } else if (type == chunk_sack && flow && body.rest().size() >= 4) {
      check_tag(at, *flow, tag);
      on_sack(at, *flow->reverse, body.u32());
    } else if (type == chunk_init_ack && flow) {
      restart(at, *flow);
    }
  }

  const bool s1ap = flow && (flow->carries_s1ap || flow->reverse->carries_s1ap);
  if (!reader.ok()) {
    diagnostics_.note(Anomaly::malformed_frame, at.frame, "an SCTP chunk runs past the end of the frame");
    if (s1ap) sink_.on_gap(at, flow->id);
  }
  return s1ap;
}

void Sctp::check_tag(Stamp at, SctpFlow& flow, uint32_t tag) {
  if (flow.tagged && flow.tag != tag) restart(at, flow);
  if (!flow.tagged) associations_.set_tag(flow, tag);
}

void Sctp::restart(Stamp at, SctpFlow& flow) {
  if (!flow.started && !flow.reverse->started) return;
  release(forever);
  drop_partial(flow);
  drop_partial(*flow.reverse);
  sink_.on_association_end(at, flow.id, "SCTP restart");
  associations_.restart(flow);
}

void Sctp::evict_all(Stamp at) {
  finish();
  diagnostics_.note(Anomaly::limit_reached, at.frame, "SCTP associations", associations_.paths());
  sink_.on_gap_everywhere(at);
  for (const SctpFlow& flow : associations_.flows()) sink_.on_association_end(at, flow.id, "SCTP restart");
  associations_.clear();
}

void Sctp::on_data(Stamp at, SctpFlow& flow, const DataChunk& chunk, std::span<const FrameId> pieces) {
  if (flow.started && std::abs(int64_t{tsn_distance(flow.next_tsn, chunk.tsn)}) > max_tsn_distance) {
    release(forever);
    skip_to(at, flow, chunk.tsn);
    flow.started = false;
  }
  if (!flow.started) {
    flow.started = true;
    flow.next_tsn = flow.queued_end = chunk.tsn;
    flow.missing = {{chunk.tsn - 16, chunk.tsn}};  // The first chunk seen may have overtaken others.
  }

  const int32_t ahead = tsn_distance(flow.next_tsn, chunk.tsn);
  if (ahead < 0) return on_old_data(at, flow, chunk, pieces);
  SctpAssociations::remember(flow, chunk);
  if (ahead == 0 && held_.empty()) {
    flow.queued_end = ++flow.next_tsn;
    return reassemble(flow, chunk, {at, flow.id, {}, {}, pieces});
  }
  hold({&flow, at, {}, false, chunk, {chunk.data.begin(), chunk.data.end()}, {pieces.begin(), pieces.end()}});
}

void Sctp::on_old_data(Stamp at, SctpFlow& flow, const DataChunk& chunk, std::span<const FrameId> pieces) {
  const auto range = std::find_if(flow.missing.begin(), flow.missing.end(), [&](const auto& r) {
    return tsn_distance(r.first, chunk.tsn) >= 0 && tsn_distance(chunk.tsn, r.second) > 0;
  });
  if (range == flow.missing.end()) {
    if (flow.carries_s1ap) ++diagnostics_.counts.copies_merged;
    return;
  }
  const uint32_t end = std::exchange(range->second, chunk.tsn);
  if (flow.missing.size() < max_missing_ranges * 2) flow.missing.emplace_back(chunk.tsn + 1, end);
  if (chunk.first && chunk.last) {
    deliver(flow, chunk.protocol, {at, flow.id, chunk.data, forever, pieces});
  } else if (flow.carries_s1ap) {
    diagnostics_.note(Anomaly::incomplete_message, at.frame, "SCTP");
  }
}

void Sctp::on_sack(Stamp at, SctpFlow& acknowledged, uint32_t cumulative_tsn) {
  // The peer has more than the tap saw: without this, a loss would show only at the next chunk.
  const int32_t unseen = tsn_distance(acknowledged.queued_end, cumulative_tsn + 1);
  if (!acknowledged.started || unseen <= 0 || unseen > max_tsn_distance) return;
  hold({&acknowledged, at, {}, true, {cumulative_tsn + 1, false, false, 0, {}}, {}, {}});
}

void Sctp::hold(Held held) {
  SctpFlow& flow = *held.flow;
  const uint32_t tsn = held.chunk.tsn;
  const Time now = held.at.time;
  auto place = held_.end();
  if (tsn_distance(flow.queued_end, tsn) >= 0) {
    flow.queued_end = held.acknowledgement ? tsn : tsn + 1;
  } else {
    place = std::find_if(held_.begin(), held_.end(), [&](const Held& other) {
      return other.flow == &flow && tsn_distance(tsn, other.chunk.tsn) >= (other.acknowledgement ? 1 : 0);
    });
  }
  if (place != held_.end() && place->chunk.tsn == tsn) {
    if (flow.carries_s1ap) ++diagnostics_.counts.copies_merged;
    return;
  }
  if (place != held_.end()) {
    // It was first sent before the chunk that overtook it, but nothing tells how long before.
    held.at.time = place->at.time;
    held.time_error = now - place->at.time > 100ms ? hold_time : now - place->at.time;
  }
  held_octets_ += held.data.size();
  held_.insert(place, std::move(held));
  release(now);
}

void Sctp::release(Time now) {
  while (!held_.empty()) {
    Held& head = held_.front();
    SctpFlow& flow = *head.flow;
    if (tsn_distance(flow.next_tsn, head.chunk.tsn) > 0) {
      const bool room = held_.size() < limits::sctp_held_chunks && held_octets_ < limits::sctp_held_octets;
      if (room && !gaps_expected_ && now - head.at.time < hold_time) return;
      skip_to(head.at, flow, head.chunk.tsn);
    }
    if (!head.acknowledgement) {
      ++flow.next_tsn;
      head.chunk.data = head.data;
      reassemble(flow, head.chunk, {head.at, flow.id, {}, head.time_error, head.pieces});
    }
    held_octets_ -= head.data.size();
    held_.pop_front();
  }
}

void Sctp::skip_to(Stamp at, SctpFlow& flow, uint32_t tsn) {
  if (flow.missing.size() >= max_missing_ranges) flow.missing.erase(flow.missing.begin());
  flow.missing.emplace_back(flow.next_tsn, tsn);
  drop_partial(flow);
  if (!gaps_expected_ && (flow.carries_s1ap || flow.reverse->carries_s1ap)) {
    diagnostics_.note(Anomaly::transport_gap, at.frame, fmt::format("TSN {} to {}", flow.next_tsn, tsn - 1));
    sink_.on_gap(at, flow.id);
  }
  flow.next_tsn = tsn;
}

void Sctp::reassemble(SctpFlow& flow, const DataChunk& chunk, ApPayload payload) {
  if (!may_be_s1ap(flow, chunk.protocol)) return;
  payload.chunk = chunk.ordinal;
  if (chunk.first && !flow.partial_frames.empty()) {
    drop_partial(flow);
    if (!gaps_expected_) sink_.on_gap(payload.at, flow.id);
  }
  if (chunk.first && chunk.last) {
    payload.data = chunk.data;
    return deliver(flow, chunk.protocol, payload);
  }
  if (!chunk.first && flow.partial_frames.empty()) {
    if (chunk.last && !gaps_expected_) diagnostics_.note(Anomaly::incomplete_message, payload.at.frame, "SCTP");
    return;
  }
  // An empty chunk still costs a frame number.
  if (flow.partial.size() + flow.partial_frames.size() + chunk.data.size() > limits::sctp_message ||
      partial_octets_ + chunk.data.size() > limits::sctp_buffered) {
    diagnostics_.note(Anomaly::limit_reached, payload.at.frame, "SCTP reassembly");
    drop_partial(flow);
    return sink_.on_gap(payload.at, flow.id);
  }

  flow.partial.insert(flow.partial.end(), chunk.data.begin(), chunk.data.end());
  partial_octets_ += chunk.data.size();
  flow.partial_frames.insert(flow.partial_frames.end(), payload.pieces.begin(), payload.pieces.end());
  flow.partial_frames.push_back(payload.at.frame);
  if (!chunk.last) return;
  const Buffer whole = std::exchange(flow.partial, {});
  const std::vector<FrameId> frames = std::exchange(flow.partial_frames, {});
  partial_octets_ -= whole.size();
  payload.data = whole;
  payload.pieces = frames;
  deliver(flow, chunk.protocol, payload);
}

void Sctp::drop_partial(SctpFlow& flow) {
  if (flow.partial_frames.empty()) return;
  if (!gaps_expected_) diagnostics_.note(Anomaly::incomplete_message, flow.partial_frames.front(), "SCTP");
  partial_octets_ -= std::exchange(flow.partial, {}).size();
  flow.partial_frames = {};
}

void Sctp::deliver(SctpFlow& flow, uint32_t protocol, const ApPayload& payload) {
  if (!may_be_s1ap(flow, protocol)) return;
  const bool certain = protocol != 0 || flow.source_port == port_s1ap || flow.destination_port == port_s1ap;
  if (!certain && !flow.carries_s1ap && !looks_like_s1ap(payload.data)) return;
  flow.carries_s1ap = true;
  sink_.on_pdu(payload);
}

void Sctp::finish() {
  release(forever);
  for (SctpFlow& flow : associations_.flows()) {
    if (flow.partial_frames.empty()) continue;
    if (!gaps_expected_) sink_.on_gap({flow.partial_frames.front(), forever}, flow.id);
    drop_partial(flow);
  }
}

}  // namespace nasverdict::transport
