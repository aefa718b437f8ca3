// The moments at which a lab has done something that no tap shows, such as a power cycle of the UE. They come from the
// file given with --actions, or from packet comments.
#pragma once

#include <atomic>
#include <map>
#include <mutex>

#include "capture/frame.h"
#include "core/moment.h"
#include "rules/catalog.h"

namespace nasverdict {

struct MarkedAction {
  std::string name;              ///< A kind such as "power-cycle", or "step 15".
  std::optional<Moment> time{};  ///< Null if it took place just before a frame.
  uint32_t frame_number = 0;
};

/// `rules` may define further kinds of action. Throws Error, with the file and line.
std::vector<MarkedAction> read_actions(const std::string& path, const rules::RuleSet& rules);

/// Tells when the frames have reached each action.
class ActionSchedule {
 public:
  explicit ActionSchedule(std::vector<MarkedAction> actions);

  /// Takes the action in the frame's comment. The thread that reads ahead may call it.
  void add_from(const capture::Frame& frame);

  struct Due {
    std::string name;
    Stamp at;
  };
  bool is_empty() const { return empty_.load(std::memory_order_relaxed); }
  /// Removes and returns those that took place before the frame `now`, in order. `origin` is that of the packet clock.
  std::vector<Due> take_due(Stamp now, Time origin);

 private:
  std::vector<MarkedAction> from_file_;
  std::mutex mutex_;
  std::map<FrameId, std::string> from_comments_;
  std::atomic<bool> empty_;
};

}  // namespace nasverdict
