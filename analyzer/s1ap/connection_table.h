// The UE-associated logical connections that are open on S1 and N2. Their ids are scoped to an association.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <memory>

#include "core/slot_table.h"
#include "s1ap/details.h"
#include "s1ap/message.h"
#include "s1ap/order_check.h"
#include "s1ap/recent_downlinks.h"

namespace nasverdict::s1ap {

struct Interface;

struct ApConnection {
  ApUeIds ids;
  ConnectionSlot slot = ConnectionSlot::none;
  bool release_requested = false;
  bool released = false;
  bool release_complete = false;
  bool non_3gpp_access = false;
  bool awaits_ran = false;  ///< Its latest message carried NAS towards the UE.
  ReleaseCause release_cause = ReleaseCause::other;
  Tai tai = Tai::none;
  CellId cell = CellId::none;
  Interface* interface = nullptr;
  uint64_t serial = 0;
  uint64_t key = 0;          ///< In its interface's map.
  uint64_t gaps_before = 0;  ///< Its interface's count when it was opened.
  /// A digest of what will open the UE's next connection too: a handover container, or a NAS PDU that is rerouted.
  uint64_t token = 0;
  uint64_t initial_nas_digest = 0;
  // The connections that have the same core id form a list.
  ApConnection* newer = nullptr;
  ApConnection* older = nullptr;
  OrderCheck::History order;
  RecentDownlinks downlinks;
};

/// What is known of one association between a RAN node and a core node.
struct Interface {
  transport::AssociationId association = transport::AssociationId::none;
  System system = System::eps;
  std::optional<uint8_t> uplink_side;
  transport::Address ran_address{};
  transport::Address core_address{};
  NodeId node = NodeId::none;
  std::optional<CoreNodeId> core_node;
  std::vector<Area> areas;
  uint64_t gap_count = 0;
  /// By RAN id, or by core id (with bit 63 set) while a connection has no RAN id of its own.
  absl::flat_hash_map<uint64_t, ApConnection*> connections;
};

class ConnectionTable {
 public:
  Interface& interface_of(const transport::Flow& flow);
  Interface* find_interface(const transport::Flow& flow);
  void erase_interface(const transport::Flow& flow);

  /// The connection that a message with these ids belongs to. It learns an id that it lacked.
  /// If both ids have been reused, a release is for the old connection and all else for the new.
  ApConnection* find(Interface& interface, ApUeIds ids, bool is_release = false);
  /// The open connection that one of the ids names, if no gap can hide the opening of another.
  ApConnection* find_by_either(Interface& interface, ApUeIds ids);
  /// The connection, on any interface, to which the core node of `interface` has given this id.
  ApConnection* find_at_core(const Interface& interface, CoreUeId id) const;
  /// The connection with this core id that has asked for a handover from this interface.
  ApConnection* find_handover_source(const Interface& interface, CoreUeId id) const;
  ApConnection* find_by_token(uint64_t token) const;
  void set_token(ApConnection& connection, uint64_t token);

  /// A connection that held the same RAN id stays known by its core id, for its late release.
  ApConnection& open(Interface& interface, ApUeIds ids);
  void move(ApConnection& connection, Interface& interface, ApUeIds ids);
  void erase(ApConnection& connection);
  void erase_if(const std::function<bool(const ApConnection&)>& is_dead);

  /// In the order in which they were opened.
  static std::vector<ApConnection*> connections_of(const Interface& interface);
  size_t size() const { return connections_.size(); }

 private:
  template <typename Predicate>
  ApConnection* newest_with(CoreUeId id, const Predicate& matches) const;
  bool may_share_core_node(const Interface& one, const Interface& other) const;
  void list(ApConnection& connection, Interface& interface, ApUeIds ids);
  void list_by_core_id(ApConnection& connection, CoreUeId id);
  void unlist(ApConnection& connection);

  SlotTable<ApConnection> connections_;
  absl::flat_hash_map<uint64_t, std::unique_ptr<Interface>> interfaces_;
  absl::flat_hash_map<CoreUeId, ApConnection*> newest_by_core_id_;
  absl::flat_hash_map<uint64_t, ApConnection*> by_token_;
  uint64_t last_serial_ = 0;
};

}  // namespace nasverdict::s1ap
