#include "s1ap/ue_adapter.h"

#include "s1ap/details.h"
#include "s1ap/meaning.h"

namespace nasverdict::s1ap {
namespace {

void set(Value& value, std::optional<uint8_t> number) {
  value.state = number ? Value::State::present : Value::State::unknown;
  value.number = number.value_or(0);
}

}  // namespace

UeAdapter::UeAdapter(LowerLayerSink& sink, Diagnostics& diagnostics) : sink_(sink), diagnostics_(diagnostics), nas_(1) {
  lower_.drb_added = lower_.drb_released = Value::of(0);
}

void UeAdapter::on_message(const Message& message) {
  if (nas_.size() < message.nas.size()) nas_.resize(message.nas.size());
  for (size_t i = 0; i < message.nas.size(); ++i) nas_[i].wire = message.nas[i];

  LowerLayerMessage& lower = lower_;
  lower.at = message.at;
  lower.time_error = message.time_error;
  lower.direction = message.direction;
  lower.message = message.rrc_equivalent;
  lower.name = message.event_name ? std::string_view(message.event_name)
                                  : message_name(message.ap.system, message.ap.code, message.ap.message_class);
  lower.system = message.ap.system;
  lower.ap = &message.ap;
  lower.modes = message.modes;
  lower.connection = message.connection == ConnectionSlot::none ? nullptr : &connection_of(message);
  lower.release_cause = message.release_cause;
  lower.released_by_core = message.released_by_core;
  lower.tau_required = requires_tau(message.ap);
  lower.order_in_doubt = message.order_in_doubt;
  lower.handover = message.handover;
  lower.stmsi = message.stmsi;
  lower.imsi = message.imsi;
  lower.tai = message.tai;
  lower.cell.id = message.cell;
  lower.node = message.node;
  set(lower.establishment_cause, message.establishment_cause);
  set(lower.paging_domain, message.paging_domain);
  lower.dcn_id.state = message.dcn_id ? Value::State::present : Value::State::absent;
  lower.dcn_id.number = message.dcn_id.value_or(0);
  lower.drb_added.number = message.bearers_added;
  lower.drb_released.number = message.bearers_released;
  lower.undelivered = {&message.undelivered, message.undelivered ? size_t{1} : 0};
  lower.nas = {nas_.data(), message.nas.size()};
  lower.pieces = message.pieces;
  lower.chunk = message.chunk;
  sink_.on_lower_layer(lower);
}

inline Connection& UeAdapter::connection_of(const Message& message) {
  const auto index = static_cast<size_t>(message.connection);
  if (index >= slots_.size()) slots_.resize(index + 1);
  Slot& slot = slots_[index];
  if (message.opens_slot || slot.association != message.association()) renew(slot, message);
  return slot.connection;
}

void UeAdapter::renew(Slot& slot, const Message& message) {
  if (message.opens_slot) slot.connection = {ue_of(message.continues), ++last_serial_, std::move(slot.connection.gaps)};
  if (slot.association == message.association() && slot.connection.gaps) return;
  slot.association = message.association();
  slot.connection.gaps = gaps_of(message.association());
}

void UeAdapter::on_gap(const Gap& gap) {
  GapLog& log = gap.association ? *gaps_of(*gap.association) : diagnostics_.on_every_link;
  if (gap.direction) {
    diagnostics_.mark_gap(log, *gap.direction, gap.at);
  } else {
    diagnostics_.mark_gap(log, gap.at);
  }
}

const std::shared_ptr<GapLog>& UeAdapter::gaps_of(transport::AssociationId association) {
  std::shared_ptr<GapLog>& log = gaps_[association];
  if (!log) log = std::make_shared<GapLog>();
  return log;
}

}  // namespace nasverdict::s1ap
