#include "capture/frame.h"

#include "core/text.h"

namespace nasverdict::capture {

void ActionName::read_comment(std::string_view comment) {
  comment = trimmed(comment);
  if (lower_case(comment.substr(0, action_mark.size())) != action_mark) return;
  const std::string_view name = trimmed(comment.substr(action_mark.size()));
  size_ = static_cast<uint8_t>(trimmed(name.substr(0, name.find('\n'))).copy(letters_.data(), letters_.size()));
}

}  // namespace nasverdict::capture
