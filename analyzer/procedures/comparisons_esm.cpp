// Comparisons in EPS session management.
#include "procedures/comparisons.h"

namespace nasverdict::procedures {
namespace {

using nas::Ie;

constexpr uint8_t first_ordinary_ebi = 5;

void take_apn_and_options(const Examined& seen, OpenProcedure& request) {
  if (const Apn* apn = seen.sink.apns.find(seen.octets(Ie::apn))) {
    request.record.session.apn_asked = apn;
    for (const ActiveBearer& bearer : seen.subject.bearers) {
      if (bearer.apn == apn && bearer.id == bearer.linked)
        request.record.observe(Observed::pdn_exists, bearer.frame, bearer.id);
    }
  }
  if (seen.message.find(Ie::protocol_configuration_options) ||
      seen.message.find(Ie::extended_protocol_configuration_options))
    request.state.options = options_in(seen.message, Direction::uplink);
}

void on_default_request(const Examined& seen) {
  Session& session = seen.record().session;
  session.apn_granted = seen.sink.apns.find(seen.octets(Ie::apn));
  read_address(seen.octets(Ie::pdn_address), session);

  OpenProcedure* request = seen.procedure.state.outer;
  if (!request || request->kind() != Kind::pdn_connectivity) return;
  session.apn_asked = request->record.session.apn_asked;
  session.pdn_type_asked = request->record.session.pdn_type_asked;
  request->record.session = session;
  compare_with_request(seen, *request);
}

void on_bearer_request(const Examined& seen) {
  Record& record = seen.record();
  Session& session = record.session;
  const Bytes tft = seen.octets(Ie::tft);
  // The linked bearer is kept in front of the TFT.
  seen.procedure.kept.assign(1, seen.octet(Ie::linked_eps_bearer_identity) & 0xf);
  seen.procedure.kept.insert(seen.procedure.kept.end(), tft.begin(), tft.end());
  session.qci = seen.octet(record.kind() == Kind::bearer_modify ? Ie::new_eps_qos : Ie::eps_qos);

  if (record.kind() == Kind::default_bearer) {
    on_default_request(seen);
  } else {
    refer_to_bearer(seen, record.kind() == Kind::dedicated_bearer ? seen.procedure.kept[0] : session.bearer);
  }
  if (seen.procedure.is(set_of(Kind::default_bearer, Kind::dedicated_bearer))) {
    if (session.bearer < first_ordinary_ebi) record.observe(Observed::ebi_reserved, seen.frame());
    if (const ActiveBearer* old = find_bearer(seen.subject, session.bearer))
      record.observe(Observed::ebi_in_use, old->frame);
  }
  if (record.kind() == Kind::bearer_deactivate) {
    const ActiveBearer* bearer = find_bearer(seen.subject, session.bearer);
    if (bearer) record.type = bearer->linked == bearer->id ? "default bearer" : "dedicated bearer";
  }

  OpenProcedure* request = seen.procedure.state.outer;
  if (!request || session.qci == 0 || !request->is(transaction_kinds)) return;
  Session& asked = request->record.session;
  asked.qci = session.qci;
  if (asked.qci_asked != 0 && asked.qci_asked != session.qci)
    request->record.observe(Observed::qci_changed, seen.frame(), asked.qci_asked);
}

void on_bearer_accept(const Examined& seen) {
  const Record& record = seen.record();
  const Session& session = record.session;
  if (record.kind() != Kind::bearer_modify) erase_bearer(seen.subject, session.bearer);
  if (record.kind() == Kind::bearer_deactivate) return;
  if (record.kind() != Kind::bearer_modify) {
    ActiveBearer& added = seen.subject.bearers.emplace_back();
    added.apn = session.apn();
    added.frame = record.request.at.frame;
    added.id = session.bearer;
    added.linked = record.kind() == Kind::default_bearer ? session.bearer : seen.procedure.kept[0];
    added.pdn_type = session.pdn_type_granted;
    const OpenProcedure* request = seen.procedure.state.outer;
    if (request && request->kind() == Kind::pdn_connectivity)
      added.local_address = request->state.options.local_address;
  }
  if (ActiveBearer* bearer = find_bearer(seen.subject, session.bearer))
    apply_tft(after(seen.procedure.kept, 1), record.request.at.frame, *bearer);
}

void on_bearer_reject(const Examined& seen) {
  if (!seen.procedure.is(set_of(Kind::dedicated_bearer, Kind::bearer_modify))) return;
  const bool modifies = seen.record().kind() == Kind::bearer_modify;
  const ActiveBearer* bearer = modifies ? find_bearer(seen.subject, seen.record().session.bearer) : nullptr;
  const ActiveBearer* pdn = find_bearer(seen.subject, bearer ? bearer->linked : seen.procedure.kept[0]);
  examine_refused_tft(seen.record(), after(seen.procedure.kept, 1), seen.subject, bearer, pdn);
}

}  // namespace

void examine_esm_request(const Examined& seen) {
  OpenProcedure& procedure = seen.procedure;
  Session& session = seen.record().session;
  if (procedure.is(bearer_kinds)) return on_bearer_request(seen);
  if (procedure.kind() == Kind::pdn_connectivity) {
    const unsigned type = seen.octet(Ie::request_type) & 7U;
    seen.record().type = type == 4 || type == 6 ? "emergency" : type == 2 ? "handover" : "";
    session.pdn_type_asked = seen.octet(Ie::pdn_type) & 7;
    procedure.state.information_due = (seen.octet(Ie::esm_information_transfer_flag) & 1) != 0;
    take_apn_and_options(seen, procedure);
  } else if (procedure.kind() == Kind::esm_information) {
    if (procedure.state.outer) procedure.state.outer->state.information_due = false;
  } else if (procedure.is(set_of(Kind::pdn_disconnect, Kind::bearer_allocation, Kind::bearer_modification))) {
    const bool by_filter = procedure.kind() == Kind::bearer_modification;
    session.bearer =
        seen.octet(by_filter ? Ie::eps_bearer_identity_for_packet_filter : Ie::linked_eps_bearer_identity) & 0xf;
    session.qci_asked = seen.octet(Ie::required_traffic_flow_qos);
    refer_to_bearer(seen, session.bearer);
  }
}

void examine_esm_answer(const Examined& seen, Role role) {
  OpenProcedure& procedure = seen.procedure;
  if (procedure.kind() == Kind::esm_information && procedure.state.outer) {
    take_apn_and_options(seen, *procedure.state.outer);
  } else if (procedure.is(bearer_kinds) && !seen.record().request) {
    lose_track(seen.subject);
  } else if (procedure.is(bearer_kinds)) {
    (role == Role::reject ? on_bearer_reject : on_bearer_accept)(seen);
  }
}

}  // namespace nasverdict::procedures
