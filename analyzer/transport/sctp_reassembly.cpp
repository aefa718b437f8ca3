#include "transport/sctp_reassembly.h"

#include <utility>

#include "core/limits.h"
#include "transport/ap_protocols.h"

namespace nasverdict::transport {
namespace {

ProtocolHint hint_for(const SctpFlow& flow, uint32_t protocol) {
  return protocol_hint(protocol, flow.source_port, flow.destination_port);
}

ApPayload payload_of(const SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival, Time time_error) {
  return {arrival.at, flow.id, chunk.data, time_error, arrival.late, arrival.pieces, chunk.ordinal, chunk.tsn};
}

void mark_as_ap(SctpFlow& flow, System system) {
  flow.carries_ap = flow.reverse->carries_ap = true;
  flow.id.system = flow.reverse->id.system = system;
}

}  // namespace

void SctpReassembly::on_chunk(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival, Time time_error) {
  if (chunk.truncated) {
    const ProtocolHint hint = hint_for(flow, chunk.protocol);
    if (!flow.carries_ap && hint.suggests_ap() && hint.system) mark_as_ap(flow, *hint.system);
    drop_partial(flow);
    return report_gap(arrival.at, flow);
  }
  if (chunk.first && !flow.partial_frames.empty()) {
    drop_partial(flow);
    report_gap(arrival.at, flow);
  }
  ApPayload payload = payload_of(flow, chunk, arrival, time_error);
  if (chunk.first && chunk.last) return deliver(flow, chunk.protocol, payload);
  if (!hint_for(flow, chunk.protocol).rules_out_ap()) join(flow, chunk, payload);
}

void SctpReassembly::on_late_chunk(SctpFlow& flow, const DataChunk& chunk, const Arrival& arrival) {
  if (chunk.first && chunk.last && !chunk.truncated) {
    ApPayload payload = payload_of(flow, chunk, arrival, forever);
    deliver(flow, chunk.protocol, payload);
  } else if (flow.carries_ap) {
    diagnostics_.note(Anomaly::incomplete_message, arrival.at.frame, "SCTP");
  }
}

void SctpReassembly::join(SctpFlow& flow, const DataChunk& chunk, ApPayload payload) {
  if (!chunk.first && flow.partial_frames.empty()) {
    if (chunk.last && !gaps_expected_) diagnostics_.note(Anomaly::incomplete_message, payload.at.frame, "SCTP");
    return;
  }
  // An empty chunk still costs a frame number.
  if (flow.partial.size() + flow.partial_frames.size() + chunk.data.size() > limits::sctp_message ||
      partial_octets_ + chunk.data.size() > limits::sctp_buffered) {
    diagnostics_.note(Anomaly::limit_reached, payload.at.frame, "SCTP reassembly");
    drop_partial(flow);
    return report_gap(payload.at, flow);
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

void SctpReassembly::drop_partial(SctpFlow& flow) {
  if (flow.partial_frames.empty()) return;
  if (!gaps_expected_) diagnostics_.note(Anomaly::incomplete_message, flow.partial_frames.front(), "SCTP");
  partial_octets_ -= std::exchange(flow.partial, {}).size();
  flow.partial_frames = {};
}

void SctpReassembly::report_gap(Stamp at, const SctpFlow& flow) {
  if (flow.carries_ap && !gaps_expected_) sink_.on_gap(at, flow.id);
}

void SctpReassembly::deliver(SctpFlow& flow, uint32_t protocol, ApPayload& payload) {
  const ProtocolHint hint = hint_for(flow, protocol);
  if (hint.kind == ProtocolHint::Kind::nr_radio) diagnostics_.note(Anomaly::nr_radio, payload.at.frame);
  if (hint.rules_out_ap()) return;
  if (!flow.carries_ap) {
    if (hint.kind != ProtocolHint::Kind::certain && !looks_like_ap(payload.data)) return;
    const std::optional<System> system = hint.system ? hint.system : system_by_content(payload.data);
    if (!system) return;
    mark_as_ap(flow, *system);
    payload.flow = flow.id;
  }
  sink_.on_pdu(payload);
}

}  // namespace nasverdict::transport
