// One capture in any container that Wireshark reads.
#pragma once

#include <memory>

#include "capture/frame.h"

namespace nasverdict::capture {

class WiretapFile {
 public:
  /// "-" is standard input. Throws Error, which calls the file `name`, if it cannot be opened or is no capture.
  WiretapFile(const std::string& path, const std::string& name);
  explicit WiretapFile(const std::string& path) : WiretapFile(path, path == "-" ? "standard input" : path) {}
  WiretapFile(const WiretapFile&) = delete;
  WiretapFile& operator=(const WiretapFile&) = delete;
  ~WiretapFile();

  /// Fills in all of a frame but its id. False at the end, with `damage` set if that came early.
  bool read(Frame& frame, std::string& damage);
  int64_t octets_read() const;
  /// What the interfaces and the kernel dropped, by the last statistics block of each interface. Ask at the end.
  uint64_t frames_dropped() const;

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

}  // namespace nasverdict::capture
