// The formats of file that can be read. Each is recognised by its content, never by its name.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "capture/frame.h"
#include "capture/octet_stream.h"

namespace nasverdict::capture {

/// The frames of one file or pipe, in the order in which it holds them.
class FileReader {
 public:
  virtual ~FileReader() = default;
  /// Fills in all of a frame but its id, which the caller has set. False at the end.
  virtual bool read(Frame& frame) = 0;
  virtual int64_t octets_read() const = 0;
  /// Why reading stopped early, and what the file says was lost. Valid once read() has returned false.
  const std::vector<Reader::Damage>& damage() const { return damage_; }

 protected:
  void note(Reader::Damage damage) { damage_.push_back(std::move(damage)); }

 private:
  std::vector<Reader::Damage> damage_;
};

/// "-" is standard input. Throws Error if the file cannot be opened or is no capture.
std::unique_ptr<FileReader> open_file(const std::string& path);

enum class FileContents : uint8_t {
  nothing,     ///< No file, an empty one, a device, or a capture that holds no frame.
  other,       ///< A file that is no capture.
  capture,     ///< Or an archive that may hold one.
  extract,     ///< Written by --evidence.
  conversion,  ///< Written by `convert`.
};
/// What would be lost if this file were replaced.
FileContents contents_of(const std::string& path);
/// Whether `convert` has written this file with keys.
bool is_deciphered(const std::string& path);

}  // namespace nasverdict::capture
