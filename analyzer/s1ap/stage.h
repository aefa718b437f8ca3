// Follows S1 connections through their procedures, and tells each S1AP message in the terms of Uu.
#pragma once

#include "core/diagnostics.h"
#include "s1ap/connection_table.h"

namespace nasverdict::s1ap {

class Stage final : public transport::S1apSink {
 public:
  Stage(MessageSink& sink, Diagnostics& diagnostics) : sink_(sink), diagnostics_(diagnostics) {}

  void on_s1ap(const transport::S1apPayload& payload) override;
  void on_gap(Stamp at, const transport::Flow& flow) override;
  void on_gap_everywhere(Stamp at) override { sink_.on_gap({at, std::nullopt, std::nullopt}); }
  void on_association_end(Stamp at, transport::AssociationId association) override;

  bool needs_sweep() const { return table_.size() >= next_sweep_; }
  /// Connections whose release was never seen go when their UE is forgotten.
  void sweep(Stamp at, const std::function<bool(ConnectionSlot)>& is_followed);

 private:
  void on_ue_message(S1Interface& s1, Message& message);
  S1Connection* connection_for(S1Interface& s1, Message& message);
  S1Connection& open(S1Interface& s1, Message& message);
  void release(S1Connection& connection, Message message);
  void reset(S1Interface& s1, std::span<const UeIds> only, const Message& message);

  MessageSink& sink_;
  Diagnostics& diagnostics_;
  Decoder decoder_;
  Pdu pdu_;
  ConnectionTable table_;
  size_t next_sweep_ = 4096;
};

}  // namespace nasverdict::s1ap
