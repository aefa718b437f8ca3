// Gives S1AP messages to the UE stage as carriers, and holds that stage's side of each connection.
#pragma once

#include <absl/container/flat_hash_map.h>

#include "core/growing_array.h"
#include "core/prefetch.h"
#include "s1ap/message.h"

namespace nasverdict::s1ap {

class Relay {
 public:
  Relay(CarrierSink& sink, Diagnostics& diagnostics, Arena& arena);

  void on_message(const Message& message);
  void on_gap(const Gap& gap);
  void on_association_end(transport::AssociationId association) { gaps_.erase(association); }

  bool is_followed(ConnectionSlot slot) const { return sink_.is_followed(ue_of(slot)); }
  /// For a message that is still to come, it may be that of an earlier connection.
  UeHandle ue_of(ConnectionSlot slot) const {
    const Slot* found = slots_.find(static_cast<size_t>(slot));
    return found ? found->connection.ue : UeHandle{};
  }
  void prefetch(ConnectionSlot slot) const;

 private:
  struct alignas(cache_line) Slot {
    transport::AssociationId association = transport::AssociationId::none;
    Connection connection;
  };
  Connection& connection_of(const Message& message);
  void renew(Slot& slot, const Message& message);
  const SharedGapLog& gaps_of(transport::AssociationId association);

  CarrierSink& sink_;
  Diagnostics& diagnostics_;
  GrowingArray<Slot> slots_;
  absl::flat_hash_map<transport::AssociationId, SharedGapLog> gaps_;
  uint64_t last_serial_ = 0;
  Carrier carrier_;
  std::vector<NasPdu> nas_;
};

}  // namespace nasverdict::s1ap
