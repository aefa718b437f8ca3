// Where a report goes. A file appears only when it is whole, and any failure to write is an Error.
#pragma once

#include <string>
#include <string_view>

namespace nasverdict::report {

class Output {
 public:
  /// An empty path or "-" is standard output.
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= 64 << 10) flush();
  }
  void flush();
  /// Flushes, and puts the file in place.
  void commit();

  bool is_terminal() const;

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string temporary_;  ///< Empty if writing directly, as to a pipe or device.
  int descriptor_ = 1;
  std::string buffer_;
};

}  // namespace nasverdict::report
