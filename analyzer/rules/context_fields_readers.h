// How the context fields are read from an event and the state of its UE. They are inline, so that the compiler can
// build each reader into its entry of the table in context_fields.cpp.
#pragma once

#include "nas/identity.h"
#include "rules/field.h"

namespace nasverdict::rules::reader {

using ue::Event;
using ue::UeState;

inline const UeState& state(const Event& e) { return e.ue->state; }

/// A gap on the link may hide a downlink message that changed the UE's state.
inline Value unless_gap(const Event& e, Value value) {
  return e.ue->open_gaps[index_of(Direction::downlink)] ? Value::unknown() : value;
}

template <typename T>
Value known(const std::optional<T>& value) {
  return value ? Value::of(static_cast<int64_t>(*value)) : Value::unknown();
}
template <typename T>
Value if_any(const std::optional<T>& value) {
  return value ? Value::of(static_cast<int64_t>(*value)) : Value::absent();
}

inline Value from_history(const Event& e, int64_t value) {
  return state(e).complete_since_attach ? unless_gap(e, Value::of(value)) : Value::unknown();
}

inline Value procedure_value(nas::Procedure procedure) {
  return procedure == nas::Procedure::none ? Value::absent() : Value::of(static_cast<int>(procedure));
}
inline Value plmn_value(Tai tai) { return tai == Tai::none ? Value::unknown() : Value::of(plmn_of(tai)); }
inline Value tac_value(Tai tai) { return tai == Tai::none ? Value::unknown() : Value::of(tac_of(tai)); }
inline Value m_tmsi_value(STmsi stmsi) {
  return stmsi == STmsi::none ? Value::absent() : Value::of(static_cast<uint32_t>(stmsi));
}
inline Value apn_value(uint32_t key) {
  return key == ue::apn_unknown ? Value::unknown() : key == ue::apn_not_given ? Value::absent() : Value::of(key);
}

inline bool is_esm_event(const Event& e) { return e.nas && is_esm(e.id); }
inline bool is_session_event(const Event& e) { return e.nas && is_session_management(e.id); }
inline bool is_5gsm_event(const Event& e) { return e.nas && protocol_of(e.id) == Protocol::sm_5gs; }

// The message.

inline Value repeat(const Event& e) {
  if (!e.nas || e.nas->spec().role != nas::Role::request) return Value::absent();
  return e.request ? Value::of(1) : from_history(e, 0);
}

inline Value asks_for(const Event& e) {
  return e.nas && e.direction == Direction::downlink ? procedure_value(ue::AwaitedAnswer::asked_by(*e.nas))
                                                     : Value::absent();
}

inline Value defect(const Event& e) {
  return e.nas && !e.nas->defects().empty() ? Value::of(static_cast<int>(e.nas->defects().front().kind))
                                            : Value::absent();
}

// Security.

inline Value mac(const Event& e) {
  using security::MacCheck;
  const MacCheck check = e.protection ? e.protection->mac : MacCheck::not_checked;
  if (check == MacCheck::not_checked) return Value::absent();
  return check == MacCheck::doubtful ? Value::unknown() : Value::of(check == MacCheck::bad);
}

inline Value count(const Event& e) {
  const security::Sequence sequence = e.protection ? e.protection->sequence : security::Sequence::none;
  return sequence == security::Sequence::none ? Value::absent() : Value::of(sequence == security::Sequence::repeated);
}

inline Value header(const Event& e) { return e.protection ? known(e.protection->header) : Value::absent(); }

inline Value sequence_number(const Event& e) {
  if (!e.protection || e.protection->header == nas::Header::plain) return Value::absent();
  if (e.protection->sequence == security::Sequence::none) return Value::unknown();
  return Value::of(e.protection->count & (e.protection->header == nas::Header::service_request ? 0x1f : 0xff));
}

inline Value autn(const Event& e) {
  using Autn = security::KeyFacts::Autn;
  const std::optional<security::KeyFacts> facts = e.key_facts();
  if (!facts || facts->autn == Autn::no_row) return Value::absent();
  if (facts->autn == Autn::fits) return Value::of(0);
  return Value::of(facts->key_is_proven ? 1 : 2);
}

inline Value res(const Event& e) {
  const std::optional<security::KeyFacts> facts = e.key_facts();
  if (!facts || !facts->res_fits) return Value::absent();
  if (*facts->res_fits) return Value::of(0);
  return facts->autn == security::KeyFacts::Autn::fits ? Value::of(1) : Value::unknown();
}

inline Value replay(const Event& e) {
  const std::optional<Bytes> replayed = e.nas ? e.nas->find(nas::Ie::replayed_ue_security_capabilities) : std::nullopt;
  if (!replayed) return Value::absent();
  if (e.ue->open_gaps[index_of(Direction::uplink)]) return Value::unknown();
  return known(state(e).security_capabilities.compare(*replayed));
}

inline Value key_set(const Event& e) { return unless_gap(e, known(state(e).key_set)); }

inline Value repeats_key_set(const Event& e) {
  const Value given = e.nas ? e.nas->value(nas::Ie::nas_key_set_identifier) : Value::absent();
  const std::optional<uint8_t> named = state(e).connection.named_key_set;
  return given.present() && named && *named != 7 ? Value::of(given.is(*named)) : Value::absent();
}

/// TS 24.501 4.4.6.
inline bool is_cleartext(nas::Ie ie) {
  using enum nas::Ie;
  // The last two are ciphered on their own.
  static constexpr std::array cleartext{registration_type,
                                        deregistration_type,
                                        service_type,
                                        control_plane_service_type,
                                        nas_key_set_identifier,
                                        mobile_identity_5gs,
                                        ue_security_capability,
                                        additional_guti_5gs,
                                        ue_status,
                                        eps_nas_message_container,
                                        nid,
                                        ue_determined_plmn_with_disaster_condition,
                                        nas_message_container,
                                        ciot_small_data_container};
  return std::ranges::find(cleartext, ie) != cleartext.end();
}

inline Value exposed_ies(const Event& e) {
  if (!e.contents || protocol_of(e.id) != Protocol::mm_5gs || !e.initial.is(1)) return Value::absent();
  const nas::Message& sent = e.contents->as_sent();
  int64_t exposed = 0;
  for (size_t i = 0; i < sent.size(); ++i) exposed += is_cleartext(sent.ie_at(i)) ? 0 : 1;
  return Value::of(exposed);
}

/// What the container of a SECURITY MODE COMPLETE holds, held against the UE's open request (TS 24.501 4.4.6).
enum class Container : uint8_t { same_request, altered_request, other_message, unreadable };
inline constexpr std::array<std::string_view, 4> container_names{"same-request", "altered-request", "other-message",
                                                                 "unreadable"};

inline Container container_in(const Event& e) {
  const UeState& s = state(e);
  const nas::Message* request = e.contents->replayed();
  if (!request || (request->is_invalid() && request->defects().front().kind == nas::Defect::Kind::missing_mandatory))
    return Container::unreadable;
  const nas::Procedure procedure = request->spec().procedure;
  const bool is_open = procedure == s.requests.own_procedure() || procedure == s.connection.opened_by;
  if (request->spec().role != nas::Role::request || !is_open) return Container::other_message;
  if (procedure != nas::Procedure::registration) return Container::same_request;

  // The identity is not compared: a UE may conceal its SUCI afresh.
  const std::optional<Bytes> algorithms = request->find(nas::Ie::ue_security_capability);
  const bool is_altered =
      (s.attempt.procedure == procedure && ue::Attempt::digest_of(*request) != s.attempt.digest) ||
      (algorithms && s.security_capabilities.compare(*algorithms) == ue::SecurityCapabilities::Replay::fivegs_differs);
  return is_altered ? Container::altered_request : Container::same_request;
}

inline Value container(const Event& e) {
  if (e.id != MessageId::security_mode_complete_5gs || !e.contents || !e.nas->find(nas::Ie::nas_message_container))
    return Value::absent();
  return Value::of(static_cast<int>(container_in(e)));
}

// The layer below.

inline Value establishment_cause(const Event& e) {
  return e.lower->visible_layer == VisibleLayer::nas || !e.lower->connection ? Value::unknown()
                                                                             : e.lower->connection->establishment_cause;
}

inline Tai tai(const Event& e) { return e.id == MessageId::paging ? e.lower->tai : state(e).tai; }

inline Value paging_identity(const Event& e) {
  return e.id == MessageId::paging ? Value::of(e.lower->imsi != Imsi::none) : Value::absent();
}

// Identities.

inline Value guti_use(const Event& e) {
  if (!e.nas || e.direction == Direction::downlink) return Value::absent();
  const UeState& s = state(e);
  if (const std::optional<Bytes> identity = ue::identity_named_in(*e.nas))
    return if_any(s.registration.guti.use_of(ue::temporary_identity_in(*identity)));
  return e.initial.is(1) ? if_any(s.connection.access_identity) : Value::absent();
}

inline Value identity_as_asked(const Event& e) {
  const ue::ConnectionState& connection = state(e).connection;
  if (e.id == MessageId::security_mode_complete || e.id == MessageId::security_mode_complete_5gs) {
    const bool given = e.nas->find_as_sent(nas::Ie::imeisv) || e.nas->find_as_sent(nas::Ie::imeisv_5gs) ||
                       e.nas->find_as_sent(nas::Ie::non_imeisv_pei);
    return connection.imeisv_requested == true ? unless_gap(e, Value::of(given)) : Value::absent();
  }
  const nas::Ie ie = e.id == MessageId::identity_response_5gs ? nas::Ie::mobile_identity_5gs : nas::Ie::mobile_identity;
  const std::optional<Bytes> identity = e.nas ? e.nas->find(ie) : std::nullopt;
  if (!identity || connection.identities_requested == 0) return Value::absent();
  // 5.4.4.5 a: type 0 says that the UE has no such identity.
  const uint8_t type = nas::identity_type(*identity);
  return unless_gap(e, Value::of(type == 0 || (connection.identities_requested >> type & 1) != 0));
}

inline Value holds_local_guti(const Event& e) {
  const UeState& s = state(e);
  const Value guti = s.registration.guti.value();
  if (!guti.present()) return guti.state == Value::State::absent ? Value::of(0) : guti;
  // After five failed attaches the UE deletes it, and a tap need not show them all.
  if (s.attempt.procedure == nas::Procedure::attach || s.attempt.procedure == nas::Procedure::registration)
    return Value::unknown();
  if (s.tai == Tai::none) return Value::unknown();
  return unless_gap(e, Value::of(s.registration.guti.plmn() == plmn_of(s.tai)));
}

/// 5.3.5: the UE starts T3412 when it leaves its connection, which may be long before the network releases that.
inline Value may_have_left_early(const Event& e) {
  const UeState& s = state(e);
  const Value t3412 = s.registration.t3412.value();
  if (!t3412.present() || !s.idle_since.frame) return Value::of(0);
  const Time latest_start = e.at.time - Time{t3412.number} / 10 * 9;
  return Value::of(s.registration.last_heard <= latest_start && s.idle_since.time > latest_start);
}

// Rejects and retries.

template <bool ue::Obligations::*Member>
Value obliges(const Event& e) {
  const std::optional<ue::Obligations> owed = state(e).obligations(e);
  return owed ? Value::of(*owed.*Member) : Value::absent();
}

inline Value bars(const Event& e) { return if_any(state(e).obligations(e).value_or(ue::Obligations{}).bar); }

/// 5.3.7b: T3247 runs for 30 to 60 minutes.
inline Value bar_limit(const Event& e) {
  const bool is_protected = e.protection && e.protection->header && e.protection->header != nas::Header::plain;
  return bars(e).present() && !is_protected ? Value::of(Time{30min}) : Value::absent();
}

/// The attempt that this request retries, or that this release or reject ends.
inline const ue::Attempt* attempt(const Event& e) {
  const UeState& s = state(e);
  if (s.attempt.procedure == nas::Procedure::none || e.ue->open_gaps[index_of(Direction::downlink)]) return nullptr;
  const bool is_request = e.nas && e.direction == Direction::uplink;
  return (is_request ? s.is_retry(e) : s.attempt.is_open()) ? &s.attempt : nullptr;
}

template <auto Read>
Value of_attempt(const Event& e) {
  const ue::Attempt* found = attempt(e);
  return found ? Read(*found, e) : Value::absent();
}

inline const ue::AwaitedAnswer* awaited(const Event& e) {
  const ue::AwaitedAnswer& found = state(e).awaited;
  if (found.procedure == nas::Procedure::none) return nullptr;
  // Of two messages in one PDU, the EMM message counts in EPS and the 5GSM message in 5GS.
  const bool is_transport = e.id == MessageId::ul_nas_transport || e.id == MessageId::dl_nas_transport;
  return (is_transport ? e.contents && e.contents->inner() : e.outer && !is_5gs(e.id)) ? nullptr : &found;
}

inline Value awaits(const Event& e) { return awaited(e) ? procedure_value(awaited(e)->procedure) : Value::absent(); }

inline Value answer(const Event& e) {
  const ue::AwaitedAnswer* request = awaited(e);
  if (!request || !request->binding || !e.nas || e.direction == Direction::downlink) return Value::absent();
  if (request->is_answered_by(*e.nas)) return Value::of(0);
  return request->is_aborted_by(*e.nas) ? Value::absent() : unless_gap(e, Value::of(1));
}

inline Value transmissions(const Event& e) {
  if (!awaited(e)) return Value::absent();
  return awaited(e)->counted ? unless_gap(e, Value::of(awaited(e)->transmissions)) : Value::unknown();
}

inline Value resend_number(const Event& e) {
  const bool resends = e.nas && e.direction == Direction::downlink && awaited(e) && awaited(e)->is_resent_by(*e.nas);
  return resends ? Value::of(awaited(e)->transmissions) : Value::absent();
}

// Sessions.

inline Value pti_state(const Event& e) {
  if (!is_session_event(e)) return Value::absent();
  const uint8_t pti = e.nas->pti();
  if (pti == 0 || pti == 255) return Value::of(pti == 255);
  if (state(e).pti_in_use(pti, e.at.time)) return Value::of(2);
  if (e.ue->open_gaps[index_of(Direction::uplink)]) return Value::unknown();
  return state(e).rejected_pti == pti ? Value::of(3) : from_history(e, 3);
}

inline Value pti_taken(const Event& e) {
  const UeState& s = state(e);
  return e.nas && !s.ptis_may_be_free && s.requests.pti_is_taken(*e.nas, e.at.time) ? from_history(e, 1) : Value::of(0);
}

inline Value unanswered_requests(const Event& e) {
  if (!is_session_event(e) || e.direction == Direction::downlink) return Value::absent();
  const UeState& s = state(e);
  const auto is_unanswered = [&](const ue::OpenRequest& r) {
    if (r.procedure != e.nas->spec().procedure || !r.is_ue_transaction() || r.pti == e.nas->pti()) return false;
    if (e.at.time - r.time < 5s || r.is_stale(e.at.time)) return false;
    const uint32_t apn = is_5gs(e.id) ? s.session_target(e) : s.apn_for(*e.nas, e.direction, e.at.time);
    return apn == ue::apn_unknown ? r.ebi != 0 && r.ebi == e.nas->ebi() : r.apn == apn;
  };
  const auto found = std::ranges::count_if(s.requests.all(), is_unanswered);
  // A message that the tap has missed may have been an answer.
  return found == 0 ? Value::of(0) : s.history_lost ? Value::unknown() : unless_gap(e, Value::of(found));
}

inline Value answers(const Event& e) {
  if (!e.nas || e.request || e.answers_discarded) return e.nas ? Value::of(1) : Value::absent();
  return state(e).connection.answers_may_repeat ? Value::unknown() : from_history(e, 0);
}

inline Value esm_information_flag(const Event& e) {
  if (!is_esm_event(e)) return Value::absent();
  return e.nas->pti() != 0 && e.nas->pti() == state(e).esm_information_pti ? Value::of(1) : from_history(e, 0);
}

inline Value emergency_transaction(const Event& e) {
  const ue::OpenRequest* request = is_session_event(e) ? state(e).requests.transaction(e.nas->pti()) : nullptr;
  return request ? Value::of(request->emergency) : Value::absent();
}

inline Value bearer_state(const Event& e, int64_t ebi, uint16_t active) {
  if (state(e).bearers.released >> ebi & 1) return unless_gap(e, Value::of(0));
  return (active >> ebi & 1) ? Value::of(1) : from_history(e, 0);
}

inline Value session_state(const Event& e) {
  return is_5gsm_event(e) && e.nas->ebi() < 16 ? bearer_state(e, e.nas->ebi(), state(e).bearers.active)
                                               : Value::absent();
}

/// Of a 5GSM message, or of the request that a DL NAS TRANSPORT returns.
inline const nas::Message* session_message(const Event& e) {
  return e.contents && is_5gs(e.id) ? e.contents->esm() : nullptr;
}

inline Value session_target(const Event& e) {
  return session_message(e) ? apn_value(state(e).session_target(e)) : Value::absent();
}

inline Value session_is_emergency(const Event& e) {
  if (!session_message(e)) return Value::absent();
  const Value type = e.contents->outer().value(nas::Ie::request_type);
  return Value::of(type.is(3) || type.is(4) ||
                   (state(e).bearers.emergency >> (session_message(e)->ebi() & 0xf) & 1) != 0);
}

inline Value linked_state(const Event& e) {
  const Value linked = e.nas ? e.nas->value(nas::Ie::linked_eps_bearer_identity) : Value::absent();
  const ue::Bearers& bearers = state(e).bearers;
  return linked.present() ? bearer_state(e, linked.number, bearers.active & bearers.defaults) : linked;
}

inline Value is_default_bearer(const Event& e) {
  if (!is_esm_event(e)) return Value::absent();
  const ue::Bearers& bearers = state(e).bearers;
  return (bearers.active >> e.nas->ebi() & 1) ? Value::of(bearers.defaults >> e.nas->ebi() & 1) : Value::unknown();
}

/// 9.3.2: the identities 1 to 4 are reserved unless the UE supports 15 bearers.
inline Value is_reserved_ebi(const Event& e) {
  if (!is_esm_event(e)) return Value::absent();
  if (e.nas->ebi() == 0 || e.nas->ebi() > 4) return Value::of(0);
  return state(e).fifteen_bearers ? Value::of(!*state(e).fifteen_bearers) : Value::unknown();
}

inline Value is_last_pdn(const Event& e) {
  const Value linked = e.nas ? e.nas->value(nas::Ie::linked_eps_bearer_identity) : Value::absent();
  const ue::Bearers& bearers = state(e).bearers;
  return linked.present() ? from_history(e, (bearers.active & bearers.defaults) == 1 << linked.number) : linked;
}

inline Value allows_no_pdn(const Event& e) {
  const std::optional<bool> by_ue = state(e).allows_no_pdn;
  const std::optional<bool> by_network = state(e).registration.network_allows_no_pdn;
  if (by_ue == false || by_network == false) return Value::of(0);
  return by_ue && by_network ? Value::of(1) : Value::unknown();
}

inline Value released_bearers(const Event& e) {
  return e.nas && ue::comes_from_other_system(*e.nas) ? Value::of(0)
                                                      : unless_gap(e, Value::of(state(e).bearers.released));
}

inline Value emergency(const Event& e) {
  const UeState& s = state(e);
  return s.emergency_attach || s.bearers.emergency != 0 || s.requests.requests_emergency() ? Value::of(1)
                                                                                           : from_history(e, 0);
}

}  // namespace nasverdict::rules::reader
