// For `-T fields`, tshark 4.0 asks every dissector for its whole tree and then prints a few fields of it. It does not
// say which, so its command line is the only way to know that the rest need not be worded.
#pragma once

#include <string_view>

namespace nasverdict::plugin {

/// False only if this process is tshark with `-T fields`, and surely does not print the field or protocol. A name that
/// ends with a dot stands for all that start with it.
bool may_be_printed(std::string_view filter_name) noexcept;

}  // namespace nasverdict::plugin
