#include "radio/enb_key_chain.h"

#include <algorithm>

#include "security/key_derivation.h"

namespace nasverdict::radio {
namespace {

constexpr size_t carriers_remembered = 32;
constexpr int max_failed_searches = 8;
/// The first PDU after a move may be a late one from the old cell.
constexpr int searches_per_move = 2;
constexpr uint16_t pci_count = 504;
constexpr uint8_t next_hop_counts = 8;
/// The downlink EARFCNs of the FDD bands up to 32, of the bands from 65, and of the TDD bands (TS 36.101 5.7.3).
constexpr std::array<std::pair<uint32_t, uint32_t>, 3> downlink_earfcns{{{0, 10360}, {65536, 74000}, {36000, 60400}}};

}  // namespace

Key256 derive_next_hop(const Key256& kasme, const Key256& sync_input) {
  return security::kdf(kasme, 0x12, {sync_input});
}

Key256 derive_target_key(const Key256& key, uint16_t pci, uint32_t earfcn) {
  const auto octet = [](uint32_t value) { return static_cast<uint8_t>(value); };
  const std::array cell{octet(pci >> 8U), octet(pci)};
  const std::array carrier{octet(earfcn >> 16), octet(earfcn >> 8), octet(earfcn)};
  return security::kdf(key, 0x13, {cell, Bytes(carrier).last(earfcn > UINT16_MAX ? 3 : 2)});
}

void CellSearch::note_carrier(uint32_t earfcn) {
  std::erase(carriers_, earfcn);
  carriers_.insert(carriers_.begin(), earfcn);
  if (carriers_.size() > carriers_remembered) carriers_.pop_back();
}

bool CellSearch::try_known(uint16_t pci, const Fits& fits) {
  const auto found = std::ranges::find_if(carriers_, [&](uint32_t earfcn) { return fits(pci, earfcn); });
  if (found == carriers_.end()) return false;
  note_carrier(*found);
  return true;
}

bool CellSearch::try_all(uint16_t pci, bool any_pci, const Fits& fits) {
  if (failures_ >= max_failed_searches) return false;
  for (uint16_t other = 0; any_pci && other < pci_count; ++other) {
    if (try_known(other, fits)) return true;
  }
  for (const auto& [first, end] : downlink_earfcns) {
    for (uint32_t earfcn = first; earfcn < end; ++earfcn) {
      if (!fits(pci, earfcn)) continue;
      note_carrier(earfcn);
      return true;
    }
  }
  ++failures_;
  return false;
}

void EnbKeyChain::start(const Key256& kasme, const Key256& enb_key) {
  proved_ = {kasme, enb_key, enb_key};
  move_ = {};
}

/// 7.2.8.4.4: with the same NCC the next key comes from the present one, and with another from the NH of that NCC.
std::vector<EnbKeyChain::State> EnbKeyChain::candidates_for(uint8_t next_hop_count) const {
  if (!proved_) return {};
  State state = *proved_;
  while (state.next_hop_count != next_hop_count % next_hop_counts) {
    state.enb_key = state.sync_input = derive_next_hop(state.kasme, state.sync_input);
    state.next_hop_count = (state.next_hop_count + 1) % next_hop_counts;
  }
  return {state};
}

void EnbKeyChain::on_handover(const RrcFields& command, const NasKeys& nas) {
  move_ = {{}, command.pci.value_or(0), true};
  if (!command.key_change) {
    if (command.next_hop_count) move_.candidates = candidates_for(*command.next_hop_count);
    return;
  }
  // 7.2.9.2: a new chain starts from the K_ASME that NAS has taken into use.
  for (const Key256& key : nas.enb_keys) {
    const bool is_new = std::ranges::find(move_.candidates, key, &State::enb_key) == move_.candidates.end();
    if (nas.kasme && is_new) move_.candidates.push_back({*nas.kasme, key, key});
  }
}

void EnbKeyChain::on_reestablishment_request(uint16_t pci) {
  move_ = {candidates_for(proved_ ? proved_->next_hop_count : 0), pci, false};
}

void EnbKeyChain::on_reestablishment(uint8_t next_hop_count) {
  if (!move_.candidates.empty()) move_.candidates = candidates_for(next_hop_count);
}

bool EnbKeyChain::find_key(CellSearch& search, const std::function<bool(const Key256&)>& fits) {
  const auto fits_cell = [&](uint16_t pci, uint32_t earfcn) {
    for (State state : move_.candidates) {
      state.enb_key = derive_target_key(state.enb_key, pci, earfcn);
      if (!fits(state.enb_key)) continue;
      proved_ = state;
      return true;
    }
    return false;
  };
  if (move_.candidates.empty()) return false;
  if (!search.try_known(move_.pci, fits_cell)) {
    if (move_.searches == searches_per_move) return false;
    ++move_.searches;
    if (!search.try_all(move_.pci, !move_.is_pci_sure, fits_cell)) return false;
  }
  move_ = {};
  return true;
}

}  // namespace nasverdict::radio
