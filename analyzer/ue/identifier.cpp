#include "ue/identifier.h"

#include "nas/identity.h"
#include "security/suci.h"

namespace nasverdict::ue {
namespace {

using nas::Ie;

/// Never 0, and short enough to leave room for the domain in a key.
uint64_t alias_of(Bytes identity) { return hash_of(identity) >> 8 | 1; }

}  // namespace

void Identifier::read_5gs_identity(Bytes identity, Claim& claim) {
  claim.plmn = nas::plmn_in_5g_guti(identity);
  claim.type_allocation_code = nas::type_allocation_code_in(identity, nas::identity_5g_imei, nas::identity_5g_imeisv);
  // Test tools send all zeros for a 5G-GUTI that no network knows.
  if (const STmsi stmsi = nas::stmsi_in_5gs(identity); stmsi != STmsi{0}) claim.stmsi = stmsi;
  if (nas::identity_type(identity) != nas::identity_suci) return;

  const std::optional<nas::Suci> suci = nas::suci_in(identity);
  if (suci && suci->scheme == 0) claim.imsi = security::reveal(*suci, {});
  if (claim.imsi != Imsi::none) return;
  claim.alias = alias_of(identity);
  if (suci && claim.alias != last_suci_.first)
    last_suci_ = {claim.alias, security::reveal(*suci, keys_.home_network_keys())};
  if (suci) claim.imsi = last_suci_.second;
}

/// What a message of the UE says about who it is.
Identifier::Claim Identifier::claim_in(const nas::Message& message) {
  Claim claim;
  const auto first_of = [&](Ie ie, Ie other) {
    return message.find(ie).value_or(message.find(other).value_or(Bytes{}));
  };
  if (is_5gs(message.id())) {
    const Bytes identity = first_of(Ie::mobile_identity_5gs, Ie::imeisv_5gs);
    read_5gs_identity(identity, claim);
    if (nas::identity_type(identity) == nas::identity_5g_imei && message.spec().role == nas::Role::request)
      claim.alias = alias_of(identity);
    claim.other_stmsi = nas::stmsi_in_5gs(message.find(Ie::additional_guti_5gs).value_or(Bytes{}));
    claim.attaches = nas::starts_registration(message);
  } else if (const Bytes identity = first_of(Ie::eps_mobile_identity, Ie::old_guti); !identity.empty()) {
    claim.imsi = nas::imsi_in(identity);
    claim.stmsi = nas::stmsi_in(identity);
    claim.other_stmsi = nas::stmsi_in(message.find(Ie::additional_guti).value_or(Bytes{}));
    claim.plmn = nas::plmn_in_guti(identity);
    claim.type_allocation_code = nas::type_allocation_code_in(identity, nas::identity_eps_imei, nas::identity_eps_imei);
    if (nas::identity_type(identity) == nas::identity_eps_imei) claim.alias = alias_of(identity);
    claim.attaches = nas::starts_registration(message);
  } else if (const Bytes older = first_of(Ie::mobile_identity, Ie::imeisv); !older.empty()) {
    claim.imsi = nas::imsi_in(older);
    claim.type_allocation_code = nas::type_allocation_code_in(older, nas::identity_imei, nas::identity_imeisv);
  }
  return claim;
}

Identifier::Claim Identifier::claim_in(const LowerLayerMessage& lower) {
  Claim claim{Imsi::none, lower.stmsi == STmsi{0} && lower.system == System::fivegs ? STmsi::none : lower.stmsi};
  if (lower.nas.empty() || lower.direction != Direction::uplink) return claim;
  // 4.4.5: the messages that name the UE are not ciphered when they open a connection.
  const NasPdu& pdu = lower.nas.front();
  if (pdu.plain.empty() && nas::hides_body(nas::header_of(pdu.wire))) return claim;
  if (!message_.parse(pdu.plain.empty() ? nas::body_of(pdu.wire) : pdu.plain, Direction::uplink)) return claim;

  // An IDENTITY RESPONSE is about the UE that was asked, and learn() takes it in.
  if (message_.spec().role != nas::Role::request) return claim;
  const STmsi from_lower_layer = claim.stmsi;
  claim = claim_in(message_);
  if (claim.stmsi == STmsi::none) claim.stmsi = from_lower_layer;
  return claim;
}

Ue* Identifier::find(const LowerLayerMessage& lower, const Claim& claim, Ue* bound) {
  const Domain domain = Domain::of(lower);
  if (Ue* known = table_.find(domain, claim.imsi, claim.stmsi)) return known;
  if (Ue* known = table_.find(domain, Imsi::none, claim.other_stmsi)) return known;
  if (Ue* known = table_.find_by_alias(domain, claim.alias)) return known;
  const bool other_sim = bound && claim.imsi != Imsi::none && bound->identity.imsi != Imsi::none;
  if (bound && !other_sim) return bound;
  if (lower.nas.empty() || claim.attaches || lower.direction != Direction::uplink) return nullptr;

  // The capture began in the middle of a connection, so that UE has shown no identity yet.
  Ue* continued = claim.stmsi == STmsi::none ? nullptr : table_.find_by_sequence(domain, lower.nas.front().wire);
  if (continued && table_.size() > 1)
    listeners_.on_uncertainty(*continued, {Uncertainty::Kind::guessed_identity, lower.at});
  return continued;
}

Ue* Identifier::bind(const LowerLayerMessage& lower, Ue* bound) {
  Connection& connection = *lower.connection;
  const bool opens = lower.message == MessageId::connection_request;
  const Claim claim = claim_in(lower);
  Ue* ue = find(lower, claim, bound);
  if (!ue && lower.nas.empty() && !connection.one_device && !(opens && claim.stmsi != STmsi::none)) return nullptr;
  if (!ue) ue = &table_.create(Domain::of(lower), lower.at);

  if (claim.imsi != Imsi::none && ue->identity.imsi == Imsi::none) set_imsi(*ue, claim.imsi);
  table_.set_alias(*ue, claim.alias);
  if (claim.stmsi != ue->previous_stmsi) table_.set_stmsi(*ue, claim.stmsi);
  if (claim.stmsi != STmsi::none) ue->guti_in_doubt = false;
  if (claim.plmn != 0) ue->guti_plmn = claim.plmn;
  ue->one_device = connection.one_device;
  ue->connection = connection.serial;
  connection.ue = ue->handle;
  return ue;
}

/// A modem's log has one connection for both systems.
Ue* Identifier::change_system(const LowerLayerMessage& lower, Ue& bound) {
  Ue* other = table_.get(bound.in_other_system);
  lower.connection->ue = other ? other->handle : UeHandle{};
  Ue* ue = identify(lower);
  if (!ue) lower.connection->ue = bound.handle;
  if (!ue || ue == other) return ue;
  ue->in_other_system = bound.handle;
  bound.in_other_system = ue->handle;
  if (ue->identity.imsi == Imsi::none || bound.identity.imsi == Imsi::none) renumber(*ue, bound.identity.number);
  return ue;
}

void Identifier::learn(Ue& ue, const nas::Message& message, Stamp at) {
  if (message.spec().sender == nas::Sender::ue) {
    const Claim claim = claim_in(message);
    if (claim.attaches || message.spec().role == nas::Role::accept) learn_imsi(ue, claim.imsi, at);
    if (claim.type_allocation_code != 0) ue.identity.type_allocation_code = claim.type_allocation_code;
    table_.set_alias(ue, claim.alias);
    return;
  }
  const bool is_eps = ue.system == System::eps;
  const std::optional<Bytes> guti = message.find_as_sent(is_eps ? Ie::guti : Ie::guti_5gs);
  if (!guti) return;
  table_.set_stmsi(ue, is_eps ? nas::stmsi_in(*guti) : nas::stmsi_in_5gs(*guti));
  const Plmn plmn = is_eps ? nas::plmn_in_guti(*guti) : nas::plmn_in_5g_guti(*guti);
  // Where no cell is seen, only the new GUTI shows that the UE has moved.
  if (ue.state.tai == Tai::none && ue.guti_plmn != no_plmn && plmn != ue.guti_plmn) ++ue.state.plmn_changes;
  ue.guti_plmn = plmn;
  ue.guti_in_doubt = false;
}

void Identifier::set_imsi(Ue& ue, Imsi imsi) {
  table_.set_imsi(ue, imsi);
  if (const Ue* same = table_.find_in_other_domain(ue)) renumber(ue, same->identity.number);
}

void Identifier::learn_imsi(Ue& ue, Imsi imsi, Stamp at) {
  if (imsi == Imsi::none || imsi == ue.identity.imsi) return;
  if (ue.identity.imsi != Imsi::none) {
    // It came with a temporary identity that another UE had held.
    listeners_.on_retire(ue, {Uncertainty::Kind::superseded, at});
    table_.disown(ue);
  }
  if (Ue* earlier = table_.find(ue.domain(), imsi, STmsi::none)) {
    renumber(ue, earlier->identity.number);
    if (ue.identity.type_allocation_code == 0)
      ue.identity.type_allocation_code = earlier->identity.type_allocation_code;
    table_.retire(*earlier, {Uncertainty::Kind::superseded, at});
  }
  set_imsi(ue, imsi);
}

void Identifier::renumber(Ue& ue, UeNumber number) {
  if (number == ue.identity.number) return;
  listeners_.on_renumber(ue.identity.number, number);
  ue.identity.number = number;
  if (diagnostics_.counts.ues > 1) --diagnostics_.counts.ues;
}

}  // namespace nasverdict::ue
