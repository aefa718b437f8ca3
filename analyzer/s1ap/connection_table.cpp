#include "s1ap/connection_table.h"

namespace nasverdict::s1ap {
namespace {

uint64_t key_of(UeIds ids) {
  return ids.enb ? static_cast<uint64_t>(*ids.enb)
                 : uint64_t{1} << 32 | static_cast<uint64_t>(ids.mme.value_or(MmeUeId{}));
}

S1Connection* at_key(const Link& link, UeIds ids) {
  const auto found = link.connections.find(key_of(ids));
  return found == link.connections.end() ? nullptr : found->second;
}

S1Connection* scan(const Link& link, MmeUeId id) {
  S1Connection* newest = nullptr;
  for (const auto& [key, connection] : link.connections) {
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

Link& ConnectionTable::link(transport::AssociationId association) {
  if (Link* known = find_link(association)) return *known;
  return *(links_[association] = std::make_unique<Link>());
}

Link* ConnectionTable::find_link(transport::AssociationId association) {
  const auto found = links_.find(association);
  return found == links_.end() ? nullptr : found->second.get();
}

void ConnectionTable::erase_link(transport::AssociationId association) {
  for (S1Connection* connection : connections_of(link(association))) erase(*connection);
  links_.erase(association);
}

S1Connection* ConnectionTable::find(Link& link, UeIds ids, bool is_release) {
  S1Connection* by_enb = ids.enb ? at_key(link, ids) : nullptr;
  if (!ids.mme || (by_enb && by_enb->ids.mme == ids.mme)) return by_enb;

  // One that waits for its eNB id, or that lost it to a newer connection.
  if (S1Connection* by_mme = at_key(link, {ids.mme, std::nullopt})) {
    if (ids.enb && !by_mme->ids.enb) {
      move(*by_mme, link, ids);  // This may end `by_enb`.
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
  return newest->second->link == &link ? newest->second : scan(link, *ids.mme);
}

S1Connection* ConnectionTable::find_by_either(Link& link, UeIds ids) {
  for (const UeIds half : {UeIds{ids.mme, std::nullopt}, UeIds{std::nullopt, ids.enb}}) {
    S1Connection* found = find(link, half);
    if (found && !found->released && found->gaps_before == link.gap_count) return found;
  }
  return nullptr;
}

S1Connection* ConnectionTable::find_at_mme(transport::Address mme, MmeUeId id) {
  const auto newest = newest_by_mme_id_.find(id);
  if (newest == newest_by_mme_id_.end()) return nullptr;
  if (newest->second->link->mme == mme) return newest->second;
  for (const auto& [association, link] : links_) {
    if (S1Connection* found = link->mme == mme ? scan(*link, id) : nullptr) return found;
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

S1Connection& ConnectionTable::open(Link& link, UeIds ids) {
  const uint32_t slot = connections_.add();
  S1Connection& connection = *connections_.get(slot);
  connection.slot = ConnectionSlot{slot};
  connection.serial = ++last_serial_;
  list(connection, link, ids);
  return connection;
}

void ConnectionTable::move(S1Connection& connection, Link& link, UeIds ids) {
  unlist(connection);
  list(connection, link, ids);
}

void ConnectionTable::list(S1Connection& connection, Link& link, UeIds ids) {
  if (S1Connection* old = at_key(link, ids)) {
    const UeIds old_ids = old->ids;
    if (ids.enb && old_ids.mme) {
      move(*old, link, {old_ids.mme, std::nullopt});
      old->ids = old_ids;
    } else {
      erase(*old);
    }
  }
  connection.link = &link;
  connection.gaps_before = link.gap_count;
  connection.ids = ids;
  connection.key = key_of(ids);
  link.connections[connection.key] = &connection;
  if (ids.mme) newest_by_mme_id_[*ids.mme] = &connection;
}

void ConnectionTable::unlist(S1Connection& connection) {
  if (connection.ids.mme) erase_if_maps_to(newest_by_mme_id_, *connection.ids.mme, connection);
  if (connection.handover_container != 0) erase_if_maps_to(by_container_, connection.handover_container, connection);
  connection.link->connections.erase(connection.key);
}

void ConnectionTable::erase(S1Connection& connection) {
  unlist(connection);
  connections_.erase(static_cast<uint32_t>(connection.slot));
}

void ConnectionTable::erase_if(const std::function<bool(const S1Connection&)>& is_dead) {
  for (const auto& [association, link] : links_) {
    for (S1Connection* connection : connections_of(*link)) {
      if (is_dead(*connection)) erase(*connection);
    }
  }
}

std::vector<S1Connection*> ConnectionTable::connections_of(const Link& link) {
  std::vector<S1Connection*> all;
  all.reserve(link.connections.size());
  for (const auto& [key, connection] : link.connections) all.push_back(connection);
  std::sort(all.begin(), all.end(), [](auto* a, auto* b) { return a->serial < b->serial; });
  return all;
}

}  // namespace nasverdict::s1ap
