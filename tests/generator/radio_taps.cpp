#include "generator/radio_taps.h"

namespace nasverdict::generator {
namespace {

using Channel = RrcPdu::Channel;

constexpr uint32_t someone_else = 0x0badcafe;

Packet gsmtap(Time time, Bytes header, Bytes payload, const LogOptions& options) {
  return {time, 1, ethernet(ipv4(17, 1, options.receiver, udp(4729, Buffer(header.begin(), header.end()) + payload)))};
}

Buffer version_2(uint8_t type, uint8_t subtype, bool uplink) {
  return Buffer{2, 4, type, 0} + number(uplink ? 0x4000 : 0, 2) + Buffer(6) + Buffer{subtype, 0, 0, 0};
}

void add_copies(Capture& capture, Time carrier_time, const Played& played, const LogOptions& options) {
  for (const PlayedNas& nas : played.nas) {
    const bool uplink = nas.direction == Direction::uplink;
    const auto add = [&](Time offset, uint8_t subtype, const Buffer& octets) {
      capture.push_back(gsmtap(carrier_time + (uplink ? -offset : offset),
                               version_2(0x12, subtype, uplink && options.uplink_flag), octets, options));
      if (!options.rrc) capture.back().label = played.item->label;
    };
    // The plain copy of an initial message is written before the connection is asked for.
    const Time lead = played.item->kind == Item::Kind::connect ? 7ms : 0ms;
    if (options.plain_copies) add(lead + 2ms, 0, nas.plain + Buffer(uplink ? 6 : 0));
    if (options.protected_copies && nas.wire != nas.plain) add(lead + 1ms, 1, nas.wire);
  }
}

class MacTap {
 public:
  MacTap(const Script& script, const MacOptions& options)
      : script_(script),
        options_(options),
        rnti_(static_cast<uint16_t>(options.first_rnti - 1)),
        earfcn_(options.earfcn) {}

  void send(RrcPdu pdu) {
    pdu_ = &pdu;
    const bool reestablishes = pdu.role == RrcPdu::Role::reestablishment_request;
    if (reestablishes) {
      pdu.octets = reestablishment_request_from(rnti_, pci_);
      enter_cell(pdu);
    }
    if (pdu.channel == Channel::ul_ccch) start_connection(static_cast<uint16_t>(rnti_ + 1), reestablishes);
    if (pdu.channel == Channel::pcch) {
      emit(1, pdu.octets);
    } else if (pdu.channel == Channel::bcch_dl_sch) {
      emit(4, pdu.octets);
    } else if (pdu.channel == Channel::ul_ccch || pdu.channel == Channel::dl_ccch) {
      // A contention resolution element comes before the downlink SDU, and in NB-IoT a report before the uplink one.
      emit(3,
           pdu.is_uplink() ? Buffer(script_.narrowband ? 2 : 1) + pdu.octets : hex("3c 00") + Buffer(6) + pdu.octets);
    } else {
      send_dedicated(pdu);
    }
    if (pdu.carries_item && !pdu.played->item->missed) capture.back().label = pdu.played->item->label;
    if (pdu.role == RrcPdu::Role::handover && pdu.move.kind == Move::Kind::handover) {
      enter_cell(pdu);
      start_connection(handover_rnti, true);
    }
    pdu_ = nullptr;
  }

  Capture capture;

 private:
  struct Bearer {
    uint32_t count = 0;
    uint32_t sequence = 0;
  };

  void start_connection(uint16_t rnti, bool secured) {
    rnti_ = rnti;
    bearers_ = {};
    secured_ = secured;
  }

  void take_first_key(const Played& played) {
    kasme_ = played.kasme;
    next_hop_ = enb_key_ = security::derive_enb_key(kasme_, played.enb_key_count);
  }

  /// TS 33.401 7.2.8, A.4 and A.5.
  void enter_cell(const RrcPdu& pdu) {
    const Move& move = pdu.move;
    if (move.key_change) take_first_key(*pdu.played);
    for (int hop = 0; hop < move.hops; ++hop) enb_key_ = next_hop_ = security::kdf(kasme_, 0x12, {next_hop_});
    pci_ = move.pci;
    earfcn_ = move.earfcn.value_or(earfcn_);
    ciphering_ = move.ciphering.value_or(ciphering_);
    enb_key_ = security::kdf(enb_key_, 0x13, {number(pci_, 2), number(earfcn_, earfcn_ > UINT16_MAX ? 3 : 2)});
  }

  void send_dedicated(const RrcPdu& pdu) {
    const bool starts_security =
        pdu.role == RrcPdu::Role::security_command || pdu.role == RrcPdu::Role::security_complete;
    if (pdu.role == RrcPdu::Role::security_command) {
      take_first_key(*pdu.played);
      ciphering_ = script_.ciphering;
    }
    secured_ |= starts_security;
    // NAS moves to SRB2 once there is one. NB-IoT has none, but starts on SRB1bis.
    const uint8_t lcid = script_.narrowband                                           ? (secured_ ? 1 : 3)
                         : secured_ && pdu.played->item->kind == Item::Kind::transfer ? 2
                                                                                      : 1;
    Bearer& bearer = bearers_[lcid - 1][pdu.is_uplink()];
    if (lcid == 3) return send_rlc(lcid, bearer, pdu.octets);

    using security::KeyUse;
    const security::Input input{bearer.count++, static_cast<uint8_t>(lcid - 1),
                                pdu.is_uplink() ? Direction::uplink : Direction::downlink};
    Buffer pdcp = number(input.count & 0x1f, 1) + pdu.octets;
    pdcp = pdcp + number(secured_ ? security::mac(script_.integrity,
                                                  algorithm_key(enb_key_, KeyUse::rrc_integrity, script_.integrity),
                                                  input, pdcp)
                                  : 0,
                         4);
    if (secured_ && !starts_security) {
      security::cipher(ciphering_, algorithm_key(enb_key_, KeyUse::rrc_ciphering, ciphering_), input,
                       std::span(pdcp).subspan(1));
    }
    send_rlc(lcid, bearer, pdcp);
  }

  void send_rlc(uint8_t lcid, Bearer& bearer, Bytes sdu) {
    for (size_t at = 0; at < sdu.size(); at += options_.segment, ++bearer.sequence) {
      const Bytes data = at_most(after(sdu, at), options_.segment);
      const auto part = [&](size_t offset, size_t size, bool is_segment) {
        BitWriter rlc;
        rlc.put("1")
            .put(is_segment, 1)
            .put("0")
            .put(at + offset != 0, 1)
            .put(at + offset + size != sdu.size(), 1)
            .put("0")
            .put(bearer.sequence, 10);
        if (is_segment) rlc.put(offset + size == data.size(), 1).put(offset, 15);
        const Buffer octets = rlc.append(data.subspan(offset, size)).take();
        // The SDU with its length, then padding.
        const Buffer length = octets.size() < 128 ? number(octets.size(), 1) : number(0x8000 | octets.size(), 2);
        for (int copy = options_.repeat ? 2 : 1; copy > 0; --copy)
          emit(3, number(0x20U | lcid, 1) + length + hex("1f") + octets + Buffer(static_cast<size_t>(copy)));
      };
      const size_t half = options_.resegment ? data.size() / 2 : 0;
      part(half, data.size() - half, half != 0);
      if (half != 0) part(0, half, true);
    }
  }

  void emit(uint8_t rnti_type, Bytes pdu) {
    if (pdu_->played->item->missed) return;
    Buffer context = Buffer{1, static_cast<uint8_t>(pdu_->is_uplink() ? 0 : 1), rnti_type, 2} +
                     number(rnti_type == 3   ? rnti_
                            : rnti_type == 4 ? 0xffff
                                             : 0xfffe,
                            2) +
                     hex("03 0000 07 01");
    context = context + Buffer{0x0f, script_.narrowband, 1} + pdu;
    if (options_.udp_framing)
      context = hex("beef dead") + number(15 + context.size(), 2) + Buffer(2) + as_bytes("mac-lte") + context;
    capture.push_back({pdu_->time, options_.udp_framing ? 149 : 147, context});
  }

  const Script& script_;
  MacOptions options_;
  const RrcPdu* pdu_ = nullptr;
  uint16_t rnti_;
  bool secured_ = false;
  uint16_t pci_ = 1;
  uint32_t earfcn_;
  uint8_t ciphering_ = 0;
  Key256 kasme_{};
  Key256 enb_key_{};
  Key256 next_hop_{};
  std::array<std::array<Bearer, 2>, 3> bearers_{};
};

}  // namespace

Packet gsmtap_rrc(const RrcPdu& pdu, bool narrowband, const LogOptions& options) {
  const auto channel = static_cast<size_t>(pdu.channel);
  if (options.version_3_rrc) {
    // One item, the EARFCN. The length says 20 octets, though only 18 are there.
    constexpr std::array<uint16_t, 7> wideband{0x08, 0x09, 0x0a, 0x0b, 0x01, 0x03, 0x07};
    return gsmtap(pdu.time, hex("03 00 0005 0403") + number(wideband[channel], 2) + hex("0002 0004 00010400 fffe"),
                  pdu.octets, options);
  }
  const size_t subtype = !narrowband ? channel : pdu.channel > Channel::bcch_bch ? channel + 15 : channel + 14;
  return gsmtap(pdu.time, version_2(0x0d, static_cast<uint8_t>(subtype), pdu.is_uplink() && options.uplink_flag),
                pdu.octets, options);
}

Capture modem_log(const Script& script, const LogOptions& options) {
  const std::vector<Played> played = play(script);
  Capture capture;
  for (const RrcPdu& pdu : rrc_messages(script, played)) {
    if (pdu.played->item->missed) continue;
    if (pdu.carries_item) add_copies(capture, pdu.time, *pdu.played, options);
    if (!options.rrc || (!options.downlink_rrc && pdu.channel == Channel::dl_dcch)) continue;
    capture.push_back(gsmtap_rrc(pdu, script.narrowband, options));
    if (pdu.carries_item) capture.back().label = pdu.played->item->label;
  }

  // Something must show that the log runs on: paging, or in a NAS log a line of the modem's text.
  const Time end = end_of({&script, 1});
  for (Time time = end; time > script.start; time -= 30s) {
    capture.push_back(options.rrc
                          ? gsmtap_rrc(paging(time, someone_else, script.narrowband), script.narrowband, options)
                          : gsmtap(time, version_2(0x7f, 0, false), hex("00"), options));
  }
  return merged(std::move(capture), {});
}

Capture nas_log(const Script& script) {
  Capture capture;
  for (const Played& played : play(script)) {
    if (played.item->undelivered) continue;
    for (const PlayedNas& nas : played.nas) {
      // The security header ends with the MAC, which such a log leaves blank, and the sequence number.
      Buffer header = Buffer{} + Bytes(nas.wire).first(nas.wire.size() - std::min(nas.wire.size(), nas.plain.size()));
      if (header.size() > 5) std::fill_n(header.end() - 5, 4, 0);
      capture.push_back({played.time, 148, header.empty() ? nas.wire : header + nas.plain, played.item->label});
    }
  }
  return capture;
}

Capture mac_capture(const Script& script, const MacOptions& options) {
  const std::vector<Played> played = play(script);
  MacTap tap(script, options);
  for (const RrcPdu& pdu : rrc_messages(script, played, options.moves)) tap.send(pdu);
  const Item nothing;
  const Played end{&nothing, {}, {}, {}, {}, 0};
  RrcPdu last = paging(end_of({&script, 1}), someone_else, script.narrowband);
  last.played = &end;
  tap.send(last);
  return std::move(tap.capture);
}

}  // namespace nasverdict::generator
