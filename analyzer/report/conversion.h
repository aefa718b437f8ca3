// The capture that `convert` writes. It has the frames of the input under the same numbers, with NAS deciphered where
// the keys allow.
#pragma once

#include <deque>

#include "capture/pcapng_writer.h"
#include "ue/event.h"

namespace nasverdict::report {

/// A deciphered message replaces the ciphered one inside its frame. Where no frame holds it in one piece, because it
/// was fragmented or PDCP ciphered it again, it gets a new frame after the last one.
class Conversion final : public ue::MessageObserver {
 public:
  Conversion(std::function<void(Bytes)> sink, bool deciphers);

  /// Each frame must come here before the analyzer gets it.
  void on_frame(const capture::Frame& frame);
  void on_lower_layer(const LowerLayerMessage& /*lower*/, ue::Identity /*ue*/) override {}
  void on_nas(const ue::NasRecord& record) override;
  void finish();

  uint64_t messages_replaced() const { return replaced_; }
  uint64_t messages_added() const { return added_.size(); }

 private:
  struct Held {
    capture::Frame frame;
    Buffer octets;
    std::vector<std::string> comments{};
  };
  Held* find(FrameId id);
  void add_frame(const ue::NasRecord& record, Time timestamp);
  void write(Held& held);

  capture::PcapngWriter writer_;
  bool deciphers_;
  std::deque<Held> held_;  ///< The analyzer may hold a message back for a while, so its frame must wait too.
  size_t octets_held_ = 0;
  std::vector<Held> added_;
  uint64_t replaced_ = 0;
};

}  // namespace nasverdict::report
