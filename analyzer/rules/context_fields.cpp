#include "rules/context_fields_readers.h"

namespace nasverdict::rules {
namespace {

using reader::from_history;
using reader::if_any;
using reader::is_esm_event;
using reader::known;
using reader::state;
using reader::unless_gap;
using ue::Attempt;
using ue::Event;
using ue::Obligations;

constexpr std::array<std::string_view, 3> tap_names{"s1", "rrc", "nas"};
constexpr std::array<std::string_view, 4> role_names{"request", "accept", "reject", "other"};
constexpr std::array<std::string_view, 3> release_causes{"other", "inactivity", "radio-lost"};
constexpr std::array<std::string_view, 2> mac_names{"good", "bad"};
constexpr std::array<std::string_view, 2> count_names{"new", "reused"};
constexpr std::array<std::string_view, 3> autn_names{"genuine", "forged", "mismatch"};
constexpr std::array<std::string_view, 2> res_names{"right", "wrong"};
constexpr std::array<std::string_view, 2> drx_names{"release", "setup"};
constexpr std::array<std::string_view, 2> paging_identities{"s-tmsi", "imsi"};
constexpr std::array<std::string_view, 4> pti_states{"unassigned", "reserved", "used", "free"};
constexpr std::array<std::string_view, 2> answer_names{"given", "withheld"};
constexpr std::array<std::string_view, 2> bearer_states{"inactive", "active"};

constexpr ValueFormat number{};
constexpr ValueFormat flag{ValueType::flag};
constexpr ValueFormat set{ValueType::set};
constexpr ValueFormat apn{ValueType::apn};
constexpr ValueFormat plmn{ValueType::plmn};
constexpr ValueFormat octets{ValueType::octets};
constexpr ValueFormat duration{ValueType::duration};
constexpr ValueFormat named(std::span<const std::string_view> names) { return {ValueType::name, names}; }
constexpr ValueFormat procedures = named(nas::procedure_names);

std::optional<Value> only_in_esm(const nas::MessageSpec& m) {
  return is_esm(m.id) ? std::nullopt : std::optional(Value::absent());
}
std::optional<Value> only_in_sessions(const nas::MessageSpec& m) {
  return is_session_management(m.id) ? std::nullopt : std::optional(Value::absent());
}
std::optional<Value> false_in_emm(const nas::MessageSpec& m) {
  return is_esm(m.id) ? std::nullopt : std::optional(Value::of(0));
}
std::optional<Value> procedure_of(const nas::MessageSpec& m) { return Value::of(static_cast<int>(m.procedure)); }
std::optional<Value> role_of(const nas::MessageSpec& m) { return Value::of(static_cast<int>(m.role)); }

// clang-format off
constexpr std::array fields{
    ContextField{"ebi", number, "EPS bearer identity in the header of an ESM message",
        [](const Event& e) { return is_esm_event(e) ? Value::of(e.nas->ebi()) : Value::absent(); }, only_in_esm},
    ContextField{"pti", number, "procedure transaction identity of an ESM or 5GSM message",
        [](const Event& e) { return reader::is_session_event(e) ? Value::of(e.nas->pti()) : Value::absent(); },
        only_in_sessions},
    ContextField{"procedure", procedures, "the procedure of a request and of its answers",
        [](const Event& e) { return e.nas ? Value::of(static_cast<int>(e.nas->spec().procedure)) : Value::absent(); },
        procedure_of},
    ContextField{"role", named(role_names), "the part that the message plays in its procedure",
        [](const Event& e) { return e.nas ? Value::of(static_cast<int>(e.nas->spec().role)) : Value::absent(); },
        role_of},
    ContextField{"in_attach", flag, "an ESM message inside an attach message",
        [](const Event& e) { return Value::of(e.in_attach); }, false_in_emm},
    ContextField{"initial", flag, "the first NAS message of its connection", [](const Event& e) { return e.initial; }},
    ContextField{"repeat", flag, "a request that was sent before and has had no answer", reader::repeat},
    ContextField{"digest", octets, "the same for two messages with the same plain octets",
        [](const Event& e) { return e.nas ? Value::of(static_cast<int64_t>(e.nas->hash())) : Value::absent(); }},
    ContextField{"asks_for", procedures, "the answer that a message of the network asks for", reader::asks_for},
    ContextField{"must_be_answered", flag, "the UE may not ignore this message of the network",
        [](const Event& e) { return Value::of(state(e).must_be_answered(e)); }},
    ContextField{"too_late", flag, "the UE may have given up its request before this answer of the network came",
        [](const Event& e) { return Value::of(ue::may_come_too_late(e)); }},
    ContextField{"from_other_system", flag, "the request shows that the UE has been on another system",
        [](const Event& e) { return Value::of(e.nas && ue::comes_from_other_system(*e.nas)); }},
    ContextField{"defect", named(nas::defect_names), "the worst fault in the message's IEs", reader::defect},
    ContextField{"unknown_ies", number, "how many of its IEs the specification does not list for this message",
        [](const Event& e) { return Value::of(e.nas ? static_cast<int64_t>(e.nas->unknown_ies()) : 0); }},
    ContextField{"discarded", named(ue::discard_names), "why its receiver must not act on it; else absent",
        [](const Event& e) { return if_any(e.discarded); }},
    ContextField{"answers_discarded", named(ue::discard_names), "why the UE had to discard the request that it answers",
        [](const Event& e) { return if_any(e.answers_discarded); }},
    ContextField{"tap", named(tap_names), "what the capture shows under this message",
        [](const Event& e) { return Value::of(static_cast<int>(e.lower->visible_layer)); }},

    ContextField{"security.header", number, "security header type", reader::header},
    ContextField{"security.sequence_number", number, "in the security header", reader::sequence_number},
    ContextField{"security.mac", named(mac_names), "whether the MAC verifies; absent without keys", reader::mac},
    ContextField{"security.proves_bad_mac", flag,
        "its MAC shows that the MAC of the initial message before it was wrong",
        [](const Event& e) { return Value::of(e.protection && e.protection->earlier_bad_mac); }},
    ContextField{"security.count", named(count_names), "whether an earlier message had the same COUNT", reader::count},
    ContextField{"security.established", flag, "secure exchange is established, as far as the sender knows",
        [](const Event& e) { return e.initial.is(1) ? Value::of(0) : unless_gap(e, known(e.secured)); }},
    ContextField{"security.autn", named(autn_names),
        "of a challenge or its answer; mismatch if the given key may be the wrong one; absent without keys",
        reader::autn},
    ContextField{"security.res", named(res_names), "of AUTHENTICATION RESPONSE; absent without keys", reader::res},
    ContextField{"security.replay", named(ue::SecurityCapabilities::replay_names),
        "how the replayed security capabilities compare with those that the UE last sent", reader::replay},
    ContextField{"security.repeats_ksi", flag, "its key set identifier is the one that the initial message named",
        reader::repeats_key_set},
    ContextField{"security.exposed_ies", number, "how many IEs of a 5GS initial message lie in clear but must not",
        reader::exposed_ies},
    ContextField{"security.replay_owed", flag, "in 5GS, SECURITY MODE COMPLETE has to repeat the initial message",
        [](const Event& e) { return Value::of(state(e).connection.owes_whole_request); }},
    ContextField{"security.container", named(reader::container_names),
        "what the NAS message container of a 5GS SECURITY MODE COMPLETE holds", reader::container},

    ContextField{"cell.plmn", plmn, "of the UE's tracking area, or of the one that is paged",
        [](const Event& e) { return reader::plmn_value(reader::tai(e)); }},
    ContextField{"cell.tac", number, "the code of that tracking area",
        [](const Event& e) { return reader::tac_value(reader::tai(e)); }},
    ContextField{"cell.id", number, "the identity of the cell within its PLMN",
        [](const Event& e) {
          const CellId id = e.lower->cell.id;
          return id == CellId::none ? Value::unknown() : Value::of(static_cast<int64_t>(cell_identity_of(id)));
        }},
    ContextField{"cell.in_tai_list", flag, "the tracking area is in the list that the network last gave the UE",
        [](const Event& e) { return unless_gap(e, known(state(e).registration.areas.contains(reader::tai(e)))); }},

    ContextField{"paging.identity", named(paging_identities), "by which the UE is paged", reader::paging_identity},
    ContextField{"paging.domain", named(paging_domains), "the CN domain that pages",
        [](const Event& e) { return e.id == MessageId::paging ? e.lower->paging_domain : Value::absent(); }},
    ContextField{"paging.m_tmsi", number, "of the S-TMSI that is paged",
        [](const Event& e) { return reader::m_tmsi_value(e.id == MessageId::paging ? e.lower->stmsi : STmsi::none); }},

    ContextField{"rrc.establishment_cause", named(establishment_causes), "of this message's connection",
        reader::establishment_cause},
    ContextField{"rrc.extended_wait_time", duration, "in a release or reject; S1 does not show it",
        [](const Event& e) { return e.lower->extended_wait_time; }},
    ContextField{"rrc.dcn_id", number, "the dedicated core network that the UE names when it connects",
        [](const Event& e) { return e.lower->dcn_id; }},
    ContextField{"rrc.drb_added", set, "EBIs for which this message or its carrier adds a DRB",
        [](const Event& e) { return e.lower->drb_added; }},
    ContextField{"rrc.drb_released", set, "EBIs for which this message or its carrier releases a DRB",
        [](const Event& e) { return e.lower->drb_released; }},
    ContextField{"rrc.drx_config", named(drx_names), "drx-Config in this message or its carrier",
        [](const Event& e) { return e.lower->drx_config; }},
    ContextField{"rrc.release_cause", named(release_causes), "why the eNB released; always other on Uu",
        [](const Event& e) { return Value::of(static_cast<int>(e.lower->release_cause)); }},
    ContextField{"rrc.released_by_core", flag, "S1 shows that the core released the connection of its own accord",
        [](const Event& e) { return Value::of(e.lower->released_by_core); }},
    ContextField{"rrc.reconnect", flag, "the UE's last connection was not seen to be released",
        [](const Event& e) { return Value::of(state(e).connected == true); }},
    ContextField{"rrc.retry", flag, "the UE's last RRCConnectionRequest led to no NAS message",
        [](const Event& e) { return Value::of(state(e).access_pending); }},
    ContextField{"rrc.disturbed", flag,
        "this connection has had a handover, a re-establishment or an undelivered message",
        [](const Event& e) { return Value::of(state(e).connection.disturbed); }},
    ContextField{"rrc.opened_by", procedures, "the procedure of this connection's first NAS message",
        [](const Event& e) { return reader::procedure_value(state(e).connection.opened_by); }},

    ContextField{"identity.guti", named(ue::guti_use_names),
        "which GUTI or S-TMSI the UE names, once it has acknowledged one in place of another", reader::guti_use},
    ContextField{"identity.as_asked", flag, "the answer gives the identity that the network asked for",
        reader::identity_as_asked},

    ContextField{"cause.deletes_identity", flag, "this reject or detach makes the UE delete its GUTI and key set",
        reader::obliges<&Obligations::deletes_identity>},
    ContextField{"cause.deregisters", flag, "it leaves the UE deregistered",
        reader::obliges<&Obligations::deregisters>},
    ContextField{"cause.abnormal", flag, "its cause has no handling of its own",
        reader::obliges<&Obligations::abnormal>},
    ContextField{"cause.bars", named(ue::bar_names), "where it bars the UE from normal service", reader::bars},
    ContextField{"cause.bar_limit", duration, "when that bar may end because the reject is unprotected",
        reader::bar_limit},
    ContextField{"reject.delivery", named(ue::delivery_names), "whether the last reject or detach reached the UE",
        [](const Event& e) { return Value::of(static_cast<int>(state(e).reject_delivery)); }},
    ContextField{"reject.age", duration, "the time since that one was sent",
        [](const Event& e) { return Value::of(e.at.time - state(e).last_reject); }},
    ContextField{"reject.may_cross", flag, "the UE may have sent this message before that one reached it",
        [](const Event& e) { return Value::of(state(e).may_cross_reject(e)); }},

    ContextField{"attempt.procedure", procedures, "of the attempt that this request retries, or that is still open",
        reader::of_attempt<[](const Attempt& a, const Event&) { return reader::procedure_value(a.procedure); }>},
    ContextField{"attempt.end", named(Attempt::end_names), "how that attempt ended",
        reader::of_attempt<[](const Attempt& a, const Event&) { return Value::of(static_cast<int>(a.end)); }>},
    ContextField{"attempt.cause", number, "the EMM cause with which it was rejected",
        reader::of_attempt<[](const Attempt& a, const Event&) {
          return a.end == Attempt::End::rejected ? Value::of(a.cause) : Value::absent();
        }>},
    ContextField{"attempt.answered", flag, "the network sent any NAS message during it",
        reader::of_attempt<[](const Attempt& a, const Event&) { return Value::of(a.answered); }>},
    ContextField{"attempt.duration", duration, "from its request to the release or reject that ended it",
        reader::of_attempt<[](const Attempt& a, const Event&) { return Value::of(a.failure.time - a.request.time); }>},
    ContextField{"attempt.pause", duration, "from its end to this message",
        reader::of_attempt<[](const Attempt& a, const Event& e) { return Value::of(e.at.time - a.failure.time); }>},
    ContextField{"attempt.same", flag, "this request asks for the same as that one did",
        reader::of_attempt<[](const Attempt& a, const Event& e) {
          return Value::of(e.nas && Attempt::digest_of(*e.nas) == a.digest);
        }>},
    ContextField{"attempt.failures", number, "the least that the UE's attempt counter can be at this request",
        reader::of_attempt<[](const Attempt& a, const Event& e) {
          return Value::of(a.failures(e.at.time, state(e).registration.t3402.value()));
        }>},

    ContextField{"network.heard", flag, "the capture has shown a downlink message for this UE",
        [](const Event& e) { return Value::of(state(e).downlink_seen); }},
    ContextField{"network.awaits", procedures, "the answer that the network's latest request awaits", reader::awaits},
    ContextField{"network.transmissions", number, "how often that request has been sent", reader::transmissions},
    ContextField{"network.resend", number, "which resend of that request this message is", reader::resend_number},
    ContextField{"network.waited", duration, "since that request was first sent",
        [](const Event& e) {
          return reader::awaited(e) ? Value::of(e.at.time - reader::awaited(e)->first.time) : Value::absent();
        }},

    ContextField{"transaction.state", named(pti_states), "of the PTI; free if never used, rejected or long over",
        reader::pti_state},
    ContextField{"transaction.taken", flag, "the PTI is that of a request of another kind, still open",
        reader::pti_taken},
    ContextField{"transaction.unanswered", number,
        "how many like requests with other PTIs, for the same APN or session, have had no answer for 5 s",
        reader::unanswered_requests},
    ContextField{"transaction.answers", flag, "an open request has this answer's procedure and EBI", reader::answers},
    ContextField{"transaction.low_priority", flag, "what the request that this answers said",
        [](const Event& e) { return e.request ? Value::of(e.request->low_priority) : Value::unknown(); }},
    ContextField{"transaction.emergency", flag, "the open request with this PTI is for an emergency PDN",
        reader::emergency_transaction},
    ContextField{"transaction.esm_information", flag, "the request with this PTI set the ESM information transfer flag",
        reader::esm_information_flag},
    ContextField{"bearer.state", named(bearer_states), "of the bearer in the header",
        [](const Event& e) {
          return is_esm_event(e) ? reader::bearer_state(e, e.nas->ebi(), state(e).bearers.active) : Value::absent();
        }},
    ContextField{"bearer.linked_state", named(bearer_states), "of the linked bearer, as a default one",
        reader::linked_state},
    ContextField{"bearer.is_default", flag, "the bearer in the header is a default bearer", reader::is_default_bearer},
    ContextField{"bearer.is_reserved", flag, "its EBI is 1 to 4, and the UE does not support 15 bearers",
        reader::is_reserved_ebi},
    ContextField{"session.id", number, "PDU session identity of a 5GSM message, also of one that is returned",
        [](const Event& e) {
          return reader::session_message(e) ? Value::of(reader::session_message(e)->ebi()) : Value::absent();
        }},
    ContextField{"session.state", named(bearer_states), "of that PDU session; a requested one counts as active",
        reader::session_state},
    ContextField{"session.target", octets, "the same for sessions that the UE requested with the same DNN and S-NSSAI",
        reader::session_target},
    ContextField{"session.emergency", flag, "that session is for emergency services", reader::session_is_emergency},
    ContextField{"pdn.apn", apn, "the APN that the UE gave for the PDN which this message concerns",
        [](const Event& e) {
          return is_esm_event(e) ? reader::apn_value(state(e).apn_for(*e.nas, e.direction, e.at.time))
                                 : Value::absent();
        }},
    ContextField{"pdn.type", number,
        "the PDN type of this request, or of the one that ESM INFORMATION RESPONSE completes",
        [](const Event& e) {
          if (e.id == MessageId::esm_information_response) return Value::of(state(e).requested_pdn_type);
          return e.nas ? e.nas->value(nas::Ie::pdn_type) : Value::absent();
        }},
    ContextField{"pdn.is_last", flag, "the linked bearer is that of the UE's only PDN connection", reader::is_last_pdn},

    ContextField{"ue.connected", flag, "the UE had a NAS signalling connection before this message",
        [](const Event& e) { return known(state(e).connected); }},
    ContextField{"ue.heard", flag, "the capture has shown an uplink NAS message of this UE",
        [](const Event& e) { return Value::of(state(e).uplink_seen); }},
    ContextField{"ue.history_lost", flag, "a loss since its last accept may hide failed attempts or timer values",
        [](const Event& e) { return Value::of(state(e).history_lost); }},
    ContextField{"ue.procedure", procedures, "what the UE has asked for and not been answered",
        [](const Event& e) { return Value::of(static_cast<int>(state(e).requests.own_procedure())); }},
    ContextField{"ue.answer", named(answer_names),
        "whether this is the answer that the network awaits; absent if the UE owes none, or may abort", reader::answer},
    ContextField{"ue.attaches", number, "how many ATTACH REQUESTs the UE has sent",
        [](const Event& e) { return Value::of(state(e).attaches); }},
    ContextField{"ue.security_capabilities", number, "the EEA and EIA octets that the UE last sent",
        [](const Event& e) { return state(e).security_capabilities.eps(); }},
    ContextField{"ue.bearers", set, "EBIs activated since the attach and not seen to be deactivated",
        [](const Event& e) { return from_history(e, state(e).bearers.active); }},
    ContextField{"ue.default_bearers", set, "the default bearers among them",
        [](const Event& e) { return from_history(e, state(e).bearers.active & state(e).bearers.defaults); }},
    ContextField{"ue.dedicated_bearers", set, "the dedicated bearers among them",
        [](const Event& e) { return from_history(e, state(e).bearers.active & ~state(e).bearers.defaults); }},
    ContextField{"ue.released_bearers", set, "EBIs whose deactivation the UE has accepted", reader::released_bearers},
    ContextField{"ue.default_apn", apn, "of the PDN from the attach",
        [](const Event& e) { return reader::apn_value(state(e).default_apn); }},
    ContextField{"ue.ksi", number,
        "of the context in use before this message, without the type flag; 7 if there is none",
        reader::key_set},
    ContextField{"ue.guti", octets, "the GUTI that the UE last acknowledged or named; absent if it has none",
        [](const Event& e) { return unless_gap(e, state(e).registration.guti.value()); }},
    ContextField{"ue.m_tmsi", number, "of that GUTI",
        [](const Event& e) { return unless_gap(e, state(e).registration.guti.m_tmsi()); }},
    ContextField{"ue.last_m_tmsi", number, "the last one that the UE has used or been given, even if it is deleted",
        [](const Event& e) { return reader::m_tmsi_value(e.ue->identity.stmsi); }},
    ContextField{"ue.holds_local_guti", flag, "the UE holds a GUTI of the PLMN that it is in",
        reader::holds_local_guti},
    ContextField{"ue.registered_tai.plmn", plmn, "of the last visited registered tracking area, before this message",
        [](const Event& e) { return unless_gap(e, reader::plmn_value(state(e).registered_tai)); }},
    ContextField{"ue.registered_tai.tac", number, "the code of that tracking area",
        [](const Event& e) { return unless_gap(e, reader::tac_value(state(e).registered_tai)); }},
    ContextField{"ue.combined_attach", flag, "the UE is attached for non-EPS services too",
        [](const Event& e) { return known(state(e).combined_attach); }},
    ContextField{"ue.esr_ps", flag, "the network supports EXTENDED SERVICE REQUEST for packet services",
        [](const Event& e) { return known(state(e).registration.esr_ps); }},
    ContextField{"ue.needs_no_pdn", flag, "the UE and the network both support being attached with no PDN connection",
        reader::allows_no_pdn},
    ContextField{"ue.t3402", duration, "the value that the network gave; absent if the default applies",
        [](const Event& e) { return state(e).registration.t3402.value(); }},
    ContextField{"ue.t3412", duration, "the value that the network gave, or its extended form",
        [](const Event& e) { return unless_gap(e, state(e).registration.t3412.value()); }},
    ContextField{"ue.t3502", duration, "in 5GS, the value that the network gave; absent if the default applies",
        [](const Event& e) { return state(e).registration.t3402.value(); }},
    ContextField{"ue.t3512", duration, "in 5GS, the value that the network gave",
        [](const Event& e) { return unless_gap(e, state(e).registration.t3412.value()); }},
    ContextField{"ue.t3447", duration, "the service gap that the network gave",
        [](const Event& e) { return unless_gap(e, state(e).registration.t3447.value()); }},
    ContextField{"ue.may_repeat_update", flag, "the UE may have missed the accept of its last periodic update",
        [](const Event& e) { return Value::of(state(e).may_repeat_update(e.at.time)); }},
    ContextField{"ue.may_have_left_early", flag,
        "T3412 may have expired if it ran from when the UE was last heard, but not if it ran from the release",
        reader::may_have_left_early},
    ContextField{"ue.drx", flag, "DRX is configured on this connection",
        [](const Event& e) { return known(state(e).connection.drx); }},
    ContextField{"ue.nb_iot", flag, "the UE is in NB-S1 mode; RRC or S1 SETUP shows it",
        [](const Event& e) {
          return state(e).modes == any_mode ? Value::unknown() : Value::of(state(e).modes == narrowband_mode);
        }},
    ContextField{"ue.emergency", flag, "an emergency attach or PDN is there or requested", reader::emergency},
    ContextField{"ue.emergency_attach", flag, "the UE's last attach was for emergency bearer services",
        [](const Event& e) { return Value::of(state(e).emergency_attach); }},
    ContextField{"ue.high_priority", flag, "the UE's establishment causes have shown access class 11 to 15",
        [](const Event& e) { return Value::of(state(e).high_priority); }},
    ContextField{"ue.low_priority", flag, "the UE's last EMM request said low priority",
        [](const Event& e) {
          return state(e).nas_messages == 0 ? Value::unknown() : Value::of(state(e).low_priority);
        }},
    ContextField{"ue.area_changes", number, "how often its tracking area has been seen to change",
        [](const Event& e) { return Value::of(state(e).area_changes); }},
    ContextField{"ue.plmn_changes", number, "how often its PLMN has been seen to change",
        [](const Event& e) { return Value::of(state(e).plmn_changes); }},
};
// clang-format on

}  // namespace

std::span<const ContextField> context_fields() { return fields; }

}  // namespace nasverdict::rules
