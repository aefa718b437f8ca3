#include "s1ap/details.h"

#include "s1ap/pdu.h"

namespace nasverdict::s1ap {

std::string_view message_name(System system, uint8_t code, ApClass message_class) {
  const ProtocolSpec& protocol = protocol_spec(system);
  const std::string_view name = protocol.procedure(code).names[static_cast<size_t>(message_class)];
  return name.empty() ? protocol.name : name;
}

std::string_view group_name(ApCause cause) {
  constexpr std::array<std::string_view, 6> names{"radioNetwork", "transport", "nas", "protocol", "misc", ""};
  return names[static_cast<size_t>(cause.group)];
}

std::string_view cause_name(System system, ApCause cause) {
  if (!cause) return {};
  const std::span<const std::string_view> names = protocol_spec(system).causes[static_cast<size_t>(cause.group)].names;
  return cause.value < names.size() ? names[cause.value] : std::string_view{};
}

Details details_of(const ApMessage& message) {
  Details details;
  Pdu pdu;
  decode(message.system, message.pdu, pdu, &details);
  details.connections_reset = pdu.reset_connections.size();
  return details;
}

}  // namespace nasverdict::s1ap
