#include "s1ap/relay.h"

namespace nasverdict::s1ap {

Relay::Relay(CarrierSink& sink, Diagnostics& diagnostics, Arena& arena)
    : sink_(sink), diagnostics_(diagnostics), slots_(arena), nas_(1) {
  carrier_.drb_added = carrier_.drb_released = Value::of(0);
}

void Relay::on_message(const Message& message) {
  if (nas_.size() < message.nas.size()) nas_.resize(message.nas.size());
  for (size_t i = 0; i < message.nas.size(); ++i) nas_[i].wire = message.nas[i];
  nas_.front().outline = message.outline;

  Carrier& carrier = carrier_;
  carrier.at = message.at;
  carrier.time_error = message.time_error;
  carrier.direction = message.direction;
  carrier.message = message.stands_for;
  carrier.name = *message.name;
  carrier.connection = message.connection == ConnectionSlot::none ? nullptr : &connection_of(message);
  carrier.release_cause = message.release_cause;
  carrier.handover = message.handover;
  carrier.stmsi = message.stmsi;
  carrier.imsi = message.imsi;
  carrier.tai = message.tai;
  carrier.establishment_cause.state = message.establishment_cause ? Value::State::present : Value::State::unknown;
  carrier.establishment_cause.number = message.establishment_cause.value_or(0);
  carrier.drb_added.number = message.erabs_added;
  carrier.drb_released.number = message.erabs_released;
  carrier.nas = {nas_.data(), message.nas.size()};
  carrier.pieces = message.pieces;
  carrier.chunk = message.chunk;
  sink_.on_carrier(carrier);
}

inline Connection& Relay::connection_of(const Message& message) {
  Slot& slot = slots_[static_cast<size_t>(message.connection)];
  if (message.opens_slot || slot.association != message.association) renew(slot, message);
  return slot.connection;
}

void Relay::renew(Slot& slot, const Message& message) {
  if (message.opens_slot)
    slot.connection = {ue_of(message.handover_source), ++last_serial_, std::move(slot.connection.gaps)};
  if (slot.association == message.association && slot.connection.gaps) return;
  slot.association = message.association;
  slot.connection.gaps = gaps_of(message.association);
}

void Relay::on_gap(const Gap& gap) {
  GapLog& log = gap.association ? *gaps_of(*gap.association) : diagnostics_.on_every_link;
  if (gap.direction) {
    diagnostics_.mark_gap(log, *gap.direction, gap.at);
  } else {
    diagnostics_.mark_gap(log, gap.at);
  }
}

const SharedGapLog& Relay::gaps_of(transport::AssociationId association) {
  SharedGapLog& log = gaps_[association];
  if (!log) log = make_gap_log();
  return log;
}

void Relay::prefetch(ConnectionSlot slot) const {
  if (const Slot* found = slots_.find(static_cast<size_t>(slot))) nasverdict::prefetch(*found);
}

}  // namespace nasverdict::s1ap
