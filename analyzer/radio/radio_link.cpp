#include "radio/radio_link.h"

namespace nasverdict::radio {
namespace {

Carrier base_carrier(const RrcMessage& message, Stamp at, Source source) {
  Carrier carrier;
  carrier.at = at;
  carrier.source = source;
  carrier.tap = Tap::rrc;
  carrier.direction = message.channel.direction();
  carrier.message = message.id;
  carrier.name = message.name;
  carrier.modes = message.channel.narrowband ? narrowband_mode : wideband_modes;
  carrier.extra_fields = message.fields.extra;
  return carrier;
}

}  // namespace

RadioLink::RadioLink() { connection.gaps = make_gap_log(); }

Carrier RadioLink::describe(const RrcMessage& message, Stamp at, Source source) {
  const RrcFields& fields = message.fields;
  Carrier carrier = base_carrier(message, at, source);
  carrier.connection = &connection;
  carrier.handover = fields.mobility;
  carrier.extended_wait_time = fields.extended_wait_time;
  carrier.drx_config = fields.drx_config;
  if (!fields.stmsis.empty()) carrier.stmsi = fields.stmsis.front();
  if (message.id == MessageId::connection_request) {
    carrier.establishment_cause = fields.establishment_cause;
    ebi_of_drb_ = {};
  }

  // TS 36.331 5.3.10: releases are applied before additions.
  carrier.drb_released = carrier.drb_added = Value::of(0);
  for (const uint8_t drb : fields.drbs_released) {
    const uint8_t ebi = ebi_of_drb_[drb % ebi_of_drb_.size()];
    if (ebi == 0) carrier.drb_released.state = Value::State::unknown;  // It was added before the capture.
    carrier.drb_released.number |= 1 << ebi;
  }
  for (const RrcFields::Drb& added : fields.drbs_added) {
    ebi_of_drb_[added.drb % ebi_of_drb_.size()] = added.ebi & 0xf;
    carrier.drb_added.number |= 1 << (added.ebi & 0xf);
  }
  return carrier;
}

void emit_paging(const RrcMessage& message, Stamp at, Source source, CarrierSink& sink) {
  Carrier carrier = base_carrier(message, at, source);
  for (const STmsi stmsi : message.fields.stmsis) {
    carrier.stmsi = stmsi;
    sink.on_carrier(carrier);
  }
  carrier.stmsi = STmsi::none;
  for (const std::string& digits : message.fields.imsis) {
    carrier.imsi = make_imsi(digits);
    sink.on_carrier(carrier);
  }
}

}  // namespace nasverdict::radio
