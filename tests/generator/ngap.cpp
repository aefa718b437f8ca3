#include "generator/ngap.h"

#include <bit>

#include "generator/cases.h"

namespace nasverdict::generator {
namespace ngap {
namespace {

BitWriter& put_integer(BitWriter& writer, uint64_t value, unsigned count_bits) {
  const size_t size = std::max<size_t>(1, (static_cast<size_t>(std::bit_width(value)) + 7) / 8);
  return writer.put(size - 1, count_bits).align().append(number(value, size));
}

Buffer plmn(const Cell& cell) { return number(plmn_as_sent(Plmn{cell.plmn}), 3); }
Buffer name(std::string_view text) { return BitWriter().put(text.size() - 1, 9).align().append(as_bytes(text)).take(); }
S1Ie cause(uint8_t radio_network) { return {15, BitWriter().put("000 0").put(radio_network, 6).take()}; }
S1Ie nas_pdu(const PlayedNas& message) { return {38, BitWriter().string(message.wire).take()}; }
S1Ie capabilities() { return {119, hex("1c 00 0e 00 00 00 00 00 00")}; }

BitWriter& put_tai(BitWriter& writer, const Cell& cell) {
  return writer.put("00").align().append(plmn(cell) + number(cell.tac, 3));
}
BitWriter& put_stmsi(BitWriter& writer, uint32_t tmsi) {
  return writer.put("00").put(amf_set_and_pointer, 16).align().put(tmsi, 32);
}
BitWriter& put_guami(BitWriter& writer, const Cell& cell) {
  return writer.put("00").align().append(plmn(cell)).put(0xca, 8).put(amf_set_and_pointer, 16);
}
/// SST 1 with the differentiator 000001.
BitWriter& put_slice(BitWriter& writer) { return writer.put("010").put(1, 8).align().put(1, 24); }
BitWriter& put_plmn_with_slice(BitWriter& writer, const Cell& cell) {
  return put_slice(writer.put("0000 00").align().append(plmn(cell)).put(0, 16).put("00"));
}

S1Ie location(const Cell& cell) {
  BitWriter writer;
  writer.put("01 000 00").align().append(plmn(cell)).put(cell.identity, 36);
  return {121, put_tai(writer, cell).take()};
}

/// An uplink tunnel, an IPv4 session, and one QoS flow with 5QI 9.
Buffer setup_transfer() {
  return hex("00 0003  008b 00 0a 01f0 c0000201 00000001  0086 00 01 00  0088 00 07 0001 0000 09 1c00");
}
/// A downlink tunnel with QoS flow 1.
Buffer response_transfer() { return hex("0003e0 c000020a 00000001 0001"); }

/// For the lists whose items are only a PDU session id and a transfer.
S1Ie sessions(uint16_t id, const std::vector<uint8_t>& session_ids, const Buffer& transfer) {
  BitWriter writer;
  writer.put(session_ids.size() - 1, 8);
  for (const uint8_t session : session_ids) writer.put("00").align().put(session, 8).string(transfer);
  return {id, writer.take()};
}

class Renderer {
 public:
  explicit Renderer(S1Ids ids) : ids_(ids), gnb_(ids.first_enb) {}

  void render(const Played& played) {
    played_ = &played;
    count_ = 0;
    const Item& item = *played.item;
    switch (item.kind) {
      case Item::Kind::connect:
        return connect();
      case Item::Kind::transfer:
        if (played.nas[0].direction == up) return emit(up, 0, 46, {nas_pdu(played.nas[0]), location(cell())});
        emit(down, 0, 4, {nas_pdu(played.nas[0])});
        return item.undelivered ? emit(up, 0, 19, {nas_pdu(played.nas[0]), cause(21)}) : void();
      case Item::Kind::context:
        return set_up_context();
      case Item::Kind::reconfigure:
        return reconfigure();
      case Item::Kind::release:
        if (item.radio_lost) emit(up, 0, 42, {cause(21)});
        return release(item.radio_lost ? cause(21) : S1Ie{15, hex("40")});
      case Item::Kind::paging:
        return page();
      case Item::Kind::s1_handover:
        return n2_handover();
      case Item::Kind::x2_handover:
        return xn_handover();
    }
  }

  std::vector<S1Message> messages;

 private:
  /// Unless the script names its cells, each gNB has one, and all are in one tracking area.
  Cell cell() const { return played_->cell.value_or(Cell{.identity = (1U + gnb_) << 8U}); }

  void add(Direction direction, Buffer pdu) {
    const bool first = count_ == 0;
    messages.push_back({played_->time + 2ms * count_++, direction, gnb_, std::move(pdu),
                        first ? played_->item->label : "", played_->item->missed});
  }

  void emit(Direction direction, uint8_t outcome, uint8_t procedure, std::vector<S1Ie> ies) {
    ies.insert(ies.begin(), {amf_ue_id(ids_.mme), ran_ue_id(ids_.enb)});
    add(direction, s1ap_pdu(outcome, procedure, ies));
  }

  void connect() {
    ++ids_.mme;
    ids_.enb += ids_.enb_step;
    const Cause why = std::min(played_->item->cause, Cause::mo_data);
    std::vector<S1Ie> ies{ran_ue_id(ids_.enb),
                          nas_pdu(played_->nas[0]),
                          location(cell()),
                          {90, number(static_cast<uint64_t>(why) << 3, 1)}};
    if (BitWriter id; played_->m_tmsi) ies.push_back({26, put_stmsi(id, *played_->m_tmsi).take()});
    add(up, s1ap_pdu(0, 15, ies));
  }

  /// The NAS messages go with the last sessions of the list.
  S1Ie sessions_to_set_up(uint16_t id, std::span<const PlayedNas> nas) const {
    const std::vector<uint8_t>& added = played_->item->added;
    BitWriter writer;
    writer.put(added.size() - 1, 8);
    for (size_t i = 0; i < added.size(); ++i) {
      const size_t from_end = added.size() - i;
      const bool has_nas = from_end <= nas.size();
      writer.put(has_nas ? "010" : "000").align().put(added[i], 8);
      if (has_nas) writer.string(nas[nas.size() - from_end].wire);
      put_slice(writer).string(setup_transfer());
    }
    return {id, writer.take()};
  }

  /// The first NAS message is the AMF's own, and has an IE to itself.
  void set_up_context() {
    const std::vector<uint8_t>& added = played_->item->added;
    const std::span<const PlayedNas> nas = played_->nas;
    BitWriter guami;
    BitWriter allowed;
    std::vector<S1Ie> ies{{28, put_guami(guami, cell()).take()}};
    if (!added.empty()) ies.push_back(sessions_to_set_up(71, nas.subspan(nas.empty() ? 0 : 1)));
    ies.insert(ies.end(), {{0, put_slice(allowed.put("000 00")).take()}, capabilities(), {94, Buffer(32)}});
    if (!nas.empty()) ies.push_back(nas_pdu(nas[0]));
    emit(down, 0, 14, ies);
    emit(up, 1, 14, added.empty() ? std::vector<S1Ie>{} : std::vector{sessions(72, added, response_transfer())});
  }

  void reconfigure() {
    const Item& item = *played_->item;
    if (!item.added.empty()) {
      emit(down, 0, 29, {sessions_to_set_up(74, played_->nas)});
      if (item.undelivered) return emit(up, 1, 29, {sessions(58, item.added, hex("00 b0"))});
      return emit(up, 1, 29, {sessions(75, item.added, response_transfer())});
    }
    if (!item.released.empty()) {
      emit(down, 0, 28, {nas_pdu(played_->nas[0]), sessions(79, item.released, hex("10"))});
      return emit(up, 1, 28, {sessions(70, item.released, hex("00"))});
    }
    const uint8_t session = item.nas[0].ebi;
    BitWriter writer;
    writer.put(0, 8).put("010").align().put(session, 8).string(played_->nas[0].wire).string(hex("00 0000"));
    emit(down, 0, 26, {{64, writer.take()}});
    emit(up, 1, 26, {sessions(65, {session}, hex("00"))});
  }

  void release(const S1Ie& why) {
    BitWriter pair;
    put_integer(put_integer(pair.put("00 00"), ids_.mme, 3), ids_.enb, 2);
    add(down, s1ap_pdu(0, 41, {{114, pair.take()}, why}));
    emit(up, 1, 41, {});
  }

  void page() {
    BitWriter identity;
    BitWriter areas;
    add(down, s1ap_pdu(0, 24,
                       {{115, put_stmsi(identity.put("0"), played_->m_tmsi.value_or(0)).take()},
                        {103, put_tai(areas.put("0000 00"), cell()).take()}}));
  }

  void xn_handover() {
    gnb_ ^= 1;
    ids_.enb += 1000;
    add(up, s1ap_pdu(0, 25, {ran_ue_id(ids_.enb), {100, amf_ue_id(ids_.mme).value}, location(cell()), capabilities()}));
    emit(down, 1, 25, {{93, Buffer(33)}});
  }

  /// The AMF gives the target a new id, so only the container ties the two together.
  void n2_handover() {
    const S1Ie transparent{101, lv(number(ids_.mme, 8))};
    const S1Ids source = ids_;
    const S1Ids target{source.mme + 500, source.enb + 1000, source.enb_step, source.first_enb};
    const auto at = [&](const S1Ids& ids) {
      ids_ = ids;
      gnb_ ^= 1;
    };
    BitWriter target_id;
    target_id.put("00 00 00 00").align().append(plmn(cell())).put("0 1010").align().put(1U + (gnb_ ^ 1U), 32);
    emit(up, 0, 12, {{29, hex("00")}, cause(16), {105, put_tai(target_id, cell()).take()}, transparent});
    at(target);
    add(down, s1ap_pdu(0, 13, {amf_ue_id(ids_.mme), {29, hex("00")}, cause(16), transparent}));
    emit(up, 1, 13, {});
    at(source);
    emit(down, 1, 12, {{29, hex("00")}});
    at(target);
    emit(up, 0, 11, {location(cell())});
    at(source);
    release(cause(2));
    at(target);
  }

  S1Ids ids_;
  uint8_t gnb_;
  const Played* played_ = nullptr;
  int count_ = 0;
};

}  // namespace
}  // namespace ngap

S1Ie amf_ue_id(uint64_t id) {
  BitWriter writer;
  return {10, ngap::put_integer(writer, id, 3).take()};
}

S1Ie ran_ue_id(uint32_t id) {
  BitWriter writer;
  return {85, ngap::put_integer(writer, id, 2).take()};
}

Buffer ng_setup_request(const Cell& cell) {
  BitWriter node;
  node.put("00 00").align().append(ngap::plmn(cell)).put("0 1010").align().put(cell.identity >> 8, 32);
  BitWriter areas;
  ngap::put_plmn_with_slice(areas.put(0, 8).put("00").align().put(cell.tac, 24), cell);
  return s1ap_pdu(0, 21, {{27, node.take()}, {82, ngap::name("gnb")}, {102, areas.take()}, {21, hex("40")}});
}

Buffer ng_setup_response(const Cell& cell) {
  BitWriter guamis;
  BitWriter plmns;
  return s1ap_pdu(1, 21,
                  {{1, ngap::name("amf")},
                   {96, ngap::put_guami(guamis.put(0, 8).put("000"), cell).take()},
                   {86, hex("ff")},
                   {80, ngap::put_plmn_with_slice(plmns, cell).take()}});
}

std::vector<S1Message> ngap_messages(std::span<const Played> played, S1Ids ids) {
  ngap::Renderer renderer(ids);
  for (const Played& one : played) renderer.render(one);
  return std::move(renderer.messages);
}

Capture n2_capture(std::span<const Script> scripts, const S1Options& options) {
  std::vector<S1Message> messages;
  for (uint32_t i = 0; i < scripts.size(); ++i) {
    const std::vector<S1Message> own = ngap_messages(play(scripts[i]), {70000 + i * 2000, i * 20, options.enb_id_step});
    messages.insert(messages.end(), own.begin(), own.end());
  }
  return s1_capture(std::move(messages), end_of(scripts), options);
}

std::vector<Buffer> ngap_samples() {
  // NGAP does not look into NAS, so any messages will do.
  const Nas activation = activate_default(6, 2, "ims");
  Script script;
  idle(script).add(Item::Kind::paging).service({5}).reconfigure({activation}).reconfigure({activation});
  script.items.back().undelivered = true;
  script.reconfigure({activation}).items.back().added.clear();
  Item& release = script.reconfigure({activation}).items.back();
  release.added.swap(release.released);
  script.send(activation).items.back().undelivered = true;
  script.add(Item::Kind::x2_handover).add(Item::Kind::s1_handover).lose_radio();

  std::vector<Buffer> samples{ng_setup_request(), ng_setup_response()};
  for (S1Message& message : ngap_messages(play(script), {})) samples.push_back(std::move(message.pdu));
  return samples;
}

}  // namespace nasverdict::generator
