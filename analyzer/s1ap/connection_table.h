// The UE-associated logical S1 connections that are open. Their ids are scoped to an association.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <memory>

#include "core/slot_table.h"
#include "s1ap/message.h"
#include "s1ap/pdu.h"

namespace nasverdict::s1ap {

struct S1Interface;

struct S1Connection {
  UeIds ids;
  ConnectionSlot slot = ConnectionSlot::none;
  bool released = false;
  ReleaseCause release_cause = ReleaseCause::other;
  S1Interface* s1 = nullptr;
  uint64_t serial = 0;
  uint64_t key = 0;                 ///< In its link's map.
  uint64_t gaps_before = 0;         ///< Its link's count when it was opened.
  uint64_t handover_container = 0;  ///< Hash of the one in its HandoverRequired.
};

struct S1Interface {
  std::optional<uint8_t> uplink_side;
  transport::Address mme{};
  uint64_t gap_count = 0;
  /// By eNB id, or by MME id above 2^32 while a handover target has no eNB id yet.
  absl::flat_hash_map<uint64_t, S1Connection*> connections;
};

class ConnectionTable {
 public:
  S1Interface& interface_of(transport::AssociationId association);
  S1Interface* find_interface(transport::AssociationId association);
  void erase_interface(transport::AssociationId association);

  /// The connection that a message with these ids belongs to. It learns an id that it lacked.
  /// If both ids have been reused, a release is for the old connection and all else for the new.
  S1Connection* find(S1Interface& s1, UeIds ids, bool is_release = false);
  /// The open connection that one of the ids names, if no gap can hide the opening of another.
  S1Connection* find_by_either(S1Interface& s1, UeIds ids);
  /// For a path switch: the connection that has this id at the same MME, on any link.
  S1Connection* find_at_mme(transport::Address mme, MmeUeId id);
  S1Connection* find_handover_source(uint64_t container);
  void set_handover_container(S1Connection& connection, uint64_t container);

  /// A connection that held the same eNB id stays known by its MME id, for its late release.
  S1Connection& open(S1Interface& s1, UeIds ids);
  void move(S1Connection& connection, S1Interface& s1, UeIds ids);
  void erase(S1Connection& connection);
  void erase_if(const std::function<bool(const S1Connection&)>& is_dead);

  /// In the order in which they were opened.
  static std::vector<S1Connection*> connections_of(const S1Interface& s1);
  size_t size() const { return connections_.size(); }

 private:
  void unlist(S1Connection& connection);
  void list(S1Connection& connection, S1Interface& s1, UeIds ids);

  SlotTable<S1Connection> connections_;
  absl::flat_hash_map<transport::AssociationId, std::unique_ptr<S1Interface>> interfaces_;
  absl::flat_hash_map<MmeUeId, S1Connection*> newest_by_mme_id_;
  absl::flat_hash_map<uint64_t, S1Connection*> by_container_;
  uint64_t last_serial_ = 0;
};

}  // namespace nasverdict::s1ap
