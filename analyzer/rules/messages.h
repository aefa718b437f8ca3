// The names by which rules know messages.
#pragma once

#include <bitset>
#include <optional>
#include <string>
#include <vector>

#include "core/identities.h"
#include "core/message_id.h"
#include "core/types.h"

namespace nasverdict::rules {

/// A message in one direction, as an index.
inline size_t message_key(MessageId id, Direction direction) { return index_of(id) * 2 + index_of(direction); }
inline constexpr size_t message_keys = message_count * 2;
using MessageSet = std::bitset<message_keys>;

struct MessageName {
  MessageId id;
  bool from_ue;
  bool from_network;
  std::string_view on_s1{};  ///< For an RRC message, what S1AP shows of it.

  std::string_view name() const { return name_of(id); }
  /// The messages of the layer under NAS have the same names in both systems.
  bool belongs_to(System system) const { return !is_nas(id) || is_5gs(id) == (system == System::fivegs); }
};

const std::vector<MessageName>& message_names();

/// In any letter case, with or without "-NB". Null if there is none.
const MessageName* find_message_name(std::string_view name, System system = System::eps);
std::string unknown_message_text(std::string_view name, System system = System::eps);

/// All NAS messages that travel in this direction.
MessageSet all_nas(Direction direction);
MessageSet all_nas(Direction direction, System system);

}  // namespace nasverdict::rules
