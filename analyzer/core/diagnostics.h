// Bad input is data: every stage counts here what it read, skipped or lost.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "core/types.h"

namespace nasverdict {

enum class Anomaly : uint8_t {
#define ANOMALY(enumerator, id, what, remedy) enumerator,
#include "core/anomalies.inc"
#undef ANOMALY
  end_of_list
};
inline constexpr size_t anomaly_count = static_cast<size_t>(Anomaly::end_of_list);

struct AnomalyText {
  const char* id;      ///< Stable; scripts match on it.
  const char* what;    ///< Reads on from a count.
  const char* remedy;  ///< What the user can do, or what it means for verdicts.
};
const AnomalyText& describe(Anomaly anomaly);

/// The latest place in each direction where messages of unknown UEs may be missing.
struct GapLog {
  struct Gap {
    uint64_t serial = 0;  ///< Grows with every gap on any link.
    Stamp at;
  };
  std::array<Gap, 2> last;
};
struct Counts {
  uint64_t frames = 0;
  uint64_t other_frames = 0;  ///< Not LTE signalling.
  uint64_t s1ap = 0;
  uint64_t ngap = 0;
  uint64_t rrc = 0;
  uint64_t ues = 0;
  uint64_t ues_forgotten = 0;
  uint64_t nas_clear = 0;
  uint64_t nas_deciphered = 0;
  uint64_t nas_ciphered = 0;
  uint64_t nas_malformed = 0;
  uint64_t copies_merged = 0;
  uint64_t macs_verified = 0;
};

class Diagnostics {
 public:
  struct Entry {
    uint64_t count = 0;
    FrameId first;
    std::string detail;  ///< Of the first occurrence.
  };

  Counts counts;
  GapLog on_any_link;
  GapLog on_every_link;  ///< Losses that cannot be tied to a link, such as kernel drops.

  void note(Anomaly anomaly, FrameId frame, std::string_view detail = {}, uint64_t count = 1);
  const Entry& operator[](Anomaly anomaly) const { return entries_[static_cast<size_t>(anomaly)]; }
  /// The anomalies that occurred.
  std::vector<Anomaly> anomalies() const;

  /// Adds the counts and anomalies of another part of the pipeline.
  void merge(const Diagnostics& other);

  void mark_gap(GapLog& link, Direction direction, Stamp at);
  void mark_gap(GapLog& link, Stamp at);

  uint64_t last_gap_serial() const { return gap_serial_; }
  uint64_t readable_nas() const { return counts.nas_clear + counts.nas_deciphered; }
  uint64_t gaps() const;

 private:
  std::array<Entry, anomaly_count> entries_;
  uint64_t gap_serial_ = 0;
};

}  // namespace nasverdict
