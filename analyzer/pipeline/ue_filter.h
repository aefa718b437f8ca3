// The UE that the user has chosen with --ue.
#pragma once

#include <map>
#include <set>

#include "ue/event.h"

namespace nasverdict {

/// A UE shows its identities one by one, and may change them. So the filter watches the messages, and remembers the
/// number of every UE that has shown the identifier.
class UeFilter final : public ue::MessageObserver {
 public:
  /// Takes an IMSI, IMEI, GUTI, S-TMSI, M-TMSI or UE number. An empty text chooses every UE. Throws Error.
  explicit UeFilter(std::string_view identifier = {});

  /// Whether the user has chosen a UE at all.
  bool is_active() const { return active_; }
  bool wants(const ue::Identity& ue) const { return !active_ || chosen_.contains(ue.number) || is_named(ue); }
  /// Whether any UE has shown the identifier so far.
  bool has_found() const { return !chosen_.empty(); }
  /// Of the chosen UE's NAS messages, since in_front_of() was last called.
  const Counts& counts() const { return counts_; }

  /// Returns the observer to give to an Analyzer, which passes every message on to `next`. That may be null.
  ue::MessageObserver* in_front_of(ue::MessageObserver* next);

  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override;
  void on_nas(const ue::NasRecord& record) override;
  void on_renumber(ue::UeNumber from, ue::UeNumber to) override;

 private:
  bool is_named(const ue::Identity& ue) const;
  bool is_named(STmsi stmsi) const;
  bool is_named_in(const nas::Message& message) const;
  void choose(ue::UeNumber number);

  bool active_ = false;
  // Digits alone can be several kinds of identifier, and every reading counts.
  ue::UeNumber number_ = ue::UeNumber::none;
  Imsi imsi_ = Imsi::none;
  std::string imei_;  ///< The type allocation code and the serial number.
  STmsi stmsi_ = STmsi::none;
  std::optional<uint32_t> m_tmsi_;

  std::set<ue::UeNumber> chosen_;
  std::multimap<ue::UeNumber, ue::UeNumber> same_ue_;
  Counts counts_;
  ue::MessageObserver* next_ = nullptr;
};

}  // namespace nasverdict
