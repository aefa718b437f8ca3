// The keys that the user gave, and the search for the one that fits a UE.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <map>

#include "security/key_derivation.h"

namespace nasverdict::security {

class KeyStore {
 public:
  /// `imsi` may be none, for a key that is to be tried on any UE.
  void add(Imsi imsi, const Usim& usim);
  void add(Imsi imsi, const Key256& root);  ///< A KASME or KAMF.
  void add_home_network_key(const Key256& private_key);

  /// Whether it has nothing that could decipher a message.
  bool empty() const { return usims_.empty() && roots_.empty(); }
  std::span<const Key256> home_network_keys() const { return home_network_keys_; }

  struct Match {
    std::optional<Authentication> authentication;
    const Usim* usim = nullptr;  ///< The key that gave it.
    Imsi owner = Imsi::none;     ///< If only one row has the key that fits.
    bool listed = false;         ///< The UE has a row of its own.
    bool unchecked = false;  ///< The UE's only key was taken with no check of AUTN: a NAS MAC will prove it as well.
  };
  Match authenticate(Imsi imsi, Bytes rand, Bytes autn) const;

  /// The keys of the UE's own rows, and those given for any UE.
  std::vector<const Usim*> usims_for(Imsi imsi) const;
  /// The first few keys of the file, each with its owner if it has only one.
  std::vector<std::pair<const Usim*, Imsi>> first_usims() const;

  /// The subscribers who have this key.
  std::span<const Imsi> owners_of(const Usim& usim) const { return usims_.at(usim); }

  /// The given KASME and KAMF values that may be this UE's.
  std::vector<Key256> roots_for(Imsi imsi) const;

 private:
  std::map<Usim, std::vector<Imsi>> usims_;  ///< Each distinct one, with the IMSI of each of its rows.
  absl::flat_hash_map<Imsi, std::vector<const Usim*>> by_imsi_;
  std::multimap<Imsi, Key256> roots_;
  std::vector<Key256> home_network_keys_;
};

}  // namespace nasverdict::security
