#include "nas/table_notation.h"

namespace nasverdict::nas {

std::span<const MessageSpec> all_messages() {
  static const std::vector<MessageSpec> messages = [] {
    std::vector<MessageSpec> all;
    for (const std::span<const MessageSpec> table : {messages_of_eps(), messages_of_5gs()})
      all.insert(all.end(), table.begin(), table.end());
    return all;
  }();
  return messages;
}

MessageIndex make_message_index() {
  MessageIndex index;
  for (const MessageSpec& spec : all_messages()) {
    for (const Direction direction : {Direction::uplink, Direction::downlink}) {
      const auto enter = [&](const MessageSpec*& place) {
        if (!place || spec.sent_in(direction)) place = &spec;
      };
      enter(index.by_id[index_of(direction)][index_of(spec.id)]);
      if (spec.type) enter(index.by_type[index_of(direction)][static_cast<size_t>(protocol_of(spec.id))][*spec.type]);
    }
  }
  return index;
}

}  // namespace nasverdict::nas
