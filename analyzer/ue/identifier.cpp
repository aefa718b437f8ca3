#include "ue/identifier.h"

#include "nas/identity.h"

namespace nasverdict::ue {

using nas::Ie;

Identifier::Claim Identifier::claim_in(const LowerLayerMessage& lower) {
  Claim claim{Imsi::none, lower.stmsi};
  if (lower.nas.empty() || lower.direction != Direction::uplink) return claim;
  // 4.4.5: the messages that name the UE are not ciphered when they open a connection.
  const NasPdu& pdu = lower.nas.front();
  if (pdu.plain.empty() && nas::hides_body(nas::header_of(pdu.wire))) return claim;
  if (!message_.parse(pdu.plain.empty() ? nas::body_of(pdu.wire) : pdu.plain, Direction::uplink)) return claim;

  const Bytes identity = message_.find(Ie::eps_mobile_identity).value_or(message_.find(Ie::old_guti).value_or(Bytes{}));
  claim.imsi = nas::imsi_in(identity);
  claim.plmn = nas::plmn_in_guti(identity);
  claim.attaches = message_.id() == MessageId::attach_request;
  if (nas::is_guti(identity)) claim.stmsi = nas::stmsi_in(identity);
  claim.other_stmsi = nas::stmsi_in(message_.find(Ie::additional_guti).value_or(Bytes{}));
  return claim;
}

Ue* Identifier::find(const LowerLayerMessage& lower, const Claim& claim, Ue* bound) {
  if (Ue* known = table_.find(lower.source, claim.imsi, claim.stmsi)) return known;
  if (Ue* known = table_.find(lower.source, Imsi::none, claim.other_stmsi)) return known;
  const bool other_sim = bound && claim.imsi != Imsi::none && bound->identity.imsi != Imsi::none;
  if (bound && !other_sim) return bound;
  if (lower.nas.empty() || claim.attaches || lower.direction != Direction::uplink) return nullptr;

  // The capture began in the middle of a connection, so that UE has shown no identity yet.
  Ue* continued = claim.stmsi == STmsi::none ? nullptr : table_.find_by_sequence(lower.source, lower.nas.front().wire);
  if (continued && table_.size() > 1)
    listeners_.on_uncertainty(*continued, {Uncertainty::Kind::guessed_identity, lower.at});
  return continued;
}

Ue* Identifier::bind(const LowerLayerMessage& lower, Ue* bound) {
  Connection& connection = *lower.connection;
  const bool opens = lower.message == MessageId::connection_request;
  const Claim claim = claim_in(lower);
  Ue* ue = find(lower, claim, bound);
  if (!ue && lower.nas.empty() && !(opens && (connection.one_device || claim.stmsi != STmsi::none))) return nullptr;
  if (!ue) ue = &table_.create(lower.source, lower.at);

  if (claim.imsi != Imsi::none && ue->identity.imsi == Imsi::none) table_.set_imsi(*ue, claim.imsi);
  if (claim.stmsi != ue->previous_stmsi) table_.set_stmsi(*ue, claim.stmsi);
  if (claim.stmsi != STmsi::none) ue->guti_in_doubt = false;
  if (claim.plmn != 0) ue->guti_plmn = claim.plmn;
  ue->one_device = connection.one_device;
  ue->connection = connection.serial;
  connection.ue = ue->handle;
  return ue;
}

void Identifier::learn(Ue& ue, const nas::Message& message, Stamp at) {
  if (const std::optional<Bytes> guti = message.find_as_sent(Ie::guti)) {
    table_.set_stmsi(ue, nas::stmsi_in(*guti));
    ue.guti_plmn = nas::plmn_in_guti(*guti);
    ue.guti_in_doubt = false;
  }
  if (message.spec().sender != nas::Sender::ue) return;
  uint32_t device = 0;
  if (const std::optional<Bytes> identity = message.find(Ie::eps_mobile_identity)) {
    if (message.id() == MessageId::attach_request) learn_imsi(ue, nas::imsi_in(*identity), at);
    device = nas::type_allocation_code_in(*identity, 3, 3);
  } else if (const Bytes older = message.find(Ie::mobile_identity).value_or(message.find(Ie::imeisv).value_or(Bytes{}));
             !older.empty()) {
    learn_imsi(ue, nas::imsi_in(older), at);
    device = nas::type_allocation_code_in(older, 2, 3);
  }
  if (device != 0) ue.identity.type_allocation_code = device;
}

void Identifier::learn_imsi(Ue& ue, Imsi imsi, Stamp at) {
  if (imsi == Imsi::none || imsi == ue.identity.imsi) return;
  if (ue.identity.imsi != Imsi::none) {
    // It came with a temporary identity that another UE had held.
    listeners_.on_retire(ue, {Uncertainty::Kind::superseded, at});
    table_.disown(ue);
  }
  if (Ue* earlier = table_.find(ue.source, imsi, STmsi::none)) {
    renumber(ue, earlier->identity.number);
    if (ue.identity.type_allocation_code == 0)
      ue.identity.type_allocation_code = earlier->identity.type_allocation_code;
    table_.retire(*earlier, {Uncertainty::Kind::superseded, at});
  }
  table_.set_imsi(ue, imsi);
}

void Identifier::renumber(Ue& ue, UeNumber number) {
  if (number == ue.identity.number) return;
  listeners_.on_renumber(ue.identity.number, number);
  ue.identity.number = number;
  if (diagnostics_.counts.ues > 1) --diagnostics_.counts.ues;
}

}  // namespace nasverdict::ue
