#pragma once

#include <map>

#include "core/diagnostics.h"
#include "transport/fragments.h"
#include "transport/payloads.h"

namespace nasverdict::transport {

class IpReassembly {
 public:
  struct Key {
    Address source;
    Address destination;
    uint32_t identification;
    uint8_t protocol;
    auto operator<=>(const Key&) const = default;
  };
  struct Piece {
    size_t offset;
    bool last;
    Bytes data;
    bool signalling;  ///< Whether to report the datagram if it stays incomplete.
  };

  explicit IpReassembly(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// The datagram, if this piece completes it.
  std::optional<Fragments> add(Stamp at, const Key& key, const Piece& piece);
  void finish();

 private:
  struct Datagram {
    Stamp first;
    bool signalling = false;
    Fragments fragments;
  };
  using Datagrams = std::map<Key, Datagram>;
  void give_up(Datagrams::iterator datagram);

  Diagnostics& diagnostics_;
  Datagrams datagrams_;
};

}  // namespace nasverdict::transport
