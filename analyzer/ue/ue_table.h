// The UEs being followed, found by handle or identity, and forgotten when they go quiet.
#pragma once

#include <absl/container/flat_hash_map.h>

#include "core/limits.h"
#include "core/slot_table.h"
#include "ue/listeners.h"

namespace nasverdict::ue {

class UeTable {
 public:
  UeTable(const Listeners& listeners, Diagnostics& diagnostics, size_t quiet_limit)
      : listeners_(listeners), diagnostics_(diagnostics), quiet_limit_(std::min(quiet_limit, limits::ues)) {}

  Ue* get(UeHandle handle) const {
    Ue* ue = ues_.get(handle.slot);
    return ue && ue->handle.generation == handle.generation ? ue : nullptr;
  }
  Ue* find(Domain domain, Imsi imsi, STmsi stmsi) const;
  Ue* find_by_alias(Domain domain, uint64_t alias) const;
  /// The record of the same subscriber in the other system or on the other access of the same source.
  const Ue* find_in_other_domain(const Ue& ue) const;
  /// The one UE without any identity whose sequence numbers `wire` continues, in a capture of few UEs.
  Ue* find_by_sequence(Domain domain, Bytes wire) const;
  size_t size() const { return ues_.size(); }

  Ue& create(Domain domain, Stamp at);
  void set_imsi(Ue& ue, Imsi imsi);
  /// The one before stays valid too, since the UE may not have got the new one.
  void set_stmsi(Ue& ue, STmsi stmsi);
  void set_alias(Ue& ue, uint64_t alias);
  /// Makes a record that was taken for a known UE that of a new one.
  void disown(Ue& ue);
  void retire(Ue& ue, Uncertainty why);

  /// Forgets UEs now and then. No reference to a UE may be held across it.
  void expire(Stamp now) {
    if (size() >= next_size_ || now.time >= next_time_) sweep(now);
  }

 private:
  /// By an identity and its domain.
  using Index = absl::flat_hash_map<uint64_t, UeHandle>;

  void sweep(Stamp now);

  const Listeners& listeners_;
  Diagnostics& diagnostics_;
  size_t quiet_limit_;
  SlotTable<Ue> ues_;
  Index by_imsi_;
  Index by_stmsi_;
  Index by_alias_;
  bool has_5gs_ = false;
  uint32_t last_generation_ = 0;
  size_t next_size_ = 0;
  Time next_time_{};
};

}  // namespace nasverdict::ue
