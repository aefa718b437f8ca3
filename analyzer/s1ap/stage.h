// Follows the connections of S1 and N2 through their procedures, and tells each message in the terms of Uu.
#pragma once

#include "core/diagnostics.h"
#include "s1ap/connection_table.h"
#include "s1ap/pdu.h"

namespace nasverdict::s1ap {

class Stage final : public transport::ApSink {
 public:
  Stage(MessageSink& sink, Diagnostics& diagnostics) : sink_(sink), diagnostics_(diagnostics), order_(diagnostics) {}

  void on_pdu(const transport::ApPayload& payload) override;
  void on_gap(Stamp at, const transport::Flow& flow) override;
  void on_gap_everywhere(Stamp at) override { sink_.on_gap({at, std::nullopt, std::nullopt}); }
  void on_unacknowledged(Stamp at, const transport::Flow& flow, uint32_t first_tsn,
                         transport::Delivery delivery) override;
  void on_association_end(Stamp at, const transport::Flow& flow, std::string_view how) override;

  bool needs_sweep() const { return table_.size() >= next_sweep_; }
  /// Connections whose release was never seen go when their UE is forgotten.
  void sweep(Stamp at, const std::function<bool(ConnectionSlot)>& is_followed);

 private:
  bool is(ApProcedure procedure, ApClass message_class = ApClass::initiating) const {
    return pdu_.message.procedure == procedure && pdu_.message.message_class == message_class;
  }
  void on_node_message(Interface& interface, Message& message);
  void on_ue_message(Interface& interface, Message& message, const transport::ApPayload& payload);
  ApConnection* connection_for(Interface& interface, Message& message);
  ApConnection* known_connection(Interface& interface, Message& message);
  ApConnection& open(Interface& interface, Message& message);
  ApConnection& open_for_initial_message(Interface& interface, Message& message);
  void follow_location(ApConnection& connection, Message& message) const;
  void follow_delivery(ApConnection& connection, Message& message, uint32_t tsn) const;
  void release(ApConnection& connection, Message& message);
  void reset(Interface& interface, std::span<const ApUeIds> only, const Message& cause);

  MessageSink& sink_;
  Diagnostics& diagnostics_;
  Pdu pdu_;
  ConnectionTable table_;
  OrderCheck order_;
  bool reroutes_seen_ = false;
  size_t next_sweep_ = 4096;
};

}  // namespace nasverdict::s1ap
