#include "generator/play.h"

#include "generator/aka.h"
#include "generator/play_5gs.h"

namespace nasverdict::generator {
namespace {

using security::KeyUse;

struct NasContext {
  Key256 kasme_{};
  security::Key128 ciphering_key_{};
  security::Key128 integrity_key_{};
  std::array<uint32_t, 2> counts_{};
  uint32_t enb_key_count_ = 0;
  uint8_t ksi_ = 0;
  uint8_t ciphering_ = 0;
  uint8_t integrity_ = 0;
  bool secured_ = false;
  bool established_ = false;
};

class Player : private NasContext {
 public:
  explicit Player(const Script& script) : script_(script), centre_(script) {}

  Played take(const Item& item) {
    if (item.kind == Item::Kind::connect) established_ = false;
    if (item.kind == Item::Kind::context) established_ = secured_;
    if (item.cell) cell_ = item.cell;
    Played played{&item, time_ += item.delay, {}, item.m_tmsi ? item.m_tmsi : m_tmsi_, {}, 0, cell_};
    for (const Nas& message : item.nas)
      played.nas.push_back(protect(fill_in(message, item), item.kind == Item::Kind::connect));
    played.kasme = kasme_;
    played.enb_key_count = enb_key_count_;
    return played;
  }

 private:
  Nas fill_in(Nas message, const Item& item) {
    if (message.type == 0x52 && message["challenge"].empty()) message["challenge"] = challenge(item);
    if (message.type == 0x52) fresh_ksi_ = message.encode().at(2);
    if (message.type == 0x53 && message["res"].empty()) message["res"] = lv(at_most(centre_.res(), 8));
    if (message.type == 0x53 && item.forged) message["res"].back() ^= 1;
    if (message.type == 0x5c) fresh_ksi_.reset();
    if (message.type == 0x5d && message["algorithms"].empty())
      message["algorithms"] = {static_cast<uint8_t>(script_.ciphering << 4 | script_.integrity)};
    if (message.type == 0x5d) take_into_use(message.encode().at(3), message["algorithms"][0]);
    // TS 24.301 5.4.3.5: after a SECURITY MODE REJECT both sides go on with the context from before.
    if (message.type == 0x5f) static_cast<NasContext&>(*this) = before_command_;
    if (message.type == 0x41 && message.encode().at(2) >> 4 == 7) secured_ = false;
    if (message.type == 0x42 || message.type == 0x49 || message.type == 0x50) {
      if (!message["guti"].empty()) m_tmsi_ = static_cast<uint32_t>(big_endian(Bytes(message["guti"]).last(4)));
    }
    return message;
  }

  Buffer challenge(const Item& item) {
    centre_.challenge(item);
    return centre_.rand + lv(centre_.autn);
  }

  void take_into_use(uint8_t ksi, uint8_t algorithms) {
    before_command_ = *this;
    if (fresh_ksi_ == ksi) {
      kasme_ = security::derive_kasme(centre_.keys, cell_.value_or(Cell{}).plmn);
      counts_ = {};
      fresh_ksi_.reset();
    }
    ksi_ = ksi;
    ciphering_ = algorithms >> 4;
    integrity_ = algorithms & 7;
    ciphering_key_ = algorithm_key(kasme_, KeyUse::nas_ciphering, ciphering_);
    integrity_key_ = algorithm_key(kasme_, KeyUse::nas_integrity, integrity_);
    secured_ = true;
  }

  uint8_t header_for(const Nas& message, bool initial) const {
    if (!secured_) return 0;
    if (message.type == 0x5d || message.type == 0x5e) return message.type == 0x5d ? 3 : 4;
    if (message.type == 0x4d) return 5;
    const bool uplink = message.direction == Direction::uplink;
    return initial || message.type == 0x41 || message.type == 0x48 || (uplink && !established_) ? 1 : 2;
  }

  PlayedNas protect(Nas message, bool initial) {
    const uint8_t header = message.header.value_or(header_for(message, initial));
    Buffer plain = message.type == Item::raw_type ? message["octets"] : message.encode();
    if (header == 0 && message.type != 0) return {message.direction, plain, plain};

    uint32_t& next = counts_[index_of(message.direction)];
    next += static_cast<uint32_t>(message.count_step);
    const security::Input input{next++, 0, message.direction};
    if (initial || message.type == 0x5e) enb_key_count_ = input.count;
    established_ |= message.direction == Direction::downlink;
    const auto mac = [&](Bytes covered) {
      return security::mac(integrity_, integrity_key_, input, covered) ^ (message.bad_mac ? 1U : 0U);
    };
    if (message.type == 0) {
      const uint32_t ksi = message["ksi"].empty() ? ksi_ : message["ksi"][0];
      const Buffer head = hex("c7") + number(ksi << 5 | (input.count & 0x1f), 1);
      return {message.direction, hex("c7 00 0000"), head + number(mac(head), 2)};
    }

    Buffer covered = number(input.count, 1) + plain;
    // In a CONTROL PLANE SERVICE REQUEST the container's value starts after six octets.
    const size_t clear = header == 2 || header == 4 ? 0 : header == 5 ? 6 : plain.size();
    security::cipher(ciphering_, ciphering_key_, input, std::span(covered).subspan(1 + clear));
    return {message.direction, plain, number(header << 4U | 7U, 1) + number(mac(covered), 4) + covered};
  }

  const Script& script_;
  AuthenticationCentre centre_;
  Time time_ = script_.start;
  std::optional<uint32_t> m_tmsi_;
  std::optional<Cell> cell_;
  std::optional<uint8_t> fresh_ksi_;
  NasContext before_command_;
};

}  // namespace

std::vector<Played> play(const Script& script) {
  if (is_5gs(script)) return play_5gs(script);
  Player player(script);
  std::vector<Played> played;
  played.reserve(script.items.size());
  for (const Item& item : script.items) played.push_back(player.take(item));
  return played;
}

Time end_of(std::span<const Script> scripts) {
  Time end{};
  for (const Script& script : scripts) {
    Time time = script.start + script.tail;
    for (const Item& item : script.items) time += item.delay;
    end = std::max(end, time);
  }
  return end;
}

}  // namespace nasverdict::generator
