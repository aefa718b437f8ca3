// Whose procedure a message belongs to, and what connections do to procedures.
#include "procedures/stage.h"

namespace nasverdict::procedures {
namespace {

// A paging that crosses the UE's own request for a connection needs no answer.
constexpr Time paging_crossing = 1s;
// The MME pages through every eNB of an area at once.
constexpr Time paging_round = 100ms;

Subject::Key connection_key(const LowerLayerMessage& lower) {
  return {Subject::Type::connection, lower.connection->serial, reinterpret_cast<uintptr_t>(lower.connection)};
}

Subject::Key core_id_key(const ApMessage& message) {
  return {Subject::Type::core_ue_id, static_cast<uint64_t>(message.ids.core.value_or(CoreUeId{})), message.association};
}

Subject::Key paged_key(STmsi stmsi) { return {Subject::Type::paged_stmsi, static_cast<uint64_t>(stmsi), 0}; }
Subject::Key paged_key(Imsi imsi) { return {Subject::Type::paged_imsi, static_cast<uint64_t>(imsi), 0}; }

bool is_on(const OpenProcedure& procedure, const LowerLayerMessage& lower) {
  return procedure.state.source == lower.source && procedure.state.connection == lower.connection->serial;
}

}  // namespace

void Stage::on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) {
  now_ = lower.at;
  open_.advance(now_);
  open_.note_message(lower, lower.direction);
  if (lower.visible_layer == VisibleLayer::nas) return;

  const Step step = lower.ap ? step_of(*lower.ap) : step_of_rrc(lower);
  const bool opens = lower.connection && lower.message == MessageId::connection_request;
  if (lower.ap && lower.ap->procedure == ApProcedure::unacknowledged && ue.number != ue::UeNumber::none)
    return on_unacknowledged(open_.subject(ue), lower);
  if (!step.spec && !opens && !lower.ciphered) return;
  if (step.spec && step.spec->kind == Kind::paging) return on_paging(*step.spec, lower, ue);
  if (!lower.connection && !lower.ap) return;

  Subject& subject = subject_of(lower, ue);
  if (opens) on_new_connection(subject, lower);
  if (lower.handover && lower.connection) {
    for (OpenProcedure* procedure : subject.open) {
      if (is_nas(procedure->record.spec->family) && procedure->state.source == lower.source)
        procedure->state.connection = lower.connection->serial;
    }
  }
  if (!lower.ap) {
    on_rrc(subject, step, lower);
  } else if (step.spec) {
    on_ap(subject, step, lower);
  }
  open_.erase_if_idle(subject);
}

Subject& Stage::subject_of(const LowerLayerMessage& lower, const ue::Identity& ue) {
  const bool has_core_id = lower.ap && lower.ap->ids.core;
  if (!lower.connection) {
    return open_.subject(has_core_id ? core_id_key(*lower.ap)
                                     : Subject::Key{Subject::Type::interface, lower.ap->association, 0});
  }
  Subject& subject = ue.number == ue::UeNumber::none ? open_.subject(connection_key(lower)) : open_.subject(ue);
  if (open_.has_only_ues()) return subject;
  if (Subject* before_identity = subject.is_ue() ? open_.find(connection_key(lower)) : nullptr)
    open_.merge(*before_identity, subject);
  if (Subject* before_connection = has_core_id ? open_.find(core_id_key(*lower.ap)) : nullptr) {
    for (OpenProcedure* procedure : before_connection->open) procedure->state.connection = lower.connection->serial;
    open_.merge(*before_connection, subject);
  }
  return subject;
}

void Stage::on_new_connection(Subject& subject, const LowerLayerMessage& lower) {
  const Mention message{lower.name, lower.at};
  subject.connected_at = lower.at.time;
  subject.answered = 0;
  if (!open_.has_only_ues()) {
    for (const Subject::Key& key :
         {paged_key(lower.stmsi), paged_key(subject.identity.stmsi), paged_key(subject.identity.imsi)}) {
      if (Subject* paged = open_.find(key)) open_.merge(*paged, subject);
    }
  }
  while (OpenProcedure* paging = subject.find(set_of(Kind::paging))) open_.accept(*paging, message, Direction::uplink);

  // The release of the connection before may still be under way, and the UE's session requests go on.
  open_.interrupt_if(subject, {Ending::new_attempt, message, Direction::uplink}, [&](const OpenProcedure& p) {
    // A modem logs a NAS message before it asks for the connection.
    if (p.state.source != lower.source || p.state.layer == VisibleLayer::nas) return false;
    if (is_ap(p.record.spec->family)) return p.kind() == Kind::handover;
    return p.state.carried || !p.is(transaction_kinds);
  });
}

/// Until the release `is_final`, an answer may still get through.
void Stage::on_release(Subject& subject, const LowerLayerMessage& lower, Cause cause, bool is_final) {
  Registration& registration = subject.registration;
  if (registration.accept.frame && !registration.released_after)
    registration.released_after = lower.at.time - registration.accept.time;

  if (subject.open.empty()) return;
  const Interruption release{Ending::release, {lower.name, lower.at}, lower.direction, cause};
  OpenProcedure* service = subject.find(set_of(Kind::service_request));
  if (service && service->state.ends_with_release && is_on(*service, lower) && !is_abnormal(cause) &&
      lower.at.time - service->record.last_sent < service->state.timer) {
    open_.accept(*service, release.by, lower.direction);
  }
  // On S1, an attach that succeeds has a context set-up, which is never ciphered. NB-IoT can do without.
  OpenProcedure* attach = lower.ap && lower.system == System::eps ? subject.find(set_of(Kind::attach)) : nullptr;
  if (attach && attach->obscured && attach->obscured->ending == Ending::ciphered && is_on(*attach, lower) &&
      !attach->record.narrowband && !attach->record.answer &&
      attach->record.progress.message != "InitialContextSetupResponse" && !subject.find(set_of(Kind::context_setup))) {
    attach->record.observe(Observed::no_context, attach->obscured->by.at.frame);
  }
  const bool implied = lower.ap && lower.ap->implied;
  const auto is_affected = [&](const OpenProcedure& p) {
    return is_on(p, lower) && p.kind() != Kind::paging && (implied || p.kind() != Kind::release);
  };
  for (OpenProcedure* procedure : subject.open) {
    if (is_affected(*procedure) && !procedure->interrupted) procedure->interrupted = release;
  }
  if (!is_final) return;
  open_.interrupt_if(subject, release, [&](const OpenProcedure& p) {
    return is_affected(p) && (p.state.carried || !p.is(transaction_kinds));
  });
}

/// The base station never got these frames, so the UE cannot have answered them.
void Stage::on_unacknowledged(Subject& subject, const LowerLayerMessage& lower) {
  for (OpenProcedure* procedure : subject.open) {
    const Record& record = procedure->record;
    const FrameId awaiting_answer = (record.answer ? record.answer : record.request).at.frame;
    if (record.awaited_from == Direction::uplink &&
        std::count(lower.undelivered.begin(), lower.undelivered.end(), awaiting_answer) != 0)
      procedure->interrupted = Interruption{Ending::undelivered, {no_acknowledgement, lower.at}, Direction::uplink};
  }
}

void Stage::on_paging(const Spec& spec, const LowerLayerMessage& lower, const ue::Identity& ue) {
  const bool followed = ue.number != ue::UeNumber::none;
  // A cell pages everybody's UEs, and a radio log shows the answers of few.
  if (!followed && (!lower.ap || (lower.stmsi == STmsi::none && lower.imsi == Imsi::none))) return;
  Subject& subject = followed
                         ? open_.subject(ue)
                         : open_.subject(lower.imsi != Imsi::none ? paged_key(lower.imsi) : paged_key(lower.stmsi));
  if (!followed) subject.identity = {ue::UeNumber::none, lower.imsi, lower.stmsi};
  if (lower.at.time - subject.connected_at < paging_crossing) return;

  OpenProcedure* paging = subject.find_if([&](const OpenProcedure& p) { return p.record.spec == &spec; });
  if (paging && lower.at.time - paging->record.last_sent < paging_round) return;
  if (!paging) paging = &open_.start(subject, spec, lower);
  paging->record.type = lower.imsi != Imsi::none ? "by IMSI" : lower.paging_domain.is(1) ? "CS domain" : "";
  open_.on_request(*paging, {lower.name, lower.at}, Direction::downlink);
}

/// A message that has no answer is a procedure by itself. One that refuses another is tied to that one's procedure.
void Stage::report_notice(OpenProcedure& notice, Mention message, Direction direction) {
  if (notice.is(refusal_kinds)) {
    const Family family = notice.record.spec->family;
    OpenProcedure* refused = nullptr;
    for (OpenProcedure* p : notice.state.subject->open) {
      const Family other = p->record.spec->family;
      if (p == &notice || p->record.awaited_from != direction || p->state.phase == OpenProcedure::Phase::settled ||
          p->state.connection != notice.state.connection || p->kind() == Kind::paging ||
          (!is_nas(other) && notice.kind() != Kind::error_indication)) {
        continue;
      }
      const bool same_session = p->is(transaction_kinds) ? p->record.session.pti == notice.record.session.pti
                                                         : p->record.session.bearer == notice.record.session.bearer;
      if (is_session(family) ? !is_session(other) || !same_session : p->state.carried) continue;
      if (!refused || p->record.last_sent >= refused->record.last_sent) refused = p;
    }
    if (refused) open_.nest(notice, *refused);
  }
  open_.accept(notice, message, direction);
}

/// For an answer whose request is not in the capture. Null if it only repeats an earlier answer.
OpenProcedure* Stage::start_unrequested(Subject& subject, Step step, const LowerLayerMessage& lower) {
  if (step.role == Role::cancel) return nullptr;
  if (step.role != Role::reject && is_in(step.spec->kind, subject.answered)) return nullptr;
  if (lower.direction == Direction::uplink) open_.note_unrequested_answer(lower);
  OpenProcedure& procedure = open_.start(subject, *step.spec, lower);
  if (!step.spec->starter)
    procedure.record.starter = step.role == Role::complete ? lower.direction : opposite(lower.direction);
  nest_in_outer(procedure);
  return &procedure;
}

void Stage::nest_in_outer(OpenProcedure& procedure) {
  if (procedure.kind() == Kind::rrc_connection) {
    // A modem logs a NAS request before it has a connection to send it on. Without one, the request never leaves.
    OpenProcedure* unsent = procedure.state.subject->find_if([&](const OpenProcedure& p) {
      return p.is(outer_kinds | set_of(Kind::ue_detach)) && p.state.source == procedure.state.source &&
             p.state.layer == VisibleLayer::nas && !p.record.progress;
    });
    if (unsent) open_.nest(procedure, *unsent);
    return;
  }
  const uint64_t outer = procedure.is(inner_kinds)                       ? outer_kinds
                         : procedure.kind() == Kind::handover_allocation ? set_of(Kind::handover)
                                                                         : 0;
  if (outer == 0) return;
  if (OpenProcedure* around = procedure.state.subject->find(outer)) open_.nest(procedure, *around);
}

void Stage::on_renumber(ue::UeNumber from, ue::UeNumber to) {
  if (Subject* present = open_.find(from)) {
    ue::Identity identity = present->identity;
    identity.number = to;
    Subject& earlier = open_.subject(identity);
    // What the UE had left open on the same tap ended when it came back under another identity.
    if (const OpenProcedure* request = present->find(outer_kinds)) {
      const CapturePoint source = request->state.source;
      open_.interrupt_if(
          earlier, {Ending::new_attempt, request->record.first(), Direction::uplink},
          [&](const OpenProcedure& p) { return p.state.source == source && is_nas(p.record.spec->family); });
      earlier.registration = present->registration;
    }
    open_.merge(*present, earlier);
  }
  sink_.on_renumber(from, to);
}

void Stage::on_disown(ue::UeNumber from, ue::UeNumber to) {
  if (Subject* taken_for = open_.find(from)) {
    Subject& subject = open_.subject(ue::Identity{to});
    subject.registration = taken_for->registration;
    subject.registration.accept = {};
    open_.merge(*taken_for, subject);
  }
  sink_.on_forget(from);
}

void Stage::on_retire(const ue::Ue& ue, ue::Uncertainty why) {
  if (why.kind != ue::Uncertainty::Kind::evicted) return;
  if (Subject* subject = open_.find(ue.identity.number)) open_.erase(*subject, now_);
  sink_.on_forget(ue.identity.number);
}

}  // namespace nasverdict::procedures
