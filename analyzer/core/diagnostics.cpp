#include "core/diagnostics.h"

namespace nasverdict {
namespace {

constexpr std::array<AnomalyText, anomaly_count> texts{{
#define ANOMALY(enumerator, id, what, remedy) {id, what, remedy},
#include "core/anomalies.inc"
#undef ANOMALY
}};

}  // namespace

const AnomalyText& describe(Anomaly anomaly) { return texts[static_cast<size_t>(anomaly)]; }

void Diagnostics::note(Anomaly anomaly, FrameId frame, std::string_view detail, uint64_t count) {
  Entry& entry = entries_[static_cast<size_t>(anomaly)];
  if (entry.count == 0) {
    entry.first = frame;
    entry.detail = detail;
  }
  entry.count += count;
}

std::vector<Anomaly> Diagnostics::anomalies() const {
  std::vector<Anomaly> found;
  for (size_t i = 0; i < anomaly_count; ++i) {
    if (entries_[i].count != 0) found.push_back(static_cast<Anomaly>(i));
  }
  return found;
}

void Diagnostics::merge(const Diagnostics& other) {
  for (const auto count :
       {&Counts::frames, &Counts::other_frames, &Counts::s1ap, &Counts::ngap, &Counts::rrc, &Counts::ues,
        &Counts::ues_forgotten, &Counts::nas_clear, &Counts::nas_deciphered, &Counts::nas_ciphered,
        &Counts::nas_malformed, &Counts::copies_merged, &Counts::macs_verified})
    counts.*count += other.counts.*count;
  for (size_t i = 0; i < anomaly_count; ++i) {
    const Entry& theirs = other.entries_[i];
    const uint64_t total = entries_[i].count + theirs.count;
    if (theirs.count != 0 && (entries_[i].count == 0 || theirs.first <= entries_[i].first)) entries_[i] = theirs;
    entries_[i].count = total;
  }
}

void Diagnostics::mark_gap(GapLog& link, Direction direction, Stamp at) {
  link.last[index_of(direction)] = on_any_link.last[index_of(direction)] = {++gap_serial_, at};
}

void Diagnostics::mark_gap(GapLog& link, Stamp at) {
  mark_gap(link, Direction::uplink, at);
  mark_gap(link, Direction::downlink, at);
}

uint64_t Diagnostics::gaps() const {
  return (*this)[Anomaly::transport_gap].count + (*this)[Anomaly::sequence_gap].count +
         (*this)[Anomaly::kernel_drop].count + (*this)[Anomaly::incomplete_message].count +
         (*this)[Anomaly::damaged_log_record].count;
}

}  // namespace nasverdict
