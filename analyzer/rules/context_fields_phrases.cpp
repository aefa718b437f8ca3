#include "rules/context_fields_phrases.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "rules/context_fields_readers.h"

namespace nasverdict::rules {
namespace {

struct Phrase {
  std::string_view name;
  std::string_view words;
};

// The fields that a capture can leave unknown.
constexpr std::array field_phrases{
    Phrase{"bearer.is_default", "whether the bearer is a default one"},
    Phrase{"bearer.is_reserved", "whether the UE supports 15 bearers"},
    Phrase{"bearer.linked_state", "whether the linked bearer is active"},
    Phrase{"bearer.state", "whether the bearer is active"},
    Phrase{"cell.id", "the cell"},
    Phrase{"cell.in_tai_list", "whether the tracking area is in the UE's list"},
    Phrase{"cell.plmn", "the PLMN of the cell"},
    Phrase{"cell.tac", "the tracking area of the cell"},
    Phrase{"identity.as_asked", "which identity the network asked for"},
    Phrase{"initial", "whether the message opened a connection"},
    Phrase{"network.transmissions", "how often the network had sent its request"},
    Phrase{"paging.domain", "the domain that paged"},
    Phrase{"pdn.apn", "the APN that the UE gave"},
    Phrase{"pdn.is_last", "whether that is the UE's last PDN connection"},
    Phrase{"repeat", "whether the request had been sent before"},
    Phrase{"rrc.dcn_id", "the dedicated core network that the UE named"},
    Phrase{"rrc.drb_added", "which radio bearers were added"},
    Phrase{"rrc.drb_released", "which radio bearers were released"},
    Phrase{"rrc.drx_config", "the DRX configuration"},
    Phrase{"rrc.establishment_cause", "the establishment cause"},
    Phrase{"rrc.extended_wait_time", "the extended wait time"},
    Phrase{"security.established", "whether the connection was secured"},
    Phrase{"security.header", "how the message was protected"},
    Phrase{"security.mac", "whether the MAC is right"},
    Phrase{"security.replay", "the security capabilities that the UE sent"},
    Phrase{"security.res", "whether the RES is right"},
    Phrase{"security.sequence_number", "the NAS sequence number"},
    Phrase{"session.state", "whether the PDU session is active"},
    Phrase{"session.target", "the DNN and the slice of the PDU session"},
    Phrase{"transaction.answers", "whether the request was still open"},
    Phrase{"transaction.esm_information", "whether the UE had offered ESM information"},
    Phrase{"transaction.low_priority", "whether the request had low priority"},
    Phrase{"transaction.state", "whether the PTI was in use"},
    Phrase{"transaction.taken", "whether another request had the PTI"},
    Phrase{"transaction.unanswered", "whether the earlier requests were answered"},
    Phrase{"ue.answer", "whether the UE had answered"},
    Phrase{"ue.bearers", "the UE's bearers"},
    Phrase{"ue.combined_attach", "whether the UE is attached for non-EPS services"},
    Phrase{"ue.connected", "whether the UE was connected"},
    Phrase{"ue.dedicated_bearers", "the UE's dedicated bearers"},
    Phrase{"ue.default_apn", "the UE's default APN"},
    Phrase{"ue.default_bearers", "the UE's default bearers"},
    Phrase{"ue.drx", "whether DRX is configured"},
    Phrase{"ue.emergency", "whether the UE was in an emergency"},
    Phrase{"ue.esr_ps", "whether the network supports EXTENDED SERVICE REQUEST for packet services"},
    Phrase{"ue.guti", "the GUTI that the UE held"},
    Phrase{"ue.holds_local_guti", "whether the UE held a GUTI of this PLMN"},
    Phrase{"ue.ksi", "the key set that the UE held"},
    Phrase{"ue.low_priority", "whether the UE has low priority"},
    Phrase{"ue.m_tmsi", "the M-TMSI that the UE held"},
    Phrase{"ue.nb_iot", "whether the UE is in NB-S1 mode"},
    Phrase{"ue.needs_no_pdn", "whether the UE may stay attached with no PDN connection"},
    Phrase{"ue.registered_tai.plmn", "the PLMN in which the UE was last registered"},
    Phrase{"ue.registered_tai.tac", "the tracking area in which the UE was last registered"},
    Phrase{"ue.released_bearers", "which bearers the UE has released"},
    Phrase{"ue.security_capabilities", "the security capabilities that the UE sent"},
    Phrase{"ue.t3402", "the value of T3402"},
    Phrase{"ue.t3412", "the value of T3412"},
    Phrase{"ue.t3447", "the value of T3447"},
    Phrase{"ue.t3502", "the value of T3502"},
    Phrase{"ue.t3512", "the value of T3512"},
};

// A procedure reads on with "request". Those that are not listed only lose their hyphens.
constexpr std::array procedure_phrases{
    Phrase{"default-activation", "default bearer activation"},
    Phrase{"dedicated-activation", "dedicated bearer activation"},
    Phrase{"modification", "bearer modification"},
    Phrase{"deactivation", "bearer deactivation"},
    Phrase{"resource-allocation", "bearer resource allocation"},
    Phrase{"resource-modification", "bearer resource modification"},
    Phrase{"pdu-session-modification-command", "PDU session modification"},
    Phrase{"pdu-session-release-command", "PDU session release"},
};

// In the order of ue::Discard and of ue::SecurityCapabilities::Replay.
constexpr std::array<std::string_view, ue::discard_names.size()> discard_phrases{
    "its MAC is wrong", "it repeats a NAS COUNT", "it is not integrity protected", "it is not ciphered",
    "it is invalid"};
constexpr std::array<std::string_view, ue::SecurityCapabilities::replay_names.size()> replay_phrases{
    "they are the same", "the EPS algorithms differ", "the UMTS algorithms differ", "the GPRS algorithms differ",
    "the 5GS algorithms differ"};

// TS 24.008 10.5.1.4, TS 24.501 9.11.3.4 and TS 24.301 9.9.4.10.
constexpr std::array<std::string_view, 5> identity_types{"none", "IMSI", "IMEI", "IMEISV", "TMSI"};
constexpr std::array<std::string_view, 8> identity_types_5gs{"none",      "SUCI",   "5G-GUTI",     "IMEI",
                                                             "5G-S-TMSI", "IMEISV", "MAC address", "EUI-64"};
constexpr std::array<std::string_view, 7> pdn_types{"0", "IPv4", "IPv6", "IPv4v6", "4", "non-IP", "Ethernet"};

constexpr std::array<std::string_view, 25> abbreviations{
    "5g",   "5gs",  "apn", "cag",   "dnn", "drx", "ebi", "emm", "eps", "esm", "guti", "imeisv", "imsi",
    "ladn", "mico", "nas", "nssai", "pdn", "pdu", "pti", "s1",  "tai", "tft", "tmsi", "ue"};

std::optional<std::string> listed_in(std::span<const Phrase> phrases, std::string_view name) {
  const auto found = std::ranges::find(phrases, name, &Phrase::name);
  return found == phrases.end() ? std::nullopt : std::optional<std::string>(found->words);
}

/// "requested_nssai" as "requested NSSAI".
std::string in_words(std::string_view name) {
  std::string spaced(name);
  std::ranges::replace_if(
      spaced, [](char c) { return c == '_' || c == '-' || c == '.'; }, ' ');
  std::vector<std::string> words = split(spaced, ' ');
  for (std::string& word : words) {
    if (std::ranges::count(abbreviations, word) == 0) continue;
    for (char& letter : word) letter = letter >= 'a' ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string exposed_ie_names(const nas::Message& sent) {
  std::vector<std::string> names;
  for (size_t i = 0; i < sent.size(); ++i) {
    if (reader::is_cleartext(sent.ie_at(i))) continue;
    std::string_view name = nas::name_of(sent.ie_at(i));
    if (name.ends_with("_5gs")) name.remove_suffix(4);  // It only tells the IE from its counterpart in EPS.
    names.push_back(name == "mm_capability" ? "5GMM capability" : in_words(name));
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace

std::string phrase_for_field(std::string_view name) {
  if (name.starts_with('$')) return "a value in an earlier message";
  if (name.starts_with("lte-rrc.")) return fmt::format("the RRC field {}", name);
  return listed_in(field_phrases, name).value_or("the " + in_words(name));
}

std::string phrase_for_value(const Operand& operand, const ValueFormat& format, const ue::Event* event,
                             const Variables& variables) {
  const Value value = read(operand, event, variables);
  if (!value.present()) return to_text(value, format);
  if (operand.kind == Operand::Kind::field && event) {
    const std::string& name = operand.field.name;
    if (name == "defect") return in_words(to_text(event->nas->defects().front()));
    if (name == "security.exposed_ies" && value.number != 0) return exposed_ie_names(event->contents->as_sent());
    if (name == "mobile_identity.type") return to_text(value, {ValueType::name, identity_types});
    if (name == "mobile_identity_5gs.type") return to_text(value, {ValueType::name, identity_types_5gs});
    if (name == "pdn.type") return to_text(value, {ValueType::name, pdn_types});
  }

  const auto index = static_cast<size_t>(value.number);
  if (index >= format.names.size()) return to_text(value, format);
  if (format.names.data() == ue::discard_names.data()) return std::string(discard_phrases[index]);
  if (format.names.data() == ue::SecurityCapabilities::replay_names.data()) return std::string(replay_phrases[index]);
  if (format.names.data() != nas::procedure_names.data()) return to_text(value, format);
  return listed_in(procedure_phrases, format.names[index]).value_or(in_words(format.names[index]));
}

}  // namespace nasverdict::rules
