// The plugin's state between Wireshark's calls. No exception leaves it, and it calls nothing of Wireshark's
// that could longjmp: a fault becomes error().
#pragma once

#include "pipeline/options.h"
#include "radio/epan/epan_rrc.h"
#include "session.h"

namespace nasverdict::plugin {

class Judge {
 public:
  /// Reads the rules and keys anew, and forgets the capture.
  void start(const std::function<Options()>& options) noexcept;
  void stop() noexcept;
  /// Frees what belongs to Wireshark's dissection of the capture, but keeps the findings. Only after finish().
  void leave_dissection() noexcept { rrc_.reset(); }

  /// Whether the rules are ready, and open() is due before anything can be judged.
  bool awaits_opening() const noexcept { return setup_ && !session_; }
  void open(Demand demand) noexcept;
  /// On a frame's first visit.
  void judge(const packet_info& packet, Bytes data) noexcept;
  /// `packet` is the one that Wireshark is dissecting, or null if there is none.
  void finish(const packet_info* packet) noexcept;

  /// Null if there is an error, or no capture.
  const Session* session() const noexcept { return session_.get(); }
  /// These two are valid until the next call.
  const FrameView& view(uint32_t frame, Wanted wanted) noexcept;
  const char* report(std::string (Session::*text)() const) noexcept;
  /// Null if all is well.
  const char* error() const noexcept { return error_.empty() ? nullptr : error_.c_str(); }

 private:
  template <typename Action>
  void guarded(const Action& action) noexcept;
  void set_host(const packet_info* packet) noexcept;

  std::unique_ptr<radio::EpanRrc> rrc_;
  const epan_t* epan_ = nullptr;
  const packet_info* host_ = nullptr;
  std::unique_ptr<Setup> setup_;
  std::unique_ptr<Session> session_;
  std::string error_;
  FrameView view_;
  std::string report_;
};

}  // namespace nasverdict::plugin
