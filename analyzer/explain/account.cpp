#include "explain/account.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "core/text.h"
#include "explain/sentences.h"
#include "explain/words.h"

namespace nasverdict::explain {
namespace {

using procedures::Family;
using procedures::Kind;
using procedures::Outcome;
using report::Presenter;
using Facts = std::vector<std::string>;

// A node releases a connection within a round trip of its reject. The UE itself gives up after 10 s.
constexpr Time prompt_release = 2s;
constexpr Time related_release = 30s;
// A release that comes later than this is of another connection, whose start the capture lacks.
constexpr Time longest_connection = 20min;
constexpr size_t items_named = 6;

std::string some_of(const std::set<std::string>& names) {
  std::vector<std::string> shown(names.begin(),
                                 std::next(names.begin(), static_cast<ptrdiff_t>(std::min(names.size(), items_named))));
  if (names.size() > items_named) shown.push_back(fmt::format("{} more", names.size() - items_named));
  return list_text(shown);
}

std::string areas_text(const s1ap::Details& request) {
  std::set<std::string> areas;
  for (const s1ap::Area& area : request.areas) areas.insert(tai_text(area.tai));
  return some_of(areas);
}

std::string slices_text(const std::vector<Slice>& slices) {
  std::set<std::string> names;
  for (const Slice& slice : slices) names.insert(slice_text(slice));
  return some_of(names);
}

/// A set-up that failed, beside one that succeeded.
void add_setup_facts(Facts& facts, const Record& record, const Network& network, const Presenter& say) {
  if (!record.details[0] || record.details[0]->areas.empty()) return;
  const s1ap::Details& request = *record.details[0];
  const Family family = record.spec->family;
  const std::string_view core = party(family, Direction::downlink);
  const std::vector<Slice>& slices = request.areas[0].slices;
  facts.push_back(fmt::format("The {}{} offers {}{} in frame {}.", node_noun(family),
                              request.name.empty() ? "" : " `" + say.text(request.name) + "`", areas_text(request),
                              slices.empty() ? "" : ", with " + slices_text(slices) + ",",
                              say.frame(record.request.at.frame)));

  const Record* good = record.outcome == Outcome::accepted ? &record : nullptr;
  for (const Record& setup : network.setups) {
    if (!good && setup.spec->family == family && setup.details[1]) good = &setup;
  }
  if (!good) return;
  const s1ap::Details& response = *good->details[1];
  const std::string frame = say.frame(good->end.at.frame);
  const auto is_served = [&](Plmn plmn) {
    return std::count(response.served_plmns.begin(), response.served_plmns.end(), plmn) != 0;
  };
  const auto offers = [&](const auto& is_wanted) {
    return std::any_of(request.areas.begin(), request.areas.end(), is_wanted);
  };
  std::set<std::string> served;
  for (const Plmn plmn : response.served_plmns) served.insert(plmn_text(plmn));
  if (!served.empty() && !offers([&](const s1ap::Area& area) { return is_served(plmn_of(area.tai)); })) {
    const bool reordered = offers([&](const s1ap::Area& area) { return is_served(plmn_as_sent(plmn_of(area.tai))); });
    facts.push_back(fmt::format("{} serves only PLMN {}, as it says in frame {}.{}", capitalised(std::string(core)),
                                some_of(served), frame,
                                reordered ? " The two differ only in the order of the MNC's digits." : ""));
  } else if (good->details[0] && good != &record && areas_text(*good->details[0]) != areas_text(request)) {
    facts.push_back(
        fmt::format("{} serves that PLMN, and accepted {} in frame {}. So the two requests differ in the TAC.",
                    capitalised(std::string(core)), areas_text(*good->details[0]), frame));
  } else if (!response.served_slices.empty() && slices_text(response.served_slices) != slices_text(slices)) {
    facts.push_back(
        fmt::format("The AMF supports {}, as it says in frame {}.", slices_text(response.served_slices), frame));
  }
}

void add_handover_facts(Facts& facts, const Record& record, const Network& network, const Presenter& say) {
  if (!record.details[0] || record.details[0]->handover_target == NodeId::none) return;
  const s1ap::Details& required = *record.details[0];
  const NodeId target = required.handover_target;
  facts.push_back(
      fmt::format("Frame {} asks for a handover{} to {}{}.{}", say.frame(record.request.at.frame),
                  record.place.node == NodeId::none ? "" : " from " + node_text(record.place.node), node_text(target),
                  required.handover_target_tai == Tai::none ? "" : ", in " + tai_text(required.handover_target_tai),
                  network.nodes.contains(target) || !record.inner.empty()
                      ? ""
                      : " No set-up or registration through that target is in the capture."));
}

void add_apn_facts(Facts& facts, const Record& record, const Network& network, const Presenter& say) {
  constexpr std::array<uint8_t, 4> about_apn{27, 33, 66, 70};
  const Record* inside = reason_inside(record);
  const Record& session = inside && inside->outcome == Outcome::rejected ? *inside : record;
  if (session.kind() != Kind::pdn_connectivity || !session.request) return;
  const bool refused =
      session.outcome == Outcome::rejected && std::count(about_apn.begin(), about_apn.end(), session.cause.value) != 0;
  constexpr procedures::Cause unknown_dnn{true, Family::fivegmm, ApCause::Group::none, 91};
  if (!refused && session.cause != unknown_dnn) return;
  const std::string_view noun = apn_noun(session.spec->family);
  const procedures::Apn* asked = session.session.apn_asked;
  if (!asked)
    return facts.push_back(
        fmt::format("The UE named no {0}, so the network had to use the subscriber's default {0}.", noun));
  if (network.granted_apns.contains(asked))
    return facts.push_back(fmt::format("The same {} is granted elsewhere in the capture.", noun));
  std::set<std::string> granted;
  for (const procedures::Apn* apn : network.granted_apns) granted.insert(quoted(*apn, say));
  if (!granted.empty()) facts.push_back(fmt::format("The capture grants only {}.", some_of(granted)));
}

/// The slices that the nodes said they support, for a UE that did not get the one it asked for.
void add_slice_facts(Facts& facts, const Record& record, const Network& network, const Presenter& say) {
  if (!record.find(procedures::Observed::slices_requested) && !record.find(procedures::Observed::slice_not_granted))
    return;
  for (const Record& setup : network.setups) {
    if (setup.place.association != record.place.association || !setup.details[0] || setup.details[0]->areas.empty())
      continue;
    return facts.push_back(fmt::format("The gNB supports {} (frame {}), and the AMF {} (frame {}).",
                                       slices_text(setup.details[0]->areas[0].slices),
                                       say.frame(setup.request.at.frame), slices_text(setup.details[1]->served_slices),
                                       say.frame(setup.end.at.frame)));
  }
}

/// A core that no longer knows a UE, soon after the link to it was set up again.
void add_restart_fact(Facts& facts, const Record& record, const Network& network, const Presenter& say) {
  const bool is_forgotten = record.cause.value == 9 || record.cause.value == 10;
  if (record.outcome != Outcome::rejected || !is_in(record.kind(), procedures::outer_kinds) || !is_forgotten) return;
  const Record* latest = nullptr;
  size_t count = 0;
  for (const Record& setup : network.setups) {
    if (setup.place.node != record.place.node || setup.end.at.time > record.end.at.time) continue;
    latest = &setup;
    ++count;
  }
  if (count < 2) return;
  facts.push_back(
      fmt::format("The {} had set up its link anew {} before, in frame {}, as it does after a restart of either node.",
                  node_noun(record.spec->family), duration_text(record.end.at.time - latest->end.at.time),
                  say.frame(latest->first().at.frame)));
}

/// Causes that are about where the UE is, or where it comes from.
void add_area_facts(Facts& facts, const Trouble& trouble, const Network& network) {
  const Record& record = trouble.example;
  const Tai area = record.place.tai;
  if (record.outcome != Outcome::rejected || !is_in(record.kind(), procedures::outer_kinds) || area == Tai::none)
    return;
  // These say that the UE's context is lost, or that the core is busy, whoever the subscriber is.
  if (record.cause.value == 9 || record.cause.value == 10 || record.cause.value == 22) return;
  if (record.ue.imsi != Imsi::none) {
    std::string serving = plmn_text(plmn_of(area));
    std::erase(serving, '-');
    const std::string imsi = imsi_text(record.ue.imsi);
    if (!imsi.starts_with(serving))
      facts.push_back(fmt::format("The IMSI begins with {}, so it is not one of the serving PLMN {}.",
                                  imsi.substr(0, 5), plmn_text(plmn_of(area))));
  }
  const bool about_area = record.cause.value >= 11 && record.cause.value <= 15;
  if (!about_area || trouble.place.tai == Tai::none || network.accepting_areas.contains(area)) return;
  std::set<std::string> accepting;
  for (const Tai other : network.accepting_areas) accepting.insert(tai_text(other));
  facts.push_back(fmt::format("The UE is in {}{}.", tai_text(area),
                              accepting.empty() ? "" : ", and UEs are accepted only in " + some_of(accepting)));
}

void add_loop_fact(Facts& facts, const Trouble& trouble, const Presenter& say) {
  const Repeats& loop = trouble.loop;
  if (loop.count < 2 || (loop.count == 2 && trouble.finding.type != Finding::Type::failure)) return;
  const Time period = loop.period();
  const std::string whose = trouble.subjects > 1 && trouble.looping_ue.number != ue::UeNumber::none
                                ? " for " + say.ue(trouble.looping_ue)
                                : "";
  if (loop.count == 2)
    return facts.push_back(fmt::format("It happened again{} {} later.", whose, duration_text(period)));
  if (loop.longest - loop.shortest <= period / 4)
    return facts.push_back(
        fmt::format("It is a loop{}: {} times, every {}.", whose, loop.count, duration_text(period)));
  facts.push_back(fmt::format("It happened {} times{}, {} to {} apart.", loop.count, whose,
                              duration_text(loop.shortest), duration_text(loop.longest)));
}

/// The release that follows a reject or a failure, and what the UE tried next.
void add_sequel_facts(Facts& facts, const Trouble& trouble, Time end, bool with_dates, const Presenter& say) {
  const Record& example = trouble.example;
  const Stamp over = example.end ? example.end.at : evidence_of(example, trouble.finding).at;
  const bool failed = trouble.finding.type == Finding::Type::failure;
  const bool has_left = trouble.finding.type == Finding::Type::observation &&
                        example.find(procedures::Observed::no_voice) && trouble.finding.severity <= Severity::degraded;
  if (!failed && !has_left && trouble.finding.type != Finding::Type::event) return;

  std::vector<std::string> steps;
  bool released = false;
  bool tried = false;
  for (const Record& next : trouble.sequel) {
    const Stamp start = next.first().at;
    if (start.time < over.time || tried) continue;
    const Time delay = CaptureTime{next.origin, start.time}.since({example.origin, over.time});
    const std::string when = fmt::format("{} later (frame {})", duration_text(delay), say.frame(start.frame));
    if (next.kind() == Kind::release && !std::exchange(released, true) && start.frame != over.frame) {
      const bool late = example.outcome == Outcome::rejected && is_in(example.kind(), procedures::outer_kinds) &&
                        delay > prompt_release && delay < longest_connection;
      if (late || has_left || (is_abnormal(next.cause) && delay < related_release))
        steps.push_back(fmt::format("{} released the connection {}{}{}", party(next.spec->family, next.starter),
                                    late ? "only " : "", when,
                                    late || !next.cause ? "" : " with " + cause_text(next.cause)));
    } else if (next.spec == example.spec ||
               is_in(next.kind(), procedures::outer_kinds | set_of(Kind::ue_detach, Kind::setup))) {
      if (failed && key_of(next, trouble.finding) == key_of(example, trouble.finding)) continue;
      if (next.kind() == Kind::service_request && !is_in(example.kind(), procedures::outer_kinds)) continue;
      tried = true;
      if (start.frame == over.frame) continue;
      constexpr std::array<std::string_view, 6> results{
          "succeeded",        "was rejected", "got no answer", "was aborted", "was still open at the end",
          "could not be read"};
      steps.push_back(
          fmt::format("{} {} {}", procedure_noun(*next.spec), when, results[static_cast<size_t>(next.outcome)]));
    }
  }
  if (has_left && released && !tried) {
    const Time last = trouble.sequel.back().end.at.time;
    if (end - last > 10s)
      steps.push_back(fmt::format("the UE did not come back in the remaining {}", duration_text(end - last)));
  }
  if (!steps.empty()) facts.push_back(fmt::format("Then {}.", fmt::join(steps, ", and ")));
  const bool is_told = !steps.empty() && steps.back().ends_with("succeeded");
  if (trouble.subjects == 1 && trouble.recovered == 1 && !is_told && trouble.recovery.spec) {
    const Stamp start = trouble.recovery.first().at;
    facts.push_back(fmt::format("In the end {} at frame {}, {}, succeeded.", procedure_noun(*trouble.recovery.spec),
                                say.frame(start.frame),
                                CaptureTime{trouble.recovery.origin, start.time}.text(with_dates)));
  }
}

void add_spread_facts(Facts& facts, const Trouble& trouble, const Digest& digest, bool with_dates,
                      const Presenter& say) {
  if (trouble.subjects < 2 || (trouble.first_ues.size() < 2 && !concerns_node(trouble.example))) return;
  const std::string noun(concerns_node(trouble.example) ? node_noun(trouble.example.spec->family) : "UE");
  if (trouble.recovered != 0) {
    facts.push_back(trouble.recovered == trouble.subjects
                        ? fmt::format("All these {}s succeeded later.", noun)
                        : fmt::format("{} of these {}s succeeded later.", trouble.recovered, noun));
  }
  if (trouble.place.node != NodeId::none && digest.network().nodes.size() > 1) {
    facts.push_back(fmt::format("All of it happened at {}, one of {} in the capture.", node_text(trouble.place.node),
                                digest.network().nodes.size() + !digest.network().nodes.contains(trouble.place.node)));
  }
  std::vector<std::string> numbers;
  for (const ue::Identity& ue : trouble.first_ues) numbers.push_back(std::to_string(static_cast<uint32_t>(ue.number)));
  std::sort(numbers.begin(), numbers.end(), natural_less);
  if (numbers.size() < 2) return;
  if (trouble.subjects > numbers.size()) numbers.push_back(fmt::format("{} more", trouble.subjects - numbers.size()));
  facts.push_back(fmt::format("The UEs are {}. The last case is at frame {}, {}.", list_text(numbers),
                              say.frame(trouble.last_frame), trouble.last_time.text(with_dates)));
}

void add_frames(std::set<FrameId>& frames, const Record& record) {
  frames.insert({record.request.at.frame, record.answer.at.frame, record.end ? record.end.at.frame : FrameId{}});
  for (const procedures::Observation& observation : record.observations) frames.insert(observation.frame);
  for (const Record& inner : record.inner) add_frames(frames, inner);
}

std::string filter_of(const Trouble& trouble) {
  std::set<FrameId> frames;
  add_frames(frames, trouble.example);
  std::vector<uint32_t> numbers;
  for (const FrameId frame : frames) {
    if (frame && frame.file == evidence_of(trouble.example, trouble.finding).at.frame.file)
      numbers.push_back(frame.number);
  }
  return fmt::format("frame.number in {{{}}}", fmt::join(numbers, ", "));
}

}  // namespace

std::string headline_of(const Trouble& trouble, const Digest& digest, bool with_date, const Presenter& say) {
  const Record& example = trouble.example;
  const Stamp first = evidence_of(example, trouble.finding).at;
  const std::string place =
      fmt::format("frame {}, {}", say.frame(first.frame), CaptureTime{example.origin, first.time}.text(with_date));
  if (trouble.subjects <= 1) {
    const std::string when = trouble.count == 1 ? "At" : capitalised(times_text(trouble.count)) + ", first at";
    return fmt::format("{} {} {}.", sentence(example, trouble.finding, say), when, place);
  }
  const bool of_nodes = concerns_node(example);
  const std::string_view noun = of_nodes ? node_noun(example.spec->family) : "UE";
  // Of all that tried; but everybody could have been hit by an event.
  const bool has_total =
      trouble.finding.type != Finding::Type::event && (of_nodes || example.ue.number != ue::UeNumber::none);
  const uint64_t total = std::max(digest.attempted(*example.spec), trouble.subjects);
  const std::string who = !of_nodes && example.ue.number == ue::UeNumber::none ? std::string("Unidentified UEs")
                          : !has_total ? fmt::format("{} {}s", trouble.subjects, noun)
                          : of_nodes || total >= digest.ue_count()
                              ? fmt::format("{} of {} {}s", trouble.subjects, total, noun)
                              : fmt::format("{} of the {} UEs that tried", trouble.subjects, total);
  return fmt::format("{} {}. {} at {}{}.", who, predicate_text(example, trouble.finding, say),
                     trouble.count == trouble.subjects && (of_nodes || example.ue.number != ue::UeNumber::none)
                         ? "First"
                         : fmt::format("{} times, first", trouble.count),
                     place,
                     example.ue.number == ue::UeNumber::none && (!of_nodes || example.place.node == NodeId::none)
                         ? ""
                         : ", for " + subject_text(example, say));
}

std::vector<Account> accounts_of(const Digest& digest, const report::Summary::Part& capture, const Presenter& say) {
  const bool with_dates = needs_dates(capture);
  std::vector<Account> accounts;
  for (const Trouble* trouble : digest.troubles()) {
    const Record& example = trouble->example;
    Facts facts = facts_of(example, trouble->finding, say);
    if (example.kind() == Kind::setup) add_setup_facts(facts, example, digest.network(), say);
    if (trouble->finding.type == Finding::Type::failure) {
      if (example.kind() == Kind::handover) add_handover_facts(facts, example, digest.network(), say);
      add_apn_facts(facts, example, digest.network(), say);
      add_restart_fact(facts, example, digest.network(), say);
      add_area_facts(facts, *trouble, digest.network());
    }
    if (trouble->finding.severity != Severity::note) add_slice_facts(facts, example, digest.network(), say);
    add_loop_fact(facts, *trouble, say);
    add_sequel_facts(facts, *trouble, capture.duration, with_dates, say);
    add_spread_facts(facts, *trouble, digest, with_dates, say);
    accounts.push_back({trouble, headline_of(*trouble, digest, with_dates, say), std::move(facts),
                        notes_for(example, trouble->finding), filter_of(*trouble)});
  }
  return accounts;
}

}  // namespace nasverdict::explain
