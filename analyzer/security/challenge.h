// An authentication that no SECURITY MODE COMMAND has taken into use yet: the keys that it leads to, and what it shows
// about who holds which key.
#pragma once

#include <absl/container/inlined_vector.h>
#include <absl/functional/function_ref.h>

#include "nas/message.h"
#include "security/key_store.h"

namespace nasverdict::security {

/// How an authentication compares with the key file. It holds nothing secret.
struct KeyFacts {
  enum class Autn : uint8_t {
    no_row,  ///< The file has no key for this UE, and no other key in it fits.
    fits,
    fits_if_op_and_opc_swapped,  ///< The file's OP is the network's OPc, or the other way round.
    fits_other_algorithm,        ///< The file says Milenage and the network uses XOR.
    fits_other_row,
    does_not_fit,
  };
  Autn autn = Autn::no_row;
  Imsi other_row = Imsi::none;            ///< For fits_other_row, unless several rows have that key.
  std::optional<uint64_t> network_sqn{};  ///< If AUTN fits in any of these ways.
  /// The file's key is known to be this USIM's, from this answer or from an earlier exchange. Only then is an AUTN
  /// that does not fit known to be forged.
  bool key_is_proven = false;
  std::optional<bool> res_fits{};      ///< For an AUTHENTICATION RESPONSE, if the file has a key for the UE.
  std::optional<bool> auts_fits{};     ///< The same for an AUTHENTICATION FAILURE with AUTS.
  std::optional<uint64_t> usim_sqn{};  ///< From an AUTS that fits.
};

/// The networks that may be serving a UE, likeliest first.
using ServingPlmns = std::array<Plmn, 3>;

class Challenge {
 public:
  /// `proven` is the key that earlier exchanges have shown to be this UE's, if any. The store must outlive this.
  Challenge(const nas::Message& request, const KeyStore& keys, Imsi imsi, const ServingPlmns& plmns,
            const Usim* proven);

  uint8_t key_set() const { return key_set_; }
  bool has_key_file() const { return !keys_.empty(); }
  const KeyStore::Match& match() const { return match_; }

  /// Whether a request holds RAND and AUTN. The later rounds of EAP do not.
  static bool is_in(const nas::Message& request);

  /// Gives each value that KASME or KAMF may have, likeliest first, with the IMSI that it rests on, until `fits` takes
  /// one. `need_proof` leaves out a key whose AUTN does not fit.
  using RootTest = absl::FunctionRef<bool(const Key256& root, Imsi imsi)>;
  bool find_root(Imsi imsi, bool need_proof, RootTest fits) const;

  /// `message` is the request or its answer. This costs a run of the USIM algorithm, so it is done on demand.
  KeyFacts facts(const nas::Message& message) const;

 private:
  bool fits_match() const;
  void find_near_miss(KeyFacts& facts, const std::vector<const Usim*>& own) const;
  absl::InlinedVector<Plmn, 6> plmns_for(Imsi imsi) const;
  std::vector<std::string> network_names(Imsi imsi) const;
  bool find_kamf(const Authentication& authentication, Imsi imsi, RootTest fits) const;
  std::optional<bool> res_fits(const Usim& usim, Bytes res) const;

  const KeyStore& keys_;
  KeyStore::Match match_;
  const Usim* proven_;
  Imsi imsi_;
  ServingPlmns plmns_;
  Key128 rand_{};
  Key128 autn_{};
  Buffer abba_;
  std::string eap_network_name_;
  enum class Method : uint8_t { eps_aka, fivegs_aka, eap_aka_prime } method_ = Method::eps_aka;
  uint8_t key_set_;
  mutable std::optional<bool> match_fits_;
};

}  // namespace nasverdict::security
