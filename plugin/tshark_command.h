// What tshark does not tell a dissector, and only its command line shows.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace nasverdict::plugin {

class TsharkCommand {
 public:
  /// Without the program's name.
  explicit TsharkCommand(std::span<const std::string> arguments);
  /// That of this process; it has no arguments unless the process is tshark.
  static const TsharkCommand& own() noexcept;

  /// Empty if there is none.
  const std::string& file() const { return file_; }
  /// For `-T fields`, tshark 4.0 asks every dissector for its whole tree and then prints a few fields of it. This is
  /// false only if the field or protocol is surely not among them. A name that ends with a dot stands for all that
  /// start with it.
  bool may_print(std::string_view filter_name) const noexcept;

 private:
  void take_option(char letter, std::string_view value);

  std::string file_;
  std::vector<std::string> fields_;
  bool prints_fields_ = false;
  bool has_script_ = false;
};

}  // namespace nasverdict::plugin
