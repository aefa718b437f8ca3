// The procedures of NAS.
#include "procedures/collisions.h"
#include "procedures/comparisons.h"
#include "procedures/stage.h"

namespace nasverdict::procedures {
namespace {

constexpr uint64_t detach_kinds = set_of(Kind::ue_detach, Kind::network_detach);
constexpr uint64_t requests_with_cause = set_of(Kind::status, Kind::network_detach, Kind::bearer_deactivate,
                                                Kind::bearer_modification, Kind::pdn_disconnect);

bool is_of_nas(const OpenProcedure& procedure) { return is_nas(procedure.record.spec->family); }

bool is_resend(const OpenProcedure& procedure, const LowerLayerMessage& lower, const nas::Message& request) {
  if (!procedure.record.request || !procedure.state.transaction.includes(request, procedure.record.starter))
    return false;
  if (procedure.is(transaction_kinds)) return true;
  if (procedure.record.starter == Direction::downlink) return procedure.state.content == sample_of(request.octets());
  // A new connection has ended the attempt before. A NAS log shows none, but only a detach is resent on a timer.
  return lower.visible_layer != VisibleLayer::nas || procedure.kind() == Kind::ue_detach;
}

void obscure(Subject& subject, uint64_t kinds, const Interruption& why) {
  for (OpenProcedure* procedure : subject.open) {
    if (is_of_nas(*procedure) && procedure->is(kinds) && procedure->record.awaited_from == why.direction &&
        !procedure->obscured) {
      procedure->obscured = why;
    }
  }
}

}  // namespace

void Stage::on_nas(const ue::NasRecord& nas) {
  if (nas.is_copy) return;
  Subject& subject = open_.subject(nas.ue);
  if (nas.direction != nas.lower.direction) open_.note_message(nas.lower, nas.direction);
  if (nas.protection.sequence == security::Sequence::jump) {
    obscure(subject, ~uint64_t{0}, {Ending::gap, {{}, nas.lower.at}, nas.direction});
    lose_track(subject);
  }
  if (!nas.contents) return on_unreadable(subject, nas);

  const nas::Message& outer = nas.contents->outer();
  const nas::Message* inner = nas.contents->inner();
  if (!inner) return on_message(subject, nas, outer, false);
  if (!inner->spec().sent_in(nas.direction)) return on_unforwarded(subject, nas, *inner);
  // The session message of an attach begins after the attach and ends before it.
  const Step step = step_of(outer.id(), nas.direction);
  const bool carried = step.spec && step.spec->kind == Kind::attach && step.spec->family == Family::emm;
  const bool inner_first = carried && (step.role == Role::reject || step.role == Role::complete);
  if (!inner_first) on_message(subject, nas, outer, false);
  on_message(subject, nas, *inner, carried);
  if (inner_first) on_message(subject, nas, outer, false);
}

void Stage::on_unreadable(Subject& subject, const ue::NasRecord& nas) {
  const Mention message{{}, nas.lower.at};
  // TS 24.301 9.3.1: no other message has this header.
  if (nas.direction == Direction::uplink && nas.protection.header == nas::Header::ciphered_new) {
    if (OpenProcedure* command = subject.find(set_of(Kind::security_mode)))
      return open_.accept(*command, {command->record.spec->answer, nas.lower.at}, nas.direction);
  }
  const bool ciphered = nas.protection.status == security::NasStatus::ciphered;
  obscure(subject, ~uint64_t{0}, {ciphered ? Ending::ciphered : Ending::malformed, message, nas.direction});
  lose_track(subject);
  if (nas.direction == Direction::uplink) return;
  for (OpenProcedure* procedure : subject.open) procedure->state.inner_failure = false;
}

/// TS 24.501 5.4.5.3.2: the AMF sends back a session request that it has not passed on to an SMF.
void Stage::on_unforwarded(Subject& subject, const ue::NasRecord& nas, const nas::Message& request) {
  const nas::Message& transport = nas.contents->outer();
  const Spec* spec = step_of(request.id(), opposite(nas.direction)).spec;
  OpenProcedure* procedure = subject.find_if([&](const OpenProcedure& p) {
    return p.record.spec == spec && p.state.transaction.includes(request, Direction::uplink);
  });
  if (!procedure) return;
  note_back_off({*procedure, subject, nas, transport, sink_});
  open_.interrupt(*procedure,
                  {Ending::status, {transport.spec().name(), nas.lower.at}, nas.direction, cause_in(transport)});
}

/// An authentication that has had its response ends with the network's next message.
void Stage::close_authentication(Subject& subject, Step step, const ue::NasRecord& nas, const nas::Message& message) {
  OpenProcedure* authentication = subject.find(set_of(Kind::authentication));
  if (!authentication || authentication->state.phase != OpenProcedure::Phase::settled) return;
  // TS 24.301 5.4.2.5: the MME may ask for the IMSI before it rejects a response.
  if (step.spec && step.spec->kind == Kind::identity) return;
  if (step.spec == authentication->record.spec &&
      (step.role == Role::reject || is_resend(*authentication, nas.lower, message)))
    return;
  if (is_eap_failure(message)) {
    authentication->state.phase = OpenProcedure::Phase::requested;
    authentication->record.observe(Observed::eap_failure, nas.lower.at.frame);
  }
  open_.interrupt(*authentication, {Ending::status, {message.spec().name(), nas.lower.at}, nas.direction});
}

void Stage::on_message(Subject& subject, const ue::NasRecord& nas, const nas::Message& message, bool carried) {
  const Step step = step_of(message.id(), nas.direction);
  if (!subject.open.empty()) {
    if (nas.direction == Direction::downlink) close_authentication(subject, step, nas, message);
    // Session messages pass only once a service request has succeeded, which not every tap shows.
    OpenProcedure* service = is_esm(message.id()) ? subject.find(set_of(Kind::service_request)) : nullptr;
    if (service && service->record.request.at.frame != nas.lower.at.frame &&
        !subject.find(set_of(Kind::context_setup))) {
      open_.accept(*service, {message.spec().name(), nas.lower.at}, nas.direction);
    }
  }
  if (!step.spec) return;
  if (step.role != Role::request) return on_nas_answer(subject, step, nas, message);
  on_nas_request(subject, *step.spec, nas, message, carried);
  note_collisions(subject);
}

void Stage::on_nas_request(Subject& subject, const Spec& spec, const ue::NasRecord& nas, const nas::Message& message,
                           bool carried) {
  const Mention request{message.spec().name(), nas.lower.at};
  if (OpenProcedure* resent = subject.find_if(
          [&](const OpenProcedure& p) { return p.record.spec == &spec && is_resend(p, nas.lower, message); })) {
    if (resent->state.phase != OpenProcedure::Phase::requested)
      resent->record.observe(Observed::answer_unheard, request.at.frame);
    resent->state.connection = nas.lower.connection->serial;
    open_.on_request(*resent, request, nas.direction);
    if (OpenProcedure* outer = resent->state.outer; outer && resent->is(bearer_kinds) && outer->is(transaction_kinds))
      open_.on_answer(*outer, request, spec.answer);
    return;
  }

  if (!subject.open.empty()) displace(subject, spec, message, {Ending::other_procedure, request, nas.direction});
  OpenProcedure& procedure = open_.start(subject, spec, nas.lower);
  Record& record = procedure.record;
  procedure.state.content = sample_of(message.octets());
  procedure.state.carried = carried;
  procedure.state.transaction = {message.pti(), message.ebi()};
  record.session.pti = message.pti();
  record.session.bearer = message.ebi();
  if (procedure.is(requests_with_cause)) record.cause = cause_in(message);
  open_.on_request(procedure, request, nas.direction);
  if (is_session(spec.family)) {
    nest_session(procedure, request, carried);
  } else {
    nest_in_outer(procedure);
  }
  examine_request({procedure, subject, nas, message, sink_});

  // Its answer may have come before it in the file.
  if (nas.lower.order_in_doubt) procedure.obscured = Interruption{Ending::gap, {{}, request.at}};
  if (!spec.has_answer()) return report_notice(procedure, request, nas.direction);
  if (!needs_answer(spec, message)) return open_.accept(procedure, request, nas.direction);
  if (spec.kind == Kind::service_request && nas.lower.visible_layer == VisibleLayer::nas && spec.family == Family::emm)
    procedure.obscured = Interruption{Ending::not_visible};
}

/// Ends the procedures that a new request takes the place of.
void Stage::displace(Subject& subject, const Spec& spec, const nas::Message& request, const Interruption& by) {
  if (is_session(spec.family)) {
    // A request that has given way to another procedure has freed its PTI.
    open_.interrupt_if(subject, by, [&](const OpenProcedure& p) {
      return is_in(spec.kind, transaction_kinds) && p.is(transaction_kinds) && p.record.session.pti == request.pti() &&
             p.interrupted && p.interrupted->ending == Ending::other_procedure;
    });
    // TS 24.301 6.5.3.5 and 6.5.4.5: the UE gives up its request when the network deactivates that bearer.
    if (spec.kind != Kind::bearer_deactivate) return;
    return open_.interrupt_if(subject, by, [&](const OpenProcedure& p) {
      return p.is(transaction_kinds & ~set_of(Kind::pdn_connectivity, Kind::pdn_disconnect)) &&
             p.record.session.bearer == request.ebi() && p.record.session.pti != request.pti();
    });
  }
  // The network would not go on to this without the response.
  if (spec.kind == Kind::security_mode)
    obscure(subject, set_of(Kind::authentication), {Ending::gap, {{}, by.by.at}, Direction::uplink});
  open_.interrupt_if(subject, {Ending::new_attempt, by.by, by.direction},
                     [&](const OpenProcedure& p) { return p.record.spec == &spec; });

  const bool leaves = is_in(spec.kind, detach_kinds) && !is_imsi_detach(spec, request);
  const bool registers = spec.kind == Kind::attach && is_initial_registration(request);
  if (!leaves && !is_in(spec.kind, outer_kinds)) return;
  open_.interrupt_if(subject, by, [&](const OpenProcedure& p) {
    if (!is_of_nas(p) || (leaves && p.is(detach_kinds) && needs_answer(spec, request))) return false;
    return leaves || registers || p.is(outer_kinds);
  });
}

/// Ties a session procedure to the UE's request that has its PTI, or else to the attach that carries it.
void Stage::nest_session(OpenProcedure& procedure, Mention request, bool carried) {
  Subject& subject = *procedure.state.subject;
  const uint8_t pti = procedure.record.session.pti;
  const bool follows_request = procedure.is(bearer_kinds | set_of(Kind::esm_information));
  OpenProcedure* outer = subject.find_if([&](const OpenProcedure& p) {
    // TS 24.501 6.3.3.5 c: a release of the network's own gives the UE what it has asked for, too.
    const bool releases_the_same = procedure.kind() == Kind::bearer_deactivate && p.kind() == Kind::pdn_disconnect &&
                                   p.record.session.bearer == procedure.record.session.bearer;
    return releases_the_same || (follows_request && p.is(transaction_kinds) && p.record.session.pti == pti);
  });
  if (outer && procedure.is(bearer_kinds)) open_.on_answer(*outer, request, procedure.record.spec->answer);
  if (!outer && procedure.kind() == Kind::default_bearer) {
    if (OpenProcedure* unanswered = subject.find(set_of(Kind::pdn_connectivity))) {
      for (Record* record : {&procedure.record, &unanswered->record})
        record->observe(Observed::wrong_pti, request.at.frame, pti, unanswered->record.session.pti);
    }
  }
  if (!outer && carried) outer = subject.find(set_of(Kind::attach));
  if (outer) open_.nest(procedure, *outer);
}

void Stage::on_nas_answer(Subject& subject, Step step, const ue::NasRecord& nas, const nas::Message& message) {
  const Spec& spec = *step.spec;
  const Mention answer{message.spec().name(), nas.lower.at};
  OpenProcedure* procedure = subject.find_if([&](const OpenProcedure& p) {
    return p.record.spec == &spec && p.state.transaction.includes(message, nas.direction);
  });
  if (!procedure) {
    OpenProcedure* other = is_in(spec.kind, transaction_kinds) ? subject.find(set_of(spec.kind)) : nullptr;
    if (other && other->record.session.pti != message.pti())
      other->record.observe(Observed::wrong_pti, answer.at.frame, message.pti(), other->record.session.pti);
    procedure = start_unrequested(subject, step, nas.lower);
    if (!procedure) return;
    procedure->record.session.pti = message.pti();
    procedure->record.session.bearer = message.ebi();
    if (is_session(spec.family) && &message != &nas.contents->outer()) {
      if (OpenProcedure* attach = subject.find(set_of(Kind::attach))) open_.nest(*procedure, *attach);
    }
  }
  examine_answer({*procedure, subject, nas, message, sink_}, step.role);

  if (step.role == Role::reject && nas.discarded && nas.direction == Direction::downlink && procedure->record.request &&
      !procedure->interrupted && spec.kind != Kind::authentication) {
    // Some UEs act on it all the same. What follows will tell.
    procedure->interrupted = Interruption{Ending::answer, answer, nas.direction, cause_in(message)};
    return;
  }
  if (step.role == Role::reject) {
    open_.reject(*procedure, answer, nas.direction, cause_in(message));
    // After the network's reject the connection is of no more use.
    if (nas.direction == Direction::downlink && !is_session(spec.family))
      open_.interrupt_if(subject, {Ending::other_procedure, answer, nas.direction}, is_of_nas);
    return;
  }
  if (procedure->record.find(Observed::eap_refused))
    return open_.interrupt(*procedure, {Ending::status, answer, nas.direction});
  if (spec.kind == Kind::authentication) return open_.settle(*procedure, answer, nas.direction);
  if (spec.kind == Kind::pdn_connectivity && subject.find(set_of(Kind::resource_setup, Kind::context_setup))) {
    procedure->record.answer = answer;
    return open_.settle(*procedure, answer, nas.direction);
  }
  if (step.role == Role::accept && is_in(spec.kind, outer_kinds))
    obscure(subject, inner_kinds, {Ending::gap, {{}, answer.at}, Direction::uplink});
  if (step.role == Role::accept && needs_complete(spec, message))
    return open_.on_answer(*procedure, answer, spec.complete);
  open_.accept(*procedure, answer, nas.direction);
}

}  // namespace nasverdict::procedures
