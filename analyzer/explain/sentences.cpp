#include "explain/sentences.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "explain/observations.h"
#include "explain/words.h"

namespace nasverdict::explain {
namespace {

using procedures::Ending;
using procedures::Family;
using procedures::Kind;
using procedures::Observation;
using procedures::Observed;
using procedures::Outcome;
using report::Presenter;

std::string with_cause(std::string_view message, procedures::Cause cause) {
  if (!cause) return std::string(message);
  return is_nas(cause.family) ? fmt::format("{} {}", message, cause_text(cause))
                              : fmt::format("{} ({})", message, cause_text(cause));
}

std::string for_apn(const Record& record, const Presenter& say) {
  const procedures::Apn* apn = record.session.apn();
  if (!apn) return {};
  const uint32_t slice = record.kind() == Kind::pdn_connectivity ? record.session.slice : 0;
  return fmt::format(", for {} {}{}", apn_noun(record.spec->family), quoted(*apn, say),
                     slice != 0 ? " in " + slice_text(procedures::unpacked(slice)) : "");
}

/// The headlines of observations are written for EPS.
std::string in_terms_of(Family family, std::string_view headline) {
  std::string text(headline);
  if (system_of(family) == System::eps) return text;
  for (const auto& [eps, fivegs] : {std::pair<std::string_view, std::string_view>("APN", "DNN"),
                                    {"attached", "registered"},
                                    {"detach", "de-registration"}}) {
    if (const size_t at = text.find(eps); at != std::string::npos) text.replace(at, eps.size(), fivegs);
  }
  return text;
}

/// What tells the trouble from others that come of the same kind of observation. key_of() goes by the same.
std::string particulars_text(const Record& record, const Observation& seen, const Presenter& say) {
  const procedures::Session& session = record.session;
  switch (seen.what) {
    case Observed::apn_changed:
      if (!session.apn_asked || !session.apn_granted) return {};
      return fmt::format(": {} in place of {}", quoted(*session.apn_granted, say), quoted(*session.apn_asked, say));
    case Observed::pdn_type_changed:
      return fmt::format(": {} in place of {}{}", pdn_type_text(session.pdn_type_granted),
                         pdn_type_text(session.pdn_type_asked), for_apn(record, say));
    case Observed::eps_only:
      return (seen.first == 0 ? "" : fmt::format(", with cause #{}", seen.first)) +
             (record.find(Observed::no_voice) ? ", and so no voice service" : "");
    case Observed::slice_not_granted:
      return ": " + slice_text(procedures::unpacked(static_cast<uint32_t>(seen.first)));
    case Observed::discarded:
    case Observed::bearers_failed:
      return seen.message.empty() ? "" : fmt::format(" ({})", seen.message);
    default:
      return describe(seen.what).is_per_apn ? for_apn(record, say) : "";
  }
}

std::string observation_headline(const Record& record, const Observation& seen, const Presenter& say) {
  if (seen.what == Observed::resent)
    return fmt::format("got through {} only after {} was resent", procedure_noun(*record.spec), seen.message);
  return in_terms_of(record.spec->family, describe(seen.what).headline) + particulars_text(record, seen, say);
}

/// The message that is left without an answer.
const procedures::Mention& unanswered(const Record& record) {
  const bool is_confirmed_next = record.awaited != record.spec->answer || record.ending == Ending::undelivered;
  return record.answer && is_confirmed_next ? record.answer : record.request;
}

/// Who sent a message of the layer under NAS that ended a procedure.
std::string_view lower_party(const Record& record) {
  const Family family = record.spec->family;
  if (record.end.message.starts_with("RRC") || family == Family::rrc) return party(Family::rrc, record.ended_by);
  return party(system_of(family) == System::eps ? Family::s1ap : Family::ngap, record.ended_by);
}

/// The cause in the message that ended it. That of the record may be the request's.
procedures::Cause ending_cause(const Record& record) {
  if (!record.inner.empty() && record.inner.back().end.at.frame == record.end.at.frame)
    return record.inner.back().cause;
  return record.kind() == Kind::release ? procedures::Cause{} : record.cause;
}

/// What cut a procedure off.
std::string interruption_text(const Record& record) {
  const std::string_view message = record.end.message;
  const procedures::Cause cause = is_ap(record.cause.family) ? ending_cause(record) : procedures::Cause{};
  const std::string why = cause && record.outcome == Outcome::aborted && record.ending != Ending::inner_failure
                              ? " (" + cause_text(cause) + ")"
                              : "";
  if (!record.end) return "the capture ended";
  if (message.starts_with("SCTP")) return fmt::format("the link went down ({})", message);
  if (message.ends_with("Reset")) return fmt::format("{} reset the connection{}", lower_party(record), why);
  if (message.ends_with("ReleaseRequest"))
    return fmt::format("{} asked to release the connection{}", lower_party(record), why);
  if (message.find("Release") != std::string_view::npos)
    return fmt::format("{} released the connection{}", lower_party(record), why);
  if (message == "InitialUEMessage" || message == "RRCConnectionRequest") return "the UE opened a new connection";
  if (message.find(' ') == std::string_view::npos)
    return fmt::format("{} sent {}{}", lower_party(record), message, why);
  const Family family = is_nas(record.spec->family) ? record.spec->family : Family::emm;
  return fmt::format("{} sent {}{}", party(family, record.ended_by),
                     record.ending == Ending::new_attempt ? "a new " : "", message);
}

std::string reject_text(const Record& record, const Presenter& say) {
  const Family family = record.spec->family;
  std::string text =
      fmt::format("{} sent {}", party(family, record.ended_by), with_cause(record.end.message, record.cause));
  if (const Observation* failed = record.find(Observed::bearers_failed)) {
    text = fmt::format("{} refused {} {} in {}", party(family, record.ended_by),
                       family == Family::s1ap ? "E-RAB" : "PDU session", set_text(static_cast<uint64_t>(failed->first)),
                       with_cause(record.end.message, record.cause));
  }
  const Record* inside = reason_inside(record);
  if (inside && inside->outcome == Outcome::rejected && inside->end.at.frame == record.end.at.frame)
    return fmt::format("{}, carrying {}{}", text, with_cause(inside->end.message, inside->cause),
                       for_apn(*inside, say));
  const std::string before = inside ? ", after " + reason_text(*inside, say) : "";
  return text + before + (is_session(family) && before.find('`') == std::string::npos ? for_apn(record, say) : "");
}

std::string silence_text(const Record& record, const Presenter& say) {
  const Family family = record.spec->family;
  if (record.kind() == Kind::paging)
    return fmt::format("{} paged {} in vain", party(family, Direction::downlink), times_text(record.transmissions));
  const std::string_view silent = party(family, record.awaited_from);
  const procedures::Mention& asked = unanswered(record);
  if (record.kind() == Kind::handover && record.answer)
    return fmt::format("the capture shows no {} from the target after {}", record.awaited, asked.message);
  if (record.progress && &asked == &record.request)
    return fmt::format("{} sent no {} after {}", silent, record.awaited, record.progress.message);
  const uint16_t sent = &asked == &record.request ? record.transmissions : record.answer_transmissions;
  if (const Record* status = record.inner.empty() ? nullptr : &record.inner.back();
      status && status->kind() == Kind::status) {
    return fmt::format("{} answered {}{} only with {}{}", silent, asked.message,
                       sent > 1 ? ", sent " + times_text(sent) + "," : "",
                       with_cause(status->end.message, status->cause), is_session(family) ? for_apn(record, say) : "");
  }
  return fmt::format("{} did not answer {}{}{}", silent, asked.message, sent > 1 ? ", sent " + times_text(sent) : "",
                     is_session(family) ? for_apn(record, say) : "");
}

std::string abort_text(const Record& record, const Presenter& say) {
  const Family family = record.spec->family;
  const std::string apn = is_session(family) ? for_apn(record, say) : "";
  if (const Record* inside = reason_inside(record)) {
    const std::string text = reason_text(*inside, say);
    return text.find('`') == std::string::npos ? text + apn : text;
  }
  const std::string_view asked = unanswered(record).message;
  const procedures::Cause cause = ending_cause(record);
  if (record.find(Observed::eap_failure)) return fmt::format("the AMF sent an EAP-Failure in {}", record.end.message);
  if (record.find(Observed::eap_refused)) return "the UE refused the EAP challenge";
  if (record.ending == Ending::status && record.end.message == name_of(MessageId::dl_nas_transport))
    return fmt::format("the AMF sent {} back unforwarded, with cause {}{}", asked, cause ? cause_text(cause) : "none",
                       apn);
  if (record.ending == Ending::status) {
    return fmt::format("{} answered {} with {}{}",
                       is_nas(cause.family) ? party(cause.family, record.ended_by) : lower_party(record), asked,
                       with_cause(record.end.message, cause), apn);
  }
  if (record.end.message == procedures::no_acknowledgement)
    return fmt::format("{} never acknowledged the SCTP packet with {}{}", lower_party(record), asked, apn);
  if (record.ending == Ending::undelivered)
    return fmt::format("{} could not deliver {}, and sent {}{}", lower_party(record), asked,
                       with_cause(record.end.message, cause), apn);
  if (record.end.message == record.awaited)
    return fmt::format("{} of its own accord, and not as the answer{}", interruption_text(record), apn);
  return fmt::format("{}, and {} had not yet sent {}{}", interruption_text(record), party(family, record.awaited_from),
                     record.awaited, apn);
}

std::string unreadable_text(const Record& record, const Presenter& say) {
  const std::string frame = say.frame(record.end.at.frame);
  if (record.ending == Ending::not_visible) return fmt::format("this kind of capture cannot show {}", record.awaited);
  if (record.ending == Ending::gap)
    return fmt::format("{} may be in a gap of the capture before frame {}", record.awaited, frame);
  const bool has_context = record.kind() == Kind::attach && record.progress.message == "InitialContextSetupResponse";
  return fmt::format("{}the answer may be the {} message in frame {}",
                     has_context ? "a context was set up, as on success, but " : "",
                     record.ending == Ending::ciphered ? "ciphered" : "malformed", frame);
}

std::string event_text(const Record& record, const Presenter& say) {
  const std::string_view sender = party(record.spec->family, record.starter);
  const std::string message = with_cause(
      record.first().message, record.cause.family == record.spec->family ? record.cause : procedures::Cause{});
  switch (record.kind()) {
    case Kind::network_detach:
      return fmt::format("{} by the network: {} sent {}{}",
                         system_of(record.spec->family) == System::eps ? "got detached" : "got de-registered", sender,
                         message, record.type.empty() ? "" : fmt::format(", of type \"{}\"", record.type));
    case Kind::bearer_deactivate:
      return fmt::format("lost a {}: {} sent {}{}",
                         record.type == "default bearer"      ? "PDN connection"
                         : record.spec->family == Family::esm ? "bearer"
                                                              : "PDU session",
                         sender, message, for_apn(record, say));
    case Kind::release:
      return fmt::format("lost {}: {} sent {}",
                         name_of(record.cause).starts_with("radio-connection") ? "the radio link" : "the connection",
                         sender, message);
    case Kind::link_down:
      if (record.first().message == "SCTP SHUTDOWN") return "went off the link in an orderly way (SCTP SHUTDOWN)";
      if (record.first().message == "SCTP restart")
        return fmt::format("evidently {}: a new SCTP association took the place of the old one", record.spec->failure);
      return fmt::format("{}: {}", record.spec->failure, message);
    case Kind::rrc_reestablishment:
      return fmt::format("had to re-establish the RRC connection{}",
                         record.type.empty() ? "" : fmt::format(", with cause {}", record.type));
    default:
      return fmt::format("{}: {} sent {}", record.spec->failure, sender, message);
  }
}

/// How long the answer was waited for, and what came in the end.
std::string waiting_fact(const Record& record, const Presenter& say) {
  const procedures::Mention& asked = unanswered(record);
  const procedures::Timer& timer =
      &asked == &record.request || record.spec->complete.empty() ? record.spec->timer : record.spec->complete_timer;
  const uint16_t sent = &asked == &record.request ? record.transmissions : record.answer_transmissions;
  std::string text;
  if (sent > 1) {
    text = fmt::format("It was resent {} {}", sent > 2 ? "every" : "after",
                       duration_text((record.last_sent - asked.at.time) / (sent - 1)));
    text += timer.name.empty()
                ? ". "
                : fmt::format(" ({} is {}). ", timer.name, duration_text(timer.value(record.narrowband)));
  }
  if (record.kind() == Kind::paging)
    return text + "The UE may have answered through a cell that the capture does not cover.";
  text += fmt::format("No {} had come {} after frame {}", record.awaited,
                      duration_text(record.end.at.time - asked.at.time), say.frame(asked.at.frame));
  if (sent <= 1 && !timer.name.empty())
    text += fmt::format(" ({} is {})", timer.name, duration_text(timer.value(record.narrowband)));
  if (record.ending == Ending::silence) return text + ".";
  return text + fmt::format(", when {}{}.", interruption_text(record),
                            record.end ? " in frame " + say.frame(record.end.at.frame) : "");
}

void add_fact(std::vector<std::string>& facts, std::string fact) {
  if (std::find(facts.begin(), facts.end(), fact) == facts.end()) facts.push_back(std::move(fact));
}

/// What a step found wanting, and then went on, is no reason for a failure.
bool bears_on_failure(const Record& record, const Observation& seen) {
  switch (seen.what) {
    case Observed::eps_only:
    case Observed::sms_only:
    case Observed::no_voice:
    case Observed::area_not_listed:
    case Observed::attached_again:
    case Observed::bearers_failed:
    case Observed::eap_failure:
      return false;
    case Observed::rand_reused:
      return record.kind() == Kind::authentication;
    default:
      return !describe(seen.what).is_per_apn || seen.what == Observed::information_not_asked;
  }
}

void add_earlier_failures(std::vector<std::string>& facts, const Record& record, const Presenter& say) {
  if (record.inner.empty()) return;
  const Record* inside = reason_inside(record);
  const bool last_is_told = inside || record.inner.back().end.at.frame == record.end.at.frame;
  std::vector<std::pair<std::string, std::vector<std::string>>> frames_by_reason;
  for (const Record& earlier : std::span(record.inner).first(record.inner.size() - last_is_told)) {
    std::string reason = reason_text(earlier, say);
    if (frames_by_reason.empty() || frames_by_reason.back().first != reason)
      frames_by_reason.emplace_back(std::move(reason), 0);
    frames_by_reason.back().second.push_back(say.frame(evidence_of(earlier, {}).at.frame));
  }
  for (const auto& [reason, frames] : frames_by_reason) {
    const std::string where = fmt::format("in frame{} {}", frames.size() > 1 ? "s" : "", list_text(frames));
    const bool is_same = last_is_told && reason == reason_text(record.inner.back(), say);
    add_fact(facts, is_same ? fmt::format("The same had happened {}.", where)
                            : fmt::format("On the way, {}, {}.", where, reason));
  }
}

/// What was seen of a procedure that failed, and of the failures inside it.
void add_failure_facts(std::vector<std::string>& facts, const Record& record, const Presenter& say) {
  const Record* inside = reason_inside(record);
  if (inside) add_failure_facts(facts, *inside, say);
  if (record.outcome == Outcome::no_answer) add_fact(facts, waiting_fact(record, say));
  if (record.ending == Ending::release && record.outcome == Outcome::aborted && unanswered(record)) {
    const procedures::Mention& last =
        record.progress.at.frame > unanswered(record).at.frame ? record.progress : unanswered(record);
    add_fact(facts, fmt::format("That was {} after {} in frame {}{}.", duration_text(record.end.at.time - last.at.time),
                                last.message, say.frame(last.at.frame),
                                &last == &record.progress ? "" : ", which had no answer"));
  }
  for (const Observation& seen : record.observations) {
    if (bears_on_failure(record, seen)) add_fact(facts, observation_text(record, seen, say));
  }
  add_earlier_failures(facts, record, say);
  if (!inside) return;
  if (record.outcome == Outcome::rejected && is_session(record.spec->family) && record.transmissions > 1) {
    add_fact(facts,
             fmt::format("So the UE did not get the first answer (frame {}), and sent its request again {} after the "
                         "first ({} is {}).",
                         say.frame(inside->request.at.frame), duration_text(record.last_sent - record.request.at.time),
                         record.spec->timer.name, duration_text(record.spec->timer.value(record.narrowband))));
  }
  if (record.outcome == Outcome::rejected && record.spec->family == Family::emm &&
      inside->spec->family == Family::esm && inside->outcome == Outcome::rejected && record.cause.value != 19) {
    add_fact(facts,
             fmt::format("The ESM cause is the reason. The EMM cause #{} hides it, and is what the UE acts on; the "
                         "one for a failed PDN is #19.",
                         record.cause.value));
  }
  const Record& root = root_cause(record);
  if (record.outcome == Outcome::aborted && !record.within && record.end.message != root.end.message &&
      record.end.at.frame > root.end.at.frame) {
    const Time waited = record.end.at.time - root.end.at.time;
    const std::string silence =
        waited > 2s && root.ended_by == Direction::uplink && root.outcome == Outcome::rejected
            ? capitalised(fmt::format("{} did not react to that. ", party(record.spec->family, Direction::downlink)))
            : "";
    add_fact(facts, !record.end ? fmt::format("Nothing more came of {} in the next {}.", procedure_noun(*record.spec),
                                              duration_text(waited))
                                : fmt::format("{}{} later, in frame {}, {}.", silence, duration_text(waited),
                                              say.frame(record.end.at.frame), interruption_text(record)));
  }
}

}  // namespace

std::string reason_text(const Record& record, const Presenter& say) {
  switch (record.outcome) {
    case Outcome::accepted:
      return fmt::format("{} sent {}", party(record.spec->family, record.starter),
                         with_cause(record.first().message, record.cause));
    case Outcome::rejected:
      return reject_text(record, say);
    case Outcome::no_answer:
      return silence_text(record, say);
    case Outcome::aborted:
      return abort_text(record, say);
    case Outcome::unreadable:
      return unreadable_text(record, say);
    case Outcome::unfinished:
      break;
  }
  return fmt::format("the capture ended before {} sent {}", party(record.spec->family, record.awaited_from),
                     record.awaited);
}

std::string predicate_text(const Record& record, Finding finding, const Presenter& say) {
  switch (finding.type) {
    case Finding::Type::failure:
      if (finding.severity == Severity::note && record.outcome == Outcome::aborted)
        return fmt::format("did not finish {}: {}", procedure_noun(*record.spec), reason_text(record, say));
      if (const Record* connection = failed_connection(record))
        return fmt::format("{}: {}", connection->spec->failure, reason_text(*connection, say));
      if (record.outcome == Outcome::unfinished)
        return fmt::format("{}: {}", record.spec->failure, reason_text(*reason_inside(record), say));
      return fmt::format("{}: {}", record.spec->failure, reason_text(record, say));
    case Finding::Type::event:
      return event_text(record, say);
    case Finding::Type::observation:
      return observation_headline(record, record.observations[finding.index], say);
    case Finding::Type::inner:
      break;
  }
  const Record& failed = record.inner[finding.index];
  if (record.outcome != Outcome::accepted) return fmt::format("{}: {}", failed.spec->failure, reason_text(failed, say));
  if (failed.within == failed.spec)
    return fmt::format("ignored a reject, and got through {}: {}", procedure_noun(*record.spec),
                       reason_text(failed, say));
  return fmt::format("got through {} in spite of a failure: {}", procedure_noun(*record.spec),
                     reason_text(failed, say));
}

std::string sentence(const Record& record, Finding finding, const Presenter& say) {
  return capitalised(fmt::format("{} {}.", subject_text(record, say), predicate_text(record, finding, say)));
}

std::vector<std::string> facts_of(const Record& record, Finding finding, const Presenter& say) {
  std::vector<std::string> facts;
  if (finding.type == Finding::Type::observation) {
    const Observation& seen = record.observations[finding.index];
    facts.push_back(observation_text(record, seen, say));
    const Observed companion = seen.what == Observed::no_voice ? Observed::sms_only : Observed::no_voice;
    const Observation* other =
        seen.what == Observed::eps_only || seen.what == Observed::no_voice ? record.find(companion) : nullptr;
    if (other) facts.push_back(observation_text(record, *other, say));
  } else if (finding.type == Finding::Type::event) {
    if (record.details[0] && !record.details[0]->overload_action.empty())
      facts.push_back(fmt::format("The overload action is {}.", record.details[0]->overload_action));
    if (record.kind() == Kind::reset && record.details[0]) {
      const size_t connections = record.details[0]->connections_reset;
      facts.push_back(
          fmt::format("It resets {}.", connections == 0 ? "the whole interface" : counted(connections, "connection")));
    }
  } else {
    if (finding.type == Finding::Type::failure && record.kind() != Kind::rrc_connection && failed_connection(record)) {
      facts.push_back(fmt::format("The UE needed the connection for {} that it began in frame {}.",
                                  procedure_noun(*record.spec), say.frame(record.first().at.frame)));
    }
    add_failure_facts(facts, finding.type == Finding::Type::inner ? record.inner[finding.index] : record, say);
  }
  return facts;
}

std::string detail_text(const Record& record, const Presenter& say) {
  std::vector<std::string> parts;
  if (!record.type.empty()) parts.emplace_back(record.type);
  if (record.outcome != Outcome::accepted) {
    parts.push_back(reason_text(record, say));
    return fmt::format("{}", fmt::join(parts, "; "));
  }
  const procedures::Session& session = record.session;
  const bool eps = system_of(record.spec->family) == System::eps;
  if (record.cause) parts.push_back(cause_text(record.cause));
  if (session.apn())
    parts.push_back(fmt::format("{} {}", apn_noun(record.spec->family),
                                quoted(*(session.apn_granted ? session.apn_granted : session.apn_asked), say)));
  if (session.slice != 0) parts.push_back(slice_text(procedures::unpacked(session.slice)));
  if (session.bearer != 0) parts.push_back(fmt::format("{} {}", eps ? "bearer" : "session", session.bearer));
  if (session.qci != 0) parts.push_back(fmt::format("{} {}", eps ? "QCI" : "5QI", session.qci));
  if (const std::string address = address_text(session); !address.empty()) parts.push_back(address);
  if (record.transmissions > 1) parts.push_back("sent " + times_text(record.transmissions));
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace nasverdict::explain
