#include "security/challenge.h"

namespace nasverdict::security {

using nas::Ie;

Challenge::Challenge(const nas::Message& request, const KeyStore& keys, Imsi imsi, const ServingPlmns& plmns,
                     const Usim* proven)
    : keys_(keys),
      proven_(proven),
      imsi_(imsi),
      plmns_(plmns),
      key_set_(static_cast<uint8_t>(request.value(Ie::nas_key_set_identifier).number)) {
  if (keys.empty()) return;
  const Bytes rand = request.find(Ie::rand).value_or(Bytes{});
  const Bytes autn = request.find(Ie::autn).value_or(Bytes{});
  match_ = keys.authenticate(imsi, rand, autn);
  std::ranges::copy(at_most(rand, rand_.size()), rand_.begin());
  std::ranges::copy(at_most(autn, autn_.size()), autn_.begin());
}

bool Challenge::fits_match() const {
  if (!match_fits_)
    match_fits_ = match_.authentication && (!match_.unchecked || authenticate(*match_.usim, rand_, autn_));
  return *match_fits_;
}

std::vector<Plmn> Challenge::plmns_for(Imsi imsi) const {
  std::vector<Plmn> plmns;
  const auto add = [&](uint32_t plmn) {
    if (plmn != no_plmn && std::ranges::find(plmns, Plmn{plmn}) == plmns.end()) plmns.push_back(Plmn{plmn});
  };
  for (const Plmn plmn : plmns_) add(plmn);
  add(plmn_as_sent(plmns_[0]));
  // A radio tap may not show the serving PLMN. The home one has an MNC of two or three digits.
  if (imsi != Imsi::none) {
    const std::string digits = imsi_text(imsi);
    add(plmn_from_digits(digits.substr(0, 5)));
    add(plmn_from_digits(digits.substr(0, 6)));
  }
  return plmns;
}

std::vector<Key256> Challenge::root_keys(Imsi imsi, bool need_proof) const {
  std::vector<Key256> roots;
  if (!match_.authentication || (need_proof && !fits_match())) return roots;
  for (const Plmn plmn : plmns_for(imsi)) roots.push_back(derive_kasme(*match_.authentication, plmn));
  return roots;
}

/// The mistakes that people make when they enter a subscriber in a core network.
void Challenge::find_near_miss(KeyFacts& facts, const std::vector<const Usim*>& own) const {
  const auto fits = [&](const Usim& usim, KeyFacts::Autn how) {
    const std::optional<Authentication> result = authenticate(usim, rand_, autn_);
    if (!result) return false;
    facts.autn = how;
    facts.network_sqn = result->sqn;
    return true;
  };
  for (const Usim* usim : own) {
    if (usim->test_algorithm) continue;
    if (fits({usim->k, usim->op, !usim->op_is_opc, false}, KeyFacts::Autn::fits_if_op_and_opc_swapped)) return;
    if (fits({usim->k, {}, true, true}, KeyFacts::Autn::fits_other_algorithm)) return;
  }
  for (const auto& [usim, owner] : keys_.first_usims()) {
    if (!fits(*usim, KeyFacts::Autn::fits_other_row)) continue;
    facts.other_row = owner;
    return;
  }
}

KeyFacts Challenge::facts(const nas::Message& message) const {
  KeyFacts facts;
  std::vector<const Usim*> own;
  if (fits_match()) {
    facts.autn = KeyFacts::Autn::fits;
    facts.network_sqn = match_.authentication ? match_.authentication->sqn : 0;
    own = {match_.usim};
  } else {
    own = proven_ ? std::vector{proven_} : keys_.usims_for(imsi_);
    facts.autn = own.empty() ? KeyFacts::Autn::no_row : KeyFacts::Autn::does_not_fit;
    if (!own.empty()) find_near_miss(facts, own);
  }

  const std::optional<Bytes> res = message.find(Ie::res);
  const std::optional<Bytes> auts = message.find(Ie::authentication_failure_parameter);
  for (const Usim* usim : own) {
    if (res && facts.res_fits != true) {
      const std::optional<Authentication> expected =
          usim == match_.usim ? match_.authentication : authenticate_unchecked(*usim, rand_, autn_);
      // TS 34.108 8.1.2 lets a test USIM give any length of its RES.
      facts.res_fits =
          expected && res->size() >= 4 &&
          same_bytes(*res, at_most(expected->res, usim->test_algorithm ? res->size() : expected->res_size));
    }
    if (auts && !facts.usim_sqn) {
      facts.usim_sqn = sqn_in_auts(*usim, rand_, *auts);
      facts.auts_fits = facts.usim_sqn.has_value();
    }
  }
  facts.key_is_proven = (own.size() == 1 && own.front() == proven_) || facts.res_fits == true || facts.usim_sqn;
  return facts;
}

}  // namespace nasverdict::security
