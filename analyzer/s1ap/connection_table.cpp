#include "s1ap/connection_table.h"

namespace nasverdict::s1ap {
namespace {

uint64_t key_of(UeIds ids) {
  return ids.enb ? static_cast<uint64_t>(*ids.enb)
                 : uint64_t{1} << 32 | static_cast<uint64_t>(ids.mme.value_or(MmeUeId{}));
}

S1Connection* at_key(const S1Interface& s1, UeIds ids) {
  const auto found = s1.connections.find(key_of(ids));
  return found == s1.connections.end() ? nullptr : found->second;
}

S1Connection* scan(const S1Interface& s1, MmeUeId id) {
  S1Connection* newest = nullptr;
  for (const auto& [key, connection] : s1.connections) {
    if (connection->ids.mme != id) continue;
    if (!newest || connection->serial > newest->serial) newest = connection;
  }
  return newest;
}

template <typename Map, typename Key>
void erase_if_maps_to(Map& map, const Key& key, const S1Connection& connection) {
  const auto found = map.find(key);
  if (found != map.end() && found->second == &connection) map.erase(found);
}

}  // namespace

S1Interface& ConnectionTable::interface_of(transport::AssociationId association) {
  if (S1Interface* known = find_interface(association)) return *known;
  return *(interfaces_[association] = std::make_unique<S1Interface>());
}

S1Interface* ConnectionTable::find_interface(transport::AssociationId association) {
  const auto found = interfaces_.find(association);
  return found == interfaces_.end() ? nullptr : found->second.get();
}

void ConnectionTable::erase_interface(transport::AssociationId association) {
  for (S1Connection* connection : connections_of(interface_of(association))) erase(*connection);
  interfaces_.erase(association);
}

S1Connection* ConnectionTable::find(S1Interface& s1, UeIds ids, bool is_release) {
  S1Connection* by_enb = ids.enb ? at_key(s1, ids) : nullptr;
  if (!ids.mme || (by_enb && by_enb->ids.mme == ids.mme)) return by_enb;

  // One that waits for its eNB id, or that lost it to a newer connection.
  if (S1Connection* by_mme = at_key(s1, {ids.mme, std::nullopt})) {
    if (ids.enb && !by_mme->ids.enb) {
      move(*by_mme, s1, ids);  // This may end `by_enb`.
      return by_mme;
    }
    const bool contested = by_enb && !by_enb->ids.mme && !is_release;
    if (!ids.enb || (by_mme->ids.enb == ids.enb && !contested)) return by_mme;
  }
  if (by_enb && !by_enb->ids.mme) {
    by_enb->ids.mme = ids.mme;
    newest_by_mme_id_[*ids.mme] = by_enb;
    return by_enb;
  }
  if (ids.enb) return nullptr;
  const auto newest = newest_by_mme_id_.find(*ids.mme);
  if (newest == newest_by_mme_id_.end()) return nullptr;
  return newest->second->s1 == &s1 ? newest->second : scan(s1, *ids.mme);
}

S1Connection* ConnectionTable::find_by_either(S1Interface& s1, UeIds ids) {
  for (const UeIds half : {UeIds{ids.mme, std::nullopt}, UeIds{std::nullopt, ids.enb}}) {
    S1Connection* found = find(s1, half);
    if (found && !found->released && found->gaps_before == s1.gap_count) return found;
  }
  return nullptr;
}

S1Connection* ConnectionTable::find_at_mme(transport::Address mme, MmeUeId id) {
  const auto newest = newest_by_mme_id_.find(id);
  if (newest == newest_by_mme_id_.end()) return nullptr;
  if (newest->second->s1->mme == mme) return newest->second;
  for (const auto& [association, s1] : interfaces_) {
    if (S1Connection* found = s1->mme == mme ? scan(*s1, id) : nullptr) return found;
  }
  return nullptr;
}

S1Connection* ConnectionTable::find_handover_source(uint64_t container) {
  const auto found = by_container_.find(container);
  return found == by_container_.end() ? nullptr : found->second;
}

void ConnectionTable::set_handover_container(S1Connection& connection, uint64_t container) {
  erase_if_maps_to(by_container_, connection.handover_container, connection);
  connection.handover_container = container;
  by_container_[container] = &connection;
}

S1Connection& ConnectionTable::open(S1Interface& s1, UeIds ids) {
  const uint32_t slot = connections_.add();
  S1Connection& connection = *connections_.get(slot);
  connection.slot = ConnectionSlot{slot};
  connection.serial = ++last_serial_;
  list(connection, s1, ids);
  return connection;
}

void ConnectionTable::move(S1Connection& connection, S1Interface& s1, UeIds ids) {
  unlist(connection);
  list(connection, s1, ids);
}

void ConnectionTable::list(S1Connection& connection, S1Interface& s1, UeIds ids) {
  if (S1Connection* old = at_key(s1, ids)) {
    const UeIds old_ids = old->ids;
    if (ids.enb && old_ids.mme) {
      move(*old, s1, {old_ids.mme, std::nullopt});
      old->ids = old_ids;
    } else {
      erase(*old);
    }
  }
  connection.s1 = &s1;
  connection.gaps_before = s1.gap_count;
  connection.ids = ids;
  connection.key = key_of(ids);
  s1.connections[connection.key] = &connection;
  if (ids.mme) newest_by_mme_id_[*ids.mme] = &connection;
}

void ConnectionTable::unlist(S1Connection& connection) {
  if (connection.ids.mme) erase_if_maps_to(newest_by_mme_id_, *connection.ids.mme, connection);
  if (connection.handover_container != 0) erase_if_maps_to(by_container_, connection.handover_container, connection);
  connection.s1->connections.erase(connection.key);
}

void ConnectionTable::erase(S1Connection& connection) {
  unlist(connection);
  connections_.erase(static_cast<uint32_t>(connection.slot));
}

void ConnectionTable::erase_if(const std::function<bool(const S1Connection&)>& is_dead) {
  for (const auto& [association, s1] : interfaces_) {
    for (S1Connection* connection : connections_of(*s1)) {
      if (is_dead(*connection)) erase(*connection);
    }
  }
}

std::vector<S1Connection*> ConnectionTable::connections_of(const S1Interface& s1) {
  std::vector<S1Connection*> all;
  all.reserve(s1.connections.size());
  for (const auto& [key, connection] : s1.connections) all.push_back(connection);
  std::sort(all.begin(), all.end(), [](auto* a, auto* b) { return a->serial < b->serial; });
  return all;
}

}  // namespace nasverdict::s1ap
