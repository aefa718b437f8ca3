// For `--case auto`: of the runs of all cases on one UE, which ones the capture singles out. docs/test-cases.md gives
// the criteria.
#pragma once

#include <map>

#include "engine/run.h"

namespace nasverdict::engine {

/// Cases that the capture fits but does not single out, each with what `--case` would say of it.
class Shortlist {
 public:
  struct Entry {
    explicit Entry(const Result& result);

    const rules::Rule* rule;
    const rules::Step* step;
    FrameId frame;
    Verdict verdict;
  };

  /// Of several runs of one case, the first failure is kept, or else a pass.
  void add(const Entry& entry);
  void add(const Shortlist& other);
  size_t size() const { return entries_.size(); }

  std::vector<const rules::Rule*> rules() const;
  /// "9.4.1, 9.4.2".
  std::string ids() const;
  /// "; as a test it would fail 9.4.1 at step 6 (frame 5), and pass 9.4.2". Empty if all would be inconclusive.
  std::string verdicts() const;

 private:
  std::map<size_t, Entry> entries_;  ///< By Rule::index.
};

class CasePicker {
 public:
  struct Pick {
    Result result;
    uint32_t attaches = 0;
  };

  /// How much speaks for a run being one of its case, from least to most.
  enum class Standing : uint8_t {
    none,         ///< The network has done something else.
    possible,     ///< Ordinary traffic can look the same. It has no result of its own.
    begun,        ///< The capture ended between its anchor and its signature.
    singled_out,  ///< Its signature step was seen.
  };
  /// For an anchored run that is over.
  static Standing standing_of(const Run& run);

  void add(const Run& run, Standing standing);
  size_t size() const { return candidates_.size(); }
  /// Whether take() would give anything.
  bool has_pick() const { return !results_.empty(); }

  /// Call when no run of the UE is open. In order of their start; a tie is one inconclusive result.
  std::vector<Pick> take();

 private:
  struct Candidate {
    Candidate(const Run& run, Standing run_standing);

    Shortlist::Entry entry;
    Standing standing;
    bool complete;
    bool departed;  ///< The UE has done what the case does not allow.
    bool fails_purpose;
    std::vector<Stamp> frames;  ///< Of the NAS messages and pagings that it explains.
    Time reach{};               ///< When the last of them came.
    Time network_reach{};       ///< The last from the network.
    Time sound_reach{};         ///< The last before the UE departed.
    Stamp signature;            ///< The last of its steps, if it has not reached its signature.
    size_t result = 0;          ///< In `results_`, unless it is only possible.

    /// The preamble of one case can be the body of another, so what counts most is how far a run gets.
    auto rank() const { return std::tuple(standing, reach, frames.size(), complete); }
    bool explains(FrameId frame) const;
    bool overlaps(const Candidate& other) const;
    /// Whether its signature is merely a step of a case that was singled out before, and was played to its end.
    bool is_part_of(const Candidate& other) const;
    /// Whether it is as likely as `best` by the frames that it explains.
    bool equals(const Candidate& best) const;
    /// Whether `best` may only seem likelier because this run went wrong.
    bool rivals(const Candidate& best) const;
  };

  std::vector<Candidate> candidates_;
  std::vector<Pick> results_;
};

}  // namespace nasverdict::engine
