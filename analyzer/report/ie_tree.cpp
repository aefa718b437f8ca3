#include "report/ie_tree.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "nas/ie_values.h"
#include "procedures/cause.h"

namespace nasverdict::report {
namespace {

using nas::Ie;

bool may_hide_identity(Ie ie) {
  constexpr std::array opaque{Ie::replayed_nas_message_container,
                              Ie::protocol_configuration_options,
                              Ie::extended_protocol_configuration_options,
                              Ie::remote_ue_context_connected,
                              Ie::remote_ue_context_disconnected,
                              Ie::nas_message_container,
                              Ie::generic_message_container,
                              Ie::user_data_container,
                              Ie::data_container,
                              Ie::payload_container,
                              Ie::eap_message,
                              Ie::eps_nas_message_container,
                              Ie::ciot_small_data_container,
                              Ie::sm_pdu_dn_request_container,
                              Ie::relay_key_request_parameters,
                              Ie::service_level_aa_container};
  return std::find(opaque.begin(), opaque.end(), ie) != opaque.end();
}

/// In the largest units that fit, as "1 h 30 min". Empty where the value in seconds says it as well.
std::string timer_words(Time timer) {
  if (timer >= forever || timer < 1min) return {};
  std::vector<std::string> parts;
  if (timer >= 1h) parts.push_back(fmt::format("{} h", timer / 1h));
  if (timer % 1h >= 1min) parts.push_back(fmt::format("{} min", timer % 1h / 1min));
  if (timer % 1min != 0s) parts.push_back(fmt::format("{} s", timer % 1min / 1s));
  return fmt::format("{}", fmt::join(parts, " "));
}

template <typename List, typename Text>
std::string joined(const List& list, const Text& text_of) {
  std::string text;
  for (const auto& item : list) text += (text.empty() ? "" : ", ") + text_of(item);
  return text;
}

std::string words_for(const IeNode& node, Ie ie, Bytes octets, System system) {
  if (const procedures::Cause cause = procedures::cause_of(ie, octets)) return std::string(name_of(cause));
  if (node.format.type == ValueType::duration && node.value.present()) return timer_words(Time{node.value.number});
  switch (ie) {
    case Ie::requested_nssai:
    case Ie::allowed_nssai:
    case Ie::configured_nssai:
      return joined(nas::slices_in(octets), [](const auto& slice) { return slice_text(slice); });
    case Ie::tai_list:
    case Ie::tai_list_5gs:
    case Ie::forbidden_tais_for_roaming_5gs:
    case Ie::forbidden_tais_for_regional_service_5gs:
    case Ie::forbidden_tais_for_roaming:
    case Ie::forbidden_tais_for_regional_service:
      return joined(nas::tais_in(octets, system), tai_text);
    case Ie::equivalent_plmns:
      return joined(nas::plmns_in(octets), [](Plmn plmn) { return plmn_text(plmn); });
    case Ie::full_name_for_network:
    case Ie::short_name_for_network:
      return nas::network_name_text(octets);
    case Ie::universal_time_and_local_time_zone:
      return nas::time_and_zone_text(octets);
    case Ie::local_time_zone: {
      const int minutes = octets.empty() ? 0 : nas::time_zone_minutes(octets[0]);
      return fmt::format("UTC{}{:02}:{:02}", minutes < 0 ? '-' : '+', std::abs(minutes) / 60, std::abs(minutes) % 60);
    }
    default:
      return {};
  }
}

void add_parts(std::vector<IeNode>& nodes, std::span<const nas::Part> parts, Bytes octets) {
  for (const nas::Part& part : parts) {
    const Value value = part.read(octets);
    if (value.present()) nodes.push_back({std::string(part.name), value, part.format, {}});
  }
}

void flatten_into(std::vector<std::pair<std::string, std::string>>& lines, const std::vector<IeNode>& nodes,
                  const std::string& prefix) {
  for (const IeNode& node : nodes) {
    if (node.children.empty()) lines.emplace_back(prefix + node.name, node.text());
    flatten_into(lines, node.children, prefix + node.name + ".");
  }
}

}  // namespace

std::string IeNode::text() const {
  // Country and network code, or the start of an IMEI's type.
  constexpr size_t digits_kept = 5;
  std::string whole = to_text(value, format);
  if (is_masked && whole.size() > digits_kept) std::fill(whole.begin() + digits_kept, whole.end(), '*');
  return whole;
}

std::vector<IeNode> ie_tree(const nas::Message& message, bool mask) {
  std::vector<IeNode> nodes;
  if (is_session_management(message.id()))
    nodes = {{is_esm(message.id()) ? "ebi" : "psi", Value::of(message.ebi()), {}, {}},
             {"pti", Value::of(message.pti()), {}, {}}};
  for (size_t i = 0; i < message.size(); ++i) {
    const Ie ie = message.ie_at(i);
    const nas::Codec& codec = nas::codec_of(ie);
    const Bytes octets = message.value_at(i);
    // These are shown as messages of their own. Payload type 1 is a 5GSM message.
    if (ie == Ie::esm_message_container ||
        (ie == Ie::payload_container && message.value(Ie::payload_container_type).is(1)))
      continue;
    if (mask && may_hide_identity(ie)) {
      nodes.push_back({std::string(name_of(ie)), Value::of(1), {ValueType::flag}, {}});
      continue;
    }
    IeNode& node =
        nodes.emplace_back(IeNode{std::string(name_of(ie)), codec.whole.read(octets), codec.whole.format, {}});
    node.words = words_for(node, ie, octets, is_5gs(message.id()) ? System::fivegs : System::eps);
    if (codec.shown_whole) continue;
    add_parts(node.children, codec.parts, octets);
    for (IeNode& part : node.children) part.is_masked = mask && part.format.type == ValueType::digits;
    for (size_t n = 0; codec.item; ++n) {
      const std::optional<Bytes> item = codec.item(octets, n);
      if (!item) break;
      IeNode& child = node.children.emplace_back(IeNode{fmt::format("{}{}", codec.item_name, n + 1), {}, {}, {}});
      add_parts(child.children, codec.item_parts, *item);
    }
  }
  return nodes;
}

std::vector<std::pair<std::string, std::string>> flatten(const std::vector<IeNode>& nodes) {
  std::vector<std::pair<std::string, std::string>> lines;
  flatten_into(lines, nodes, "");
  return lines;
}

}  // namespace nasverdict::report
