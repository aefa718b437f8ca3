// Gives S1AP messages to the UE stage as lower-layer messages, and holds that stage's side of each connection.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>

#include "s1ap/message.h"

namespace nasverdict::s1ap {

class UeAdapter {
 public:
  UeAdapter(LowerLayerSink& sink, Diagnostics& diagnostics);

  void on_message(const Message& message);
  void on_gap(const Gap& gap);
  void on_association_end(transport::AssociationId association) { gaps_.erase(association); }

  bool is_followed(ConnectionSlot slot) const { return sink_.is_followed(ue_of(slot)); }
  UeHandle ue_of(ConnectionSlot slot) const {
    const auto index = static_cast<size_t>(slot);
    return index < slots_.size() ? slots_[index].connection.ue : UeHandle{};
  }

 private:
  struct Slot {
    transport::AssociationId association = transport::AssociationId::none;
    Connection connection;
  };
  Connection& connection_of(const Message& message);
  void renew(Slot& slot, const Message& message);
  const std::shared_ptr<GapLog>& gaps_of(transport::AssociationId association);

  LowerLayerSink& sink_;
  Diagnostics& diagnostics_;
  std::deque<Slot> slots_;
  absl::flat_hash_map<transport::AssociationId, std::shared_ptr<GapLog>> gaps_;
  uint64_t last_serial_ = 0;
  LowerLayerMessage lower_;
  std::vector<NasPdu> nas_;
};

}  // namespace nasverdict::s1ap
