#include "report/ie_tree.h"

#include <fmt/format.h>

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
                              Ie::data_container};
  return std::find(opaque.begin(), opaque.end(), ie) != opaque.end();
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
    if (node.children.empty()) lines.emplace_back(prefix + node.name, to_text(node.value, node.format));
    flatten_into(lines, node.children, prefix + node.name + ".");
  }
}

}  // namespace

std::vector<IeNode> ie_tree(const nas::Message& message, bool mask) {
  std::vector<IeNode> nodes;
  if (is_esm(message.id()))
    nodes = {{"ebi", Value::of(message.ebi()), {}, {}}, {"pti", Value::of(message.pti()), {}, {}}};
  for (size_t i = 0; i < message.size(); ++i) {
    const Ie ie = message.ie_at(i);
    const nas::Codec& codec = nas::codec_of(ie);
    const Bytes octets = message.value_at(i);
    if (ie == Ie::esm_message_container) continue;  // It is shown as a message of its own.
    if (mask && may_hide_identity(ie)) {
      nodes.push_back({std::string(name_of(ie)), Value::of(1), {ValueType::flag}, {}});
      continue;
    }
    IeNode& node =
        nodes.emplace_back(IeNode{std::string(name_of(ie)), codec.whole.read(octets), codec.whole.format, {}});
    add_parts(node.children, codec.parts, octets);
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
