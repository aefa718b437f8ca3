#include "core/diagnostics.h"

namespace nasverdict {
namespace {

// In the order of Anomaly.
constexpr std::array<AnomalyText, anomaly_count> texts{{
    {"cut-short", "capture cut short or damaged", "everything before that point was judged"},
    {"unknown-link", "frames of a link type that is not read", "if they are LTE signalling, name it with --link"},
    {"assumed-link", "frames of a user link type, recognised by content", "--link overrides this"},
    {"truncated-frame", "signalling frames cut by the snapshot length", "capture again with -s 0"},
    {"malformed-frame", "frames with broken framing", "they were skipped"},
    {"incomplete-message", "fragmented messages with a piece missing", "checks that span them are inconclusive"},
    {"transport-gap", "gaps in SCTP or RLC numbering",
     "checks that span them are inconclusive; capture nearer the node, with no filter on UEs"},
    {"kernel-drop", "frames dropped by the kernel", "checks that span them are inconclusive; narrow --filter"},
    {"sequence-gap", "jumps in a NAS sequence number", "checks that span them are inconclusive"},
    {"undecodable-s1ap", "S1AP messages that could not be decoded", "checks that span them are inconclusive"},
    {"undecodable-rrc", "RRC messages that could not be decoded", "checks that span them are inconclusive"},
    {"ciphered-rrc", "ciphered RRC messages", "give --keys, and start the capture before the attach"},
    {"ciphered-nas", "ciphered NAS messages", "give --keys, and start the capture before the attach"},
    {"malformed-nas", "malformed NAS messages", "checks that span them are inconclusive"},
    {"null-cipher-inferred", "NAS messages read as clear with no SECURITY MODE COMMAND seen",
     "null ciphering was inferred because all of each message parses"},
    {"wrong-key", "authentications that do not fit the key given",
     "the key file has a wrong key for that UE, which is no fault of the UE"},
    {"no-key", "authentications that no key in the key file fits", "add those UEs to the key file"},
    {"unsupported-algorithm", "security contexts with an algorithm that this build lacks",
     "SNOW 3G and ZUC need libipsec-mb, on x86"},
    {"bad-mac", "messages whose MAC does not verify under a proven key", "see the monitor nas-mac"},
    {"clock-step", "frames whose time steps back", "timer checks within that error are inconclusive"},
    {"clock-jump", "jumps of the capture clock", "timer checks that span them are inconclusive"},
    {"limit-reached", "evictions at a limit of the analyzer", "the verdicts affected are inconclusive"},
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
  for (const auto count : {&Counts::frames, &Counts::other_frames, &Counts::s1ap, &Counts::rrc, &Counts::ues,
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
         (*this)[Anomaly::kernel_drop].count + (*this)[Anomaly::incomplete_message].count;
}

}  // namespace nasverdict
