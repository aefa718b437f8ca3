#include "transport/sctp_associations.h"

namespace nasverdict::transport {
namespace {

uint16_t fingerprint(const DataChunk& chunk) {
  // The ids and the start of the NAS PDU lie there.
  return static_cast<uint16_t>((sample_of(at_most(after(chunk.data, 11), 24)) * 0x9e3779b97f4a7c15) >> 48);
}

bool continues(const SctpFlow& flow, const DataChunk& chunk) {
  if (!flow.started) return true;
  const auto window = static_cast<int32_t>(flow.fingerprints.size());
  const int32_t ahead = tsn_distance(flow.next_tsn, chunk.tsn);
  if (ahead >= 0) return tsn_distance(flow.queued_end, chunk.tsn) < window;
  return ahead >= -window && flow.fingerprints[chunk.tsn % flow.fingerprints.size()] == fingerprint(chunk);
}

}  // namespace

SctpFlow* SctpAssociations::find(const SctpPath& path) const {
  const auto found = by_path_.find(path);
  return found == by_path_.end() ? nullptr : found->second;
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
  flow.tagged = true;
  flow.tag = tag;
  by_tag_[tag_key(flow.source_port, flow.destination_port, tag)] = &flow;
}

void SctpAssociations::restart(SctpFlow& flow) {
  const AssociationId id{++last_id_};
  for (SctpFlow* side : {&flow, flow.reverse}) {
    if (side->tagged) by_tag_.erase(tag_key(side->source_port, side->destination_port, side->tag));
    side->id.association = id;
    side->tagged = side->started = false;
    side->missing.clear();
  }
}

void SctpAssociations::remember(SctpFlow& flow, const DataChunk& chunk) {
  flow.fingerprints[chunk.tsn % flow.fingerprints.size()] = fingerprint(chunk);
}

void SctpAssociations::clear() {
  by_path_.clear();
  by_tag_.clear();
  flows_.clear();
}

}  // namespace nasverdict::transport
