#include "security/key_store.h"

namespace nasverdict::security {
namespace {

// Trying every row covers a mistyped IMSI, but must not make a large file slow on UEs that it lacks.
constexpr size_t few_keys = 64;

Imsi only_one_of(const std::vector<Imsi>& owners) { return owners.size() == 1 ? owners.front() : Imsi::none; }

}  // namespace

void KeyStore::add(Imsi imsi, const Usim& usim) {
  const auto entry = usims_.try_emplace(usim).first;
  if (entry->second.empty() || entry->second.back() != imsi) entry->second.push_back(imsi);
  by_imsi_[imsi].push_back(&entry->first);
}

void KeyStore::add(Imsi imsi, const Key256& root) { roots_.emplace(imsi, root); }

void KeyStore::add_home_network_key(const Key256& private_key) {
  if (std::ranges::find(home_network_keys_, private_key) == home_network_keys_.end())
    home_network_keys_.push_back(private_key);
}

KeyStore::Match KeyStore::authenticate(Imsi imsi, Bytes rand, Bytes autn) const {
  Match match;
  for (const Imsi row : {imsi, Imsi::none}) {
    const auto found = by_imsi_.find(row);
    if (found == by_imsi_.end() || imsi == Imsi::none) continue;
    match.listed |= row != Imsi::none;
    if (row != Imsi::none && found->second.size() == 1 && !by_imsi_.contains(Imsi::none)) {
      match.usim = found->second.front();
      match.unchecked = true;
      match.authentication = authenticate_unchecked(*match.usim, rand, autn);
      return match;
    }
    for (const Usim* usim : found->second) {
      match.authentication = security::authenticate(*usim, rand, autn);
      if (!match.authentication) continue;
      match.usim = usim;
      return match;
    }
  }
  if (imsi != Imsi::none && (match.listed || usims_.size() > few_keys)) return match;
  for (const auto& [usim, owners] : usims_) {
    match.authentication = security::authenticate(usim, rand, autn);
    if (!match.authentication) continue;
    match.usim = &usim;
    match.owner = only_one_of(owners);
    break;
  }
  return match;
}

std::vector<const Usim*> KeyStore::usims_for(Imsi imsi) const {
  std::vector<const Usim*> usims;
  for (const Imsi row : {imsi, Imsi::none}) {
    if (const auto found = by_imsi_.find(row); found != by_imsi_.end())
      usims.insert(usims.end(), found->second.begin(), found->second.end());
    if (row == Imsi::none) break;
  }
  usims.resize(std::min(usims.size(), few_keys));
  return usims;
}

std::vector<std::pair<const Usim*, Imsi>> KeyStore::first_usims() const {
  std::vector<std::pair<const Usim*, Imsi>> usims;
  for (auto entry = usims_.begin(); entry != usims_.end() && usims.size() < few_keys; ++entry)
    usims.emplace_back(&entry->first, only_one_of(entry->second));
  return usims;
}

std::vector<Key256> KeyStore::roots_for(Imsi imsi) const {
  std::vector<Key256> found;
  const auto take = [&](auto first, auto last) {
    for (; first != last && found.size() < few_keys; ++first) found.push_back(first->second);
  };
  if (imsi == Imsi::none) {
    take(roots_.begin(), roots_.end());
  } else {
    take(roots_.lower_bound(imsi), roots_.upper_bound(imsi));
    take(roots_.lower_bound(Imsi::none), roots_.upper_bound(Imsi::none));
  }
  return found;
}

}  // namespace nasverdict::security
