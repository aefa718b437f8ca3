#include "rules/field.h"
#include "rules/small_values.h"

namespace nasverdict::rules {
namespace {

using security::MacCheck;
using ue::Event;
using ue::UeState;

constexpr std::array<std::string_view, 3> tap_names{"s1", "rrc", "nas"};
constexpr std::array<std::string_view, 3> release_causes{"other", "inactivity", "radio-lost"};
constexpr std::array<std::string_view, 2> mac_names{"good", "bad"};
constexpr std::array<std::string_view, 2> count_names{"new", "reused"};
constexpr std::array<std::string_view, 2> drx_names{"release", "setup"};
constexpr std::array<std::string_view, 4> pti_states{"unassigned", "reserved", "used", "free"};
constexpr std::array<std::string_view, 2> bearer_states{"inactive", "active"};

constexpr ValueFormat number{};
constexpr ValueFormat flag{ValueType::flag};
constexpr ValueFormat set{ValueType::set};
constexpr ValueFormat apn{ValueType::apn};
constexpr ValueFormat duration{ValueType::duration};
constexpr ValueFormat named(std::span<const std::string_view> names) { return {ValueType::name, names}; }

const UeState& state(const Event& e) { return e.ue->state; }

/// A gap on the link may hide a downlink message that changed the UE's state.
Value unless_gap(const Event& e, Value value) {
  return e.ue->open_gaps[index_of(Direction::downlink)] ? Value::unknown() : value;
}

template <typename T>
Value known(const std::optional<T>& value) {
  return value ? Value::of(*value) : Value::unknown();
}

Value from_history(const Event& e, int64_t value) {
  return state(e).complete_since_attach ? unless_gap(e, Value::of(value)) : Value::unknown();
}

Value apn_value(uint32_t key) {
  return key == ue::apn_unknown ? Value::unknown() : key == ue::apn_not_given ? Value::absent() : Value::of(key);
}

bool is_esm_event(const Event& e) { return e.nas && is_esm(e.id); }

Value read_repeat(const Event& e) {
  if (!e.nas || e.nas->spec().role != nas::Role::request) return Value::absent();
  return e.request ? Value::of(1) : from_history(e, 0);
}

Value read_mac(const Event& e) {
  const MacCheck check = e.protection ? e.protection->mac : MacCheck::not_checked;
  if (check == MacCheck::not_checked) return Value::absent();
  return check == MacCheck::doubtful ? Value::unknown() : Value::of(check == MacCheck::bad);
}

Value read_count(const Event& e) {
  const security::Sequence sequence = e.protection ? e.protection->sequence : security::Sequence::none;
  return sequence == security::Sequence::none ? Value::absent() : Value::of(sequence == security::Sequence::repeated);
}

Value read_header(const Event& e) {
  if (!e.protection) return Value::absent();
  return e.protection->header ? Value::of(static_cast<int64_t>(*e.protection->header)) : Value::unknown();
}

Value read_established(const Event& e) {
  if (e.lower->visible_layer == VisibleLayer::nas) return Value::unknown();
  return e.initial.is(1) ? Value::of(0) : unless_gap(e, known(state(e).secure));
}

Value read_cause(const Event& e) {
  return e.lower->visible_layer == VisibleLayer::nas || !e.lower->connection ? Value::unknown()
                                                                             : e.lower->connection->establishment_cause;
}

Value read_pti_state(const Event& e) {
  if (!is_esm_event(e)) return Value::absent();
  const uint8_t pti = e.nas->pti();
  if (pti == 0 || pti == 255) return Value::of(pti == 255);
  if (state(e).ptis_used[pti]) return Value::of(2);
  if (e.ue->open_gaps[index_of(Direction::uplink)]) return Value::unknown();
  return state(e).rejected_pti == pti ? Value::of(3) : from_history(e, 3);
}

Value bearer_state(const Event& e, int64_t ebi, uint16_t active) {
  if (state(e).bearers.released >> ebi & 1) return unless_gap(e, Value::of(0));
  return (active >> ebi & 1) ? Value::of(1) : from_history(e, 0);
}

Value read_linked_state(const Event& e) {
  const Value linked = e.nas ? e.nas->value(nas::Ie::linked_eps_bearer_identity) : Value::absent();
  const ue::Bearers& bearers = state(e).bearers;
  return linked.present() ? bearer_state(e, linked.number, bearers.active & bearers.defaults) : linked;
}

Value read_released(const Event& e) {
  return e.nas && ue::comes_from_other_system(*e.nas) ? Value::of(0)
                                                      : unless_gap(e, Value::of(state(e).bearers.released));
}

Value read_emergency(const Event& e) {
  const UeState& f = state(e);
  return f.emergency_attach || f.bearers.emergency != 0 || f.requests.requests_emergency() ? Value::of(1)
                                                                                           : from_history(e, 0);
}

Value read_request_priority(const Event& e) {
  return e.request ? Value::of(e.request->low_priority) : Value::unknown();
}

Value read_answers(const Event& e) {
  if (!e.nas || e.request) return e.nas ? Value::of(1) : Value::absent();
  return state(e).answers_may_repeat ? Value::unknown() : from_history(e, 0);
}

Value read_pti_taken(const Event& e) {
  return e.nas && state(e).requests.pti_is_taken(*e.nas, e.at.time) ? from_history(e, 1) : Value::of(0);
}

std::optional<Value> only_in_esm(const nas::MessageSpec& m) {
  return is_esm(m.id) ? std::nullopt : std::optional(Value::absent());
}
std::optional<Value> false_in_emm(const nas::MessageSpec& m) {
  return is_esm(m.id) ? std::nullopt : std::optional(Value::of(0));
}
std::optional<Value> procedure_of(const nas::MessageSpec& m) { return Value::of(static_cast<int>(m.procedure)); }

// clang-format off
constexpr std::array fields{
    ContextField{"ebi", number, "EPS bearer identity in the header of an ESM message",
        [](const Event& e) { return is_esm_event(e) ? Value::of(e.nas->ebi()) : Value::absent(); }, only_in_esm},
    ContextField{"pti", number, "procedure transaction identity of an ESM message",
        [](const Event& e) { return is_esm_event(e) ? Value::of(e.nas->pti()) : Value::absent(); }, only_in_esm},
    ContextField{"procedure", named(nas::procedure_names), "the procedure of a request and of its answers",
        [](const Event& e) { return e.nas ? Value::of(static_cast<int>(e.nas->spec().procedure)) : Value::absent(); },
        procedure_of},
    ContextField{"in_attach", flag, "an ESM message inside an attach message",
        [](const Event& e) { return Value::of(e.in_attach); }, false_in_emm},
    ContextField{"initial", flag, "the first NAS message of its connection", [](const Event& e) { return e.initial; }},
    ContextField{"repeat", flag, "a request that was sent before and has had no answer", read_repeat},
    ContextField{"tap", named(tap_names), "what the capture shows under this message",
        [](const Event& e) { return Value::of(static_cast<int>(e.lower->visible_layer)); }},

    ContextField{"security.header", number, "security header type", read_header},
    ContextField{"security.mac", named(mac_names), "whether the MAC verifies; absent without keys", read_mac},
    ContextField{"security.count", named(count_names), "whether the message before had the same COUNT", read_count},
    ContextField{"discarded", named(ue::discard_names), "why its receiver must not act on it; else absent",
        [](const Event& e) { return e.discarded ? Value::of(static_cast<int>(*e.discarded)) : Value::absent(); }},
    ContextField{"security.established", flag, "secure exchange is established on this connection", read_established},

    ContextField{"rrc.establishment_cause", named(establishment_causes), "of this message's connection", read_cause},
    ContextField{"rrc.extended_wait_time", duration, "in a release or reject; S1 does not show it",
        [](const Event& e) { return e.lower->extended_wait_time; }},
    ContextField{"rrc.drb_added", set, "EBIs for which this message or its carrier adds a DRB",
        [](const Event& e) { return e.lower->drb_added; }},
    ContextField{"rrc.drb_released", set, "EBIs for which this message or its carrier releases a DRB",
        [](const Event& e) { return e.lower->drb_released; }},
    ContextField{"rrc.drx_config", named(drx_names), "drx-Config in this message or its carrier",
        [](const Event& e) { return e.lower->drx_config; }},
    ContextField{"rrc.release_cause", named(release_causes), "why the eNB released; always other on Uu",
        [](const Event& e) { return Value::of(static_cast<int>(e.lower->release_cause)); }},
    ContextField{"rrc.reconnect", flag, "the UE's last connection was not seen to be released",
        [](const Event& e) { return Value::of(state(e).connected == true); }},
    ContextField{"rrc.retry", flag, "the UE's last RRCConnectionRequest led to no NAS message",
        [](const Event& e) { return Value::of(state(e).access_pending); }},

    ContextField{"transaction.state", named(pti_states), "of the PTI; free if never used, or rejected", read_pti_state},
    ContextField{"transaction.taken", flag, "the PTI is that of a request of another kind, still open", read_pti_taken},
    ContextField{"transaction.answers", flag, "an open request has this answer's procedure and EBI", read_answers},
    ContextField{"transaction.low_priority", flag, "what the request that this answers said", read_request_priority},
    ContextField{"bearer.state", named(bearer_states), "of the bearer in the header",
        [](const Event& e) {
          return is_esm_event(e) ? bearer_state(e, e.nas->ebi(), state(e).bearers.active) : Value::absent();
        }},
    ContextField{"bearer.linked_state", named(bearer_states), "of the linked bearer, as a default one",
        read_linked_state},
    ContextField{"pdn.apn", apn, "the APN that the UE gave for the PDN which this message concerns",
        [](const Event& e) {
          return is_esm_event(e) ? apn_value(state(e).apn_for(*e.nas, e.direction, e.at.time)) : Value::absent();
        }},

    ContextField{"ue.connected", flag, "the UE had a NAS signalling connection before this message",
        [](const Event& e) { return known(state(e).connected); }},
    ContextField{"ue.heard", flag, "the capture has shown an uplink NAS message of this UE",
        [](const Event& e) { return Value::of(state(e).uplink_seen); }},
    ContextField{"ue.procedure", named(nas::procedure_names), "what the UE has asked for and not been answered",
        [](const Event& e) { return Value::of(static_cast<int>(state(e).requests.own_procedure())); }},
    ContextField{"ue.security_capabilities", number, "the EEA and EIA octets that the UE last sent",
        [](const Event& e) { return known(state(e).security_capabilities); }},
    ContextField{"ue.bearers", set, "EBIs activated since the attach and not seen to be deactivated",
        [](const Event& e) { return from_history(e, state(e).bearers.active); }},
    ContextField{"ue.default_bearers", set, "the default bearers among them",
        [](const Event& e) { return from_history(e, state(e).bearers.active & state(e).bearers.defaults); }},
    ContextField{"ue.dedicated_bearers", set, "the dedicated bearers among them",
        [](const Event& e) { return from_history(e, state(e).bearers.active & ~state(e).bearers.defaults); }},
    ContextField{"ue.released_bearers", set, "EBIs whose deactivation the UE has accepted", read_released},
    ContextField{"ue.default_apn", apn, "of the PDN from the attach",
        [](const Event& e) { return apn_value(state(e).default_apn); }},
    ContextField{"ue.ksi", number, "of the SECURITY MODE COMMAND before this message, without the type flag",
        [](const Event& e) {
          const Value key_set = e.ue->security.key_set(e.id == MessageId::security_mode_command);
          return key_set.present() ? from_history(e, key_set.number & 7) : key_set;
        }},
    ContextField{"ue.m_tmsi", number, "of the GUTI that the UE last acknowledged",
        [](const Event& e) { return unless_gap(e, known(state(e).m_tmsi)); }},
    ContextField{"ue.combined_attach", flag, "the UE is attached for non-EPS services too",
        [](const Event& e) { return known(state(e).combined_attach); }},
    ContextField{"ue.esr_ps", flag, "the network supports EXTENDED SERVICE REQUEST for packet services",
        [](const Event& e) { return known(state(e).esr_ps); }},
    ContextField{"ue.t3402", duration, "the last value that the network gave",
        [](const Event& e) { return state(e).t3402 ? known(state(e).t3402) : Value::absent(); }},
    ContextField{"ue.drx", flag, "DRX is configured on this connection",
        [](const Event& e) { return known(state(e).drx); }},
    ContextField{"ue.nb_iot", flag, "the UE is in NB-S1 mode; only RRC shows it",
        [](const Event& e) {
          return state(e).modes == any_mode ? Value::unknown() : Value::of(state(e).modes == narrowband_mode);
        }},
    ContextField{"ue.emergency", flag, "an emergency attach or PDN is there or requested", read_emergency},
    ContextField{"ue.low_priority", flag, "the UE's last EMM request said low priority",
        [](const Event& e) { return state(e).nas_messages == 0 ? Value::unknown() : Value::of(state(e).low_priority); }},
    ContextField{"ue.area_changes", number, "how often its tracking area has been seen to change",
        [](const Event& e) { return Value::of(state(e).area_changes); }},
    ContextField{"ue.plmn_changes", number, "how often its PLMN has been seen to change",
        [](const Event& e) { return Value::of(state(e).plmn_changes); }},
};
// clang-format on

template <size_t Index>
[[gnu::flatten]] SmallValues::Code read_code(const Event& event) {
  constexpr auto read = fields[Index].read;
  return SmallValues::code_of(read(event));
}

template <size_t... Indices>
constexpr SmallValues::Readers code_readers(std::index_sequence<Indices...> /*all*/) {
  return {read_code<Indices>...};
}

}  // namespace

const SmallValues::Readers SmallValues::readers = code_readers(std::make_index_sequence<fields.size()>());

std::span<const ContextField> context_fields() { return fields; }

}  // namespace nasverdict::rules
