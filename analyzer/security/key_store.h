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
  void add(Imsi imsi, const Key256& kasme);

  bool empty() const { return usims_.empty() && kasmes_.empty(); }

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

  /// The given KASME values that may be this UE's.
  std::vector<Key256> kasmes_for(Imsi imsi) const;

 private:
  std::map<Usim, Imsi> usims_;  ///< Each distinct one, with its owner if it has only one.
  absl::flat_hash_map<Imsi, std::vector<const Usim*>> by_imsi_;
  std::multimap<Imsi, Key256> kasmes_;
};

}  // namespace nasverdict::security
