// The quick ways through the analyzer, set beside the plain ones. Each function throws std::logic_error if they differ.
#pragma once

#include "generator/packets.h"
#include "pipeline/analyzer.h"

namespace nasverdict::fuzz {

/// Frames that are in memory.
class FrameReader : public capture::Reader {
 public:
  /// Their octets must outlive it.
  explicit FrameReader(std::span<const capture::Frame> frames) : frames_(frames.begin(), frames.end()) {}
  explicit FrameReader(const generator::Capture& capture);

  bool read(capture::Frame& frame) override;
  std::vector<Damage> damage() const override { return {}; }
  size_t count() const { return count_; }

 private:
  std::vector<capture::Frame> frames_;
  size_t count_ = 0;
};

/// One set of rules twice. In the second the decision tree decides nothing, and no window is worked out beforehand.
class BothWays {
 public:
  explicit BothWays(const std::function<Setup()>& make);

  /// The number of findings, which must be the same in every detail.
  uint64_t judge(const FrameReader& frames) const;

 private:
  Setup quick_;
  Setup plain_;
};

/// The number of frames that PcapReader reads of this file. Wiretap must give the same, as far as it can read it.
size_t read_both_ways(Bytes file);

}  // namespace nasverdict::fuzz
