#include "procedures/open_procedures.h"

#include <algorithm>

namespace nasverdict::procedures {
namespace {

using Phase = OpenProcedure::Phase;

constexpr size_t open_per_subject = 24;
constexpr size_t open_in_all = 100'000;
constexpr size_t inner_failures_kept = 4;
constexpr Time sweep_interval = 1s;
// How long a reject may lag behind the answer that it refuses.
constexpr Time settling_time = 6s;
// A log without RRC is rightly silent while T3410 and then T3402 run, which takes 16 min in NB-IoT.
constexpr Time shortest_nas_hole = 20min;

/// A procedure is kept open well past its timer, for a resend or a late answer to find it.
Time patience(Time timer) { return timer * 2 + 8s; }

bool has_run_out(const OpenProcedure& procedure, Time now) {
  const Time timer = procedure.state.timer;
  return now - procedure.state.waiting_since >= timer - timer / 10;
}

void note_resends(OpenProcedure& procedure) {
  Record& record = procedure.record;
  if (!is_nas(record.spec->family) || procedure.state.carried) return;
  const bool request = record.transmissions > 1;
  const Mention& first = request ? record.request : record.answer;
  // Some nodes send a message twice at once, which shows no loss.
  if (record.last_sent - first.at.time < procedure.state.timer / 10) return;
  record.observe({Observed::resent, first.at.frame, request ? record.transmissions : record.answer_transmissions,
                  static_cast<int64_t>(request ? record.starter : opposite(record.starter)), first.message});
}

/// Whether it failed by itself, rather than with the procedure around it.
bool is_own_failure(const OpenProcedure& procedure) {
  const Record& record = procedure.record;
  if (record.outcome == Outcome::no_answer) return !procedure.state.carried;
  if (record.outcome != Outcome::aborted) return record.outcome == Outcome::rejected;
  return record.ending == Ending::inner_failure || record.ending == Ending::status ||
         record.ending == Ending::undelivered;
}

}  // namespace

Subject& OpenProcedures::subject(const Subject::Key& key) {
  std::unique_ptr<Subject>& subject = others_[key];
  if (!subject) subject = std::make_unique<Subject>();
  subject->key = key;
  return *subject;
}

Subject* OpenProcedures::find(const Subject::Key& key) const {
  if (others_.empty()) return nullptr;
  const auto found = others_.find(key);
  return found == others_.end() ? nullptr : found->second.get();
}

void OpenProcedures::merge(Subject& from, Subject& to) {
  for (OpenProcedure* procedure : from.open) {
    procedure->state.subject = &to;
    to.open.push_back(procedure);
  }
  from.open.clear();
  erase(from, {});
}

void OpenProcedures::erase(Subject& subject, Stamp now) {
  while (!subject.open.empty()) interrupt(*subject.open.front(), {Ending::end_of_input, {{}, now}});
  if (subject.is_ue()) {
    ues_.erase(subject.identity.number);
  } else {
    others_.erase(Subject::Key{subject.key});
  }
}

OpenProcedure& OpenProcedures::start(Subject& subject, const Spec& spec, const LowerLayerMessage& lower) {
  if (subject.open.size() >= open_per_subject)
    interrupt(*subject.open.front(), {Ending::other_procedure, {lower.name, lower.at}, lower.direction});
  if (free_slots_.empty()) {
    // The next sweep then gives up those that have waited longest.
    if (slots_.size() >= open_in_all) next_sweep_ = lower.at.time;
    free_slots_.push_back(static_cast<uint32_t>(slots_.size()));
    slots_.push_back(std::make_unique<OpenProcedure>());
    slots_.back()->slot = free_slots_.back();
    due_.push_back(forever);
  }
  OpenProcedure& procedure = *slots_[free_slots_.back()];
  free_slots_.pop_back();
  subject.open.push_back(&procedure);
  subject.answered &= ~set_of(spec.kind);
  if (lower.connection && subject.link != lower.connection->gaps) subject.link = lower.connection->gaps;

  Record& record = procedure.record;
  static_cast<Brief&>(record) = {};
  record.spec = &spec;
  record.starter = spec.starter.value_or(lower.direction);
  record.origin = clock_.origin;
  record.place = {lower.node, lower.cell.id, lower.tai, lower.ap ? lower.ap->association : 0};
  procedure.state = {};
  procedure.obscured.reset();
  procedure.interrupted.reset();
  procedure.state.subject = &subject;
  procedure.state.connection = lower.connection ? lower.connection->serial : 0;
  procedure.state.source = lower.source;
  procedure.state.layer = lower.visible_layer;
  record.narrowband = lower.modes == narrowband_mode;
  return procedure;
}

void OpenProcedures::on_request(OpenProcedure& procedure, Mention request, Direction direction) {
  Record& record = procedure.record;
  if (record.transmissions == 0) {
    record.request = request;
    record.starter = direction;
    record.awaited = record.spec->answer;
    record.awaited_from = opposite(direction);
    wait(procedure, record.spec->timer, request.at.time);
  }
  if (record.transmissions < UINT16_MAX) ++record.transmissions;
  if (procedure.state.phase == Phase::settled) procedure.state.phase = Phase::requested;
  sent(procedure, request.at.time);
}

void OpenProcedures::on_answer(OpenProcedure& procedure, Mention answer, std::string_view complete) {
  Record& record = procedure.record;
  if (procedure.state.phase != Phase::answered) {
    procedure.state.phase = Phase::answered;
    record.answer = answer;
    record.awaited = complete;
    record.awaited_from = record.starter;
    const Timer& timer = record.spec->complete_timer;
    wait(procedure, timer.normal != Time{} ? timer : record.spec->timer, answer.at.time);
  }
  if (record.answer_transmissions < UINT16_MAX) ++record.answer_transmissions;
  procedure.state.inner_failure = false;
  sent(procedure, answer.at.time);
}

void OpenProcedures::settle(OpenProcedure& procedure, Mention answer, Direction direction) {
  if (procedure.state.phase == Phase::settled) return;
  procedure.state.phase = Phase::settled;
  procedure.record.end = answer;
  procedure.record.ended_by = direction;
  due_[procedure.slot] = answer.at.time + settling_time;
  next_sweep_ = std::min(next_sweep_, due_[procedure.slot]);
}

void OpenProcedures::nest(OpenProcedure& inner, OpenProcedure& outer) {
  inner.state.outer = &outer;
  if (inner.is(refusal_kinds)) return;
  outer.state.inner_failure = false;
  report_ignored_reject(outer);
  outer.interrupted.reset();
}

/// The procedure goes on after a reject that the UE had to ignore. That reject then gets a record of its own.
void OpenProcedures::report_ignored_reject(OpenProcedure& procedure) {
  if (!procedure.interrupted || procedure.interrupted->ending != Ending::answer) return;
  const Interruption reject = *std::exchange(procedure.interrupted, std::nullopt);
  Record& record = procedure.record;
  Record ignored;
  static_cast<Brief&>(ignored) = record;
  ignored.within = record.spec;
  ignored.outcome = Outcome::rejected;
  ignored.ue = procedure.state.subject->identity;
  ignored.request = ignored.answer = {};
  ignored.end = reject.by;
  ignored.ended_by = reject.direction;
  ignored.cause = reject.cause;
  std::erase_if(record.observations, [&](const Observation& observation) {
    if (observation.frame == reject.by.at.frame) ignored.observe(observation);
    return observation.frame == reject.by.at.frame;
  });
  sink_.on_record(ignored);
  if (record.inner.size() < inner_failures_kept) record.inner.push_back(std::move(ignored));
}

void OpenProcedures::wait(OpenProcedure& procedure, const Timer& timer, Time since) {
  procedure.state.timer = timer.value(procedure.record.narrowband);
  procedure.state.waiting_since = since;
}

/// The sender still waits, so whatever went before was no answer and did not end the procedure.
void OpenProcedures::sent(OpenProcedure& procedure, Time now) {
  report_ignored_reject(procedure);
  procedure.record.last_sent = now;
  procedure.state.gap_serial = diagnostics_.last_gap_serial();
  procedure.obscured.reset();
  procedure.interrupted.reset();
  for (OpenProcedure* level = &procedure; level; level = level->state.outer) postpone(*level, now);
}

void OpenProcedures::postpone(OpenProcedure& procedure, Time now) {
  due_[procedure.slot] = procedure.state.carried ? forever : now + patience(procedure.state.timer);
  next_sweep_ = std::min(next_sweep_, due_[procedure.slot]);
}

void OpenProcedures::accept(OpenProcedure& procedure, Mention by, Direction direction) {
  report_ignored_reject(procedure);
  Record& record = procedure.record;
  record.outcome = Outcome::accepted;
  if (std::max(record.transmissions, record.answer_transmissions) > 1) note_resends(procedure);
  record.end = by;
  record.ended_by = direction;
  close(procedure, {Ending::other_procedure, by, direction});
}

void OpenProcedures::reject(OpenProcedure& procedure, Mention by, Direction direction, Cause cause) {
  report_ignored_reject(procedure);
  const Interruption for_inner{Ending::other_procedure, by, direction};
  Subject& subject = *procedure.state.subject;
  // The reject may be the result of an inner procedure's silence.
  procedure.state.phase = Phase::requested;
  interrupt_if(subject, for_inner, [&](const OpenProcedure& p) {
    return p.state.outer == &procedure && is_nas(p.record.spec->family) && !p.is(bearer_kinds);
  });
  Record& record = procedure.record;
  record.outcome = Outcome::rejected;
  record.end = by;
  record.ended_by = direction;
  record.cause = cause;
  close(procedure, for_inner);
}

void OpenProcedures::interrupt(OpenProcedure& procedure, const Interruption& interruption) {
  Subject& subject = *procedure.state.subject;
  if (procedure.state.phase == Phase::settled)
    return accept(procedure, Mention{procedure.record.end}, procedure.record.ended_by);

  // The end of an inner procedure bears on the outcome, and may even end this one.
  while (OpenProcedure* inner = subject.find_if([&](const OpenProcedure& p) { return p.state.outer == &procedure; })) {
    interrupt(*inner, interruption);
    if (!procedure.state.subject) return;
  }
  decide(procedure, interruption);
  close(procedure, interruption);
}

/// A modem whose request fails looks for a cell or tries again. If its log falls silent, the logging has stopped, and
/// the procedure is judged by what came before that.
std::optional<Interruption> OpenProcedures::end_at_hole(const OpenProcedure& procedure) const {
  const Time shortest = is_nas(procedure.record.spec->family) ? shortest_nas_hole : shortest_hole;
  if (procedure.state.source != CapturePoint::modem_log || hole_.length <= shortest ||
      procedure.record.last_sent > hole_.before.time)
    return std::nullopt;
  if (has_run_out(procedure, hole_.before.time)) return Interruption{Ending::silence, {{}, hole_.before}};
  return Interruption{Ending::gap, {{}, hole_.after}};
}

std::optional<Interruption> OpenProcedures::hidden_answer(const OpenProcedure& procedure, Ending ending) const {
  const OpenProcedure::State& state = procedure.state;
  if (procedure.obscured) return procedure.obscured;
  if (ending == Ending::gap) return Interruption{Ending::gap};
  const Record& record = procedure.record;
  // A core may really be silent all through a capture, but then nobody answers it.
  const Directions& directions = directions_[link_of(state.source, record.place.association)];
  if (!directions.seen[index_of(record.awaited_from)] && record.kind() != Kind::paging &&
      record.kind() != Kind::handover &&
      (record.awaited_from == Direction::uplink || directions.has_unrequested_answer)) {
    return Interruption{Ending::not_visible};
  }
  // Modems leave records out of their logs. A UE that really fails to complete an RRC procedure starts again, and
  // no eNB releases a connection that it has not set up.
  if (state.source == CapturePoint::modem_log && record.spec->family == Family::rrc && record.kind() != Kind::paging &&
      (ending == Ending::release || (ending == Ending::silence && record.awaited_from == Direction::uplink))) {
    return Interruption{Ending::gap};
  }
  // A UE may answer paging, or end a handover, at any eNB.
  const bool anywhere = !state.subject->link || procedure.is(set_of(Kind::paging, Kind::handover));
  const GapLog& link = anywhere ? diagnostics_.on_any_link : *state.subject->link;
  for (const GapLog* log : {&link, &diagnostics_.on_every_link}) {
    const GapLog::Gap& gap = log->last[index_of(record.awaited_from)];
    if (gap.serial > state.gap_serial) return Interruption{Ending::gap, {{}, gap.at}};
  }
  return std::nullopt;
}

void OpenProcedures::decide(OpenProcedure& procedure, const Interruption& interruption) {
  Record& record = procedure.record;
  const OpenProcedure::State& state = procedure.state;
  Interruption reason = procedure.interrupted.value_or(end_at_hole(procedure).value_or(interruption));
  const bool refused = reason.ending == Ending::status || reason.ending == Ending::undelivered;
  // The cell sets T300, and a UE asks again only once that has run out.
  const bool asks_again =
      record.kind() == Kind::rrc_connection && reason.ending == Ending::new_attempt && state.phase == Phase::requested;
  const bool timed_out = !refused && (asks_again || has_run_out(procedure, reason.by.at.time));
  const bool cut_off = reason.ending == Ending::end_of_input;

  if (reason.ending == Ending::answer) {
    record.outcome = Outcome::rejected;
    record.cause = reason.cause;
  } else if (state.inner_failure && (!cut_off || timed_out || record.inner.back().outcome == Outcome::no_answer)) {
    record.outcome = Outcome::aborted;
    reason.ending = Ending::inner_failure;
  } else if (const std::optional<Interruption> hidden =
                 refused ? std::nullopt : hidden_answer(procedure, reason.ending)) {
    record.outcome = Outcome::unreadable;
    reason = {hidden->ending, hidden->by.at.frame ? hidden->by : Mention{{}, reason.by.at}, hidden->direction};
  } else if (timed_out && !(state.carried && procedure.is(transaction_kinds))) {
    record.outcome = Outcome::no_answer;
  } else {
    record.outcome = cut_off && !timed_out ? Outcome::unfinished : Outcome::aborted;
  }
  record.ending = reason.ending;
  record.end = reason.by;
  record.ended_by = reason.direction;
  if (record.outcome != Outcome::aborted) return;
  const Cause cause = reason.ending == Ending::inner_failure ? record.inner.back().cause : reason.cause;
  if (!record.cause) record.cause = cause;
}

void OpenProcedures::close(OpenProcedure& procedure, const Interruption& for_inner) {
  Record& record = procedure.record;
  Subject& subject = *procedure.state.subject;
  if (subject.open.back() == &procedure) {
    subject.open.pop_back();
  } else {
    subject.open.erase(std::find(subject.open.begin(), subject.open.end(), &procedure));
  }
  procedure.state.subject = nullptr;
  while (OpenProcedure* inner = subject.find_if([&](const OpenProcedure& p) { return p.state.outer == &procedure; })) {
    if (inner->state.phase == Phase::settled || inner->state.carried) {
      interrupt(*inner, for_inner);
    } else {
      inner->state.outer = nullptr;  // Its own answer may still come.
    }
  }

  OpenProcedure* outer = procedure.state.outer;
  if (outer) record.within = outer->record.spec;
  record.ue = subject.identity;
  if (record.outcome <= Outcome::rejected) subject.answered |= set_of(record.kind());
  // In 5GS, a UE's request and the command that it leads to are one procedure by name.
  const bool is_second_half =
      outer && record.spec->family == Family::fivegsm && record.within->name == record.spec->name;
  if (!is_second_half || record.outcome == Outcome::rejected) sink_.on_record(record);
  if (outer && outer->state.subject) report_to_outer(procedure, *outer);

  record.observations.clear();
  record.inner.clear();
  if (record.details[0] || record.details[1]) record.details = {};
  due_[procedure.slot] = forever;
  free_slots_.push_back(procedure.slot);
}

void OpenProcedures::report_to_outer(const OpenProcedure& inner, OpenProcedure& outer) {
  const Record& part = inner.record;
  Record& whole = outer.record;
  const bool is_answer = inner.is(bearer_kinds) && outer.is(transaction_kinds);
  const auto keep = [&](const Record& failed) {
    if (whole.inner.size() >= inner_failures_kept) whole.inner.pop_back();
    whole.inner.push_back(failed);
  };
  if (inner.is(refusal_kinds)) {
    keep(part);
    const Ending ending = inner.kind() == Kind::non_delivery ? Ending::undelivered : Ending::status;
    report_ignored_reject(outer);
    outer.interrupted = Interruption{ending, part.end, part.ended_by, part.cause};
    return;
  }
  if (part.outcome == Outcome::accepted) {
    whole.progress = part.end;
    // What a carried request asked for, and what was seen on the way, counts for the whole.
    if (inner.state.carried && inner.is(transaction_kinds)) whole.session = part.session;
    for (const Observation& seen : part.observations) whole.observe(seen);
    for (const Record& failed : part.inner) keep(failed);
    // TS 24.301 5.6.1.4: a service request has no accept. The set-up of the radio bearers is its success.
    const bool is_service = outer.kind() == Kind::service_request && whole.spec->family == Family::emm &&
                            inner.is(set_of(Kind::context_setup, Kind::rrc_security_mode));
    if (is_answer || is_service) accept(outer, part.end, part.ended_by);
    return;
  }
  if (inner.state.carried && inner.is(transaction_kinds)) whole.session = part.session;
  if (!is_own_failure(inner)) {
    // It was cut off while it waited, so the whole was waiting for the same.
    if (part.outcome == Outcome::unreadable && !outer.obscured && !inner.state.carried)
      outer.obscured = Interruption{part.ending, part.end, part.ended_by};
    if (!inner.state.carried && part.ending != Ending::new_attempt && outer.state.phase == Phase::requested) {
      whole.awaited = part.awaited;
      whole.awaited_from = part.awaited_from;
    }
    return;
  }

  keep(part);
  outer.state.inner_failure = true;
  if (!is_answer) return;
  if (part.outcome != Outcome::aborted) return interrupt(outer, {Ending::inner_failure, part.end, part.ended_by});
  // The UE has not had the answer, and may ask again.
  outer.state.phase = Phase::requested;
  whole.awaited = whole.spec->answer;
  whole.awaited_from = Direction::downlink;
}

void OpenProcedures::sweep(Stamp now) {
  Time due_by = now.time;
  if (slots_.size() - free_slots_.size() >= open_in_all) {
    std::vector<Time> sorted = due_;
    const auto eighth = sorted.begin() + open_in_all / 8;
    std::nth_element(sorted.begin(), eighth, sorted.end());
    interrupt_all(now.time, {Ending::silence, {{}, now}});
    due_by = *eighth;
  }
  interrupt_all(due_by, {due_by == now.time ? Ending::silence : Ending::end_of_input, {{}, now}});
  const Time first_due = due_.empty() ? forever : *std::min_element(due_.begin(), due_.end());
  next_sweep_ = std::max(first_due, now.time + sweep_interval);
}

void OpenProcedures::finish(Stamp last) { interrupt_all(forever, {Ending::end_of_input, {{}, last}}); }

/// In the order in which they began.
void OpenProcedures::interrupt_all(Time due_by, const Interruption& interruption) {
  std::vector<OpenProcedure*> due;
  for (size_t slot = 0; slot < due_.size(); ++slot) {
    if (due_[slot] <= due_by && slots_[slot]->state.subject) due.push_back(slots_[slot].get());
  }
  std::sort(due.begin(), due.end(), [](const OpenProcedure* a, const OpenProcedure* b) {
    return std::pair(a->record.first().at.frame, a->slot) < std::pair(b->record.first().at.frame, b->slot);
  });
  for (OpenProcedure* procedure : due) {
    Subject* subject = procedure->state.subject;
    if (!subject) continue;
    interrupt(*procedure, interruption);
    erase_if_idle(*subject);
  }
}

}  // namespace nasverdict::procedures
