// The procedures of S1AP, NGAP and RRC.
#include "procedures/stage.h"

namespace nasverdict::procedures {
namespace {

constexpr uint64_t interface_kinds = set_of(Kind::setup, Kind::configuration_update, Kind::reset, Kind::overload,
                                            Kind::overload_end, Kind::error_indication, Kind::link_down);

std::shared_ptr<const s1ap::Details> details_of(const ApMessage& message) {
  return std::make_shared<const s1ap::Details>(s1ap::details_of(message));
}

Cause cause_of_bearer(const s1ap::Details& details, System system) {
  for (const s1ap::Bearer& bearer : details.bearers) {
    if (bearer.cause) return cause_of(system, bearer.cause);
  }
  return {};
}

/// True also if either message lacks its list.
bool serves_any_area(const s1ap::Details& response, const s1ap::Details& request) {
  const std::vector<Plmn>& served = response.served_plmns;
  if (served.empty() || request.areas.empty()) return true;
  return std::any_of(request.areas.begin(), request.areas.end(), [&](const s1ap::Area& area) {
    return std::find(served.begin(), served.end(), plmn_of(area.tai)) != served.end();
  });
}

/// A PDU session whose accept is on its way to the UE with the request for its radio resources.
bool awaits_resources(const OpenProcedure& procedure) {
  return procedure.kind() == Kind::pdn_connectivity && procedure.state.phase == OpenProcedure::Phase::settled;
}

OpenProcedure* find_open(const Subject& subject, const Spec& spec, const LowerLayerMessage& lower) {
  // A handover ends on another connection than it began on.
  const bool any_connection = !lower.connection || spec.kind == Kind::handover;
  return subject.find_if([&](const OpenProcedure& p) {
    return p.record.spec == &spec && (any_connection || p.state.connection == lower.connection->serial);
  });
}

}  // namespace

void Stage::on_ap(Subject& subject, Step step, const LowerLayerMessage& lower) {
  const ApMessage& ap = *lower.ap;
  const Spec& spec = *step.spec;
  const Cause cause = cause_of(ap.system, ap.cause);
  if (ap.implied && lower.connection) return on_release(subject, lower, cause, true);
  // With no id, a request cannot be told from another UE's. Only what went wrong is then worth a record.
  if (!lower.connection && !ap.ids.core && !is_in(spec.kind, interface_kinds) && step.role != Role::reject) return;

  if (spec.kind == Kind::release) {
    OpenProcedure* handover = subject.find(set_of(Kind::handover));
    if (handover && name_of(cause) == "successful-handover")
      open_.accept(*handover, {lower.name, lower.at}, lower.direction);
    if (lower.connection) on_release(subject, lower, cause, step.role != Role::request);
  } else if (lower.connection && spec.kind == Kind::suspend && step.role == Role::accept) {
    if (OpenProcedure* suspend = find_open(subject, spec, lower)) on_ap_answer(*suspend, step.role, lower);
    return on_release(subject, lower, cause, true);
  }
  if (step.role == Role::request) return on_ap_request(subject, spec, lower);

  OpenProcedure* procedure = find_open(subject, spec, lower);
  if (!procedure && spec.kind == Kind::release && step.role == Role::accept) return on_ap_request(subject, spec, lower);
  if (!procedure) procedure = start_unrequested(subject, step, lower);
  if (procedure) on_ap_answer(*procedure, step.role, lower);
}

void Stage::on_ap_request(Subject& subject, const Spec& spec, const LowerLayerMessage& lower) {
  const ApMessage& ap = *lower.ap;
  const Mention message{lower.name, lower.at};
  OpenProcedure* earlier = find_open(subject, spec, lower);
  if (earlier && is_in(spec.kind, set_of(Kind::release, Kind::context_setup))) {
    if (lower.direction == earlier->record.starter) open_.on_request(*earlier, message, lower.direction);
    return;
  }
  // A base station that hands a UE on has got it.
  if (earlier && spec.kind == Kind::handover && !earlier->record.request)
    open_.accept(*std::exchange(earlier, nullptr), message, lower.direction);
  // Several bearer procedures may be open at once, and are answered in turn.
  if (earlier && is_in(spec.kind, interface_kinds | set_of(Kind::handover)))
    open_.interrupt(*earlier, {Ending::new_attempt, message, lower.direction});
  if (spec.kind == Kind::link_down) {
    open_.interrupt_if(subject, {Ending::release, message, lower.direction}, [](const OpenProcedure&) { return true; });
  }

  OpenProcedure& procedure = open_.start(subject, spec, lower);
  Record& record = procedure.record;
  open_.on_request(procedure, message, lower.direction);
  record.cause = cause_of(ap.system, ap.cause);
  if (is_in(spec.kind, interface_kinds | set_of(Kind::resource_loss)) && !ap.implied) {
    record.details[0] = details_of(ap);
    if (record.details[0]->node != NodeId::none) record.place.node = record.details[0]->node;
    if (!record.cause) record.cause = cause_of_bearer(*record.details[0], ap.system);
  }
  if (!spec.has_answer()) return report_notice(procedure, message, lower.direction);

  if (spec.kind == Kind::release && lower.direction == Direction::downlink) {
    record.awaited = spec.complete;
  } else if (record.awaited.empty()) {
    record.awaited = s1ap::message_name(ap.system, ap.code, ApClass::successful);
  }
  // That cause only says why the eNB wants a handover.
  if (is_in(spec.kind, set_of(Kind::handover, Kind::handover_allocation))) record.cause = {};
  if (spec.kind == Kind::handover) procedure.kept.assign(ap.pdu.begin(), ap.pdu.end());
  nest_in_outer(procedure);
}

void Stage::on_ap_answer(OpenProcedure& procedure, Role role, const LowerLayerMessage& lower) {
  const ApMessage& ap = *lower.ap;
  Record& record = procedure.record;
  const Spec& spec = *record.spec;
  const Mention message{lower.name, lower.at};
  const Cause cause = cause_of(ap.system, ap.cause);
  const bool failed = role == Role::reject || role == Role::cancel;

  if (spec.kind == Kind::setup || (failed && is_in(spec.kind, interface_kinds))) {
    record.details[1] = details_of(ap);
    if (const std::optional<Time> wait = record.details[1]->time_to_wait)
      record.observe(Observed::wait_time, lower.at.frame, wait->count());
    if (record.details[0] && !serves_any_area(*record.details[1], *record.details[0]))
      record.observe(Observed::plmn_not_served, lower.at.frame);
  }
  if (spec.kind == Kind::handover && failed && record.request) {
    ApMessage required = ap;
    required.procedure = spec.ap;
    required.message_class = ApClass::initiating;
    required.pdu = procedure.kept;
    record.details[0] = details_of(required);
  }

  if (role == Role::reject) return open_.reject(procedure, message, lower.direction, cause);
  if (role == Role::cancel)
    return open_.interrupt(procedure, {Ending::other_procedure, message, lower.direction, cause});
  if (ap.bearers_failed != 0) return on_failed_bearers(procedure, lower);
  if (role == Role::accept && !spec.complete.empty()) {
    if (spec.kind == Kind::release && record.starter == lower.direction)
      return open_.on_request(procedure, message, lower.direction);
    open_.on_answer(procedure, message, spec.complete);
    record.awaited_from = Direction::uplink;
    return;
  }
  Subject& subject = *procedure.state.subject;
  const bool is_at_target_only = spec.kind == Kind::handover_allocation && !procedure.state.outer;
  open_.accept(procedure, message, lower.direction);
  if (is_at_target_only) await_arrival(subject, spec.family, lower);
  if (is_in(spec.kind, set_of(Kind::resource_setup, Kind::context_setup)))
    open_.interrupt_if(subject, {}, awaits_resources);
  // The eNB has been told to move a connected UE to 2G or 3G for a call.
  OpenProcedure* service =
      spec.kind == Kind::context_modification ? subject.find(set_of(Kind::service_request)) : nullptr;
  if (service && service->state.ends_with_release) open_.accept(*service, message, lower.direction);
}

/// The capture shows only the target's side of this handover.
void Stage::await_arrival(Subject& subject, Family family, const LowerLayerMessage& lower) {
  OpenProcedure& handover = open_.start(subject, spec_of(family, Kind::handover), lower);
  handover.record.starter = Direction::uplink;
  open_.on_answer(handover, {lower.name, lower.at}, handover.record.spec->complete);
}

/// The response is a success in form, but lists bearers that failed. Their NAS messages did not reach the UE.
void Stage::on_failed_bearers(OpenProcedure& procedure, const LowerLayerMessage& lower) {
  const ApMessage& ap = *lower.ap;
  const Mention message{lower.name, lower.at};
  Subject& subject = *procedure.state.subject;
  Record& record = procedure.record;
  record.details[1] = details_of(ap);
  const Cause cause = cause_of_bearer(*record.details[1], ap.system);
  record.observe({Observed::bearers_failed, lower.at.frame, ap.bearers_failed, 0, name_of(cause)});
  const bool sets_up = procedure.is(set_of(Kind::resource_setup, Kind::resource_modify));
  const auto is_undelivered = [&](const OpenProcedure& p) {
    return (awaits_resources(p) || (sets_up && p.is(bearer_kinds))) &&
           (ap.bearers_failed >> (p.record.session.bearer & 15) & 1) != 0;
  };
  // A context, or a handover, stands with the bearers that are left.
  if (sets_up || procedure.is(set_of(Kind::resource_release, Kind::resource_switch))) {
    if (OpenProcedure* first = subject.find_if(is_undelivered)) open_.nest(procedure, *first);
    open_.reject(procedure, message, lower.direction, cause);
  } else {
    record.cause = cause;
    open_.accept(procedure, message, lower.direction);
  }
  while (OpenProcedure* undelivered = subject.find_if(is_undelivered)) {
    undelivered->state.phase = OpenProcedure::Phase::requested;
    open_.interrupt(*undelivered, {Ending::undelivered, message, lower.direction, cause});
  }
  open_.interrupt_if(subject, {}, awaits_resources);
}

void Stage::on_rrc(Subject& subject, Step step, const LowerLayerMessage& lower) {
  const Mention message{lower.name, lower.at};
  if (lower.ciphered) {
    for (OpenProcedure* procedure : subject.open) {
      if (procedure->state.source == lower.source && procedure->record.awaited_from == lower.direction)
        procedure->obscured = Interruption{Ending::ciphered, message, lower.direction};
    }
    return;
  }
  const Spec* spec = step.spec;
  const bool reconfigures = spec->kind == Kind::rrc_reconfiguration;
  if (reconfigures && step.role == Role::request && lower.handover) spec = &spec_of(Family::rrc, Kind::rrc_handover);
  const uint64_t kinds = reconfigures ? set_of(Kind::rrc_reconfiguration, Kind::rrc_handover) : set_of(spec->kind);
  // An answer belongs to the newest request. The network would not have gone on without the answers to older ones.
  OpenProcedure* procedure = nullptr;
  for (OpenProcedure* open : subject.open) {
    if (!open->is(kinds)) continue;
    if (procedure && step.role != Role::request) procedure->obscured = Interruption{Ending::gap, {{}, lower.at}};
    procedure = open;
  }
  if (reconfigures && procedure && step.role != Role::request) spec = procedure->record.spec;
  // TS 36.331 5.3.3: the eNB may answer a request to resume with a reject, or with a new connection.
  if (!procedure && spec->kind == Kind::rrc_connection && step.role != Role::request)
    procedure = subject.find(set_of(Kind::rrc_resume));

  if (step.role == Role::request) {
    if (spec->kind == Kind::rrc_release) on_release(subject, lower, {}, true);
    if (spec->kind == Kind::rrc_reestablishment) {
      open_.interrupt_if(subject, {Ending::other_procedure, message, lower.direction},
                         [](const OpenProcedure& p) { return p.record.spec->family == Family::rrc; });
    }
    procedure = &open_.start(subject, *spec, lower);
    open_.on_request(*procedure, message, lower.direction);
    if (lower.establishment_cause.present() && spec->kind == Kind::rrc_connection)
      procedure->record.type = establishment_causes.at(static_cast<size_t>(lower.establishment_cause.number));
    if (!lower.rrc_cause_name.empty()) procedure->record.type = lower.rrc_cause_name;
    nest_in_outer(*procedure);
  } else if (!procedure) {
    procedure = start_unrequested(subject, {spec, step.role}, lower);
    if (!procedure) return;
  }
  for (const Value& wait : {lower.extended_wait_time, lower.wait_time}) {
    if (wait.present()) procedure->record.observe(Observed::wait_time, lower.at.frame, wait.number);
  }

  if (step.role == Role::reject) return open_.reject(*procedure, message, lower.direction, {});
  if (step.role == Role::request && spec->has_answer()) return;
  if (step.role == Role::accept && !spec->complete.empty()) return open_.on_answer(*procedure, message, spec->complete);
  open_.accept(*procedure, message, lower.direction);
  // A log may lack the security mode procedure that comes before the radio bearers.
  OpenProcedure* service =
      spec->kind == Kind::rrc_reconfiguration ? subject.find(set_of(Kind::service_request)) : nullptr;
  if (service) open_.accept(*service, message, lower.direction);
}

}  // namespace nasverdict::procedures
