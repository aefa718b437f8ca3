// Follows the K_eNB of one RRC connection through handover and re-establishment (TS 33.401 7.2.8).
#pragma once

#include "radio/rrc.h"

namespace nasverdict::radio {

/// What a UE's NAS security context gives to AS security.
struct NasKeys {
  std::optional<Key256> kasme;
  std::vector<Key256> enb_keys;  ///< The likeliest first.
};

/// TS 33.401 A.4.
Key256 derive_next_hop(const Key256& kasme, const Key256& sync_input);
/// K_eNB*, TS 33.401 A.5.
Key256 derive_target_key(const Key256& key, uint16_t pci, uint32_t earfcn);

/// The next key depends on the PCI and the EARFCN of the UE's new cell. RRC names the EARFCN only when it changes, and
/// at re-establishment it names neither. So they are found by trial, and a MAC-I proves them. One of these serves all
/// UEs.
class CellSearch {
 public:
  using Fits = std::function<bool(uint16_t pci, uint32_t earfcn)>;

  void note_carrier(uint32_t earfcn);
  /// Tries this PCI on the carriers that are known.
  bool try_known(uint16_t pci, const Fits& fits);
  /// Tries it on every other carrier, and with `any_pci` every PCI on the known ones. That takes tenths of a second, so
  /// it is given up for good once it has failed several times.
  bool try_all(uint16_t pci, bool any_pci, const Fits& fits);

 private:
  std::vector<uint32_t> carriers_;  ///< The latest first.
  int failures_ = 0;
};

class EnbKeyChain {
 public:
  /// With the key that a SecurityModeCommand has proved.
  void start(const Key256& kasme, const Key256& enb_key);
  void on_handover(const RrcFields& command, const NasKeys& nas);
  /// `pci` is that of the cell which the UE has lost.
  void on_reestablishment_request(uint16_t pci);
  void on_reestablishment(uint8_t next_hop_count);

  /// After any of those three, looks for the new K_eNB with a PDU that it must fit. The last key tried is the one
  /// found.
  bool find_key(CellSearch& search, const std::function<bool(const Key256&)>& fits);

 private:
  struct State {
    Key256 kasme;
    Key256 enb_key;
    Key256 sync_input;  ///< The first K_eNB, and later the last NH.
    uint8_t next_hop_count = 0;
  };
  struct Move {
    std::vector<State> candidates;  ///< Each with the key that K_eNB* is derived from.
    uint16_t pci = 0;
    bool is_pci_sure = false;
    int searches = 0;
  };
  std::vector<State> candidates_for(uint8_t next_hop_count) const;

  /// Changes only when a key is proved, since a UE whose handover fails goes back to its old one (TS 36.331 5.3.5.6).
  std::optional<State> proved_;
  Move move_;
};

}  // namespace nasverdict::radio
