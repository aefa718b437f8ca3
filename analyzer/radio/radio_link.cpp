#include "radio/radio_link.h"

#include <utility>

namespace nasverdict::radio {
namespace {

LowerLayerMessage base_message(const RrcMessage& message, Stamp at, CapturePoint source) {
  LowerLayerMessage lower;
  lower.at = at;
  lower.source = source;
  lower.visible_layer = VisibleLayer::rrc;
  lower.direction = message.channel.direction();
  lower.message = message.id;
  lower.name = message.name;
  lower.modes = message.channel.narrowband ? narrowband_mode : wideband_modes;
  lower.extra_fields = message.fields.extra;
  return lower;
}

}  // namespace

RadioLink::RadioLink() { connection.gaps = std::make_shared<GapLog>(); }

LowerLayerMessage RadioLink::describe(const RrcMessage& message, Stamp at, CapturePoint source) {
  const RrcFields& fields = message.fields;
  LowerLayerMessage lower = base_message(message, at, source);
  lower.connection = &connection;
  selected_index_ = message.selected_plmn;
  lower.handover = fields.mobility;
  lower.extended_wait_time = fields.extended_wait_time;
  lower.drx_config = fields.drx_config;
  lower.wait_time = fields.wait_time;
  lower.rrc_cause = fields.cause;
  lower.rrc_cause_name = fields.cause_name;
  lower.tau_required = fields.cause_name == "loadBalancingTAUrequired";
  if (!fields.identities.empty()) lower.stmsi = fields.identities.front().stmsi;
  if (message.id == MessageId::connection_request) {
    lower.establishment_cause = fields.establishment_cause;
    ebi_of_drb_ = {};
  }

  // TS 36.331 5.3.10: releases are applied before additions.
  lower.drb_released = lower.drb_added = Value::of(0);
  for (const uint8_t drb : fields.drbs_released) {
    const uint8_t ebi = ebi_of_drb_[drb % ebi_of_drb_.size()];
    if (ebi == 0) lower.drb_released.state = Value::State::unknown;  // It was added before the capture.
    lower.drb_released.number |= 1 << ebi;
  }
  for (const RrcFields::Drb& added : fields.drbs_added) {
    ebi_of_drb_[added.drb % ebi_of_drb_.size()] = added.ebi & 0xf;
    lower.drb_added.number |= 1 << (added.ebi & 0xf);
  }
  return lower;
}

void RadioLink::locate(const BroadcastCell& cell, LowerLayerMessage& lower) {
  if (const std::optional<uint8_t> index = std::exchange(selected_index_, std::nullopt))
    selected_plmn_ = *index < cell.plmn_count ? cell.plmns[*index] : Plmn{};
  if (cell.plmn_count == 0) return;
  // The cell's global identity is under its first PLMN, but the UE's tracking area is under the one that it selected.
  lower.cell.id = make_ecgi(cell.plmns[0], cell.identity);
  if (cell.plmn_count == 1) selected_plmn_ = cell.plmns[0];
  const auto* const last = cell.plmns.data() + cell.plmn_count;
  if (std::find(cell.plmns.data(), last, selected_plmn_) != last)
    lower.tai = make_tai(selected_plmn_, cell.tracking_area_code);
}

void emit_paging(const RrcMessage& message, Stamp at, CapturePoint source, LowerLayerSink& sink) {
  LowerLayerMessage lower = base_message(message, at, source);
  for (const RrcFields::Identity& paged : message.fields.identities) {
    lower.stmsi = paged.stmsi;
    lower.imsi = make_imsi(paged.imsi);
    lower.paging_domain = message.channel.narrowband ? Value::of(0) : paged.paging_domain;  // NB-IoT has no CS.
    sink.on_lower_layer(lower);
  }
}

}  // namespace nasverdict::radio
