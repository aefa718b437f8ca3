#include "explain/trouble.h"

#include <absl/hash/hash.h>

#include "explain/observations.h"

namespace nasverdict::explain {
namespace {

using procedures::Ending;
using procedures::Kind;
using procedures::Observed;
using procedures::Outcome;
using procedures::set_of;

constexpr uint8_t regular_deactivation = 36;

/// A new sequence number, or a reject that the UE ignored as it should.
bool is_routine(const Record& inner) {
  return (inner.kind() == Kind::authentication && inner.cause.value == 21) || inner.within == inner.spec;
}

Severity severity_of_failure(const Record& record) {
  const Kind kind = record.kind();
  if (kind == Kind::setup) return Severity::outage;
  const bool displaced = record.ending == Ending::new_attempt || record.ending == Ending::other_procedure;
  if (record.outcome == Outcome::aborted && kind != Kind::handover && !is_abnormal(record.cause)) {
    // It was overtaken by events, and whatever was wrong with those has a record of its own.
    const bool of_ue = is_in(kind, procedures::outer_kinds | procedures::transaction_kinds);
    if (displaced) return of_ue ? Severity::degraded : Severity::note;
    if (record.ending == Ending::release && !of_ue) return Severity::note;
  }
  if (is_in(kind, procedures::outer_kinds | set_of(Kind::authentication, Kind::security_mode, Kind::rrc_connection)))
    return Severity::no_service;
  // The MME also pages through this eNB for UEs that are elsewhere.
  if (kind == Kind::paging && record.ue.number == ue::UeNumber::none) return Severity::note;
  return is_in(kind, set_of(Kind::release, Kind::resource_release)) ? Severity::degraded : Severity::failure;
}

std::optional<Severity> severity_of_event(const Record& record) {
  switch (record.kind()) {
    case Kind::network_detach:
      return record.type == "IMSI detach" ? Severity::degraded : Severity::failure;
    case Kind::bearer_deactivate:
      if (record.cause && record.cause.value != regular_deactivation) return Severity::failure;
      return record.type == "default bearer" || record.spec->family == procedures::Family::fivegsm
                 ? std::optional(Severity::degraded)
                 : std::nullopt;
    case Kind::release:
    case Kind::resource_loss:
      return is_abnormal(record.cause) ? std::optional(Severity::failure) : std::nullopt;
    case Kind::link_down:
      return record.request.message == "SCTP SHUTDOWN" ? Severity::note : Severity::outage;
    case Kind::overload:
      return Severity::outage;
    case Kind::reset:
      return Severity::failure;
    case Kind::status:
    case Kind::error_indication:
    case Kind::non_delivery:
    case Kind::rrc_reestablishment:
      return Severity::degraded;
    default:
      return std::nullopt;
  }
}

/// The diagnoses that make two failures with the same cause different troubles.
uint64_t diagnoses_of(const Record& record) {
  uint64_t set = 0;
  for (const procedures::Observation& observation : record.observations) {
    if (describe(observation.what).is_diagnosis) set |= uint64_t{1} << static_cast<unsigned>(observation.what);
  }
  return set;
}

uint64_t key_of_failure(const Record& record) {
  const Record* inside = reason_inside(record);
  const bool silent = record.outcome == Outcome::no_answer;
  const bool has_own_words = !inside || record.outcome == Outcome::rejected;
  const procedures::Cause cause = has_own_words ? record.cause : procedures::Cause{};
  return absl::HashOf(record.spec, has_own_words ? record.outcome : Outcome::aborted, cause.present, cause.group,
                      cause.value, silent || !has_own_words ? std::string_view() : record.end.message,
                      silent ? record.awaited : std::string_view(),
                      silent ? record.progress.message : std::string_view(),
                      is_session(record.spec->family) ? record.session.apn() : nullptr, diagnoses_of(record),
                      inside ? key_of_failure(*inside) : 0);
}

}  // namespace

Findings findings_in(const Record& record) {
  Findings findings;
  if (record.within) return findings;
  if (is_failure(record.outcome) || reason_inside(record)) {
    findings.push_back({Finding::Type::failure, severity_of_failure(record)});
  }
  // A release or a detach that fails still has its cause.
  const bool has_failed = !findings.empty();
  const bool may_be_event = !has_failed || is_in(record.kind(), set_of(Kind::release, Kind::network_detach));
  if (const std::optional<Severity> severity = may_be_event ? severity_of_event(record) : std::nullopt)
    findings.insert(has_failed && *severity >= findings[0].severity ? findings.end() : findings.begin(),
                    {Finding::Type::event, *severity});
  if (has_failed) return findings;
  if (record.inner.empty() && record.observations.empty()) return findings;

  for (size_t i = 0; i < record.inner.size(); ++i) {
    const Record& failed = record.inner[i];
    const Severity severity = is_routine(failed)                    ? Severity::note
                              : record.outcome != Outcome::accepted ? Severity::failure
                                                                    : Severity::degraded;
    findings.push_back({Finding::Type::inner, severity, static_cast<uint8_t>(i)});
  }
  for (size_t i = 0; i < record.observations.size(); ++i) {
    if (const std::optional<Severity> severity = severity_alone(record, record.observations[i]))
      findings.push_back({Finding::Type::observation, *severity, static_cast<uint8_t>(i)});
  }
  std::sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
    return std::tie(a.severity, a.type, a.index) < std::tie(b.severity, b.type, b.index);
  });
  return findings;
}

uint64_t key_of(const Record& record, Finding finding) {
  const uint64_t common = absl::HashOf(finding.type, finding.severity, system_of(record.spec->family));
  const auto key_as_failure = [&](const Record& failed) {
    const Record* connection = failed_connection(failed);
    return absl::HashOf(finding.severity == Severity::note, key_of_failure(connection ? *connection : failed));
  };
  switch (finding.type) {
    case Finding::Type::failure:
      return key_as_failure(record);
    case Finding::Type::inner:
      // Only a procedure that got through is named beside the failure inside it.
      if (record.outcome != Outcome::accepted) return key_as_failure(record.inner[finding.index]);
      return absl::HashOf(common, record.spec, key_of_failure(record.inner[finding.index]));
    case Finding::Type::event:
      return absl::HashOf(common, record.spec, record.cause.group, record.cause.value, record.type,
                          record.first().message, record.starter, record.session.apn());
    case Finding::Type::observation:
      break;
  }
  const procedures::Observation& observation = record.observations[finding.index];
  const ObservationText& text = describe(observation.what);
  // Only what the headline names may tell two troubles apart. So a PDN inside an attach is like any other.
  const procedures::Session session = text.is_per_apn ? record.session : procedures::Session{};
  const bool has_types = observation.what == Observed::pdn_type_changed;
  return absl::HashOf(common, observation.what, observation.message, text.is_per_value ? observation.first : 0,
                      observation.what == Observed::resent ? record.spec : nullptr, session.apn(),
                      observation.what == Observed::apn_changed ? session.apn_granted : nullptr,
                      has_types ? session.pdn_type_asked << 4 | session.pdn_type_granted : 0,
                      observation.what == Observed::eps_only && record.find(Observed::no_voice));
}

procedures::Mention evidence_of(const Record& record, Finding finding) {
  if (finding.type == Finding::Type::event) return record.first();
  if (finding.type == Finding::Type::observation) {
    const procedures::Observation& seen = record.observations[finding.index];
    for (const procedures::Mention& message : {record.request, record.answer, record.end}) {
      if (message.at.frame == seen.frame && seen.what != Observed::no_voice) return message;
    }
    if (seen.what == Observed::no_context) return {"ciphered NAS", record.end.at};
    if (!seen.message.empty() && seen.what != Observed::bearers_failed)
      return {seen.message, {seen.frame, record.first().at.time}};
    const bool is_about_request = seen.what == Observed::accept_unheard || seen.what == Observed::attached_again;
    return is_about_request ? record.first() : record.answer ? record.answer : record.end ? record.end : record.first();
  }
  const Record& root = root_cause(finding.type == Finding::Type::inner ? record.inner[finding.index] : record);
  if (root.outcome != Outcome::no_answer && root.end) return root.end;
  return root.answer ? root.answer : root.first();
}

const Record* reason_inside(const Record& record) {
  if (record.inner.empty()) return nullptr;
  const Record& last = record.inner.back();
  if (record.ending == Ending::inner_failure) return &last;
  if (last.within == last.spec) return nullptr;
  // The capture ended before anything came of the failure.
  if (record.outcome == Outcome::unfinished && is_failure(last.outcome) && !is_routine(last) && !record.answer &&
      record.progress.at.frame < last.end.at.frame)
    return &last;
  if (record.outcome != Outcome::rejected) return nullptr;
  // The reject carries that of the session, or is the next thing that the network had to say.
  return !record.progress || record.progress.at.frame < last.end.at.frame || last.outcome == Outcome::no_answer
             ? &last
             : nullptr;
}

const Record& root_cause(const Record& record) {
  const Record* inside = reason_inside(record);
  return inside && record.outcome != Outcome::rejected ? root_cause(*inside) : record;
}

const Record* failed_connection(const Record& record) {
  const Record& root = root_cause(record);
  return root.kind() == Kind::rrc_connection ? &root : nullptr;
}

}  // namespace nasverdict::explain
