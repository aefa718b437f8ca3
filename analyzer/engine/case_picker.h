// For `--case auto`: of the runs of all cases on one UE, which ones the capture singles out.
#pragma once

#include "engine/run.h"

namespace nasverdict::engine {

class CasePicker {
 public:
  struct Pick {
    Result result;
    uint32_t attaches = 0;
  };

  void add(const Run& run);
  bool empty() const { return candidates_.empty(); }
  size_t size() const { return candidates_.size(); }

  /// Call when no run of the UE is open. In order of their start; a tie is one inconclusive result.
  std::vector<Pick> take();

 private:
  struct Candidate {
    Pick pick;
    std::vector<FrameId> frames;  ///< Of the NAS messages and pagings that it explains.
    bool recognised = false;      ///< Its signature step was seen.
    bool complete = false;
    Time reach{};  ///< When the last of its frames came.

    /// The preamble of one case can be the body of another, so what counts most is how far a run gets.
    auto rank() const { return std::tuple(recognised, reach, frames.size(), complete); }
    /// Whether it explains as much as `other`. That a run has stopped at a failure does not make it less likely.
    bool ties_with(const Candidate& other) const;
    bool overlaps(const Candidate& other) const;
  };

  std::vector<Candidate> candidates_;
};

}  // namespace nasverdict::engine
