// Writes pcapng to any sink. Wiretap's writer needs a file of its own and every interface in advance.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "capture/frame.h"

namespace nasverdict::capture {

class PcapngWriter {
 public:
  /// The file names `application` as the program that wrote it.
  explicit PcapngWriter(std::function<void(Bytes)> sink, std::string_view application = {});

  void write(const Frame& frame, std::vector<std::string> comments = {});

 private:
  void put(uint32_t word);
  void put_padded(Bytes octets);
  void put_option(uint16_t code, Bytes value);
  void emit(uint32_t block_type);

  std::function<void(Bytes)> sink_;
  std::vector<int> links_;
  Buffer body_;
};

}  // namespace nasverdict::capture
