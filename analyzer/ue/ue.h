#pragma once

#include "security/nas_security.h"
#include "ue/discarded_requests.h"
#include "ue/ue_state.h"
#include "ue/uncertainty.h"

namespace nasverdict::ue {

/// Numbers UEs in order of appearance, from 1. One UE seen on two taps has one number.
enum class UeNumber : uint32_t { none = 0 };

struct Identity {
  UeNumber number = UeNumber::none;
  Imsi imsi = Imsi::none;
  STmsi stmsi = STmsi::none;
  uint32_t type_allocation_code = 0;  ///< The first eight digits of the IMEI; 0 if unknown.
};

/// Where a UE is followed. It has separate identities, connections and COUNTs in each system and on each access, so it
/// has a record for each, and these share its number once its IMSI is known.
struct Domain {
  CapturePoint source = CapturePoint::s1;
  System system = System::eps;
  bool non_3gpp_access = false;

  static Domain of(const LowerLayerMessage& lower) {
    return {lower.source, lower.system, lower.ap != nullptr && lower.ap->non_3gpp_access};
  }
  bool operator==(const Domain&) const = default;
};

/// One UE as one source shows it in one system.
struct Ue {
  UeHandle handle;
  Identity identity;
  STmsi previous_stmsi = STmsi::none;
  CapturePoint source = CapturePoint::s1;
  System system = System::eps;
  bool non_3gpp_access = false;
  bool one_device = false;
  bool guti_in_doubt = false;    ///< A message that may have given it a new one was lost.
  bool awaits_keys = false;      ///< It has said that it has no key set, and no SECURITY MODE COMMAND has come since.
  bool is_on_other_tap = false;  ///< It shares its number with the same UE on another source.
  Plmn guti_plmn = no_plmn;
  /// A hash of an identity that it comes back with but that names no subscriber: a concealed SUCI, which it repeats
  /// while T3519 runs, or the IMEI of an emergency attach.
  uint64_t alias = 0;
  UeHandle in_other_system;  ///< In a modem's log, the record of the same device in the other of EPS and 5GS.
  Time last_seen{};

  uint64_t connection = 0;  ///< Serial of its current one.
  std::shared_ptr<GapLog> link;
  uint64_t gaps_seen = 0;
  /// Gaps on its link that its own NAS sequence numbers have not ruled out yet, by direction.
  std::array<std::optional<Stamp>, 2> open_gaps;

  UeState state;
  security::NasSecurity security;
  Reception reception;
  DiscardedRequests discarded_requests;

  Domain domain() const { return {source, system, non_3gpp_access}; }
  /// How an AUTHENTICATION REQUEST or its answer compares with the key file. Null for other messages, or with no file.
  std::optional<security::KeyFacts> key_facts(const nas::Message& message, std::optional<Discard> discarded) const;

  /// The latest gap that may hide one of its messages, including any since its last message.
  std::optional<Stamp> open_gap(Direction direction, const Diagnostics& diagnostics) const;
  /// Whether it could come back on a new connection without being recognised.
  bool untraceable() const {
    const bool nameless = identity.stmsi == STmsi::none && identity.imsi == Imsi::none;
    return !one_device && (nameless || guti_in_doubt) && state.connected == false;
  }
};

}  // namespace nasverdict::ue
