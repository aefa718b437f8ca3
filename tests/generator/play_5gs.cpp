#include "generator/play_5gs.h"

#include "generator/aka.h"
#include "generator/nas_5gs.h"
#include "security/key_derivation_5gs.h"

namespace nasverdict::generator {
namespace {

class Player5gs {
 public:
  explicit Player5gs(const Script& script) : script_(script), centre_(script) {}

  Played take(const Item& item) {
    const bool initial = item.kind == Item::Kind::connect;
    if (initial) established_ = false;
    if (item.cell) cell_ = item.cell;
    Played played{&item, time_ += item.delay, {}, item.m_tmsi ? item.m_tmsi : tmsi_, {}, 0, cell_};
    for (const Nas& message : item.nas)
      played.nas.push_back(protect(message.type >= 0xc0 ? in_transport(message) : fill_in(message, item), initial));
    played.kasme = context_.kamf;
    return played;
  }

 private:
  struct Context {
    Key256 kamf{};
    security::Key128 ciphering_key{};
    security::Key128 integrity_key{};
    std::array<uint32_t, 2> counts{};
    uint8_t ciphering = 0;
    uint8_t integrity = 0;
    bool exists = false;
  };

  static bool is_open(Nas& message, std::string_view part) { return message.has(part) && message[part].empty(); }
  std::string network() const { return security::serving_network_name(Plmn{cell_.value_or(Cell{}).plmn}); }

  static Nas in_transport(Nas inner) {
    Nas outer = inner;
    outer.type = inner.direction == up ? 0x67 : 0x68;
    outer.parts = {{"payload", hex("01") + lv_e(inner.encode())},
                   {"session", Buffer{0x12, inner.ebi}},
                   {"rest", inner.has("transport") ? inner["transport"] : Buffer{}}};
    return outer;
  }

  /// The EAP message IE with an AKA'-Challenge (RFC 9048 3). Its AT_MAC is zeros, since no tap needs it.
  static Buffer eap_challenge(uint8_t code, const Buffer& attributes) {
    const Buffer rest = hex("32 01 0000") + attributes + hex("0b 05 0000") + Buffer(16);
    return hex("78") + lv_e(Buffer{code, 1} + number(rest.size() + 4, 2) + rest);
  }

  void fill_in_challenge(Nas& message, const Item& item) {
    fresh_ksi_ = message.encode().at(3);
    if (!is_open(message, "challenge") && !is_open(message, "eap")) return;
    centre_.challenge(item);
    eap_ = is_open(message, "eap");
    const std::string name = network();  // Always 32 octets, so it needs no padding.
    message[eap_ ? "eap" : "challenge"] =
        eap_ ? eap_challenge(1, hex("01 05 0000") + centre_.rand + hex("02 05 0000") + centre_.autn +
                                    hex("18 01 0001  17 09") + lv_e(as_bytes(name)))
             : hex("21") + centre_.rand + hex("20") + lv(centre_.autn);
  }

  void fill_in_response(Nas& message, const Item& item) const {
    Buffer res = eap_ ? centre_.res() : Buffer{} + derive_res_star(centre_.keys, network(), centre_.rand);
    if (item.forged && !res.empty()) res.back() ^= 1;
    if (is_open(message, "res")) message["res"] = hex("2d") + lv(res);
    if (is_open(message, "eap")) message["eap"] = eap_challenge(2, hex("03 03 0040") + res);
  }

  Nas fill_in(Nas message, const Item& item) {
    if (message.type == 0x56) fill_in_challenge(message, item);
    if (message.type == 0x57) fill_in_response(message, item);
    if (message.type == 0x59) fresh_ksi_.reset();
    if (message.type == 0x5d && is_open(message, "algorithms"))
      message["algorithms"] = {static_cast<uint8_t>(script_.ciphering << 4 | script_.integrity)};
    if (message.type == 0x5d) take_into_use(message.encode().at(4), message.encode().at(3));
    if (message.type == 0x5f) context_ = before_command_;
    if (message.type == 0x41 && message.encode().at(3) >> 4 == 7) context_.exists = false;
    if (message.has("guti") && !message["guti"].empty())
      tmsi_ = static_cast<uint32_t>(big_endian(Bytes(message["guti"]).last(4)));
    return message;
  }

  void take_into_use(uint8_t ksi, uint8_t algorithms) {
    before_command_ = context_;
    if (fresh_ksi_ == ksi) {
      const Key256 kausf =
          eap_ ? derive_eap_kausf(centre_.keys, network(), script_.imsi) : derive_kausf(centre_.keys, network());
      context_ = {
          security::derive_kamf(security::derive_kseaf(kausf, network()), make_imsi(script_.imsi), hex("0000"))};
      fresh_ksi_.reset();
    }
    context_.ciphering = algorithms >> 4;
    context_.integrity = algorithms & 7;
    using security::KeyUse;
    context_.ciphering_key = algorithm_key(context_.kamf, KeyUse::nas_ciphering, context_.ciphering, System::fivegs);
    context_.integrity_key = algorithm_key(context_.kamf, KeyUse::nas_integrity, context_.integrity, System::fivegs);
    context_.exists = true;
  }

  uint8_t header_for(const Nas& message, bool initial) const {
    if (!context_.exists) return 0;
    if (message.type == 0x5d || message.type == 0x5e) return message.type == 0x5d ? 3 : 4;
    return initial || (message.direction == up && !established_) ? 1 : 2;
  }

  PlayedNas protect(Nas message, bool initial) {
    const uint8_t header = message.header.value_or(header_for(message, initial));
    const Buffer plain = message.type == Item::raw_type ? message["octets"] : message.encode();
    if (header == 0) return {message.direction, plain, plain};

    uint32_t& next = context_.counts[index_of(message.direction)];
    next += static_cast<uint32_t>(message.count_step);
    const security::Input input{next++, 1, message.direction};
    established_ |= message.direction == down;
    // The value of the container follows its IEI and length, and ends the message.
    const size_t contained =
        message.has("container") && !message["container"].empty() ? message["container"].size() - 3 : 0;
    Buffer covered = number(input.count, 1) + plain;
    security::cipher(context_.ciphering, context_.ciphering_key, input,
                     std::span(covered).last(header == 2 || header == 4 ? plain.size() : contained));
    const uint32_t mac = security::mac(context_.integrity, context_.integrity_key, input, covered);
    return {message.direction, plain, Buffer{0x7e, header} + number(message.bad_mac ? mac ^ 1 : mac, 4) + covered};
  }

  const Script& script_;
  AuthenticationCentre centre_;
  Time time_ = script_.start;
  std::optional<uint32_t> tmsi_;
  std::optional<Cell> cell_;
  std::optional<uint8_t> fresh_ksi_;
  Context context_;
  Context before_command_;
  bool eap_ = false;
  bool established_ = false;
};

}  // namespace

bool is_5gs(const Script& script) {
  const auto first = std::ranges::find_if(script.items, [](const Item& item) { return !item.nas.empty(); });
  return first != script.items.end() && first->nas.front().system == System::fivegs;
}

std::vector<Played> play_5gs(const Script& script) {
  Player5gs player(script);
  std::vector<Played> played;
  played.reserve(script.items.size());
  for (const Item& item : script.items) played.push_back(player.take(item));
  return played;
}

}  // namespace nasverdict::generator
