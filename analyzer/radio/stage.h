// Everything that was recorded on the UE's side of the eNB, by the way it is framed.
#pragma once

#include <map>

#include "radio/cell.h"
#include "radio/gsmtap.h"
#include "radio/modem_log.h"
#include "transport/payloads.h"

namespace nasverdict::radio {

class Stage {
 public:
  Stage(RrcReader rrc, LowerLayerSink& sink, Diagnostics& diagnostics);

  void on_radio(const transport::RadioPayload& payload);

  void advance(Time now) {
    if (in_use_) release(now);
  }
  /// The time of the oldest message that is held back.
  Time horizon() const { return in_use_ ? oldest_held() : forever; }

 private:
  void release(Time now);
  void release_logs(Time now);
  Time oldest_held() const;
  /// SCAT tells the radios of a dual-SIM device apart by the address that it sends to. Null past the limit.
  ModemLog* log_for(Stamp at, CapturePoint source, transport::Address receiver);
  void on_bare_pdu(const transport::RadioPayload& payload);
  void on_gsmtap(const transport::RadioPayload& payload);
  void on_lost_frame(Stamp at);
  void on_rrc(Stamp at, ModemLog& log, const GsmtapPacket& packet, std::span<const FrameId> pieces);

  RrcReader rrc_;
  LowerLayerSink& sink_;
  Diagnostics& diagnostics_;
  Cell cell_;
  std::map<std::pair<CapturePoint, transport::Address>, ModemLog> logs_;
  bool in_use_ = false;
};

}  // namespace nasverdict::radio
