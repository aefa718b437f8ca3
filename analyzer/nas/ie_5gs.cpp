#include "nas/ie_5gs.h"

#include "nas/ie_readers.h"
#include "nas/ie_values.h"

namespace nasverdict::nas::codecs_5gs {
namespace {

using namespace readers;

using TakeItem = Bytes (*)(ByteReader&);

/// Entry n of a list, unless it or one before it is cut short.
template <TakeItem Take>
std::optional<Bytes> item_of(Bytes list, size_t n) {
  ByteReader reader(list);
  Bytes item;
  for (size_t i = 0; i <= n; ++i) {
    if (reader.empty()) return std::nullopt;
    item = Take(reader);
  }
  return reader.ok() ? std::optional(item) : std::nullopt;
}

template <TakeItem Take>
Value count_of(Bytes list) {
  int64_t count = 0;
  for (ByteReader reader(list); !reader.empty();) {
    Take(reader);
    if (reader.ok()) ++count;
  }
  return Value::of(count);
}

/// What the reader has passed over since it stood at `start`.
Bytes since(Bytes start, const ByteReader& reader) { return start.first(start.size() - reader.rest().size()); }

// 9.11.3.4.
template <Value (*Read)(Bytes)>
Value in_5g_guti(Bytes value) {
  return is_5g_guti(value) ? Read(value) : Value::absent();
}
template <Value (*Read)(Bytes)>
Value in_suci(Bytes value) {
  return suci_in(value) ? Read(value) : Value::absent();
}
template <unsigned Shift, unsigned Width>
Value in_stmsi(Bytes value) {
  const STmsi stmsi = stmsi_in_5gs(value);
  if (stmsi == STmsi::none) return Value::absent();
  return Value::of(static_cast<int64_t>(static_cast<uint64_t>(stmsi) >> Shift & ((uint64_t{1} << Width) - 1)));
}
constexpr std::array<Part, 10> identity_parts{{
    {"type", {}, bits<0, 0, 3>},
    {"plmn", plmn_format, [](Bytes v) { return is_5g_guti(v) || suci_in(v) ? integer<1, 3>(v) : Value::absent(); }},
    {"supi_format", {}, [](Bytes v) { return identity_type(v) == identity_suci ? bits<0, 4, 3>(v) : Value::absent(); }},
    {"protection_scheme", {}, in_suci<bits<6, 0, 4>>},
    {"home_network_key_id", {}, in_suci<integer<7, 1>>},
    {"amf_region_id", {}, in_5g_guti<integer<4, 1>>},
    {"amf_set_id", {}, in_stmsi<38, 10>},
    {"amf_pointer", {}, in_stmsi<32, 6>},
    {"tmsi", {}, in_stmsi<0, 32>},
    {"imei", {ValueType::digits}, digits_of_type<identity_5g_imei, identity_5g_imeisv>},
}};

// 9.11.2.8: the length tells which parts are there.
Value read_mapped_sst(Bytes s_nssai) { return s_nssai.size() == 2 ? integer<1, 1>(s_nssai) : integer<4, 1>(s_nssai); }
constexpr std::array<Part, 4> slice_parts{{
    {"sst", {}, integer<0, 1>},
    {"sd", {}, integer<1, 3>},
    {"mapped_sst", {}, read_mapped_sst},
    {"mapped_sd", {}, integer<5, 3>},
}};
Bytes take_slice(ByteReader& reader) { return reader.take(reader.u8()); }
constexpr std::array<Part, 1> nssai_parts{{{"count", {}, count_of<take_slice>}}};

// 9.11.3.46.
Bytes take_rejected_slice(ByteReader& reader) { return reader.take(size_t{1} + (reader.rest()[0] >> 4U)); }
constexpr std::array<Part, 1> rejected_nssai_parts{{{"count", {}, count_of<take_rejected_slice>}}};
constexpr std::array<Part, 3> rejected_slice_parts{
    {{"cause", {}, bits<0, 0, 4>}, {"sst", {}, integer<1, 1>}, {"sd", {}, integer<2, 3>}}};

// 9.11.4.14, in kbit/s: the units go up in steps of 4, but from 256 of one to 1 of a thousand times as much.
Value read_rate(Bytes rate) {
  if (rate.size() < 3) return Value::absent();
  const int unit = std::clamp<int>(rate[0], 1, 25) - 1;
  int64_t kbps = static_cast<int64_t>(big_endian(rate.subspan(1, 2))) << (unit % 5 * 2);
  for (int step = 0; step < unit / 5; ++step) kbps = std::min(kbps, INT64_MAX / 1000) * 1000;
  return Value::of(kbps);
}
constexpr std::array<Part, 2> session_ambr_parts{{
    {"downlink_kbps", {}, read_rate},
    {"uplink_kbps", {}, [](Bytes v) { return read_rate(after(v, 3)); }},
}};

// 9.11.4.13.
Bytes take_qos_rule(ByteReader& reader) {
  const Bytes start = reader.rest();
  reader.skip(1);
  reader.skip(reader.u16());
  return since(start, reader);
}
/// The precedence and QFI, which follow the packet filters.
Bytes after_filters(Bytes rule) {
  constexpr unsigned delete_packet_filters = 5;
  ByteReader reader(after(rule, 3));
  const uint8_t head = reader.u8();
  for (unsigned left = head & 0xfU; left > 0; --left) {
    reader.skip(1);
    if (head >> 5U != delete_packet_filters) reader.skip(reader.u8());
  }
  return reader.rest();
}
Value read_match_all(Bytes rule) {
  constexpr uint8_t match_all = 1;
  return Value::of(rule.size() > 6 && (rule[3] & 0xf) == 1 && rule[5] == 1 && rule[6] == match_all);
}
constexpr std::array<Part, 1> qos_rules_parts{{{"count", {}, count_of<take_qos_rule>}}};
constexpr std::array<Part, 7> qos_rule_parts{{
    {"id", {}, integer<0, 1>},
    {"operation", {}, bits<3, 5, 3>},
    {"default", {}, bits<3, 4, 1>},
    {"filter_count", {}, bits<3, 0, 4>},
    {"match_all", {}, read_match_all},
    {"precedence", {}, [](Bytes rule) { return integer<0, 1>(after_filters(rule)); }},
    {"qfi", {}, [](Bytes rule) { return bits<1, 0, 6>(after_filters(rule)); }},
}};

// 9.11.4.12.
Bytes take_qos_flow(ByteReader& reader) {
  const Bytes start = reader.rest();
  reader.skip(2);
  for (unsigned left = reader.u8() & 0x3fU; left > 0; --left) {
    reader.skip(1);
    reader.skip(reader.u8());
  }
  return since(start, reader);
}
template <uint8_t Identifier, Value (*Read)(Bytes)>
Value flow_parameter(Bytes flow) {
  for (ByteReader reader(after(flow, 3)); !reader.empty();) {
    const uint8_t identifier = reader.u8();
    const Bytes value = reader.take(reader.u8());
    if (identifier == Identifier) return Read(value);
  }
  return Value::absent();
}
constexpr std::array<Part, 1> qos_flows_parts{{{"count", {}, count_of<take_qos_flow>}}};
constexpr std::array<Part, 8> qos_flow_parts{{
    {"qfi", {}, bits<0, 0, 6>},
    {"operation", {}, bits<1, 5, 3>},
    {"five_qi", {}, flow_parameter<1, integer<0, 1>>},
    {"gfbr_uplink_kbps", {}, flow_parameter<2, read_rate>},
    {"gfbr_downlink_kbps", {}, flow_parameter<3, read_rate>},
    {"mfbr_uplink_kbps", {}, flow_parameter<4, read_rate>},
    {"mfbr_downlink_kbps", {}, flow_parameter<5, read_rate>},
    {"ebi", {}, flow_parameter<7, bits<0, 4, 4>>},
}};

// RFC 3748 4 and RFC 4187 8.1. The code is 1 for a request, 2 for a response, 3 for success and 4 for failure.
Value read_separation_bit(Bytes eap_message) {
  return bits<8, 7, 1>(eap_attribute(eap_message, EapAttribute::autn).value_or(Bytes{}));
}
constexpr std::array<Part, 5> eap_parts{{
    {"code", {}, integer<0, 1>},
    {"identifier", {}, integer<1, 1>},
    {"type", {}, integer<4, 1>},
    {"subtype", {}, integer<5, 1>},
    {"separation_bit", {}, read_separation_bit},
}};

constexpr std::array<Part, 2> registration_type_parts{
    {{"value", {}, bits<0, 0, 3>}, {"follow_on_request", {}, bits<0, 3, 1>}}};
constexpr std::array<Part, 4> registration_result_parts{{
    {"value", {}, bits<0, 0, 3>},
    {"sms_allowed", {}, bits<0, 3, 1>},
    {"nssaa_performed", {}, bits<0, 4, 1>},
    {"emergency_registered", {}, bits<0, 5, 1>},
}};
constexpr std::array<Part, 3> deregistration_type_parts{{
    {"access_type", {}, bits<0, 0, 2>},
    {"re_registration_required", {}, bits<0, 2, 1>},
    {"switch_off", {}, bits<0, 3, 1>},
}};
constexpr std::array<Part, 2> update_indication_parts{
    {{"acknowledgement_requested", {}, bits<0, 0, 1>}, {"registration_requested", {}, bits<0, 1, 1>}}};
constexpr std::array<Part, 2> security_information_parts{{{"hdp", {}, bits<0, 0, 1>}, {"rinmr", {}, bits<0, 1, 1>}}};
constexpr std::array<Part, 2> tai_parts{{{"plmn", plmn_format, integer<0, 3>}, {"tac", {}, integer<3, 3>}}};
constexpr std::array<Part, 5> tai_list_parts{{
    raw,
    {"type", {}, bits<0, 5, 2>},
    {"first_plmn", plmn_format, integer<1, 3>},
    {"first_tac", {}, integer<4, 3>},
    {"count", {}, [](Bytes v) { return Value::of(std::ssize(tais_in(v, System::fivegs))); }},
}};
// 9.11.3.54. `algorithms` is made as for EPS, so that it compares with the replayed capabilities.
constexpr std::array<Part, 6> security_capability_parts{{
    raw,
    {"algorithms", {}, [](Bytes v) { return Value::of(ByteReader(v).u16() & 0xfffe); }},
    {"ea", {}, integer<0, 1>},
    {"ia", {}, integer<1, 1>},
    {"eea", {}, integer<2, 1>},
    {"eia", {}, integer<3, 1>},
}};
// 9.11.3.1.
constexpr std::array<Part, 7> mm_capability_parts{{
    raw,
    {"s1_mode", {}, capability<0, 0>},
    {"ho_attach", {}, capability<0, 1>},
    {"lpp", {}, capability<0, 2>},
    {"cp_ciot", {}, capability<0, 4>},
    {"nssaa", {}, capability<1, 6>},
    {"er_nssai", {}, capability<2, 4>},
}};
// 9.11.3.5.
constexpr std::array<Part, 8> feature_parts{{
    {"ims_vops_3gpp", {}, capability<0, 0>},
    {"ims_vops_n3gpp", {}, capability<0, 1>},
    {"emc", {}, bits<0, 2, 2>},
    {"emf", {}, bits<0, 4, 2>},
    {"iwk_n26", {}, capability<0, 6>},
    {"mpsi", {}, capability<0, 7>},
    {"mcsi", {}, capability<1, 1>},
    {"cp_ciot", {}, capability<1, 4>},
}};

constexpr Part low_three_bits{"", {}, bits<0, 0, 3>};
constexpr Part low_half{"", {}, bits<0, 0, 4>};

}  // namespace

constinit const Codec deregistration_type{low_half, deregistration_type_parts};
constinit const Codec eap{raw, eap_parts};
constinit const Codec feature_support_5gs{raw, feature_parts};
constinit const Codec identity_5gs{raw, identity_parts};
constinit const Codec mm_capability{raw, mm_capability_parts};
constinit const Codec nssai{raw, nssai_parts, "slice", item_of<take_slice>, slice_parts};
constinit const Codec qos_flows{raw, qos_flows_parts, "flow", item_of<take_qos_flow>, qos_flow_parts};
constinit const Codec qos_rules{raw, qos_rules_parts, "rule", item_of<take_qos_rule>, qos_rule_parts};
constinit const Codec registration_result{low_three_bits, registration_result_parts};
constinit const Codec registration_type{low_three_bits, registration_type_parts};
constinit const Codec rejected_nssai{raw, rejected_nssai_parts, "slice", item_of<take_rejected_slice>,
                                     rejected_slice_parts};
constinit const Codec s_nssai{raw, slice_parts};
constinit const Codec security_capability_5gs{raw, security_capability_parts};
constinit const Codec security_information{low_half, security_information_parts};
constinit const Codec session_ambr{raw, session_ambr_parts};
constinit const Codec tai_5gs{raw, tai_parts};
constinit const Codec tai_list_5gs{raw, tai_list_parts};
constinit const Codec update_indication{low_half, update_indication_parts};

}  // namespace nasverdict::nas::codecs_5gs
