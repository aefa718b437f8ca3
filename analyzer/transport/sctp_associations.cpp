#include "transport/sctp_associations.h"

namespace nasverdict::transport {
namespace {

uint16_t fingerprint(const DataChunk& chunk) {
  // The ids and the start of the NAS PDU lie there.
  return static_cast<uint16_t>((sample_of(at_most(after(chunk.data, 11), 24)) * 0x9e3779b97f4a7c15) >> 48);
}

/// Whether a chunk with the flow's ports and tag can be the flow's. Simulators give all their associations the same.
bool continues(const SctpFlow& flow, const DataChunk& chunk) {
  if (!flow.started) return true;
  if (chunk.tsn == flow.first_fingerprint.first) return flow.first_fingerprint.second == fingerprint(chunk);
  const auto window = static_cast<int32_t>(flow.fingerprints.size());
  const int32_t ahead = tsn_distance(flow.queued_end, chunk.tsn);
  const bool was_seen =
      tsn_distance(flow.first_fingerprint.first, chunk.tsn) > 0 && tsn_distance(chunk.tsn, flow.next_tsn) > 0;
  if (was_seen && ahead >= -window && flow.missing.size() == 1)
    return flow.fingerprints[chunk.tsn % flow.fingerprints.size()] == fingerprint(chunk);
  // Any number of chunks may be in flight when a path fails. No real association has the tag 0.
  return std::abs(int64_t{ahead}) < (flow.tag == 0U ? window : max_tsn_distance);
}

}  // namespace

SctpFlow* SctpAssociations::find(const SctpPath& path) const {
  const auto found = by_path_.find(path);
  return found == by_path_.end() ? nullptr : found->second;
}

SctpFlow* SctpAssociations::find_by_tag(const SctpPath& path, uint32_t tag, bool reflected) const {
  const auto found = by_tag_.find(reflected ? tag_key(path.destination_port, path.source_port, tag)
                                            : tag_key(path.source_port, path.destination_port, tag));
  if (found == by_tag_.end() || tag == 0) return nullptr;
  return reflected ? found->second->reverse : found->second;
}

SctpFlow* SctpAssociations::find_by_acknowledged(const SctpPath& path, uint32_t cumulative_tsn) const {
  // A SACK follows its DATA closely, so only the newest associations can still be waiting for their first.
  constexpr size_t flows_searched = 256;
  for (size_t back = 1; back <= std::min(flows_.size(), flows_searched); ++back) {
    const SctpFlow& flow = flows_[flows_.size() - back];
    if (flow.started && !flow.reverse->tag && flow.source_port == path.destination_port &&
        flow.destination_port == path.source_port && tsn_distance(flow.first_fingerprint.first, cumulative_tsn) >= 0 &&
        tsn_distance(cumulative_tsn, flow.queued_end) > 0)
      return flow.reverse;
  }
  return nullptr;
}

SctpFlow& SctpAssociations::add(const SctpPath& path, uint32_t tag, const DataChunk& chunk) {
  // RFC 9260 8.5: ports and verification tag stay the same on every path.
  const auto known = by_tag_.find(tag_key(path.source_port, path.destination_port, tag));
  SctpFlow* flow = known == by_tag_.end() ? nullptr : known->second;
  if (!flow || !continues(*flow, chunk)) {
    flow = &flows_.emplace_back();
    SctpFlow& reverse = flows_.emplace_back();
    const AssociationId id{++last_id_};
    flow->id = {id, 0, System::eps, path.source, path.destination};
    reverse.id = {id, 1, System::eps, path.destination, path.source};
    flow->source_port = reverse.destination_port = path.source_port;
    flow->destination_port = reverse.source_port = path.destination_port;
    flow->reverse = &reverse;
    reverse.reverse = flow;
  }
  by_path_[{path.destination, path.source, path.destination_port, path.source_port}] = flow->reverse;
  by_path_[path] = flow;
  return *flow;
}

void SctpAssociations::set_tag(SctpFlow& flow, uint32_t tag) {
  flow.tag = tag;
  by_tag_[tag_key(flow.source_port, flow.destination_port, tag)] = &flow;
}

void SctpAssociations::restart(SctpFlow& flow) {
  const AssociationId id{++last_id_};
  for (SctpFlow* side : {&flow, flow.reverse}) {
    if (side->tag) by_tag_.erase(tag_key(side->source_port, side->destination_port, *side->tag));
    side->id.association = id;
    side->tag.reset();
    side->started = false;
    side->ended_at.reset();
    side->acknowledged = {};
    side->missing.clear();
  }
}

void SctpAssociations::remember(SctpFlow& flow, const DataChunk& chunk) {
  if (!flow.started) flow.first_fingerprint = {chunk.tsn, fingerprint(chunk)};
  if (!flow.started || tsn_distance(flow.next_tsn, chunk.tsn) >= 0)
    flow.fingerprints[chunk.tsn % flow.fingerprints.size()] = fingerprint(chunk);
}

void SctpAssociations::clear() {
  by_path_.clear();
  by_tag_.clear();
  flows_.clear();
}

}  // namespace nasverdict::transport
