#include "security/key_store.h"

namespace nasverdict::security {
namespace {

// Trying every row covers a mistyped IMSI, but must not make a large file slow on UEs that it lacks.
constexpr size_t few_keys = 64;

}  // namespace

void KeyStore::add(Imsi imsi, const Usim& usim) {
  const auto [entry, is_new] = usims_.try_emplace(usim, imsi);
  if (!is_new && entry->second != imsi) entry->second = Imsi::none;
  by_imsi_[imsi].push_back(&entry->first);
}

void KeyStore::add(Imsi imsi, const Key256& kasme) { kasmes_.emplace(imsi, kasme); }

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
  for (const auto& [usim, owner] : usims_) {
    match.authentication = security::authenticate(usim, rand, autn);
    if (!match.authentication) continue;
    match.usim = &usim;
    match.owner = owner;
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
    usims.emplace_back(&entry->first, entry->second);
  return usims;
}

std::vector<Key256> KeyStore::kasmes_for(Imsi imsi) const {
  std::vector<Key256> found;
  const auto take = [&](auto first, auto last) {
    for (; first != last && found.size() < few_keys; ++first) found.push_back(first->second);
  };
  if (imsi == Imsi::none) {
    take(kasmes_.begin(), kasmes_.end());
  } else {
    take(kasmes_.lower_bound(imsi), kasmes_.upper_bound(imsi));
    take(kasmes_.lower_bound(Imsi::none), kasmes_.upper_bound(Imsi::none));
  }
  return found;
}

}  // namespace nasverdict::security
