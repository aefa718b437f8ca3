// The plugin's state between Wireshark's calls. No exception leaves it, and it calls nothing of Wireshark's
// that could longjmp: a fault becomes error().
#pragma once

#include "pipeline/options.h"
#include "radio/epan/epan_rrc.h"
#include "session.h"

namespace nasverdict::plugin {

class Judge {
 public:
  /// Reads the rules and keys anew, and forgets the capture. The window may show a capture that grows after
  /// it seemed to end, so it is `resumable`.
  void start(const std::function<Options()>& options, bool resumable) noexcept;
  void stop() noexcept;

  /// On a frame's first visit.
  void judge(const packet_info& packet, Bytes data) noexcept;
  void finish() noexcept;

  /// These two are valid until the next call.
  const FrameView& view(uint32_t frame, Wanted wanted) noexcept;
  const char* summary() noexcept;
  /// Null if all is well.
  const char* error() const noexcept { return error_.empty() ? nullptr : error_.c_str(); }

 private:
  template <typename Action>
  void guarded(const Action& action) noexcept;
  void resume();

  std::unique_ptr<radio::EpanRrc> rrc_;
  const packet_info* host_ = nullptr;
  std::unique_ptr<Setup> setup_;
  std::unique_ptr<Session> session_;
  std::string error_;
  FrameView view_;
  std::string summary_;

  bool resumable_ = false;
  std::deque<std::pair<capture::Frame, Buffer>> journal_;
  size_t journal_octets_ = 0;
  /// Wireshark announces the end after reading a file, but not after dissecting it again.
  std::pair<uint32_t, Time> last_frame_;
  std::pair<uint32_t, Time> announced_end_;
};

}  // namespace nasverdict::plugin
