// Keeps the messages around the first case of each trouble, for the diagrams of the HTML report.
#pragma once

#include "explain/digest.h"
#include "ue/event.h"

namespace nasverdict::explain {

/// One message in a ladder.
struct Rung {
  Stamp at;
  std::string_view lower;  ///< The S1AP, NGAP or RRC message; empty for bare NAS.
  uint32_t subject = 0;    ///< The UE's number, or else the SCTP association.
  bool of_ue = false;
  bool has_nas = false;
  bool is_ap = false;
  System system = System::eps;
  Direction direction = Direction::uplink;
  MessageId nas = MessageId::none;  ///< None if it cannot be read.
  MessageId inner = MessageId::none;
  procedures::Cause cause;
  procedures::Cause inner_cause;
};

class Ladders final : public ue::MessageObserver {
 public:
  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override;
  void on_nas(const ue::NasRecord& record) override;
  void on_renumber(ue::UeNumber from, ue::UeNumber to) override;

  /// Call it after each record that the digest has taken.
  void keep_up_with(const Digest& digest);
  /// Empty if its messages lay too far back.
  std::vector<Rung> of(const Trouble& trouble) const;

 private:
  /// The example of a trouble, whose later messages are still to come.
  struct Ladder {
    std::vector<Rung> rungs;
    uint32_t subject = 0;
    bool of_ue = false;
    size_t wanted = 0;
  };

  void add(const Rung& rung);
  void complete_last();
  void begin(const Trouble& trouble);

  std::vector<Rung> recent_;  ///< A ring of the latest messages of all UEs.
  uint64_t count_ = 0;
  uint64_t completed_ = 0;
  std::vector<Ladder> ladders_;  ///< By Trouble::index.
  std::vector<size_t> growing_;
  std::deque<std::pair<uint32_t, uint32_t>> renumbered_;
};

}  // namespace nasverdict::explain
