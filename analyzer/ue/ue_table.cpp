#include "ue/ue_table.h"

#include <utility>

namespace nasverdict::ue {
namespace {

// Among more, a sequence number would soon fit by chance.
constexpr size_t few_ues = 8;

enum class Alias : uint64_t { none = 0 };

template <typename Id>
uint64_t key_of(Domain domain, Id id) {
  return static_cast<uint64_t>(id) << 6 | static_cast<uint64_t>(domain.source) << 2 |
         static_cast<uint64_t>(domain.system) << 1 | static_cast<uint64_t>(domain.non_3gpp_access);
}

template <typename Index, typename Id>
UeHandle lookup(const Index& index, Domain domain, Id id) {
  const auto found = id == Id::none ? index.end() : index.find(key_of(domain, id));
  return found == index.end() ? UeHandle{} : found->second;
}

/// Unless another UE has taken the identity since.
template <typename Index, typename Id>
void unmap(Index& index, const Ue& ue, Id id) {
  if (lookup(index, ue.domain(), id) == ue.handle) index.erase(key_of(ue.domain(), id));
}

}  // namespace

Ue* UeTable::find(Domain domain, Imsi imsi, STmsi stmsi) const {
  const UeHandle handle = imsi != Imsi::none ? lookup(by_imsi_, domain, imsi) : lookup(by_stmsi_, domain, stmsi);
  return handle.generation != 0 ? get(handle) : nullptr;
}

Ue* UeTable::find_by_alias(Domain domain, uint64_t alias) const {
  const UeHandle handle = lookup(by_alias_, domain, Alias{alias});
  return handle.generation != 0 ? get(handle) : nullptr;
}

const Ue* UeTable::find_in_other_domain(const Ue& ue) const {
  if (!has_5gs_) return nullptr;
  for (const Domain domain :
       {Domain{ue.source, System::eps}, Domain{ue.source, System::fivegs}, Domain{ue.source, System::fivegs, true}}) {
    if (const Ue* other = domain == ue.domain() ? nullptr : find(domain, ue.identity.imsi, STmsi::none)) return other;
  }
  return nullptr;
}

Ue* UeTable::find_by_sequence(Domain domain, Bytes wire) const {
  if (ues_.slots().size() > few_ues) return nullptr;
  Ue* only = nullptr;
  for (const std::unique_ptr<Ue>& ue : ues_.slots()) {
    if (!ue || ue->domain() != domain || ue->identity.imsi != Imsi::none || ue->identity.stmsi != STmsi::none) continue;
    if (!ue->security.is_continued_by(wire)) continue;
    if (only) return nullptr;
    only = ue.get();
  }
  return only;
}

Ue& UeTable::create(Domain domain, Stamp at) {
  const uint32_t slot = ues_.add();
  Ue& ue = *ues_.get(slot);
  ue.handle = {slot, ++last_generation_};
  ue.identity.number = UeNumber{last_generation_};
  ue.source = domain.source;
  ue.system = domain.system;
  ue.non_3gpp_access = domain.non_3gpp_access;
  has_5gs_ |= domain.system == System::fivegs;
  ue.last_seen = at.time;
  ue.gaps_seen = diagnostics_.last_gap_serial();
  ++diagnostics_.counts.ues;
  return ue;
}

void UeTable::set_imsi(Ue& ue, Imsi imsi) {
  ue.identity.imsi = imsi;
  by_imsi_[key_of(ue.domain(), imsi)] = ue.handle;
}

void UeTable::set_stmsi(Ue& ue, STmsi stmsi) {
  if (stmsi == STmsi::none || stmsi == ue.identity.stmsi) return;
  unmap(by_stmsi_, ue, std::exchange(ue.previous_stmsi, std::exchange(ue.identity.stmsi, stmsi)));
  by_stmsi_[key_of(ue.domain(), stmsi)] = ue.handle;
}

void UeTable::set_alias(Ue& ue, uint64_t alias) {
  if (alias == 0 || alias == ue.alias) return;
  unmap(by_alias_, ue, Alias{std::exchange(ue.alias, alias)});
  by_alias_[key_of(ue.domain(), alias)] = ue.handle;
}

void UeTable::disown(Ue& ue) {
  by_imsi_.erase(key_of(ue.domain(), std::exchange(ue.identity.imsi, Imsi::none)));
  const UeNumber number{++last_generation_};
  listeners_.on_disown(std::exchange(ue.identity.number, number), number);
  ue.identity.type_allocation_code = 0;
  ue.state.forget();
  ++diagnostics_.counts.ues;
}

void UeTable::retire(Ue& ue, Uncertainty why) {
  listeners_.on_retire(ue, why);
  unmap(by_stmsi_, ue, ue.identity.stmsi);
  unmap(by_stmsi_, ue, ue.previous_stmsi);
  unmap(by_imsi_, ue, ue.identity.imsi);
  unmap(by_alias_, ue, Alias{ue.alias});
  ues_.erase(ue.handle.slot);
}

void UeTable::sweep(Stamp now) {
  // Detached UEs go first, then the longest silent.
  std::vector<std::tuple<bool, Time, uint32_t>> order;
  const Time least_silence = size() >= limits::ues   ? -forever
                             : size() > quiet_limit_ ? limits::quiet_time
                                                     : limits::ue_expiry;
  for (uint32_t slot = 0; slot < ues_.slots().size(); ++slot) {
    const Ue* ue = ues_.get(slot);
    if (!ue || now.time - ue->last_seen <= least_silence) continue;
    order.emplace_back(now.time - ue->last_seen <= limits::ue_expiry && !ue->state.detached, ue->last_seen, slot);
  }
  std::sort(order.begin(), order.end());

  for (const auto& [registered, last_seen, slot] : order) {
    const Time silence = now.time - last_seen;
    const bool quiet = size() > quiet_limit_ && silence > limits::quiet_time;
    if ((silence <= limits::ue_expiry && !quiet) || listeners_.sink.is_watching(*ues_.get(slot))) continue;
    ++diagnostics_.counts.ues_forgotten;
    retire(*ues_.get(slot), {Uncertainty::Kind::evicted, now});
  }
  if (size() >= limits::ues) {
    for (const auto& [registered, last_seen, slot] : order) {
      if (!ues_.get(slot) || size() <= limits::ues - limits::ues / 8) continue;
      diagnostics_.note(Anomaly::limit_reached, now.frame, "UEs");
      retire(*ues_.get(slot), {Uncertainty::Kind::evicted, now});
    }
  }
  next_size_ = std::min(std::max(size(), quiet_limit_) / 8 * 9 + 16, limits::ues);
  next_time_ = now.time + 1h;
}

}  // namespace nasverdict::ue
