#include "s1ap/connection_table.h"

#include "core/limits.h"

namespace nasverdict::s1ap {
namespace {

uint64_t key_of(ApUeIds ids) {
  return ids.ran ? static_cast<uint64_t>(*ids.ran)
                 : uint64_t{1} << 63 | static_cast<uint64_t>(ids.core.value_or(CoreUeId{}));
}

/// Without SCTP there is one interface for each system.
uint64_t key_of(const transport::Flow& flow) {
  return static_cast<uint64_t>(flow.association) << 1 | static_cast<uint64_t>(flow.system);
}

ApConnection* at_key(const Interface& interface, ApUeIds ids) {
  const auto found = interface.connections.find(key_of(ids));
  return found == interface.connections.end() ? nullptr : found->second;
}

}  // namespace

Interface& ConnectionTable::interface_of(const transport::Flow& flow) {
  if (Interface* known = find_interface(flow)) return *known;
  Interface& added = *(interfaces_[key_of(flow)] = std::make_unique<Interface>());
  added.association = flow.association;
  added.system = flow.system;
  return added;
}

Interface* ConnectionTable::find_interface(const transport::Flow& flow) {
  const auto found = interfaces_.find(key_of(flow));
  return found == interfaces_.end() ? nullptr : found->second.get();
}

void ConnectionTable::erase_interface(const transport::Flow& flow) {
  for (ApConnection* connection : connections_of(interface_of(flow))) erase(*connection);
  interfaces_.erase(key_of(flow));
}

template <typename Predicate>
ApConnection* ConnectionTable::newest_with(CoreUeId id, const Predicate& matches) const {
  const auto newest = newest_by_core_id_.find(id);
  ApConnection* connection = newest == newest_by_core_id_.end() ? nullptr : newest->second;
  for (size_t tried = 0; connection && tried < limits::connections_with_one_id; ++tried) {
    if (matches(*connection)) return connection;
    connection = connection->older;
  }
  return nullptr;
}

ApConnection* ConnectionTable::find(Interface& interface, ApUeIds ids, bool is_release) {
  ApConnection* by_ran = ids.ran ? at_key(interface, ids) : nullptr;
  if (!ids.core || (by_ran && by_ran->ids.core == ids.core)) return by_ran;

  // One that waits for its RAN id, or that lost it to a newer connection.
  if (ApConnection* by_core = at_key(interface, {ids.core, std::nullopt})) {
    if (ids.ran && !by_core->ids.ran) {
      move(*by_core, interface, ids);  // This may end `by_ran`.
      return by_core;
    }
    const bool contested = by_ran && !by_ran->ids.core && !is_release;
    if (!ids.ran || (by_core->ids.ran == ids.ran && !contested)) return by_core;
  }
  if (by_ran && !by_ran->ids.core) {
    by_ran->ids.core = ids.core;
    list_by_core_id(*by_ran, *ids.core);
    return by_ran;
  }
  if (ids.ran) return nullptr;
  return newest_with(*ids.core, [&](const ApConnection& other) { return other.interface == &interface; });
}

ApConnection* ConnectionTable::find_by_either(Interface& interface, ApUeIds ids) {
  for (const ApUeIds half : {ApUeIds{ids.core, std::nullopt}, ApUeIds{std::nullopt, ids.ran}}) {
    ApConnection* found = find(interface, half);
    if (found && !found->released && found->gaps_before == interface.gap_count) return found;
  }
  return nullptr;
}

ApConnection* ConnectionTable::find_at_core(const Interface& interface, CoreUeId id) const {
  const auto is_at_same_address = [&](const ApConnection& other) {
    return other.interface->system == interface.system && other.interface->core_address == interface.core_address;
  };
  if (ApConnection* found = newest_with(id, is_at_same_address)) return found;

  // The core node may have several addresses. The id must then be in use only once.
  const auto is_candidate = [&](const ApConnection& other) {
    return !other.released && may_share_core_node(*other.interface, interface);
  };
  ApConnection* found = newest_with(id, is_candidate);
  const auto is_rival = [&](const ApConnection& other) { return &other != found && is_candidate(other); };
  return found && !newest_with(id, is_rival) ? found : nullptr;
}

bool ConnectionTable::may_share_core_node(const Interface& one, const Interface& other) const {
  if (one.system != other.system) return false;
  if (one.core_node && other.core_node) return one.core_node == other.core_node;
  // A RAN node has one association with an MME (TS 36.412 7), so one that talks to both addresses proves two MMEs.
  return std::none_of(interfaces_.begin(), interfaces_.end(), [&](const auto& entry) {
    const Interface& third = *entry.second;
    return (third.ran_address == one.ran_address && third.core_address == other.core_address) ||
           (third.ran_address == other.ran_address && third.core_address == one.core_address);
  });
}

ApConnection* ConnectionTable::find_handover_source(const Interface& interface, CoreUeId id) const {
  return newest_with(id, [&](const ApConnection& other) {
    return other.interface == &interface && other.token != 0 && !other.released;
  });
}

ApConnection* ConnectionTable::find_by_token(uint64_t token) const {
  const auto found = by_token_.find(token);
  return found == by_token_.end() ? nullptr : found->second;
}

void ConnectionTable::set_token(ApConnection& connection, uint64_t token) {
  if (connection.token != 0 && find_by_token(connection.token) == &connection) by_token_.erase(connection.token);
  connection.token = token;
  if (token != 0) by_token_[token] = &connection;
}

ApConnection& ConnectionTable::open(Interface& interface, ApUeIds ids) {
  const uint32_t slot = connections_.add();
  ApConnection& connection = *connections_.get(slot);
  connection.slot = ConnectionSlot{slot};
  connection.serial = ++last_serial_;
  list(connection, interface, ids);
  return connection;
}

void ConnectionTable::move(ApConnection& connection, Interface& interface, ApUeIds ids) {
  unlist(connection);
  list(connection, interface, ids);
}

void ConnectionTable::list(ApConnection& connection, Interface& interface, ApUeIds ids) {
  if (ApConnection* old = at_key(interface, ids)) {
    const ApUeIds old_ids = old->ids;
    if (ids.ran && old_ids.core) {
      move(*old, interface, {old_ids.core, std::nullopt});
      old->ids = old_ids;
    } else {
      erase(*old);
    }
  }
  connection.interface = &interface;
  connection.gaps_before = interface.gap_count;
  connection.ids = ids;
  connection.key = key_of(ids);
  interface.connections[connection.key] = &connection;
  if (ids.core) list_by_core_id(connection, *ids.core);
}

void ConnectionTable::list_by_core_id(ApConnection& connection, CoreUeId id) {
  connection.newer = nullptr;
  connection.older = std::exchange(newest_by_core_id_[id], &connection);
  if (connection.older) connection.older->newer = &connection;
}

void ConnectionTable::unlist(ApConnection& connection) {
  connection.interface->connections.erase(connection.key);
  if (!connection.ids.core) return;
  if (connection.older) connection.older->newer = connection.newer;
  if (connection.newer) {
    connection.newer->older = connection.older;
  } else if (connection.older) {
    newest_by_core_id_[*connection.ids.core] = connection.older;
  } else {
    newest_by_core_id_.erase(*connection.ids.core);
  }
}

void ConnectionTable::erase(ApConnection& connection) {
  unlist(connection);
  set_token(connection, 0);
  connections_.erase(static_cast<uint32_t>(connection.slot));
}

void ConnectionTable::erase_if(const std::function<bool(const ApConnection&)>& is_dead) {
  for (const auto& [key, interface] : interfaces_) {
    for (ApConnection* connection : connections_of(*interface)) {
      if (is_dead(*connection)) erase(*connection);
    }
  }
}

std::vector<ApConnection*> ConnectionTable::connections_of(const Interface& interface) {
  std::vector<ApConnection*> all;
  all.reserve(interface.connections.size());
  for (const auto& [key, connection] : interface.connections) all.push_back(connection);
  std::sort(all.begin(), all.end(), [](auto* a, auto* b) { return a->serial < b->serial; });
  return all;
}

}  // namespace nasverdict::s1ap
