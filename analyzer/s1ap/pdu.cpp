#include "s1ap/pdu.h"

namespace nasverdict::s1ap {

bool decode(System system, Bytes octets, Pdu& pdu, Details* details) {
  static_cast<PduFields&>(pdu) = {};
  pdu.nas.clear();
  pdu.reset_connections.clear();
  pdu.joined.clear();

  ByteReader reader(octets);
  const Bytes head = reader.take(3);
  const Bytes ies = read_string(reader, pdu.joined);
  if (!reader.ok() || head[0] >> 5 > 2) return false;

  const ProtocolSpec& protocol = protocol_spec(system);
  ApMessage& message = pdu.message;
  message.system = system;
  message.message_class = static_cast<ApClass>(head[0] >> 5);
  message.code = head[1];
  message.procedure = protocol.procedure(message.code).procedure;
  message.pdu = octets;
  return message.procedure == ApProcedure::private_message || protocol.read_ies(ies, pdu, details);
}

}  // namespace nasverdict::s1ap
