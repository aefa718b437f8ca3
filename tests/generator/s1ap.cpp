#include "generator/s1ap.h"

namespace nasverdict::generator {
namespace {

BitWriter& put_id(BitWriter& writer, uint32_t id) {
  const size_t size = id < 1 << 8 ? 1 : id < 1 << 16 ? 2 : id < 1 << 24 ? 3 : 4;
  return writer.put(size - 1, 2).align().append(number(id, size));
}

Buffer container(const std::vector<S1Ie>& ies) {
  BitWriter writer;
  for (const S1Ie& ie : ies) writer.put(ie.id, 16).put(0, 8).string(ie.value);
  return writer.take();
}

S1Ie list(uint16_t id, const std::vector<S1Ie>& items) { return {id, number(items.size() - 1, 1) + container(items)}; }
S1Ie nas_pdu(const PlayedNas& message) { return {26, BitWriter().string(message.wire).take()}; }
/// TS 36.413 9.2.3.8 has the digits in a row, while NAS puts the third digit of an MNC before the other two.
Buffer s1ap_plmn(uint32_t plmn) {
  const uint32_t third = plmn >> 12 & 0xf;
  return number(third == 0xf ? plmn : (plmn & 0xff0f00) | (plmn & 0xf) << 12 | third << 4 | (plmn >> 4 & 0xf), 3);
}
S1Ie capabilities() { return {107, hex("1c 00 0e 00 00")}; }
S1Ie ambr() { return {66, hex("18 05f5e100 60 02faf080")}; }
BitWriter& put_stmsi(BitWriter& writer, uint32_t m_tmsi) {
  return writer.put("00").put(0x2a, 8).align().put(m_tmsi, 32);
}
BitWriter& put_tunnel(BitWriter& writer) { return writer.put("0").put(31, 8).align().append(hex("c0000201 00000001")); }

BitWriter& put_qos(BitWriter& writer, bool guaranteed) {
  writer.put(guaranteed ? "010" : "000").align().put(guaranteed ? 1 : 9, 8).put("00 1111 0 0");
  if (guaranteed) writer.put("00");
  for (int rate = 0; guaranteed && rate < 4; ++rate) writer.put(2, 3).align().put(rate < 2 ? 384000 : 128000, 24);
  return writer;
}

class S1apRenderer {
 public:
  S1apRenderer(const Script& script, S1Ids ids) : script_(script), ids_(ids), enb_(ids.first_enb) {}

  void render(const Played& played) {
    played_ = &played;
    count_ = 0;
    const Item& item = *played.item;
    switch (item.kind) {
      case Item::Kind::connect:
        return connect();
      case Item::Kind::transfer:
        if (played.nas[0].direction == up) return emit(up, 0, 13, {nas_pdu(played.nas[0]), cell(enb_), tai(enb_)});
        emit(down, 0, 11, {nas_pdu(played.nas[0])});
        return item.undelivered ? emit(up, 0, 16, {nas_pdu(played.nas[0]), {2, hex("02 a0")}}) : void();
      case Item::Kind::context:
        emit(down, 0, 9, {ambr(), erabs(24, 52), capabilities(), {73, Buffer(32)}});
        return emit(up, 1, 9, {tunnels(51, 50, item.added)});
      case Item::Kind::reconfigure:
        return reconfigure();
      case Item::Kind::release:
        if (item.radio_lost) emit(up, 0, 18, {{2, hex("02 a0")}});
        return release(item.radio_lost ? hex("02 a0") : hex("20"));
      case Item::Kind::paging:
        return page();
      case Item::Kind::s1_handover:
        return s1_handover();
      case Item::Kind::x2_handover:
        enb_ ^= 1;
        ids_.enb += 1000;
        add(up, s1ap_pdu(0, 3,
                         {enb_id(ids_.enb),
                          tunnels(22, 23, {5}),
                          {88, mme_id(ids_.mme).value},
                          cell(enb_),
                          tai(ids_.first_enb),
                          capabilities()}));
        return emit(down, 1, 3, {{40, hex("08") + Buffer(32)}});
    }
  }

  std::vector<S1Message> messages;

 private:
  /// Unless the script names its cells, each eNB has one, in a tracking area of its own.
  Cell cell_of(uint8_t enb) const {
    return played_->cell.value_or(Cell{.tac = static_cast<uint16_t>(1 + enb), .identity = (1U + enb) << 8U});
  }
  S1Ie tai(uint8_t enb) const { return {67, Buffer(1) + s1ap_plmn(cell_of(enb).plmn) + number(cell_of(enb).tac, 2)}; }
  S1Ie cell(uint8_t enb) const {
    return {100, Buffer(1) + s1ap_plmn(cell_of(enb).plmn) + number(cell_of(enb).identity << 4U, 4)};
  }

  void page() {
    BitWriter identity;
    if (played_->item->paged_by_imsi) {
      std::string digits = script_.imsi + (script_.imsi.size() % 2 ? "f" : "");
      for (size_t i = 0; i < digits.size(); i += 2) std::swap(digits[i], digits[i + 1]);
      identity.put("01").put(digits.size() / 2 - 3, 3).align().append(hex(digits));
    } else {
      put_stmsi(identity.put("00"), played_->m_tmsi.value_or(0));
    }
    add(down, s1ap_pdu(0, 10,
                       {{80, hex("00 40")},
                        {43, identity.take()},
                        {109, hex(played_->item->paged_for_cs ? "80" : "00")},
                        list(46, {{47, tai(enb_).value}})}));
  }

  void add(Direction direction, Buffer pdu) {
    const bool first = count_ == 0;
    messages.push_back({played_->time + 2ms * count_++, direction, enb_, std::move(pdu),
                        first ? played_->item->label : "", played_->item->missed});
  }

  void emit(Direction direction, uint8_t outcome, uint8_t procedure, std::vector<S1Ie> ies) {
    ies.insert(ies.begin(), {mme_id(ids_.mme), enb_id(ids_.enb)});
    add(direction, s1ap_pdu(outcome, procedure, ies));
  }

  void connect() {
    ++ids_.mme;
    ids_.enb += ids_.enb_step;
    std::vector<S1Ie> ies{enb_id(ids_.enb), nas_pdu(played_->nas[0]), tai(enb_), cell(enb_)};
    const Cause cause = played_->item->cause;
    ies.push_back({134, cause == Cause::delay_tolerant ? hex("80") : number(static_cast<uint64_t>(cause) << 4, 1)});
    if (BitWriter id; played_->m_tmsi && played_->item->nas[0].type != 0x41)
      ies.push_back({96, put_stmsi(id, *played_->m_tmsi).take()});
    if (const auto dcn = played_->item->dcn_id) ies.push_back({246, number(*dcn, 2)});
    add(up, s1ap_pdu(0, 12, ies));
  }

  /// The NAS messages go with the last E-RABs of the list.
  S1Ie erabs(uint16_t list_id, uint16_t item_id) const {
    const std::vector<uint8_t>& added = played_->item->added;
    std::vector<S1Ie> items;
    for (size_t i = 0; i < added.size(); ++i) {
      const size_t from_end = added.size() - i;
      const PlayedNas* nas = from_end <= played_->nas.size() ? &played_->nas[played_->nas.size() - from_end] : nullptr;
      BitWriter writer;
      writer.put(list_id == 16 ? "00" : nas ? "010" : "000").put(added[i], 5);
      put_tunnel(put_qos(writer, nas && nas->plain[2] == 0xc5));
      if (nas) writer.string(nas->wire);
      items.push_back({item_id, writer.take()});
    }
    return list(list_id, items);
  }

  static S1Ie tunnels(uint16_t list_id, uint16_t item_id, const std::vector<uint8_t>& bearers) {
    std::vector<S1Ie> items;
    for (const uint8_t ebi : bearers) {
      BitWriter writer;
      items.push_back({item_id, put_tunnel(writer.put(item_id == 20 ? "000000" : "00").put(ebi, 5)).take()});
    }
    return list(list_id, items);
  }

  void reconfigure() {
    const Item& item = *played_->item;
    if (!item.added.empty()) {
      emit(down, 0, 5, {erabs(16, 17)});
      return emit(up, 1, 5, {tunnels(28, 39, item.added)});
    }
    if (item.released.empty()) {
      BitWriter writer;
      emit(down, 0, 6,
           {list(30,
                 {{36, put_qos(writer.put("00").put(item.nas[0].ebi, 5), true).string(played_->nas[0].wire).take()}})});
      return emit(up, 1, 6, {});
    }
    std::vector<S1Ie> items;
    for (const uint8_t ebi : item.released)
      items.push_back({35, BitWriter().put("00").put(ebi, 5).put("0 010 0 00").take()});
    emit(down, 0, 7, {list(33, items), nas_pdu(played_->nas[0])});
    emit(up, 1, 7, {});
  }

  void release(const Buffer& cause) {
    BitWriter pair;
    add(down, s1ap_pdu(0, 23, {{99, put_id(put_id(pair.put("00 00"), ids_.mme), ids_.enb).take()}, {2, cause}}));
    emit(up, 1, 23, {});
  }

  /// The MME gives the target a new id, so only the container ties the two together.
  void s1_handover() {
    const S1Ie transparent{104, lv(number(ids_.mme, 8))};
    const S1Ids source = ids_;
    const S1Ids target{source.mme + 500, source.enb + 1000, source.enb_step, source.first_enb};
    const auto at = [&](const S1Ids& ids) {
      ids_ = ids;
      enb_ ^= 1;
    };
    emit(up, 0, 0, {{1, hex("00")}, {2, hex("02 00")}, transparent});
    at(target);
    add(down, s1ap_pdu(0, 1, {mme_id(ids_.mme), {1, hex("00")}, {2, hex("02 00")}, ambr(), transparent}));
    emit(up, 1, 1, {tunnels(18, 20, {5})});
    emit(up, 0, 2, {cell(enb_), tai(ids_.first_enb)});
    at(source);
    release(hex("00 40"));
    at(target);
  }

  const Script& script_;
  S1Ids ids_;
  uint8_t enb_;
  const Played* played_ = nullptr;
  int count_ = 0;
};

}  // namespace

Buffer s1ap_pdu(uint8_t outcome, uint8_t procedure, const std::vector<S1Ie>& ies) {
  return BitWriter()
      .put(outcome, 3)
      .align()
      .put(procedure, 8)
      .put(0x40, 8)
      .string(number(ies.size(), 3) + container(ies))
      .take();
}

S1Ie mme_id(uint32_t id) {
  BitWriter writer;
  return {0, put_id(writer, id).take()};
}

S1Ie enb_id(uint32_t id) { return {8, mme_id(id).value}; }

std::vector<S1Message> s1ap_messages(const Script& script, S1Ids ids) {
  S1apRenderer renderer(script, ids);
  for (const Played& played : play(script)) renderer.render(played);
  return std::move(renderer.messages);
}

}  // namespace nasverdict::generator
