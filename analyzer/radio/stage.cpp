#include "radio/stage.h"

#include "core/limits.h"

namespace nasverdict::radio {

Stage::Stage(RrcReader rrc, LowerLayerSink& sink, Diagnostics& diagnostics)
    : rrc_(std::move(rrc)), sink_(sink), diagnostics_(diagnostics), cell_(rrc_, sink, diagnostics) {}

ModemLog* Stage::log_for(Stamp at, CapturePoint source, transport::Address receiver) {
  in_use_ = true;
  if (logs_.size() >= limits::modem_logs && !logs_.contains({source, receiver})) {
    diagnostics_.note(Anomaly::limit_reached, at.frame, "GSMTAP receivers");
    return nullptr;
  }
  return &logs_.try_emplace({source, receiver}, source, sink_, diagnostics_).first->second;
}

void Stage::on_radio(const transport::RadioPayload& payload) {
  using Kind = transport::RadioPayload::Kind;
  if (payload.kind == Kind::mac) {
    in_use_ = true;
    return cell_.on_packet(payload.at, payload.data);
  }
  if (payload.kind == Kind::gsmtap) {
    on_gsmtap(payload);
  } else if (payload.kind == Kind::lost) {
    on_lost_frame(payload.at);
  } else {
    on_bare_pdu(payload);
  }
  release_logs(payload.at.time);
}

void Stage::on_bare_pdu(const transport::RadioPayload& payload) {
  using Kind = transport::RadioPayload::Kind;
  const bool logged = payload.kind == Kind::logged_nas;
  ModemLog* log = log_for(payload.at, logged ? CapturePoint::nas_log : CapturePoint::modem_log, payload.receiver);
  if (!log) return;
  if (payload.kind == Kind::exported_rrc)
    return on_rrc(payload.at, *log, {.channel = channel_named(payload.dissector), .payload = payload.data}, {});
  if (payload.direction) log->mark_as_diag();
  log->on_nas(payload.at, payload.data, logged, payload.direction == Direction::uplink);
}

void Stage::on_gsmtap(const transport::RadioPayload& payload) {
  const Stamp at = payload.at;
  using Kind = GsmtapPacket::Kind;
  const GsmtapPacket packet = parse_gsmtap(payload.data);
  if (packet.kind == Kind::other) {
    ++diagnostics_.counts.other_frames;
    return;
  }
  if (packet.kind == Kind::unknown_rrc_record)
    return diagnostics_.note(Anomaly::unknown_rrc_record, at.frame, as_text(at_most(packet.payload, 80)));
  if (packet.kind == Kind::damaged_record) {
    diagnostics_.note(Anomaly::damaged_log_record, at.frame, as_text(at_most(packet.payload, 80)));
    return on_lost_frame(at);
  }

  ModemLog* log = log_for(at, CapturePoint::modem_log, payload.receiver);
  if (!log) return;
  if (packet.from_diag) log->mark_as_diag();
  if (packet.kind == Kind::malformed) {
    diagnostics_.note(Anomaly::malformed_frame, at.frame, "GSMTAP header");
    log->on_gap(at);
  } else if (packet.kind == Kind::rrc) {
    on_rrc(at, *log, packet, payload.pieces);
  } else {
    log->on_nas(at, packet.payload, packet.kind == Kind::protected_nas, packet.uplink_flag);
  }
}

void Stage::on_rrc(Stamp at, ModemLog& log, const GsmtapPacket& packet, std::span<const FrameId> pieces) {
  ++diagnostics_.counts.rrc;
  const RrcChannel channel = packet.channel;
  if (channel.channel == Channel::other) return log.on_broadcast({}, packet.cell);
  if (channel.channel == Channel::bcch_dl_sch) return log.on_broadcast(cell_in(channel, packet.payload), packet.cell);
  if (std::optional<RrcMessage> message = rrc_.read(channel, packet.payload))
    return log.on_rrc(at, std::move(*message), packet.cell, pieces);
  diagnostics_.note(Anomaly::undecodable_rrc, at.frame);
  // A lost paging is no gap, because the establishment cause still shows an answer to it.
  if (channel.channel != Channel::pcch) log.on_gap(at);
}

// MAC captures need no mark: there the RLC sequence numbers show what is missing.
void Stage::on_lost_frame(Stamp at) {
  for (auto& [key, log] : logs_) log.on_gap(at);
}

void Stage::release(Time now) {
  cell_.advance(now);
  release_logs(now);
}

/// The messages of two SIMs go on in the order in which they were logged, so each log waits for the others.
void Stage::release_logs(Time now) {
  while (true) {
    ModemLog* oldest = nullptr;
    bool any_is_full = false;
    for (auto& [key, log] : logs_) {
      if (log.holds_any() && (!oldest || log.is_older_than(*oldest))) oldest = &log;
      any_is_full |= log.is_full();
    }
    if (!oldest || !(any_is_full || oldest->is_ready(now))) return;
    oldest->hand_on_next();
  }
}

Time Stage::oldest_held() const {
  Time oldest = cell_.horizon();
  for (const auto& [key, log] : logs_) oldest = std::min(oldest, log.horizon());
  return oldest;
}

}  // namespace nasverdict::radio
