#include "radio/stage.h"

#include "core/limits.h"
#include "radio/gsmtap.h"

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
  if (payload.kind == Kind::gsmtap) return on_gsmtap(payload);
  if (payload.kind == Kind::lost) return on_lost_frame(payload.at);
  in_use_ = true;
  if (payload.kind == Kind::mac) return cell_.on_packet(payload.at, payload.data);

  const bool logged = payload.kind == Kind::logged_nas;
  ModemLog* log = log_for(payload.at, logged ? CapturePoint::nas_log : CapturePoint::modem_log, {});
  if (!log) return;
  if (payload.kind == Kind::exported_rrc)
    return on_rrc(payload.at, *log, channel_named(payload.dissector), payload.data, {});
  log->on_nas(payload.at, payload.data, logged, false);
}

void Stage::on_gsmtap(const transport::RadioPayload& payload) {
  const Stamp at = payload.at;
  using Kind = GsmtapPacket::Kind;
  const GsmtapPacket gsmtap = parse_gsmtap(payload.data);
  if (gsmtap.kind == Kind::other) {
    ++diagnostics_.counts.other_frames;
    return;
  }
  ModemLog* log = log_for(at, CapturePoint::modem_log, payload.receiver);
  if (!log) return;
  if (gsmtap.kind == Kind::malformed) {
    diagnostics_.note(Anomaly::malformed_frame, at.frame, "GSMTAP header");
    log->mark_gap(at);
  } else if (gsmtap.kind == Kind::rrc) {
    on_rrc(at, *log, gsmtap.channel, gsmtap.payload, payload.pieces);
  } else {
    log->on_nas(at, gsmtap.payload, gsmtap.kind == Kind::protected_nas, gsmtap.uplink_flag);
  }
}

void Stage::on_rrc(Stamp at, ModemLog& log, RrcChannel channel, Bytes pdu, std::span<const FrameId> pieces) {
  ++diagnostics_.counts.rrc;
  if (channel.channel == Channel::other) return log.on_broadcast(Tai::none);
  if (channel.channel == Channel::bcch_dl_sch) return log.on_broadcast(tracking_area_in(channel, pdu));
  if (std::optional<RrcMessage> message = rrc_.read(channel, pdu)) return log.on_rrc(at, std::move(*message), pieces);
  diagnostics_.note(Anomaly::undecodable_rrc, at.frame);
  if (channel.channel == Channel::pcch) return;  // The establishment cause still shows an answer to paging.
  log.advance(forever);
  log.mark_gap(at);
}

// MAC captures need no mark: there the RLC sequence numbers show what is missing.
void Stage::on_lost_frame(Stamp at) {
  for (auto& [key, log] : logs_) {
    log.advance(forever);
    log.mark_gap(at);
  }
}

void Stage::release(Time now) {
  cell_.advance(now);
  for (auto& [key, log] : logs_) log.advance(now);
}

Time Stage::oldest_held() const {
  Time oldest = cell_.horizon();
  for (const auto& [key, log] : logs_) oldest = std::min(oldest, log.horizon());
  return oldest;
}

}  // namespace nasverdict::radio
