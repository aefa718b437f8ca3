#include "radio/cell.h"

#include <utility>

#include "core/limits.h"
#include "nas/message.h"

namespace nasverdict::radio {
namespace {

constexpr std::array both_directions{Direction::uplink, Direction::downlink};
// HARQ and contention resolution repeat a CCCH message within this time.
constexpr Time ccch_repeat = 1s;

/// Long enough for RLC to ask for a PDU again and get it.
Time retransmission_time(bool narrowband) { return narrowband ? 10s : 1s; }

/// Whether a message that may be ciphertext is too well-formed for that.
bool is_plausible(const RrcMessage& message, Bytes pdu) {
  // Some encoders end a message with a spare octet.
  if (message.id == MessageId::as_security_command) {
    const bool has_known_algorithms = message.fields.ciphering <= 3 && message.fields.integrity <= 3;
    return pdu.size() == 3 || (pdu.size() == 4 && has_known_algorithms);
  }
  const std::vector<Buffer>& nas = message.fields.nas;
  return nas.size() == 1 && nas[0].size() > 1 && pdu.size() - nas[0].size() <= 5 &&
         (nas[0][0] & 0x8f) == nas::emm_discriminator;
}

}  // namespace

void Cell::Terminal::restart_bearers() {
  rlc = {};
  for (auto& bearer : rlc) {
    for (RlcReceiver& receiver : bearer) receiver.start_at_zero();
  }
}

void Cell::on_packet(Stamp at, Bytes packet) {
  const std::optional<MacPacket> mac = parse_mac_context(packet);
  if (!mac) return diagnostics_.note(Anomaly::malformed_frame, at.frame, "unknown MAC-LTE context");
  if (!mac->crc_ok || mac->pdu.empty()) return;  // HARQ sends it again.

  if (mac->rnti_type == RntiType::system_information) {
    const BroadcastCell cell = cell_in({Channel::bcch_dl_sch, mac->narrowband}, mac->pdu);
    if (cell.plmn_count != 0) broadcast_ = cell;
  } else if (mac->rnti_type == RntiType::paging) {
    ++diagnostics_.counts.rrc;
    const std::optional<RrcMessage> paging = rrc_.read({Channel::pcch, mac->narrowband}, mac->pdu);
    if (!paging) return diagnostics_.note(Anomaly::undecodable_rrc, at.frame);
    emit_paging(*paging, at, CapturePoint::mac, sink_);
  } else if (mac->rnti_type == RntiType::cell || mac->rnti_type == RntiType::semi_persistent) {
    const auto sdus = demultiplex(*mac);
    if (!sdus) return diagnostics_.note(Anomaly::malformed_frame, at.frame, "MAC subheaders run past the end");
    for (const MacSdu& sdu : *sdus) {
      if (sdu.data.empty()) continue;
      if (sdu.lcid == 0) on_ccch(at, *mac, sdu.data);
      if (sdu.lcid == 1 || sdu.lcid == (mac->narrowband ? srb1bis : 2)) on_dcch(at, *mac, sdu);
    }
  }
}

Cell::Terminal& Cell::terminal(Stamp at, uint16_t rnti) {
  if (terminals_.size() >= limits::radio_connections && !terminals_.contains(rnti)) {
    const auto oldest = std::min_element(terminals_.begin(), terminals_.end(), [](const auto& a, const auto& b) {
      return a.second.last_seen < b.second.last_seen;
    });
    if (at.time - oldest->second.last_seen < limits::quiet_time)
      diagnostics_.note(Anomaly::limit_reached, at.frame, "RNTIs");
    diagnostics_.mark_gap(*oldest->second.link.connection.gaps, at);
    waiting_.erase(oldest->first);
    terminals_.erase(oldest);
  }
  const auto [found, is_new] = terminals_.try_emplace(rnti);
  if (is_new) found->second.link.connection.serial = ++last_serial_;
  found->second.last_seen = at.time;
  return found->second;
}

void Cell::on_ccch(Stamp at, const MacPacket& packet, Bytes sdu) {
  Terminal& ue = terminal(at, packet.rnti);
  const std::pair seen{hash_of(sdu), at.time};
  const auto before = std::exchange(ue.last_ccch[index_of(packet.direction)], seen);
  if (before.first == seen.first && at.time - before.second < ccch_repeat) {
    ++diagnostics_.counts.copies_merged;
    return;
  }

  ++diagnostics_.counts.rrc;
  const Channel channel = packet.direction == Direction::uplink ? Channel::ul_ccch : Channel::dl_ccch;
  const std::optional<RrcMessage> message = rrc_.read({channel, packet.narrowband}, sdu);
  if (!message) return note_undecodable(ue, at, packet.direction);

  // A downlink-only sniffer never sees the request.
  const bool request = message->id == MessageId::connection_request;
  if (request || (message->id == MessageId::connection_setup && !ue.awaits_setup)) {
    expire(ue, forever);
    ue = {};
    ue.last_seen = at.time;
    ue.last_ccch[index_of(packet.direction)] = seen;
    ue.link.connection.serial = ++last_serial_;
    ue.pdcp.start_in_clear();
    ue.restart_bearers();
  } else if (message->id == MessageId::reestablishment_request && message->fields.rnti) {
    if (take_over(at, *message->fields.rnti, packet.rnti)) ue.pdcp.on_reestablishment_request(message->fields);
  } else if (message->fields.next_hop_count) {
    ue.pdcp.on_reestablishment(*message->fields.next_hop_count);
  }
  ue.awaits_setup = request;
  emit(ue, at, *message, {});
}

void Cell::on_dcch(Stamp at, const MacPacket& packet, const MacSdu& sdu) {
  Terminal& ue = terminal(at, packet.rnti);
  ue.narrowband = packet.narrowband;
  const bool status = RlcReceiver::is_status(sdu.data);
  const Direction direction = status ? opposite(packet.direction) : packet.direction;
  RlcReceiver& receiver = ue.rlc[sdu.lcid - 1][index_of(direction)];

  if (status) {
    receiver.on_status(at, sdu.data);
  } else {
    std::vector<RlcReceiver::Sdu> sdus;
    const RlcReceiver::Result result = receiver.on_data(at, sdu.data, sdus);
    if (result == RlcReceiver::Result::repeat) ++diagnostics_.counts.copies_merged;
    if (result == RlcReceiver::Result::malformed) diagnostics_.note(Anomaly::malformed_frame, at.frame, "RLC header");
    on_sdus(ue, sdu.lcid, direction, sdus);
  }
  while (receiver.overfull()) {
    diagnostics_.note(Anomaly::limit_reached, at.frame, "RLC reassembly");
    skip_gap(ue, sdu.lcid, direction, at);
  }
  if (receiver.waiting_since()) waiting_.insert(packet.rnti);
  if (!ue.handover) return;
  const RrcFields command = *std::exchange(ue.handover, std::nullopt);
  if (Terminal* target = take_over(at, packet.rnti, command.rnti.value_or(packet.rnti)))
    target->pdcp.on_handover(command, nas_keys(*target));
}

NasKeys Cell::nas_keys(const Terminal& terminal) const {
  const UeHandle ue = terminal.link.connection.ue;
  return {sink_.kasme(ue), sink_.enb_keys(ue)};
}

Cell::Terminal* Cell::take_over(Stamp at, uint16_t from, uint16_t to) {
  Terminal& target = terminal(at, to);
  const auto source = terminals_.find(from);
  if (source == terminals_.end()) return nullptr;
  expire(source->second, forever);
  target.link = source->second.link;
  target.pdcp = source->second.pdcp;
  target.restart_bearers();
  return &target;
}

void Cell::on_sdus(Terminal& terminal, uint8_t lcid, Direction direction, const std::vector<RlcReceiver::Sdu>& sdus) {
  for (const RlcReceiver::Sdu& sdu : sdus) on_sdu(terminal, lcid, direction, sdu);
}

void Cell::on_sdu(Terminal& terminal, uint8_t lcid, Direction direction, const RlcReceiver::Sdu& sdu) {
  ++diagnostics_.counts.rrc;
  const RrcChannel channel{direction == Direction::uplink ? Channel::ul_dcch : Channel::dl_dcch, terminal.narrowband};
  // SRB1bis has no PDCP.
  const std::optional<Pdcp::Sdu> clear =
      lcid == srb1bis ? Pdcp::Sdu{sdu.data} : terminal.pdcp.unwrap(lcid, direction, sdu.data, cell_search_);
  const std::optional<RrcMessage> message = clear ? rrc_.read(channel, clear->data) : std::nullopt;

  if (!clear || (clear->doubtful && !(message && is_plausible(*message, clear->data)))) {
    diagnostics_.note(Anomaly::ciphered_rrc, sdu.at.frame);
    LowerLayerMessage lower =
        terminal.link.describe({channel, MessageId::none, "ciphered RRC message", {}}, sdu.at, CapturePoint::mac);
    lower.ciphered = true;
    lower.pieces = sdu.frames;
    return sink_.on_lower_layer(lower);
  }
  if (!message) return note_undecodable(terminal, sdu.at, direction);

  if (message->id == MessageId::as_security_command) {
    terminal.pdcp.on_security_command(message->fields, sdu.data, nas_keys(terminal));
  }
  if (message->id == MessageId::as_security_failure) terminal.pdcp.on_security_failure();
  if (message->fields.mobility) terminal.handover = message->fields;
  for (const uint32_t earfcn : message->fields.earfcns) cell_search_.note_carrier(earfcn);
  emit(terminal, sdu.at, *message, sdu.frames);
}

void Cell::emit(Terminal& terminal, Stamp at, const RrcMessage& message, std::span<const FrameId> pieces) {
  std::vector<NasPdu> pdus;
  for (const Buffer& octets : message.fields.nas) pdus.push_back({octets});
  LowerLayerMessage lower = terminal.link.describe(message, at, CapturePoint::mac);
  terminal.link.locate(broadcast_, lower);
  lower.nas = pdus;
  lower.pieces = pieces;
  sink_.on_lower_layer(lower);
}

void Cell::note_undecodable(Terminal& terminal, Stamp at, Direction direction) {
  diagnostics_.note(Anomaly::undecodable_rrc, at.frame);
  diagnostics_.mark_gap(*terminal.link.connection.gaps, direction, at);
}

void Cell::skip_gap(Terminal& terminal, uint8_t lcid, Direction direction, Stamp at) {
  diagnostics_.note(Anomaly::transport_gap, at.frame, "RLC");
  diagnostics_.mark_gap(*terminal.link.connection.gaps, direction, at);
  std::vector<RlcReceiver::Sdu> sdus;
  terminal.rlc[lcid - 1][index_of(direction)].skip_gap(sdus);
  on_sdus(terminal, lcid, direction, sdus);
}

bool Cell::expire(Terminal& terminal, Time now) {
  bool waits = false;
  for (uint8_t lcid = 1; lcid <= srb1bis; ++lcid) {
    for (const Direction direction : both_directions) {
      const RlcReceiver& receiver = terminal.rlc[lcid - 1][index_of(direction)];
      for (auto since = receiver.waiting_since(); since; since = receiver.waiting_since()) {
        if (now - since->time <= retransmission_time(terminal.narrowband)) break;
        skip_gap(terminal, lcid, direction, *since);
      }
      waits |= receiver.waiting_since().has_value();
    }
  }
  return waits;
}

void Cell::advance(Time now) {
  std::erase_if(waiting_, [&](uint16_t rnti) { return !expire(terminals_.at(rnti), now); });
}

Time Cell::horizon() const {
  Time oldest = forever;
  for (const uint16_t rnti : waiting_) {
    for (const auto& bearer : terminals_.at(rnti).rlc) {
      for (const RlcReceiver& receiver : bearer) {
        if (const auto since = receiver.waiting_since()) oldest = std::min(oldest, since->time);
      }
    }
  }
  return oldest;
}

}  // namespace nasverdict::radio
