#include "explain/digest.h"

#include <fmt/format.h>

#include "core/text.h"
#include "explain/account.h"
#include "explain/words.h"

namespace nasverdict::explain {
namespace {

using procedures::Kind;
using procedures::Outcome;

constexpr size_t most_troubles = 500;
constexpr size_t troubles_per_subject = 32;
constexpr size_t ues_named = 5;
constexpr size_t sequel_length = 6;
constexpr size_t forgotten_ues_kept = 10'000;  // Of the troubled ones, and as many of the others.
constexpr size_t most_nodes = 4096;
constexpr size_t setups_kept = 16;

History::Had* find_had(History& history, uint32_t trouble) {
  const auto found = std::find_if(history.troubles.begin(), history.troubles.end(),
                                  [&](const History::Had& had) { return had.trouble == trouble; });
  return found == history.troubles.end() ? nullptr : &*found;
}

template <typename Set, typename Member>
void insert_bounded(Set& set, Member member) {
  if (member != Member{} && set.size() < most_nodes) set.insert(member);
}

void add_to_summary(History& history, const Record& record) {
  const Stamp start = record.first().at;
  if (history.procedures++ == 0 || start.time < history.first.time) history.first = start;
  const Stamp end = record.end ? record.end.at : start;
  if (end.time >= history.last.time) history.last = end;
  history.failures += is_failure(record.outcome);
  if (record.place.node != NodeId::none) history.node = record.place.node;
  if (record.outcome == Outcome::accepted && record.session.pdn_type_granted != 0 && !history.session.apn_granted)
    history.session = record.session;
  if (is_in(record.kind(), procedures::outer_kinds | set_of(Kind::ue_detach, Kind::network_detach))) {
    history.latest = record.spec;
    history.latest_outcome = record.outcome;
  }
}

/// Whether `later` gives the UE what `failed` did not.
bool makes_good(const Record& later, const Record& failed) {
  if (is_in(failed.kind(), procedures::outer_kinds)) return is_in(later.kind(), procedures::outer_kinds);
  const procedures::Apn* apn = failed.session.apn();
  return later.spec == failed.spec && (!apn || later.session.apn() == apn);
}

}  // namespace

void Repeats::add(CaptureTime start) {
  if (count++ == 0) {
    first = start;
  } else {
    shortest = std::min(shortest, start.since(last));
    longest = std::max(longest, start.since(last));
  }
  last = start;
}

History& Digest::history_of(const Record& record) {
  const ue::UeNumber number = record.ue.number;
  if (number != ue::UeNumber::none) {
    History& history = ues_[number];
    ue_count_ += history.attempted.none();
    return history;
  }
  if (concerns_node(record) && nodes_.size() < most_nodes) {
    // An eNB that is refused may try again with another PLMN, and on a new association.
    const NodeId node = record.place.node;
    if (node == NodeId::none) return nodes_[{node, record.place.association}];
    return nodes_[{make_node(kind_of(node), no_plmn, number_of(node)), 0}];
  }
  return nobody_ = {};
}

void Digest::on_record(const Record& record) {
  ++records_;
  History& history = history_of(record);
  if (keeps_ues_) history.identity = record.ue;
  const size_t spec = index_of(*record.spec);
  attempted_[spec] += !history.attempted[spec];
  history.attempted[spec] = true;
  if (record.outcome == Outcome::accepted) note_success(record);
  if (record.within) return;

  ++outcomes_[static_cast<size_t>(record.outcome)];
  if (keeps_ues_) add_to_summary(history, record);
  const Findings findings = findings_in(record);
  if (!history.troubles.empty()) follow_up(history, record);
  for (const Finding finding : findings) add(history, record, finding);
}

void Digest::note_success(const Record& record) {
  const Kind kind = record.kind();
  if (kind == Kind::setup && network_.setups.size() < setups_kept) network_.setups.push_back(record);
  if (kind == Kind::setup) insert_bounded(network_.nodes, record.place.node);
  if (kind == Kind::pdn_connectivity &&
      std::exchange(last_apn_, record.session.apn_granted) != record.session.apn_granted)
    insert_bounded(network_.granted_apns, last_apn_);
  if (kind != Kind::attach && kind != Kind::tau) return;
  const procedures::Place before = std::exchange(last_place_, record.place);
  if (before.tai != record.place.tai) insert_bounded(network_.accepting_areas, record.place.tai);
  if (before.node != record.place.node) insert_bounded(network_.nodes, record.place.node);
}

void Digest::follow_up(History& history, const Record& record) {
  const bool is_sound = record.outcome == Outcome::accepted;
  for (History::Had& had : history.troubles) {
    Trouble& trouble = troubles_[had.trouble];
    if (had.is_example && record.ue.imsi != Imsi::none) trouble.example.ue.imsi = record.ue.imsi;
    if (had.is_example && trouble.sequel.size() < sequel_length) trouble.sequel.push_back(record);
    if (!is_sound || had.recovered || trouble.finding.type != Finding::Type::failure ||
        !makes_good(record, trouble.example))
      continue;
    had.recovered = true;
    if (had.is_example) trouble.recovery = record;
    ++trouble.recovered;
  }
}

void Digest::add(History& history, const Record& record, Finding finding) {
  if (finding.severity != Severity::note && !std::exchange(history.is_troubled, true))
    troubled_ues_ += record.ue.number != ue::UeNumber::none;
  const uint64_t key = key_of(record, finding);
  auto known = trouble_by_key_.find(key);
  if (known == trouble_by_key_.end()) {
    if (troubles_.size() >= most_troubles) {
      ++findings_left_out_;
      return;
    }
    known = trouble_by_key_.emplace(key, static_cast<uint32_t>(troubles_.size())).first;
    troubles_.push_back({record, finding, known->second});
    troubles_.back().place = record.place;
  }
  Trouble& trouble = troubles_[known->second];
  ++trouble.count;
  trouble.finding.severity = std::min(trouble.finding.severity, finding.severity);
  const Stamp evidence = evidence_of(record, finding).at;
  trouble.last_frame = evidence.frame;
  trouble.last_time = {record.origin, evidence.time};
  if (trouble.place.node != record.place.node) trouble.place.node = NodeId::none;
  if (trouble.place.cell != record.place.cell) trouble.place.cell = CellId::none;
  if (trouble.place.tai != record.place.tai) trouble.place.tai = Tai::none;

  History::Had* had = find_had(history, trouble.index);
  if (!had) {
    if (history.troubles.size() >= troubles_per_subject && trouble.subjects != 0) return;
    had = &history.troubles.emplace_back(History::Had{trouble.index, false, trouble.subjects++ == 0});
    if (trouble.first_ues.size() < ues_named && record.ue.number != ue::UeNumber::none)
      trouble.first_ues.push_back(record.ue);
  }
  trouble.recovered -= std::exchange(had->recovered, false);
  had->repeats.add({record.origin, record.first().at.time});
  if (had->repeats.count <= trouble.loop.count) return;
  trouble.loop = had->repeats;
  trouble.looping_ue = record.ue;
}

void Digest::on_renumber(ue::UeNumber from, ue::UeNumber to) {
  History* renumbered = ues_.find(from);
  if (!renumbered) return;
  renumbered->identity.number = to;
  for (const History::Had& had : renumbered->troubles) {
    Trouble& trouble = troubles_[had.trouble];
    if (had.is_example) trouble.example.ue.number = to;
    if (trouble.looping_ue.number == from) trouble.looping_ue.number = to;
    for (ue::Identity& named : trouble.first_ues) named.number = named.number == from ? to : named.number;
  }
  if (History* same = ues_.find(to)) {
    same->identity.number = to;
    merge(*renumbered, *same);
  } else {
    ues_[to] = std::move(*renumbered);
  }
  ues_.erase(from);
}

/// The two were counted as two UEs.
void Digest::merge(History& from, History& to) {
  --ue_count_;
  troubled_ues_ -= from.is_troubled && to.is_troubled;
  to.is_troubled |= from.is_troubled;
  for (size_t spec = 0; spec < attempted_.size(); ++spec)
    attempted_[spec] -= from.attempted[spec] && to.attempted[spec];
  to.attempted |= from.attempted;
  if (from.procedures != 0 && (to.procedures == 0 || from.first.time < to.first.time)) to.first = from.first;
  if (from.last.time > to.last.time) to.last = from.last;
  to.procedures += from.procedures;
  to.failures += from.failures;
  for (const History::Had& had : from.troubles) {
    History::Had* same = find_had(to, had.trouble);
    if (!same) {
      to.troubles.push_back(had);
      continue;
    }
    Trouble& trouble = troubles_[had.trouble];
    --trouble.subjects;
    trouble.recovered -= std::exchange(same->recovered, had.recovered);
    same->is_example |= had.is_example;
    const auto named = std::find_if(trouble.first_ues.rbegin(), trouble.first_ues.rend(),
                                    [&](const ue::Identity& ue) { return ue.number == to.identity.number; });
    if (trouble.first_ues.size() > trouble.subjects && named != trouble.first_ues.rend())
      trouble.first_ues.erase(std::next(named).base());
  }
}

void Digest::on_forget(ue::UeNumber ue) {
  History* history = ues_.find(ue);
  if (!history) return;
  std::deque<History>& kept = forgotten_[history->is_troubled];
  if (keeps_ues_ && kept.size() < forgotten_ues_kept) kept.push_back(std::move(*history));
  ues_.erase(ue);
}

std::vector<const Trouble*> Digest::troubles() const {
  std::vector<const Trouble*> ranked;
  ranked.reserve(troubles_.size());
  for (const Trouble& trouble : troubles_) ranked.push_back(&trouble);
  const auto rank = [](const Trouble* t) {
    // What every UE got over is no longer the worst of its class.
    const bool is_over = t->recovered == t->subjects;
    return std::tuple(t->finding.severity, is_over, -static_cast<int64_t>(t->subjects),
                      evidence_of(t->example, t->finding).at.time, t->index);
  };
  std::sort(ranked.begin(), ranked.end(), [&](const Trouble* a, const Trouble* b) { return rank(a) < rank(b); });
  return ranked;
}

std::vector<const History*> Digest::ues() const {
  std::vector<const History*> all;
  all.reserve(ues_.all().size() + forgotten_[0].size() + forgotten_[1].size());
  for (const auto& [number, history] : ues_.all()) all.push_back(history.get());
  for (const std::deque<History>& kept : forgotten_) {
    for (const History& history : kept) all.push_back(&history);
  }
  std::sort(all.begin(), all.end(),
            [](const History* a, const History* b) { return a->identity.number < b->identity.number; });
  return all;
}

std::vector<std::string> Digest::closing_lines(const report::Presenter& say, size_t most) const {
  std::vector<const Trouble*> worst = troubles();
  std::erase_if(worst, [](const Trouble* trouble) { return trouble->finding.severity == Severity::note; });
  std::vector<std::string> lines;
  // The results above these lines have dates too.
  for (size_t i = 0; i < std::min(worst.size(), most); ++i) lines.push_back(headline_of(*worst[i], *this, true, say));
  if (worst.size() > most) lines.push_back(fmt::format("And {}.", counted(worst.size() - most, "more trouble")));
  return lines;
}

}  // namespace nasverdict::explain
