#include "nas/ie.h"

#include <array>

#include "nas/ie_5gs.h"
#include "nas/ie_readers.h"
#include "nas/ie_values.h"
#include "nas/tft.h"

namespace nasverdict::nas {
namespace {

using namespace readers;

// TS 24.008 10.5.7.3 and 10.5.7.4: units that are not defined count as minutes.
Value read_gprs_timer(Bytes value) {
  constexpr std::array<Time, 7> units{2s, 1min, 6min, 1min, 1min, 1min, 1min};
  if (value.empty()) return Value::absent();
  return Value::of(value[0] >> 5 == 7 ? forever : units[value[0] >> 5] * (value[0] & 0x1f));
}

// TS 24.008 10.5.7.4a. The last unit is 320 hours for the periodic update timers alone, and 1 hour for all others.
template <int LastUnitInHours>
Value read_gprs_timer_3(Bytes value) {
  constexpr std::array<Time, 7> units{10min, 1h, 10h, 2s, 30s, 1min, LastUnitInHours * 1h};
  if (value.empty()) return Value::absent();
  return Value::of(value[0] >> 5 == 7 ? forever : units[value[0] >> 5] * (value[0] & 0x1f));
}

// TS 24.301 9.9.4.3, in kbit/s: each extension octet replaces the ones before it unless it is zero.
int64_t bit_rate(int64_t base, int64_t extended, int64_t extended_2) {
  if (extended_2 > 0xa1) return (1500 + (std::min<int64_t>(extended_2, 0xf6) - 0xa1) * 100) * 1000;
  if (extended_2 > 0x3d) return (500 + (extended_2 - 0x3d) * 10) * 1000;
  if (extended_2 > 0) return (256 + extended_2 * 4) * 1000;
  if (extended > 0xba) return (128 + (std::min<int64_t>(extended, 0xfa) - 0xba) * 2) * 1000;
  if (extended > 0x4a) return (16 + extended - 0x4a) * 1000;
  if (extended > 0) return 8600 + extended * 100;
  if (base == 0xff) return 0;
  if (base >= 0x80) return 576 + (base - 0x80) * 64;
  return base >= 0x40 ? 64 + (base - 0x40) * 8 : base;
}

int64_t octet_or_zero(Bytes value, size_t index) { return index < value.size() ? value[index] : 0; }

template <size_t Octet>
Value qos_rate(Bytes value) {
  if (value.size() <= Octet) return Value::absent();
  return Value::of(bit_rate(value[Octet], octet_or_zero(value, Octet + 4), octet_or_zero(value, Octet + 8)));
}

// TS 24.301 9.9.4.2: here the second extension adds steps of 256 Mbit/s.
template <size_t Octet>
Value ambr_rate(Bytes value) {
  if (value.size() <= Octet) return Value::absent();
  const int64_t steps = octet_or_zero(value, Octet + 4) % 0xff;
  return Value::of(bit_rate(value[Octet], octet_or_zero(value, Octet + 2), 0) + steps * 256000);
}

template <Value (*Read)(Bytes)>
Value in_guti(Bytes value) {
  return is_guti(value) ? Read(value) : Value::absent();
}

Value read_tmsi(Bytes value) { return identity_type(value) == identity_tmsi ? integer<1, 4>(value) : Value::absent(); }

// TS 24.301 9.9.4.9: with both, the IPv6 interface identifier comes first.
Value read_pdn_ipv4(Bytes value) {
  const int64_t type = octet_or_zero(value, 0) & 7;
  return type == 1 ? integer<1, 4>(value) : type == 3 ? integer<9, 4>(value) : Value::absent();
}

Value read_pdn_interface(Bytes value) {
  const int64_t type = octet_or_zero(value, 0) & 7;
  return (type == 2 || type == 3) && value.size() >= 9 ? hashed(value.subspan(1, 8)) : Value::absent();
}

template <uint16_t Id>
Value holds_container(Bytes value) {
  return Value::of(has_configuration_option(value, Id));
}

constexpr std::array<Part, 2> key_set_parts{{{"tsc", {}, bits<0, 3, 1>}, {"ksi", {}, bits<0, 0, 3>}}};
constexpr std::array<Part, 2> ksi_parts{{{"ksi", {}, bits<0, 5, 3>}, {"sequence_number", {}, bits<0, 0, 5>}}};
constexpr std::array<Part, 2> flagged_parts{{{"value", {}, bits<0, 0, 3>}, {"active_flag", {}, bits<0, 3, 1>}}};
constexpr std::array<Part, 2> detach_parts{{{"value", {}, bits<0, 0, 3>}, {"switch_off", {}, bits<0, 3, 1>}}};
constexpr std::array<Part, 1> device_parts{{{"low_priority", {}, bits<0, 0, 1>}}};
constexpr std::array<Part, 2> algorithm_parts{{{"ciphering", {}, bits<0, 4, 3>}, {"integrity", {}, bits<0, 0, 3>}}};
constexpr std::array<Part, 2> voice_parts{{{"preference", {}, bits<0, 0, 2>}, {"data_centric", {}, bits<0, 2, 1>}}};
constexpr std::array<Part, 2> tai_parts{{{"plmn", plmn_format, integer<0, 3>}, {"tac", {}, integer<3, 2>}}};
constexpr std::array<Part, 2> lai_parts{{{"plmn", plmn_format, integer<0, 3>}, {"lac", {}, integer<3, 2>}}};
constexpr std::array<Part, 2> ambr_parts{{{"downlink_kbps", {}, ambr_rate<0>}, {"uplink_kbps", {}, ambr_rate<1>}}};
constexpr std::array<Part, 5> tai_list_parts{{
    raw,
    {"type", {}, bits<0, 5, 2>},
    {"first_plmn", plmn_format, integer<1, 3>},
    {"first_tac", {}, integer<4, 2>},
    {"count", {}, [](Bytes v) { return Value::of(std::ssize(tais_in(v, System::eps))); }},
}};
constexpr std::array<Part, 5> qos_parts{{
    {"qci", {}, bits<0, 0, 8>},
    {"mbr_uplink_kbps", {}, qos_rate<1>},
    {"mbr_downlink_kbps", {}, qos_rate<2>},
    {"gbr_uplink_kbps", {}, qos_rate<3>},
    {"gbr_downlink_kbps", {}, qos_rate<4>},
}};
constexpr std::array<Part, 3> tft_parts{{
    {"operation", {}, bits<0, 5, 3>},
    {"has_parameters", {}, bits<0, 4, 1>},
    {"filter_count", {}, packet_filter_count},
}};
constexpr std::array<Part, 3> pdn_parts{{
    {"type", {}, bits<0, 0, 3>},
    {"ipv4", {ValueType::ipv4}, read_pdn_ipv4},
    {"ipv6_interface_id", {ValueType::octets}, read_pdn_interface},
}};
constexpr std::array<Part, 7> eps_identity_parts{{
    {"type", {}, bits<0, 0, 3>},
    {"imsi", {ValueType::digits}, digits_of_type<1>},
    {"imei", {ValueType::digits}, digits_of_type<3>},
    {"plmn", plmn_format, in_guti<integer<1, 3>>},
    {"mme_group_id", {}, in_guti<integer<4, 2>>},
    {"mme_code", {}, in_guti<integer<6, 1>>},
    {"m_tmsi", {}, in_guti<integer<7, 4>>},
}};
constexpr std::array<Part, 4> identity_parts{{
    {"type", {}, bits<0, 0, 3>},
    {"imsi", {ValueType::digits}, digits_of_type<1>},
    {"imei", {ValueType::digits}, digits_of_type<2, 3>},
    {"tmsi", {}, read_tmsi},
}};
// TS 24.301 9.9.3.12A.
constexpr std::array<Part, 20> feature_parts{{
    {"ims_vops", {}, capability<0, 0>},
    {"emc_bs", {}, capability<0, 1>},
    {"epc_lcs", {}, capability<0, 2>},
    {"cs_lcs", {}, bits<0, 3, 2>},
    {"esr_ps", {}, capability<0, 5>},
    {"er_wo_pdn", {}, capability<0, 6>},
    {"cp_ciot", {}, capability<0, 7>},
    {"up_ciot", {}, capability<1, 0>},
    {"s1_u_data", {}, capability<1, 1>},
    {"hc_cp_ciot", {}, capability<1, 2>},
    {"epco", {}, capability<1, 3>},
    {"restrict_ec", {}, capability<1, 4>},
    {"restrict_dcnr", {}, capability<1, 5>},
    {"iwk_n26", {}, capability<1, 6>},
    {"fifteen_bearers", {}, capability<1, 7>},
    {"ncr", {}, capability<2, 0>},
    {"piv", {}, capability<2, 1>},
    {"rpr", {}, capability<2, 2>},
    {"pr", {}, capability<2, 3>},
    {"ptcc", {}, capability<2, 4>},
}};
// TS 24.301 9.9.3.36: the EEA and EIA octets, less the last bit, which has had two meanings.
constexpr std::array<Part, 2> security_capability_parts{{
    raw,
    {"algorithms", {}, [](Bytes v) { return Value::of(ByteReader(v).u16() & 0xfffe); }},
}};
// TS 24.301 9.9.3.34.
constexpr std::array<Part, 15> ue_capability_parts{{
    raw,
    {"eea", {}, bits<0, 0, 8>},
    {"eia", {}, bits<1, 0, 8>},
    {"cp_ciot", {}, capability<5, 2>},
    {"up_ciot", {}, capability<5, 3>},
    {"er_wo_pdn", {}, capability<5, 5>},
    {"dcnr", {}, capability<6, 4>},
    {"fifteen_bearers", {}, capability<6, 7>},
    {"epco", {}, capability<5, 7>},
    {"n1_mode", {}, capability<6, 5>},
    {"ncr", {}, capability<7, 5>},
    {"piv", {}, capability<7, 6>},
    {"rpr", {}, capability<7, 7>},
    {"pr", {}, capability<8, 0>},
    {"ptcc", {}, capability<8, 1>},
}};
// TS 33.102 6.3.2, and TS 33.401 6.1.1 for the first bit of the AMF.
constexpr std::array<Part, 2> autn_parts{{{"amf", {}, integer<6, 2>}, {"separation_bit", {}, bits<6, 7, 1>}}};
constexpr std::array<Part, 1> plmn_list_parts{{
    {"count", {}, [](Bytes v) { return Value::of(std::ssize(v) / 3); }},
}};
constexpr std::array<Part, 1> two_octet_parts{{{"value", {}, integer<0, 2>}}};
constexpr std::array<Part, 1> paging_restriction_parts{{{"type", {}, bits<0, 0, 4>}}};
// TS 24.008 10.5.6.3: whether the list has the container, which asks for the item or gives it.
constexpr std::array<Part, 10> configuration_option_parts{{
    {"p_cscf_ipv6", {}, holds_container<0x01>},
    {"dns_ipv6", {}, holds_container<0x03>},
    {"bearer_control_mode", {}, holds_container<0x05>},
    {"home_agent_address", {}, holds_container<0x07>},
    {"home_network_prefix", {}, holds_container<0x08>},
    {"ipv4_home_agent_address", {}, holds_container<0x09>},
    {"p_cscf_ipv4", {}, holds_container<0x0c>},
    {"dns_ipv4", {}, holds_container<0x0d>},
    {"ipv4_link_mtu", {}, holds_container<0x10>},
    {"local_address_in_tft", {}, holds_container<0x11>},
}};

namespace codecs {
using namespace codecs_5gs;
constexpr Codec octets{raw};
// Positioning keys: only their presence is shown.
constexpr Codec secret{{"", {ValueType::flag}, [](Bytes) { return Value::of(1); }}};
constexpr Codec octet{{"", {}, bits<0, 0, 8>}};
constexpr Codec half{{"", {}, bits<0, 0, 4>}};
constexpr Codec three_bits{{"", {}, bits<0, 0, 3>}};
constexpr Codec two_bits{{"", {}, bits<0, 0, 2>}};
constexpr Codec bit{{"", {}, bits<0, 0, 1>}};
constexpr Codec gprs_timer{{"", {ValueType::duration}, read_gprs_timer}};
constexpr Codec gprs_timer_3{{"", {ValueType::duration}, read_gprs_timer_3<1>}};
constexpr Codec periodic_timer{{"", {ValueType::duration}, read_gprs_timer_3<320>}};
constexpr Codec apn{{"", {ValueType::apn}, [](Bytes v) { return Value::of(apn_key(v), v); }}};
constexpr Codec bearer_status{
    {"", {ValueType::set}, [](Bytes v) { return Value::of(octet_or_zero(v, 0) | octet_or_zero(v, 1) << 8); }}};
constexpr Codec key_set{half.whole, key_set_parts};
constexpr Codec ksi_and_sequence{octet.whole, ksi_parts};
constexpr Codec flagged_type{three_bits.whole, flagged_parts};
constexpr Codec detach_type{three_bits.whole, detach_parts};
constexpr Codec device_properties{bit.whole, device_parts};
constexpr Codec algorithms{octet.whole, algorithm_parts};
constexpr Codec voice_domain{octet.whole, voice_parts};
constexpr Codec tai{raw, tai_parts};
constexpr Codec lai{raw, lai_parts};
constexpr Codec tai_list{raw, tai_list_parts};
constexpr Codec ambr{raw, ambr_parts};
constexpr Codec qos{raw, qos_parts};
constexpr Codec pdn_address{raw, pdn_parts};
constexpr Codec eps_identity{raw, eps_identity_parts};
constexpr Codec identity{raw, identity_parts};
constexpr Codec feature_support{raw, feature_parts};
constexpr Codec ue_capability{raw, ue_capability_parts};
constexpr Codec security_capability{raw, security_capability_parts};
constexpr Codec octets_with(std::span<const Part> parts) { return {.whole = raw, .parts = parts, .shown_whole = true}; }
constexpr Codec two_octets = octets_with(two_octet_parts);
constexpr Codec autn = octets_with(autn_parts);
constexpr Codec plmn_list = octets_with(plmn_list_parts);
constexpr Codec paging_restriction = octets_with(paging_restriction_parts);
constexpr Codec configuration_options = octets_with(configuration_option_parts);
const Codec tft{raw, tft_parts, "filter", packet_filter, packet_filter_parts()};
}  // namespace codecs

struct IeEntry {
  std::string_view name;
  const Codec* codec;
};

#define NASVERDICT_ENTRY(name, codec) IeEntry{#name, &codecs::codec},
constexpr std::array<IeEntry, ie_count> entries{{NASVERDICT_IES(NASVERDICT_ENTRY)}};
#undef NASVERDICT_ENTRY

}  // namespace

std::string_view name_of(Ie ie) { return entries[static_cast<size_t>(ie)].name; }
const Codec& codec_of(Ie ie) { return *entries[static_cast<size_t>(ie)].codec; }

}  // namespace nasverdict::nas
