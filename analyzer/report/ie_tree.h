// A NAS message's IEs with their fields, for showing.
#pragma once

#include "nas/message.h"

namespace nasverdict::report {

struct IeNode {
  std::string name;
  Value value;
  ValueFormat format;
  std::vector<IeNode> children;  ///< If there are any, they stand in for the value.
  std::string words{};           ///< What the value means, if that is not plain. It may hold any character.
  bool is_masked = false;

  /// The value as text. It may hold any character.
  std::string text() const;
};

/// With `mask`, IEs whose raw octets could hold an IMSI or IMEI are reduced to their presence.
std::vector<IeNode> ie_tree(const nas::Message& message, bool mask);

/// Dotted names, as rules write them, with their values as text.
std::vector<std::pair<std::string, std::string>> flatten(const std::vector<IeNode>& nodes);

}  // namespace nasverdict::report
