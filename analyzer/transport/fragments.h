// Octets that arrive in pieces, in any order and perhaps twice: IP fragments and RLC segments.
#pragma once

#include <optional>
#include <vector>

#include "core/bytes.h"
#include "core/types.h"

namespace nasverdict::transport {

class Fragments {
 public:
  void add(size_t offset, Bytes data, bool last, FrameId frame);

  bool complete() const { return size_ && covered_ >= *size_; }
  /// Meaningful once complete.
  Bytes whole() const { return at_most(octets_, size_.value_or(0)); }
  size_t held_octets() const { return octets_.size(); }
  std::span<const FrameId> frames() const { return frames_; }

 private:
  Buffer octets_;
  std::vector<bool> filled_;
  size_t covered_ = 0;  ///< No hole before this offset.
  std::optional<size_t> size_;
  std::vector<FrameId> frames_;
};

}  // namespace nasverdict::transport
