// Comparisons of what a PDN connection or a PDU session is granted with what the UE asked for.
#include "procedures/comparisons.h"

namespace nasverdict::procedures {
namespace {

using nas::Ie;

constexpr uint8_t ipv4_only = 1;
constexpr uint8_t ipv6_only = 2;
constexpr uint8_t ipv4_and_ipv6 = 3;

/// RFC 1877: an IPCP packet that gives the address of the primary DNS server.
bool has_dns_option(Bytes ipcp, Direction direction) {
  constexpr uint8_t primary_dns = 0x81;
  for (ByteReader reader(after(ipcp, 4)); !reader.empty();) {
    const uint8_t type = reader.u8();
    const Bytes value = reader.take(std::max<size_t>(reader.u8(), 2) - 2);
    if (type == primary_dns) return direction == Direction::uplink || !all_zero(value);
  }
  return false;
}

}  // namespace

// TS 24.008 10.5.6.3.
ProtocolOptions options_in(const nas::Message& message, Direction direction) {
  ProtocolOptions options;
  for (const Ie ie : {Ie::protocol_configuration_options, Ie::extended_protocol_configuration_options}) {
    for (ByteReader reader(after(message.find(ie).value_or(Bytes{}), 1)); !reader.empty();) {
      const uint16_t id = reader.u16();
      const bool has_long_length =
          direction == Direction::downlink && (id == 0x23 || id == 0x24 || (id >= 0x30 && id <= 0x32));
      const Bytes value = reader.take(has_long_length ? reader.u16() : reader.u8());
      const bool counts = direction == Direction::uplink || !all_zero(value);
      options.dns |= ((id == 0x03 || id == 0x0d) && counts) || (id == 0x8021 && has_dns_option(value, direction));
      options.pcscf |= (id == 0x01 || id == 0x0c) && counts;
      options.dhcp |= id == 0x0b;
      options.local_address |= id == 0x11;
    }
  }
  return options;
}

// TS 24.301 9.9.4.9 and TS 24.501 9.11.4.10: with both, the IPv6 interface identifier comes first.
void read_address(Bytes octets, Session& session) {
  ByteReader address(octets);
  const uint8_t type = session.pdn_type_granted = address.u8() & 7;
  if (type == ipv6_only || type == ipv4_and_ipv6) session.ipv6_interface = big_endian(address.take(8));
  if (type == ipv4_only || type == ipv4_and_ipv6) session.ipv4 = address.u32();
}

void compare_with_request(const Examined& seen, OpenProcedure& request) {
  Record& record = request.record;
  const Session& session = record.session;
  if (session.pdn_type_asked != 0 && session.pdn_type_asked != session.pdn_type_granted)
    record.observe(Observed::pdn_type_changed, seen.frame(), cause_in(seen.message).value);
  if (session.apn_asked && session.apn_granted && session.apn_asked != session.apn_granted)
    record.observe(Observed::apn_changed, seen.frame());
  if (request.state.information_due) record.observe(Observed::information_not_asked, seen.frame());

  const ProtocolOptions asked = request.state.options;
  const bool has_ipv4 = session.pdn_type_granted == ipv4_only || session.pdn_type_granted == ipv4_and_ipv6;
  if (has_ipv4 && session.ipv4 == 0 && !asked.dhcp) record.observe(Observed::no_address, seen.frame());
  if ((!asked.dns && !asked.pcscf) || session.pdn_type_granted > ipv4_and_ipv6) return;
  const ProtocolOptions given = options_in(seen.message, Direction::downlink);
  const bool is_ims = session.qci == 5;
  // Phones ask every PDN for both.
  if (is_ims && asked.pcscf && !given.pcscf) record.observe(Observed::no_pcscf, seen.frame());
  if (!is_ims && asked.dns && !given.dns) record.observe(Observed::no_dns, seen.frame());
}

ActiveBearer* find_bearer(Subject& subject, uint8_t id) {
  for (ActiveBearer& bearer : subject.bearers) {
    if (bearer.id == id) return &bearer;
  }
  return nullptr;
}

/// TS 24.301 6.4.4.3: a default bearer takes the dedicated bearers of its PDN with it.
void erase_bearer(Subject& subject, uint8_t id) {
  const auto is_gone = [id](const ActiveBearer& bearer) { return bearer.id == id || bearer.linked == id; };
  subject.bearers.erase(std::remove_if(subject.bearers.begin(), subject.bearers.end(), is_gone), subject.bearers.end());
}

void refer_to_bearer(const Examined& seen, uint8_t id) {
  const ActiveBearer* bearer = find_bearer(seen.subject, id);
  if (bearer) {
    seen.record().session.apn_granted = bearer->apn;
  } else if (seen.subject.registration.all_bearers_known) {
    seen.record().observe(Observed::bearer_unknown, seen.frame(), id);
  }
}

}  // namespace nasverdict::procedures
