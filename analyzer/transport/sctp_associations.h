// Ties SCTP packets to associations, across the paths of a multi-homed one and across restarts.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>

#include "transport/sctp_flow.h"

namespace nasverdict::transport {

struct SctpPath {
  Address source;
  Address destination;
  uint16_t source_port;
  uint16_t destination_port;

  bool operator==(const SctpPath&) const = default;
  template <typename H>
  friend H AbslHashValue(H state, const SctpPath& path) {
    const uint64_t ports = uint64_t{path.source_port} << 48 | uint64_t{path.destination_port} << 32;
    return H::combine(std::move(state), static_cast<uint64_t>(path.source) ^ ports,
                      static_cast<uint64_t>(path.destination));
  }
};

class SctpAssociations {
 public:
  /// The flow that packets on this path belong to, or null if none has been seen on it.
  SctpFlow* find(const SctpPath& path) const;
  /// For a control chunk on a new path. With `reflected`, the tag is that of the other direction.
  SctpFlow* find_by_tag(const SctpPath& path, uint32_t tag, bool reflected) const;
  /// For a SACK with a new tag on a new path: the flow, not seen until now, whose opposite has sent what it
  /// acknowledges. The two directions of a multi-homed association need not use the same addresses.
  SctpFlow* find_by_acknowledged(const SctpPath& path, uint32_t cumulative_tsn) const;
  /// For a DATA chunk on a new path: the flow that it continues, or a new one.
  SctpFlow& add(const SctpPath& path, uint32_t tag, const DataChunk& chunk);

  void set_tag(SctpFlow& flow, uint32_t tag);
  /// Forgets all that both directions have shown, and gives them a new id.
  void restart(SctpFlow& flow);

  static void remember(SctpFlow& flow, const DataChunk& chunk);

  size_t paths() const { return by_path_.size() / 2; }
  std::deque<SctpFlow>& flows() { return flows_; }
  void clear();

 private:
  static uint64_t tag_key(uint16_t source_port, uint16_t destination_port, uint32_t tag) {
    return uint64_t{source_port} << 48 | uint64_t{destination_port} << 32 | tag;
  }

  std::deque<SctpFlow> flows_;
  absl::flat_hash_map<SctpPath, SctpFlow*> by_path_;
  absl::flat_hash_map<uint64_t, SctpFlow*> by_tag_;
  uint32_t last_id_ = 0;
};

}  // namespace nasverdict::transport
