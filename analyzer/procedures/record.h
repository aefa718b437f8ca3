// What the procedure stage tells of each procedure when it ends.
#pragma once

#include <absl/container/node_hash_map.h>

#include "procedures/table.h"
#include "s1ap/details.h"
#include "ue/ue.h"

namespace nasverdict::procedures {

enum class Outcome : uint8_t { accepted, rejected, no_answer, aborted, unfinished, unreadable };
inline constexpr std::array<std::string_view, 6> outcome_names{"accepted", "rejected",   "no-answer",
                                                               "aborted",  "unfinished", "unreadable"};
inline std::string_view name_of(Outcome outcome) { return outcome_names[static_cast<size_t>(outcome)]; }
/// Unfinished and unreadable procedures neither failed nor succeeded.
inline bool is_failure(Outcome outcome) { return outcome != Outcome::accepted && outcome <= Outcome::aborted; }

/// What ended a procedure.
enum class Ending : uint8_t {
  answer,
  silence,
  release,
  new_attempt,      ///< The same procedure began again, or the UE opened a new connection.
  other_procedure,  ///< One that displaces it, or the one that it was a part of.
  status,           ///< The receiver sent back a STATUS message, or the request itself.
  inner_failure,
  undelivered,
  end_of_input,
  // The answer may have come, but:
  ciphered,
  malformed,
  gap,
  not_visible,
};

/// A message in a frame. With no message it is only a moment, such as that of a gap.
struct Mention {
  std::string_view message{};  ///< It has static storage.
  Stamp at{};

  explicit operator bool() const { return !message.empty(); }
};

/// Stands for the message that ended a procedure when it was the lack of an SCTP acknowledgement.
inline constexpr std::string_view no_acknowledgement = "no SCTP acknowledgement";

/// What a comparison of messages has found. The comments name Observation::first and Observation::second.
enum class Observed : uint8_t {
  eps_only,               ///< The EMM cause, or 0.
  sms_only,               ///< The additional update result.
  no_voice,               ///< Whether the UE had asked for a combined procedure.
  area_not_listed,        ///< The Tai that the accept's list lacks.
  accept_unheard,         ///< The time since that accept; the time from it to the release, or -1.
  attached_again,         ///< The time since the attach before.
  authentication_unseen,  ///< The key set that the command uses.
  capabilities_differ,    ///< Five octets as the UE sent them; as replayed.
  algorithm_not_offered,  ///< The octet of selected algorithms; the UE's two octets.
  null_integrity,
  key_set_differs,  ///< That of the authentication; that of the command.
  separation_bit_clear,
  rand_reused,
  eap_refused,  ///< The subtype of the UE's EAP-AKA' message.
  eap_failure,
  slices_requested,   ///< Up to four, packed.
  slice_not_granted,  ///< That slice, packed; up to two allowed ones.
  slice_not_allowed,  ///< The session's slice, packed; up to two allowed ones.
  autn_fits,
  autn_fits_swapped,
  autn_fits_other_algorithm,
  autn_fits_other_row,  ///< That row's Imsi.
  autn_does_not_fit,
  no_key_for_imsi,
  res_fits,
  res_does_not_fit,
  auts_does_not_fit,
  sequence_numbers,  ///< The USIM's SQN; the network's, or -1.
  back_off,          ///< The duration; the number of the timer.
  wait_time,         ///< The duration.
  discarded,         ///< The ue::Discard; the Direction.
  answer_unheard,
  resent,            ///< The number of transmissions; the Direction.
  wrong_pti,         ///< The answer's; the request's.
  pdn_type_changed,  ///< The session cause, or 0.
  apn_changed,
  qci_changed,  ///< The one asked for.
  no_address,
  no_dns,
  no_pcscf,
  information_not_asked,
  pdn_exists,  ///< Its EBI.
  ebi_reserved,
  ebi_in_use,
  bearer_unknown,     ///< The EBI.
  tft_created_again,  ///< The set of filter identifiers that are used again.
  tft_not_created,    ///< The operation.
  tft_miscoded,       ///< The filters announced; those found.
  filter_id_twice,    ///< The identifier.
  filter_id_unknown,  ///< The identifier.
  filter_id_in_use,   ///< The set of such identifiers.
  precedence_twice,   ///< The precedence; the EBI of the other filter.
  no_uplink_filter,
  filter_needs_local_address,  ///< The identifier.
  filter_needs_ip_version,     ///< The identifier; the PDN type.
  bearers_failed,              ///< Their set. Observation::message is the name of the cause.
  plmn_not_served,
  bearers_dropped,  ///< The set of those that the UE has and the accept lacks.
  no_context,
};

struct Observation {
  Observed what;
  FrameId frame{};  ///< That of the message which it was compared with, or which shows it.
  int64_t first = 0;
  int64_t second = 0;
  std::string_view message{};  ///< The one in `frame`, where the kind of observation does not imply it.
};

/// Two slices fit into a number of an observation. No slice is 0.
constexpr uint32_t packed(Slice slice) { return uint32_t{slice.type} << 24 | slice.differentiator; }
constexpr Slice unpacked(uint32_t slice) { return {static_cast<uint8_t>(slice >> 24), slice & 0xffffff}; }

/// An APN or a DNN. Each is kept once, so records hold no text.
struct Apn {
  std::string text;    ///< As first seen. It may hold any character.
  uint32_t index = 0;  ///< Numbers them from 0.
};

class ApnTable {
 public:
  /// Past `limit` names, all new ones share one entry.
  const Apn* find(Bytes labels);

 private:
  static constexpr size_t limit = 1000;
  absl::node_hash_map<uint32_t, Apn> by_key_;
  Apn others_{"(other APNs)", limit};
};

struct Place {
  NodeId node = NodeId::none;
  CellId cell = CellId::none;
  Tai tai = Tai::none;
  uint32_t association = 0;
};

/// What was asked for and what was granted. Zero and null stand for unknown.
struct Session {
  const Apn* apn_asked = nullptr;
  const Apn* apn_granted = nullptr;
  uint64_t ipv6_interface = 0;
  uint32_t ipv4 = 0;
  uint32_t slice = 0;          ///< Packed.
  uint8_t pdn_type_asked = 0;  ///< As in TS 24.301 9.9.4.10, and 4 for unstructured.
  uint8_t pdn_type_granted = 0;
  uint8_t qci_asked = 0;
  uint8_t qci = 0;
  uint8_t bearer = 0;  ///< The EPS bearer identity, or the PDU session identity.
  uint8_t pti = 0;

  const Apn* apn() const { return apn_asked ? apn_asked : apn_granted; }
};

/// The part of a record that is cheap to copy.
struct Brief {
  const Spec* spec = nullptr;
  /// The procedure that it was a part of. That one's record comes later, and holds this one in `inner` if it failed.
  const Spec* within = nullptr;
  Outcome outcome = Outcome::unfinished;
  Ending ending = Ending::answer;
  Direction starter = Direction::uplink;
  Direction awaited_from = Direction::downlink;
  Direction ended_by = Direction::downlink;  ///< Who sent `end`.
  Cause cause;                               ///< From a reject, or else the request, or else what aborted it.
  bool narrowband = false;                   ///< The longer timers of NB-IoT apply.
  uint16_t transmissions = 0;                ///< Of the request.
  uint16_t answer_transmissions = 0;
  ue::Identity ue;
  Place place;
  Time origin{};  ///< The time since 1970 at which the packet clock stood at zero.

  std::string_view type;  ///< Of the request, such as "periodic".
  Mention request;        ///< Empty if it is not in the capture.
  Mention answer;         ///< An accept that has to be confirmed.
  Mention progress;       ///< The end of the last procedure inside it that succeeded.
  Mention end;            ///< It has a time but no message if nothing ended the procedure.
  std::string_view awaited;
  Time last_sent{};  ///< The last transmission of the request or of `answer`.
  Session session;

  Kind kind() const { return spec->kind; }
  /// The request, or else the first message of it that was seen.
  const Mention& first() const { return request ? request : answer ? answer : end; }
  /// Null unless both ends were seen.
  std::optional<Time> duration() const {
    if (!request || !end || outcome == Outcome::no_answer || outcome > Outcome::aborted) return std::nullopt;
    return end.at.time - request.at.time;
  }
};

struct Record : Brief {
  std::vector<Observation> observations;
  std::vector<Record> inner;  ///< The procedures inside it that failed, in order.
  /// Of the request and the answer, for set-ups and for some S1AP and NGAP procedures that failed.
  std::array<std::shared_ptr<const s1ap::Details>, 2> details;

  void observe(Observed what, FrameId frame = {}, int64_t first = 0, int64_t second = 0);
  /// Each kind of observation is kept once.
  void observe(const Observation& observation);
  const Observation* find(Observed what) const;
};

class Sink {
 public:
  virtual ~Sink() = default;
  /// A copy of the record stays valid for as long as the sink lives.
  virtual void on_record(const Record& record) = 0;
  /// A UE turns out to be one that was seen before under the number `to`.
  virtual void on_renumber(ue::UeNumber /*from*/, ue::UeNumber /*to*/) {}
  /// No more records of this UE will come.
  virtual void on_forget(ue::UeNumber /*ue*/) {}

  ApnTable apns;
  /// Whether authentications that succeed are also compared with the key file, which takes microseconds for each.
  bool compares_every_key = false;
};

}  // namespace nasverdict::procedures
