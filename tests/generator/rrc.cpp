#include "generator/rrc.h"

namespace nasverdict::generator {
namespace {

using Channel = RrcPdu::Channel;
using Role = RrcPdu::Role;

// Each bit string below runs from the message type, through the transaction identifier and the critical
// extension choices, to the presence bits of the message's optional fields.
class Renderer {
 public:
  Renderer(const Script& script, std::span<const Move> moves)
      : script_(script), nb_(script.narrowband), moves_(moves) {}

  void render(const Played& played) {
    played_ = &played;
    count_ = 0;
    if (played.item->undelivered) return;
    if (played.cell && played.cell != cell_ && !nb_) {
      cell_ = played.cell;
      messages.push_back(system_information(played.time - std::min<Time>(played.item->delay, 10ms), *cell_));
      messages.back().played = &played;
    }
    switch (played.item->kind) {
      case Item::Kind::connect:
        return connect();
      case Item::Kind::transfer:
        if (played.nas[0].direction == Direction::uplink)
          return add(Channel::ul_dcch, start("0 1001 0 00 0 00", "0 0110 0 00").string(played.nas[0].wire), true);
        return add(Channel::dl_dcch, start("0 0001 00 0 00 0 00", "0 000 00 0 0 00").string(played.nas[0].wire), true);
      case Item::Kind::context:
        add(Channel::dl_dcch,
            start("0 0110 00 0 00 0 0", "0 011 00 0 00 0 0").put(script_.ciphering, 4).put(script_.integrity, 4), false,
            Role::security_command);
        add(Channel::ul_dcch, start("0 0101 00 0 0", "0 0011 00 0 0"), false, Role::security_complete);
        next_hop_count_ = 0;
        return reconfigure(nullptr);
      case Item::Kind::reconfigure:
        return reconfigure(nullptr);
      case Item::Kind::release:
        return played.item->radio_lost ? void() : release();
      case Item::Kind::paging:
        return page();
      default:
        return change_cell();
    }
  }

  std::vector<RrcPdu> messages;

 private:
  BitWriter& start(std::string_view wideband, std::string_view narrowband) {
    writer_ = {};
    return writer_.put(nb_ ? narrowband : wideband);
  }

  void add(Channel channel, BitWriter& writer, bool carries_item, Role role = Role::other) {
    messages.push_back({played_->time + 3ms * count_++, channel, writer.take(), played_, carries_item, role});
  }

  void page() {
    BitWriter& writer = start("0 1000 0000 0 0", "0 1000 0000 0 0");
    if (played_->item->paged_by_imsi) {
      writer.put("1").put(script_.imsi.size() - 6, 4);
      for (const char digit : script_.imsi) writer.put(static_cast<uint64_t>(digit - '0'), 4);
    } else {
      writer.put("0").put(0x2a, 8).put(played_->m_tmsi.value_or(0), 32);
    }
    add(Channel::pcch, writer.put(played_->item->paged_for_cs, nb_ ? 0 : 1), true);
  }

  void connect() {
    BitWriter& request = start("0 1 0", "0 01 0 00");
    if (played_->m_tmsi && played_->item->nas[0].type != 0x41) {
      request.put("0").put(0x2a, 8).put(*played_->m_tmsi, 32);
    } else {
      request.put("1").put(script_.m_tmsi * uint64_t{2654435761} + static_cast<uint64_t>(played_->time.count()), 40);
    }
    // NB-IoT's list starts at mt-Access, and has mo-ExceptionData before delayTolerantAccess.
    const auto cause = static_cast<unsigned>(played_->item->cause);
    request.put(!nb_ ? cause : cause == 5 ? 4 : cause - 2, 3).put(0, nb_ ? 22 : 1);
    add(Channel::ul_ccch, request, false);
    add(Channel::dl_ccch, start("0 11 00 0 000 0 0 000000", "0 011 00 0 0 00 0 000000"), false);
    add(Channel::ul_dcch, start("0 0100 00 0 00 00 000", "0 0010 00 0 000000 000").string(played_->nas[0].wire), true);
  }

  void change_cell() {
    Move move{.hops = static_cast<uint8_t>(played_->item->kind == Item::Kind::s1_handover ? 1 : 0)};
    if (!moves_.empty()) {
      move = moves_.front();
      moves_ = moves_.subspan(1);
    }
    next_hop_count_ = move.key_change ? 0 : (next_hop_count_ + move.hops) % 8;
    if (move.kind != Move::Kind::reestablishment) reconfigure(&move);
    if (move.kind == Move::Kind::handover) return;
    if (move.kind == Move::Kind::failed_handover) messages.pop_back();           // The UE's confirmation.
    add(Channel::ul_ccch, start("", ""), false, Role::reestablishment_request);  // Only the tap knows the RNTI.
    messages.back().move = move;
    add(Channel::dl_ccch, start("0 00 00 0 000 0 0 000000", "").put(next_hop_count_, 3), false);
    add(Channel::ul_dcch, start("0 0011 00 0 0", ""), false);
  }

  static void put_mobility_control(BitWriter& writer, const Move& move) {
    const bool is_extended = move.earfcn > UINT16_MAX;
    writer.put(is_extended, 1).put(move.earfcn && !is_extended, 1).put("000").put(move.pci, 9);
    if (move.earfcn && !is_extended) writer.put("0").put(*move.earfcn, 16);
    writer.put(5, 3).put(handover_rnti, 16).put(0, 1 + 9 + 11 + 21 + 1);
    // The first extension group, with carrierFreq-v9e0 alone.
    if (is_extended) writer.put("0 000000 1").string(BitWriter().put("1 0").put(*move.earfcn, 18).take());
  }

  void put_handover_security(BitWriter& writer, const Move& move) const {
    writer.put("0 0").put(move.ciphering.has_value(), 1);
    if (move.ciphering) writer.put(*move.ciphering, 4).put(script_.integrity, 4);
    writer.put(move.key_change, 1).put(next_hop_count_, 3);
  }

  void reconfigure(const Move* move) {
    const bool handover = move && !nb_;
    const Item& item = *played_->item;
    const unsigned count_bits = nb_ ? 1 : 4;
    BitWriter& writer = start("0 0100 00 0 000 0", "0 001 00 0 0");
    if (!nb_) writer.put(handover, 1);
    writer.put(!played_->nas.empty(), 1).put(nb_ ? "1 000" : handover ? "1 10" : "1 00");
    if (handover) put_mobility_control(writer, *move);
    if (!played_->nas.empty()) writer.put(played_->nas.size() - 1, count_bits);
    for (const PlayedNas& message : played_->nas) writer.string(message.wire);

    // The DRB identities are not the usual EBI less four, so that nothing can rely on that.
    writer.put("0 0").put(!item.added.empty(), 1).put(!item.released.empty(), 1).put(item.drx, 1).put("00");
    if (!item.added.empty()) writer.put(item.added.size() - 1, count_bits);
    for (const uint8_t ebi : item.added) writer.put("0 10000").put(ebi, 4).put(ebi + 3U, 5);
    if (!item.released.empty()) writer.put(item.released.size() - 1, count_bits);
    for (const uint8_t ebi : item.released) writer.put(ebi + 3U, 5);
    if (item.drx) writer.put("0 0 010 1 0").put(0, 4 + 5 + 3 + 4 + 4).put(7, 3);
    if (handover) put_handover_security(writer, *move);
    add(Channel::dl_dcch, writer, true, handover ? Role::handover : Role::other);
    if (handover) messages.back().move = *move;
    add(Channel::ul_dcch, start("0 0010 00 0 0", "0 0000 00 0 00"), false);
  }

  void release() {
    const std::optional<uint16_t> wait = played_->item->extended_wait;
    BitWriter& writer = wait ? start("0 0101 00 0 00 001 01 01 01 10", "0 010 00 0 0 01000 01")
                             : start("0 0101 00 0 00 000 01", "0 010 00 0 0 00000 01");
    if (wait) writer.put(*wait - 1U, 11);
    add(Channel::dl_dcch, writer, true);
  }

  const Script& script_;
  bool nb_;
  std::span<const Move> moves_;  ///< Those still to come.
  unsigned next_hop_count_ = 0;
  BitWriter writer_;
  const Played* played_ = nullptr;
  std::optional<Cell> cell_;
  int count_ = 0;
};

}  // namespace

std::vector<RrcPdu> rrc_messages(const Script& script, const std::vector<Played>& played, std::span<const Move> moves) {
  Renderer renderer(script, moves);
  for (const Played& one : played) renderer.render(one);
  return std::move(renderer.messages);
}

Buffer reestablishment_request_from(uint16_t rnti, uint16_t pci) {
  return BitWriter().put("0 0 0").put(rnti, 16).put(pci, 9).put(0, 16).put("10 00").take();
}

RrcPdu paging(Time time, uint32_t m_tmsi, bool narrowband) {
  return {time, Channel::pcch,
          BitWriter().put("0 1000 0000 0 0 0").put(0x2a, 8).put(m_tmsi, 32).put(0, narrowband ? 0 : 1).take()};
}

RrcPdu system_information(Time time, uint16_t tracking_area) {
  return system_information(time, Cell{.tac = tracking_area});
}

RrcPdu system_information(Time time, const Cell& cell) {
  const auto digit = [&](unsigned shift) { return cell.plmn >> shift & 0xf; };
  const bool long_mnc = digit(12) != 0xf;
  BitWriter writer;
  writer.put("0 1 000 0 000 1").put(digit(16), 4).put(digit(20), 4).put(digit(8), 4);
  writer.put(long_mnc, 1).put(digit(0), 4).put(digit(4), 4).put(digit(12), long_mnc ? 4 : 0);
  writer.put("1").put(cell.tac, 16).put(cell.identity, 28);
  return {time, Channel::bcch_dl_sch,
          writer.put("1 0 0 0").put(5, 6).put(2, 6).put(0, 5 + 3 + 5).put(5, 3).put(0, 5).take()};
}

RrcPdu measurement_report(Time time) {
  return {time, Channel::ul_dcch, BitWriter().put("0 0001 0 000 0 0 0").put(0, 5).put(50, 7).put(20, 6).take()};
}

}  // namespace nasverdict::generator
