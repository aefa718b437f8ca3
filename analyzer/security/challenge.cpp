#include "security/challenge.h"

#include "nas/ie_values.h"
#include "security/key_derivation_5gs.h"

namespace nasverdict::security {
namespace {

using nas::EapAttribute;
using nas::Ie;

// A lab gives all its USIMs one key, and KAMF then tells which of them a concealed SUCI stands for.
constexpr size_t max_owners_tried = 1024;

/// A value from its own IE, or else from the EAP message. In EAP all but AUTS begin with two octets of their own.
std::optional<Bytes> find_parameter(const nas::Message& message, Ie ie, EapAttribute attribute) {
  if (const std::optional<Bytes> value = message.find_as_sent(ie)) return value;
  const std::optional<Bytes> value = nas::eap_attribute(message.find(Ie::eap_message).value_or(Bytes{}), attribute);
  if (!value || attribute == EapAttribute::auts) return value;
  const size_t length = ByteReader(*value).u16();
  if (attribute == EapAttribute::res) return at_most(after(*value, 2), length / 8);
  return attribute == EapAttribute::network_name ? at_most(after(*value, 2), length) : after(*value, 2);
}

}  // namespace

bool Challenge::is_in(const nas::Message& request) {
  return find_parameter(request, Ie::rand, EapAttribute::rand).has_value();
}

Challenge::Challenge(const nas::Message& request, const KeyStore& keys, Imsi imsi, const ServingPlmns& plmns,
                     const Usim* proven)
    : keys_(keys),
      proven_(proven),
      imsi_(imsi),
      plmns_(plmns),
      key_set_(static_cast<uint8_t>(request.value(Ie::nas_key_set_identifier).number)) {
  if (keys.empty()) return;
  const Bytes rand = find_parameter(request, Ie::rand, EapAttribute::rand).value_or(Bytes{});
  const Bytes autn = find_parameter(request, Ie::autn, EapAttribute::autn).value_or(Bytes{});
  match_ = keys.authenticate(imsi, rand, autn);
  std::ranges::copy(at_most(rand, rand_.size()), rand_.begin());
  std::ranges::copy(at_most(autn, autn_.size()), autn_.begin());
  if (!is_5gs(request.id())) return;
  method_ = request.find(Ie::eap_message) ? Method::eap_aka_prime : Method::fivegs_aka;
  const Bytes abba = request.find(Ie::abba).value_or(Bytes{});
  abba_.assign(abba.begin(), abba.end());
  eap_network_name_ = as_text(find_parameter(request, Ie::spare, EapAttribute::network_name).value_or(Bytes{}));
}

bool Challenge::fits_match() const {
  if (!match_fits_)
    match_fits_ = match_.authentication && (!match_.unchecked || authenticate(*match_.usim, rand_, autn_));
  return *match_fits_;
}

absl::InlinedVector<Plmn, 6> Challenge::plmns_for(Imsi imsi) const {
  absl::InlinedVector<Plmn, 6> plmns;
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

std::vector<std::string> Challenge::network_names(Imsi imsi) const {
  if (!eap_network_name_.empty()) return {eap_network_name_};
  std::vector<std::string> names;
  for (const Plmn plmn : plmns_for(imsi)) names.push_back(serving_network_name(plmn));
  return names;
}

bool Challenge::find_root(Imsi imsi, bool need_proof, RootTest fits) const {
  if (!match_.authentication || (need_proof && !fits_match())) return false;
  const Authentication& authentication = *match_.authentication;
  if (method_ == Method::eps_aka)
    return std::ranges::any_of(plmns_for(imsi),
                               [&](Plmn plmn) { return fits(derive_kasme(authentication, plmn), imsi); });
  if (imsi != Imsi::none) return find_kamf(authentication, imsi, fits);
  const std::span<const Imsi> owners = keys_.owners_of(*match_.usim);
  if (need_proof && owners.size() > 1) return false;  // Nothing could tell them apart.
  return std::ranges::any_of(owners.first(std::min(owners.size(), max_owners_tried)),
                             [&](Imsi owner) { return owner != Imsi::none && find_kamf(authentication, owner, fits); });
}

bool Challenge::find_kamf(const Authentication& authentication, Imsi imsi, RootTest fits) const {
  for (const std::string& network : network_names(imsi)) {
    const auto leads_to_kamf = [&](const Key256& kausf) {
      return fits(derive_kamf(derive_kseaf(kausf, network), imsi, abba_), imsi);
    };
    if (method_ == Method::fivegs_aka) {
      if (leads_to_kamf(derive_kausf(authentication, network))) return true;
      continue;
    }
    // The identity is the digits of the IMSI (RFC 9048 5.3.1). Some cores put a prefix before them.
    for (const char* prefix : {"", "imsi-", "6"}) {
      if (leads_to_kamf(derive_eap_kausf(authentication, network, prefix + imsi_text(imsi)))) return true;
    }
  }
  return false;
}

std::optional<bool> Challenge::res_fits(const Usim& usim, Bytes res) const {
  std::optional<Authentication> expected =
      &usim == match_.usim ? match_.authentication : authenticate_unchecked(usim, rand_, autn_);
  if (!expected) return std::nullopt;
  // TS 34.108 8.1.2 lets a test USIM give from 4 to 16 octets of its RES.
  const size_t shortest = usim.test_algorithm ? 4 : expected->res_size;
  const size_t longest = usim.test_algorithm ? expected->res.size() : expected->res_size;
  if (method_ != Method::fivegs_aka)
    return res.size() >= shortest && res.size() <= longest && same_bytes(res, at_most(expected->res, res.size()));

  for (const std::string& network : network_names(imsi_)) {
    for (size_t size = shortest; size <= longest; ++size) {
      expected->res_size = static_cast<uint8_t>(size);
      if (same_bytes(res, derive_res_star(*expected, network, rand_))) return true;
    }
  }
  // RES* rests on the name of the serving network, which a NAS log does not show.
  return plmns_[0] == no_plmn ? std::nullopt : std::optional(false);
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

  const std::optional<Bytes> res = find_parameter(message, Ie::res, EapAttribute::res);
  const std::optional<Bytes> auts = find_parameter(message, Ie::authentication_failure_parameter, EapAttribute::auts);
  for (const Usim* usim : own) {
    if (res && facts.res_fits != true) facts.res_fits = res_fits(*usim, *res);
    if (auts && !facts.usim_sqn) {
      facts.usim_sqn = sqn_in_auts(*usim, rand_, *auts);
      facts.auts_fits = facts.usim_sqn.has_value();
    }
  }
  facts.key_is_proven = (own.size() == 1 && own.front() == proven_) || facts.res_fits == true || facts.usim_sqn;
  return facts;
}

}  // namespace nasverdict::security
