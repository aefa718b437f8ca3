// The octets of a file or pipe, decompressed if need be. A reader can look at them before it takes them, so the format
// of a pipe can be recognised too.
#pragma once

#include <string>

#include "capture/decompressor.h"

namespace nasverdict::capture {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  int number() const { return number_; }

 private:
  int number_;
};

class OctetStream {
 public:
  /// "-" is standard input. Throws Error if it cannot be opened or is empty.
  explicit OctetStream(const std::string& path);

  const std::string& path() const { return path_; }
  /// What messages call it.
  std::string name() const { return path_ == "-" ? "standard input" : path_; }
  /// False for a pipe.
  bool can_be_reopened() const { return can_be_reopened_; }

  /// What has been read and not yet taken. It lasts until the next read_more().
  Bytes unread() const { return Bytes(buffer_).first(end_).subspan(start_); }
  void take(size_t count) { start_ += count; }
  /// Waits for at least one more octet. False at the end.
  bool read_more();
  /// Reads until there are `count` unread octets, or the input ends.
  Bytes look_ahead(size_t count);

  /// Why the input ended early; empty if it did not.
  const std::string& damage() const { return damage_; }
  /// Before decompression.
  int64_t octets_read() const { return octets_read_; }

 private:
  size_t read_raw(std::span<uint8_t> into);
  size_t read_compressed(std::span<uint8_t> into);

  std::string path_;
  Descriptor file_;
  bool can_be_reopened_ = false;
  bool ended_ = false;
  std::string damage_;
  int64_t octets_read_ = 0;

  Buffer buffer_;
  size_t start_ = 0;
  size_t end_ = 0;

  std::unique_ptr<Decompressor> decompressor_;
  Buffer compressed_;
  Bytes compressed_left_;
  bool may_end_ = false;
};

}  // namespace nasverdict::capture
