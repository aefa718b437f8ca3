#include "transport/sctp.h"

#include <utility>

#include "core/limits.h"
#include "transport/ap_protocols.h"

namespace nasverdict::transport {
namespace {

enum ChunkType : uint8_t {
  chunk_data = 0,
  chunk_init = 1,
  chunk_init_ack = 2,
  chunk_sack = 3,
  chunk_abort = 6,
  chunk_shutdown = 7,
  chunk_shutdown_ack = 8,
  chunk_cookie_ack = 11,
  chunk_shutdown_complete = 14,
  chunk_nr_sack = 16,
  chunk_i_data = 64,
};

// Packets of an association that has ended may still be on their way for this long.
constexpr Time straggler_time = 1s;
// Longer than a delayed SACK may take (RFC 9260 6.2).
constexpr Time delayed_after = 500ms;
// Two retransmissions have failed by then, and the shortest NAS timers are about to expire.
constexpr Time failed_after = 4s;
// RFC 9260 16: ten retransmissions, at most a minute apart. Then the association is given up.
constexpr Time last_retransmission = 10min;

}  // namespace

bool Sctp::on_packet(const Arrival& arrival, const Layer& layer) {
  ByteReader reader(layer.data);
  Packet packet{arrival, {layer.source, layer.destination, reader.u16(), reader.u16()}, reader.u32()};
  reader.skip(4);  // The checksum is often left to the network card.
  packet.flow = associations_.find(packet.path);
  const uint64_t foreign = std::exchange(foreign_chunks_, 0);
  uint8_t ordinal = 0;
  bool is_whole = reader.ok();

  while (is_whole && reader.rest().size() >= 4) {
    const uint8_t type = reader.u8();
    const uint8_t flags = reader.u8();
    const size_t length = reader.u16();
    is_whole = length >= 4 && length - 4 <= reader.rest().size();
    if (!is_whole && (length < 4 || !layer.truncated)) break;
    ByteReader body(at_most(reader.rest(), length - 4));
    reader.skip(std::min((length - 1) & ~size_t{3}, reader.rest().size()));
    if (type != chunk_data) {
      on_control(packet, type, flags, body);
      continue;
    }

    DataChunk chunk{body.u32(), (flags & 2) != 0, (flags & 1) != 0, !is_whole, ordinal++};
    if (chunk.ordinal < 64 && (foreign >> chunk.ordinal & 1) != 0) continue;
    body.skip(4);
    chunk.protocol = body.u32();
    chunk.data = body.rest();
    if (body.ok()) {
      on_data(packet, chunk);
    } else if (is_whole) {
      diagnostics_.note(Anomaly::malformed_frame, arrival.at.frame, "an SCTP DATA chunk is too short");
    }
  }

  const bool carries_ap = packet.flow && packet.flow->carries_ap;
  if (!is_whole && !layer.truncated)
    diagnostics_.note(Anomaly::malformed_frame, arrival.at.frame, "an SCTP chunk runs past the end of the frame");
  if (carries_ap && (!is_whole || layer.truncated)) sink_.on_gap(arrival.at, packet.flow->id);
  if (carries_ap || !layer.truncated) return carries_ap;
  // Too little is left to tell what it holds.
  return !protocol_hint(0, packet.path.source_port, packet.path.destination_port).rules_out_ap();
}

void Sctp::on_data(Packet& packet, const DataChunk& chunk) {
  const Stamp at = packet.arrival.at;
  if (!packet.flow && associations_.paths() >= limits::sctp_associations) evict_all(at);
  if (!packet.flow) packet.flow = &associations_.add(packet.path, packet.tag, chunk);
  SctpFlow& flow = *packet.flow;

  // A new life with the same tags shows in the TSN that its handshake announced, or in DATA long after the end.
  const bool starts_anew = flow.started && flow.initial_tsn == chunk.tsn && chunk.tsn != flow.queued_end;
  // So does an old TSN after a long silence, as when a recording is replayed or two are joined.
  const bool goes_back =
      flow.started && tsn_distance(flow.next_tsn, chunk.tsn) < 0 && at.time - flow.unbroken_at > last_retransmission;
  if (starts_anew || goes_back || (flow.ended_at && at.time - *flow.ended_at > straggler_time)) restart(at, flow);
  flow.initial_tsn.reset();
  if (!accept_tag(at, flow, packet.tag)) return;

  SctpAssociations::remember(flow, chunk);
  if (flow.acknowledged.end == flow.queued_end) flow.acknowledged.waiting_since = at.time;
  if (order_.on_data(flow, chunk, packet.arrival) || !flow.carries_ap) return;
  ++diagnostics_.counts.copies_merged;
  on_retransmission(at, flow, chunk.tsn);
}

void Sctp::on_control(Packet& packet, uint8_t type, uint8_t flags, ByteReader body) {
  const Stamp at = packet.arrival.at;
  if (type == chunk_i_data) return diagnostics_.note(Anomaly::sctp_i_data, at.frame);
  // An ABORT or SHUTDOWN COMPLETE with the T bit has the tag of the other direction (8.5.1).
  const bool reflects_tag = (type == chunk_abort || type == chunk_shutdown_complete) && (flags & 1) != 0;
  SctpFlow* flow = packet.flow ? packet.flow : associations_.find_by_tag(packet.path, packet.tag, reflects_tag);
  if (!flow && type == chunk_sack) flow = associations_.find_by_acknowledged(packet.path, ByteReader(body).u32());
  if (!flow) return;

  switch (type) {
    case chunk_sack:
    case chunk_nr_sack:
      if (body.rest().size() >= 4 && accept_tag(at, *flow, packet.tag)) on_acknowledged(at, *flow->reverse, body.u32());
      break;
    case chunk_init:
    case chunk_init_ack:
      // 5.2.2: neither ends an association.
      body.skip(12);
      if (const uint32_t tsn = body.u32(); body.ok()) flow->initial_tsn = tsn;
      break;
    case chunk_cookie_ack:
      accept_tag(at, *flow, packet.tag);
      break;
    case chunk_abort:
    case chunk_shutdown:
    case chunk_shutdown_ack:
    case chunk_shutdown_complete:
      if ((reflects_tag ? flow->reverse : flow)->tag.value_or(packet.tag) != packet.tag) break;
      if (type == chunk_shutdown && body.rest().size() >= 4) on_acknowledged(at, *flow->reverse, body.u32());
      end(at, *flow, type == chunk_abort ? "SCTP ABORT" : "SCTP SHUTDOWN");
      break;
    default:
      break;
  }
}

void Sctp::on_acknowledged(Stamp at, SctpFlow& flow, uint32_t cumulative_tsn) {
  Acknowledgements& acknowledged = flow.acknowledged;
  if (!acknowledged.seen || tsn_distance(acknowledged.end, cumulative_tsn) >= 0) {
    acknowledged.seen = true;
    acknowledged.end = cumulative_tsn + 1;
    acknowledged.waiting_since = at.time;
  }
  order_.on_acknowledged(flow, cumulative_tsn + 1, at);
}

/// A missing SACK alone proves nothing, since the tap may have lost it. A retransmission shows that the sender has
/// missed it too.
void Sctp::on_retransmission(Stamp at, SctpFlow& flow, uint32_t tsn) {
  if (tsn_distance(flow.acknowledged.end, tsn) < 0) return;
  const Time waited = at.time - flow.acknowledged.waiting_since;
  if (waited >= delayed_after)
    report_unacknowledged(at, flow, waited >= failed_after ? Delivery::failed : Delivery::delayed);
}

void Sctp::report_unacknowledged(Stamp at, SctpFlow& flow, Delivery delivery) {
  Acknowledgements& acknowledged = flow.acknowledged;
  if (!flow.carries_ap || !flow.started || !acknowledged.seen || reassembly_.expects_gaps()) return;
  if (tsn_distance(acknowledged.end, flow.queued_end) <= 0) return;
  if (std::exchange(acknowledged.reported_end[static_cast<size_t>(delivery)], flow.queued_end) == flow.queued_end)
    return;
  order_.advance(forever);
  if (delivery == Delivery::failed) diagnostics_.note(Anomaly::unacknowledged_data, at.frame);
  sink_.on_unacknowledged(at, flow.id, acknowledged.end, delivery);
}

/// False for a packet from before a restart. Any other new tag shows one.
bool Sctp::accept_tag(Stamp at, SctpFlow& flow, uint32_t tag) {
  if (flow.tag == tag) return true;
  if (flow.former_tag == tag && at.time - flow.restarted_at <= straggler_time) return false;
  if (flow.tag) {
    flow.former_tag = flow.tag;
    restart(at, flow);
    flow.restarted_at = at.time;
  }
  associations_.set_tag(flow, tag);
  return true;
}

void Sctp::end(Stamp at, SctpFlow& flow, std::string_view how) {
  if (flow.ended_at) return;
  const auto is_held = [](const SctpFlow& side) { return side.next_tsn != side.queued_end; };
  if (flow.carries_ap || is_held(flow) || is_held(*flow.reverse)) order_.advance(forever);
  for (SctpFlow* side : {&flow, flow.reverse}) {
    if (at.time - side->acknowledged.waiting_since >= delayed_after) report_unacknowledged(at, *side, Delivery::failed);
    reassembly_.drop_partial(*side);
    side->ended_at = at.time;
  }
  if (flow.carries_ap) sink_.on_association_end(at, flow.id, how);
}

void Sctp::restart(Stamp at, SctpFlow& flow) {
  flow.ended_at.reset();  // Stragglers may have opened connections since.
  if (flow.started || flow.reverse->started) end(at, flow, "SCTP restart");
  associations_.restart(flow);
}

void Sctp::evict_all(Stamp at) {
  finish();
  diagnostics_.note(Anomaly::limit_reached, at.frame, "SCTP associations", associations_.paths());
  sink_.on_gap_everywhere(at);
  for (SctpFlow& flow : associations_.flows()) end(at, flow, "SCTP association forgotten");
  associations_.clear();
}

void Sctp::finish() {
  order_.advance(forever);
  for (SctpFlow& flow : associations_.flows()) {
    if (flow.partial_frames.empty()) continue;
    reassembly_.report_gap({flow.partial_frames.front(), forever}, flow);
    reassembly_.drop_partial(flow);
  }
}

}  // namespace nasverdict::transport
