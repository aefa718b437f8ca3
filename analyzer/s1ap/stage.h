// Follows S1 connections through their procedures, and tells each S1AP message in the terms of Uu.
#pragma once

#include "core/diagnostics.h"
#include "s1ap/connection_table.h"

namespace nasverdict::s1ap {

class Stage final : public transport::S1apSink {
 public:
  Stage(CarrierSink& sink, Diagnostics& diagnostics) : sink_(sink), diagnostics_(diagnostics) {}

  void on_s1ap(const transport::S1apPayload& payload) override;
  void on_gap(Stamp at, const transport::Flow& flow) override;
  void on_association_end(Stamp at, transport::AssociationId association) override;

 private:
  void on_ue_message(Link& link, Carrier& carrier);
  S1Connection* connection_for(Link& link);
  S1Connection& open(Link& link);
  void release(S1Connection& connection, Carrier carrier);
  void reset(Link& link, std::span<const UeIds> only, Carrier carrier);
  void sweep(Stamp at);

  CarrierSink& sink_;
  Diagnostics& diagnostics_;
  Decoder decoder_;
  Pdu pdu_;
  ConnectionTable table_;
  size_t next_sweep_ = 4096;
};

}  // namespace nasverdict::s1ap
