#include "radio/pdcp.h"

#include "security/key_derivation.h"

namespace nasverdict::radio {
namespace {

constexpr size_t mac_size = 4;
/// A search for a key tries one PDU thousands of times. The first in a new cell has a dozen octets.
constexpr size_t max_trial_size = 512;

Bytes payload_of(Bytes pdu) { return pdu.subspan(1, pdu.size() - 1 - mac_size); }

}  // namespace

std::optional<Pdcp::Sdu> Pdcp::unwrap(uint8_t srb, Direction direction, Bytes pdu, CellSearch& cells) {
  if (pdu.size() <= 1 + mac_size) return Sdu{};
  uint32_t& next = next_count_[srb - 1][index_of(direction)];
  const uint32_t count = next + ((pdu[0] - next) & 0x1f);
  next = count + 1;

  const bool uplink = direction == Direction::uplink;
  if (state_ == State::clear || ciphering_ == 0) {
    // MAC-I is all zeros until security starts.
    return Sdu{payload_of(pdu),
               state_ != State::secured && state_ != State::commanded && !all_zero(pdu.last(mac_size))};
  }
  // TS 36.331 5.3.4.3: the UE's answer to the command is not ciphered yet.
  if (state_ == State::commanded && uplink) {
    if (pdu.size() <= 3 + mac_size && (pdu[1] >> 3 == 5 || pdu[1] >> 3 == 3)) state_ = State::secured;
    if (state_ == State::secured || all_zero(pdu.last(mac_size))) return Sdu{payload_of(pdu)};
    state_ = State::secured;
  }

  const security::Input input{count, static_cast<uint8_t>(srb - 1), direction};
  if (!has_keys_ && has_algorithms() && pdu.size() <= max_trial_size) {
    has_keys_ = chain_.find_key(cells, [&](const Key256& enb_key) {
      derive_keys(enb_key);
      return decipher(input, pdu);
    });
  }
  return has_keys_ && decipher(input, pdu) ? std::optional(Sdu{payload_of(deciphered_)}) : std::nullopt;
}

void Pdcp::derive_keys(const Key256& enb_key) {
  integrity_key_ = security::algorithm_key(enb_key, security::KeyUse::rrc_integrity, integrity_);
  ciphering_key_ = security::algorithm_key(enb_key, security::KeyUse::rrc_ciphering, ciphering_);
}

bool Pdcp::decipher(const security::Input& input, Bytes pdu) {
  deciphered_.assign(pdu.begin(), pdu.end());
  security::cipher(ciphering_, ciphering_key_, input, std::span(deciphered_).subspan(1));
  return verifies(input, deciphered_);
}

bool Pdcp::verifies(const security::Input& input, Bytes pdu) const {
  return security::mac(integrity_, integrity_key_, input, pdu.first(pdu.size() - mac_size)) ==
         big_endian(pdu.last(mac_size));
}

void Pdcp::on_security_command(const RrcFields& fields, Bytes pdu, const NasKeys& nas) {
  state_ = State::commanded;
  ciphering_ = fields.ciphering.value_or(0);
  integrity_ = fields.integrity.value_or(0);
  has_keys_ = false;
  chain_ = {};
  if (!has_algorithms() || pdu.size() <= mac_size) return;
  const security::Input input{next_count_[0][index_of(Direction::downlink)] - 1, 0, Direction::downlink};
  for (const Key256& enb_key : nas.enb_keys) {
    derive_keys(enb_key);
    if (!verifies(input, pdu)) continue;
    if (nas.kasme) chain_.start(*nas.kasme, enb_key);
    has_keys_ = true;
    return;
  }
}

void Pdcp::on_handover(const RrcFields& command, const NasKeys& nas) {
  restart();
  ciphering_ = command.ciphering.value_or(ciphering_);
  integrity_ = command.integrity.value_or(integrity_);
  chain_.on_handover(command, nas);
}

void Pdcp::on_reestablishment_request(const RrcFields& request) {
  restart();
  chain_.on_reestablishment_request(request.pci.value_or(0));
}

void Pdcp::restart() {
  has_keys_ = false;
  next_count_ = {};
}

}  // namespace nasverdict::radio
