// The three kinds of compression that Wireshark reads too: gzip, Zstandard and LZ4.
#pragma once

#include <memory>

#include "core/bytes.h"

namespace nasverdict::capture {

class Decompressor {
 public:
  /// Null unless `start`, the first four octets or more, is the start of compressed data.
  static std::unique_ptr<Decompressor> recognise(Bytes start);

  Decompressor() = default;
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;
  virtual ~Decompressor() = default;

  struct Progress {
    size_t taken = 0;
    size_t written = 0;
    bool damaged = false;
    bool may_end = false;  ///< The input could end here without being cut short.
  };
  virtual Progress decompress(Bytes input, std::span<uint8_t> output) = 0;
};

}  // namespace nasverdict::capture
