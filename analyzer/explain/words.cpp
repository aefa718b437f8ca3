#include "explain/words.h"

#include <fmt/format.h>

#include "core/text.h"

namespace nasverdict::explain {

using procedures::Family;
using procedures::Kind;

std::string_view party(Family family, Direction direction) {
  const bool eps = system_of(family) == System::eps;
  if (direction == Direction::uplink) return !is_ap(family) ? "the UE" : eps ? "the eNB" : "the gNB";
  if (family == Family::rrc) return "the eNB";
  return family == Family::fivegsm ? "the network" : eps ? "the MME" : "the AMF";
}

std::string_view node_noun(Family family) { return system_of(family) == System::eps ? "eNB" : "gNB"; }
std::string_view apn_noun(Family family) { return system_of(family) == System::eps ? "APN" : "DNN"; }

std::string procedure_noun(const procedures::Spec& spec) {
  if (spec.kind == Kind::tau) return "the tracking area update";
  if (spec.kind == Kind::service_request) return "the service request";
  if (spec.kind == Kind::setup) return spec.family == Family::s1ap ? "the S1 set-up" : "the NG set-up";
  if (spec.kind == Kind::pdn_connectivity)
    return spec.family == Family::esm ? "the PDN request" : "the session request";
  if (spec.kind == Kind::rrc_connection) return "the RRC connection request";
  if (spec.kind == Kind::resource_setup)
    return spec.family == Family::s1ap ? "the E-RAB set-up" : "the set-up of session resources";
  if (spec.kind == Kind::context_setup) return "the context set-up";
  const bool is_noun = spec.name.find('-') == std::string_view::npos && spec.kind != Kind::identity;
  return fmt::format("the {}{}", spec.name, is_noun ? "" : " procedure");
}

std::string duration_text(Time duration) {
  const double seconds = in_seconds(duration);
  if (duration < 10ms) return fmt::format("{:.2g} ms", std::min(seconds * 1000, 10.0));
  if (duration < 999500us) return fmt::format("{:.0f} ms", seconds * 1000);
  if (duration < 2min)
    return duration % 1s == 0s ? fmt::format("{} s", duration / 1s) : fmt::format("{:.1f} s", seconds);
  if (duration < 3h) return fmt::format("{:.3g} min", seconds / 60);
  if (duration < 72h) return fmt::format("{:.1f} h", seconds / 3600);
  return fmt::format("{:.1f} days", seconds / 86400);
}

std::string times_text(uint64_t count) {
  return count == 1 ? "once" : count == 2 ? "twice" : fmt::format("{} times", count);
}

std::string list_text(const std::vector<std::string>& items) {
  std::string text;
  for (size_t i = 0; i < items.size(); ++i) text += (i == 0 ? "" : i + 1 == items.size() ? " and " : ", ") + items[i];
  return text;
}

std::string set_text(uint64_t set) {
  std::vector<std::string> members;
  for (unsigned number = 0; number < 16; ++number) {
    if ((set >> number & 1) != 0) members.push_back(std::to_string(number));
  }
  return list_text(members);
}

std::string capitalised(std::string text) {
  if (text.size() > 1 && text[0] >= 'a' && text[0] <= 'z' && (text[1] < 'A' || text[1] > 'Z'))
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

std::string_view pdn_type_text(uint8_t type) {
  constexpr std::array<std::string_view, 8> names{"",       "IPv4",     "IPv6",    "IPv4v6", "unstructured",
                                                  "non-IP", "Ethernet", "reserved"};
  return names[type & 7U];
}

std::string address_text(const procedures::Session& session) {
  std::string text = session.ipv4 != 0 ? to_text(Value::of(session.ipv4), {ValueType::ipv4}) : "";
  if (const uint64_t id = session.ipv6_interface; id != 0) {
    text += fmt::format("{}::{:x}:{:x}:{:x}:{:x}", text.empty() ? "" : " ", id >> 48, id >> 32 & 0xffff,
                        id >> 16 & 0xffff, id & 0xffff);
  }
  return text;
}

std::string quoted(const procedures::Apn& apn, const report::Presenter& say) { return "`" + say.text(apn.text) + "`"; }

bool concerns_node(const procedures::Brief& record) {
  return record.ue.number == ue::UeNumber::none &&
         is_in(record.kind(), set_of(Kind::setup, Kind::configuration_update, Kind::reset, Kind::overload,
                                     Kind::overload_end, Kind::error_indication, Kind::link_down));
}

std::string subject_text(const procedures::Brief& record, const report::Presenter& say) {
  if (record.ue.number != ue::UeNumber::none) return say.ue(record.ue);
  if (concerns_node(record)) {
    if (record.place.node != NodeId::none) return node_text(record.place.node);
    return system_of(record.spec->family) == System::eps ? "an eNB" : "a gNB";
  }
  if (const std::optional<std::string> imsi = say.imsi(record.ue)) return fmt::format("a UE (IMSI {})", *imsi);
  if (record.ue.stmsi == STmsi::none) return "a UE";
  return fmt::format("a UE (S-TMSI {:010x})", static_cast<uint64_t>(record.ue.stmsi));
}

}  // namespace nasverdict::explain
