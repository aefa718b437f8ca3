#include "explain/figures.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace nasverdict::explain {
namespace {

using procedures::Kind;
using procedures::Outcome;

constexpr size_t exact_durations = 256;
constexpr size_t most_place_rows = 10'000;
// The histogram counts microseconds up to 2^32, with 32 bins for each power of two.
constexpr unsigned fine_bits = 5;
constexpr size_t bin_count = (32 - fine_bits + 1) << fine_bits;

/// What an operator counts for a cell.
constexpr uint64_t kinds_by_place =
    procedures::outer_kinds | set_of(Kind::setup, Kind::pdn_connectivity, Kind::dedicated_bearer, Kind::context_setup,
                                     Kind::resource_setup, Kind::handover, Kind::path_switch, Kind::rrc_connection,
                                     Kind::rrc_reestablishment);

size_t bin_of(Time duration) {
  const auto value = static_cast<uint32_t>(std::clamp<int64_t>(duration / 1us, 0, UINT32_MAX));
  const unsigned shift = std::max<unsigned>(std::bit_width(value), fine_bits + 1) - (fine_bits + 1);
  return (size_t{shift} << fine_bits) + (value >> shift);
}

Time middle_of(size_t bin) {
  const size_t shift = std::max<size_t>(bin >> fine_bits, 1) - 1;
  const size_t start = (bin - (shift << fine_bits)) << shift;
  return std::chrono::microseconds(start + (size_t{1} << shift) / 2);
}

using Groups = std::map<std::string, std::map<const procedures::Spec*, Tally>>;

std::vector<FigureRow> rows_of(const Groups& groups) {
  std::vector<std::pair<std::pair<uint64_t, uint64_t>, const Groups::value_type*>> order;
  for (const auto& group : groups) {
    auto& [weight, entry] = order.emplace_back(std::pair<uint64_t, uint64_t>{}, &group);
    for (const auto& [spec, tally] : group.second)
      weight = {weight.first + tally.failures(), weight.second + tally.attempts()};
  }
  std::stable_sort(order.begin(), order.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
  std::vector<FigureRow> rows;
  for (const auto& [weight, group] : order) {
    for (const auto& [spec, tally] : group->second) rows.push_back({group->first, spec, tally});
  }
  return rows;
}

}  // namespace

void Durations::add(Time duration) {
  ++count_;
  if (histogram_.empty() && exact_.size() < exact_durations) return exact_.push_back(duration);
  make_histogram();
  count(duration);
}

void Durations::add(const Durations& other) {
  for (const Time duration : other.exact_) add(duration);
  if (other.histogram_.empty()) return;
  make_histogram();
  count_ += other.count_;
  for (size_t bin = 0; bin < bin_count; ++bin) histogram_[bin] += other.histogram_[bin];
}

void Durations::count(Time duration) { ++histogram_[bin_of(duration)]; }

void Durations::make_histogram() {
  if (!histogram_.empty()) return;
  histogram_.resize(bin_count);
  for (const Time duration : std::exchange(exact_, {})) count(duration);
}

std::optional<Time> Durations::percentile(unsigned percent) const {
  if (count_ == 0) return std::nullopt;
  const uint64_t rank = std::max<uint64_t>((count_ * percent + 99) / 100, 1);
  if (histogram_.empty()) {
    std::vector<Time> sorted = exact_;
    std::sort(sorted.begin(), sorted.end());
    return sorted[rank - 1];
  }
  size_t bin = 0;
  for (uint64_t below = histogram_[0]; below < rank && bin + 1 < bin_count;) below += histogram_[++bin];
  return middle_of(bin);
}

void Tally::add(const procedures::Brief& record) {
  ++outcomes[static_cast<size_t>(record.outcome)];
  if (record.outcome != Outcome::accepted || record.request.at.frame == record.end.at.frame) return;
  if (const std::optional<Time> duration = record.duration()) durations.add(*duration);
}

void Tally::add(const Tally& other) {
  for (size_t i = 0; i < outcomes.size(); ++i) outcomes[i] += other.outcomes[i];
  durations.add(other.durations);
}

uint64_t Tally::attempts() const { return std::accumulate(outcomes.begin(), outcomes.end(), uint64_t{0}); }

uint64_t Tally::failures() const {
  return (*this)[Outcome::rejected] + (*this)[Outcome::no_answer] + (*this)[Outcome::aborted];
}

std::optional<double> Tally::success_rate() const {
  const uint64_t known = (*this)[Outcome::accepted] + failures();
  if (known == 0) return std::nullopt;
  return static_cast<double>((*this)[Outcome::accepted]) / static_cast<double>(known);
}

void Timeline::add(Time time, Outcome outcome) {
  time = std::max(time, Time{});
  while (time >= width * static_cast<int64_t>(most_bins)) {
    for (size_t i = 0; i < bins.size(); ++i) {
      const Bin moved = std::exchange(bins[i], {});
      for (size_t k = 0; k < moved.size(); ++k) bins[i / 2][k] += moved[k];
    }
    bins.resize((bins.size() + 1) / 2);
    width *= 2;
  }
  const auto bin = static_cast<size_t>(time / width);
  if (bin >= bins.size()) bins.resize(bin + 1);
  ++bins[bin][static_cast<size_t>(outcome)];
}

void Figures::add(const procedures::Record& record) {
  by_spec_[index_of(*record.spec)].add(record);
  if (record.cause && record.ending != procedures::Ending::inner_failure &&
      (record.outcome == Outcome::rejected || !record.within || !record.spec->has_answer()))
    ++causes_[{record.spec, record.outcome, record.cause}];
  // A release follows every failure too, and would make half of a bad minute look good.
  const bool is_mere_release = record.kind() == Kind::release && record.outcome == Outcome::accepted;
  if (!record.within && record.spec->has_answer() && !is_mere_release)
    timeline_.add(record.first().at.time, record.outcome);

  const procedures::Apn* apn = record.session.apn();
  if (apn && is_session(record.spec->family) && record.kind() != Kind::default_bearer)
    by_apn_[{apn, record.spec}].add(record);
  if (!is_in(record.kind(), kinds_by_place) || (record.place.node == NodeId::none && record.place.cell == CellId::none))
    return;
  const std::tuple key(record.place.node, record.place.cell, record.spec);
  if (by_place_.size() < most_place_rows || by_place_.contains(key)) {
    by_place_[key].add(record);
  } else {
    ++left_out_;
  }
}

std::vector<FigureRow> Figures::by_procedure() const {
  std::vector<FigureRow> rows;
  for (const Spec& spec : procedures::all_procedures()) {
    const Tally& tally = by_spec_[index_of(spec)];
    if (tally.attempts() != 0) rows.push_back({"", &spec, tally});
  }
  return rows;
}

std::vector<FigureRow> Figures::by_node() const {
  Groups groups;
  for (const auto& [key, tally] : by_place_) {
    if (const auto& [node, cell, spec] = key; node != NodeId::none) groups[node_text(node)][spec].add(tally);
  }
  return rows_of(groups);
}

std::vector<FigureRow> Figures::by_cell() const {
  Groups groups;
  for (const auto& [key, tally] : by_place_) {
    if (const auto& [node, cell, spec] = key; cell != CellId::none) groups[cell_text(cell)][spec].add(tally);
  }
  return rows_of(groups);
}

std::vector<FigureRow> Figures::by_apn() const {
  Groups groups;
  for (const auto& [key, tally] : by_apn_) groups[key.first->text][key.second].add(tally);
  return rows_of(groups);
}

std::vector<CauseRow> Figures::causes() const {
  std::vector<CauseRow> rows;
  for (const auto& [key, count] : causes_)
    rows.push_back({std::get<0>(key), std::get<1>(key), std::get<2>(key), count});
  std::stable_sort(rows.begin(), rows.end(), [](const CauseRow& a, const CauseRow& b) {
    return std::pair(is_failure(a.outcome), a.count) > std::pair(is_failure(b.outcome), b.count);
  });
  return rows;
}

}  // namespace nasverdict::explain
