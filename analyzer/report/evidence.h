// The evidence capture: the frames of the UEs that failed, with the findings as packet comments.
#pragma once

#include <map>
#include <set>

#include "report/output.h"
#include "report/presenter.h"

namespace nasverdict::report {

/// Learns whose each frame is while the captures are judged, then reads them again.
class Evidence final : public ue::MessageObserver {
 public:
  explicit Evidence(const Presenter& presenter) : say_(presenter) {}

  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override;
  void on_nas(const ue::NasRecord& record) override;
  void on_renumber(ue::UeNumber from, ue::UeNumber to) override { same_ue_.emplace_back(from, to); }
  void add(const engine::Result& result);

  /// Returns the number of frames written. Throws Error.
  size_t write(const std::vector<std::string>& captures, Output& output) const;

 private:
  struct Owned {
    FrameId frame;
    ue::UeNumber ue;
    uint8_t chunk;  ///< `no_chunk` for a frame that holds only a piece or a copy.
  };
  static constexpr uint8_t no_chunk = 0xff;

  struct Use {
    bool wanted = false;
    uint64_t foreign_chunks = 0;
  };
  std::map<FrameId, Use> plan() const;

  const Presenter& say_;
  std::vector<Owned> owned_;
  std::map<uint64_t, std::vector<FrameId>> unclaimed_;  ///< By MAC connection, until its UE is known.
  std::vector<std::pair<ue::UeNumber, ue::UeNumber>> same_ue_;
  std::set<ue::UeNumber> failed_;
  std::set<FrameId> needed_;  ///< Whoever's they are: they show that the capture ran past a deadline.
  std::multimap<FrameId, std::string> comments_;
};

}  // namespace nasverdict::report
