// The copies that a modem logs of one NAS message: inside RRC, with its security header, and plain.
// They cannot be matched by equal octets, since plain copies are padded and the others may be ciphered.
#pragma once

#include <optional>

#include "core/lower_layer.h"

namespace nasverdict::radio {

class NasCopies {
 public:
  enum Kind : uint8_t { carried, with_header, plain };
  enum class Fit : uint8_t { no, by_length, by_content };

  void add(Kind kind, Bytes octets, FrameId frame, bool flagged_uplink);
  void merge(const NasCopies& other);

  Fit fits(const NasCopies& other) const;
  /// Whether `other` is only the ESM or 5GSM message from this one's container, logged again.
  bool contains(const NasCopies& other) const;

  bool has(Kind kind) const { return static_cast<bool>(frames_[kind]); }
  bool readable() const { return has(plain) || wire_is_clear_; }
  bool is_5gs() const;
  Bytes clear_body() const;
  std::optional<Direction> direction;

  /// Views into this object. `main_frame` is the one that the LowerLayerMessage names.
  NasPdu pdu(FrameId main_frame) const;

 private:
  Buffer wire_;
  Buffer plain_;
  bool wire_is_clear_ = false;
  std::array<FrameId, 3> frames_{};
};

}  // namespace nasverdict::radio
