#include "judge.h"

#include "capture/wiretap.h"
#include "core/text.h"

namespace nasverdict::plugin {

template <typename Action>
void Judge::guarded(const Action& action) noexcept {
  try {
    action();
  } catch (const std::exception& failure) {
    stop();
    error_ = printable(failure.what());
  }
}

void Judge::start(const std::function<Options()>& options) noexcept {
  stop();
  guarded([&] {
    setup_ = std::make_unique<Setup>(make_setup(options(), [this]() -> radio::RrcDecoder& {
      if (!rrc_) rrc_ = std::make_unique<radio::EpanRrc>();
      rrc_->set_host(epan_, host_);
      return *rrc_;
    }));
  });
}

void Judge::open(Demand demand) noexcept {
  guarded([&] { session_ = std::make_unique<Session>(*setup_, demand); });
}

void Judge::stop() noexcept {
  view_ = {};
  session_.reset();
  setup_.reset();
  rrc_.reset();
  error_.clear();
}

void Judge::set_host(const packet_info* packet) noexcept {
  if (packet) epan_ = packet->epan;
  host_ = packet;
  if (rrc_) rrc_->set_host(epan_, host_);
}

void Judge::judge(const packet_info& packet, Bytes data) noexcept {
  if (!session_) return;
  set_host(&packet);
  guarded([&] {
    capture::Frame frame;
    frame.id = {0, packet.num};
    frame.data = data;
    capture::describe_record(*packet.rec, frame);
    session_->on_frame(frame);
  });
}

void Judge::finish(const packet_info* packet) noexcept {
  if (!session_) return;
  set_host(packet);
  guarded([&] { session_->finish(); });
}

const FrameView& Judge::view(uint32_t frame, Wanted wanted) noexcept {
  guarded([&] {
    if (session_) session_->view(frame, wanted, view_);
  });
  return view_;
}

const char* Judge::report(std::string (Session::*text)() const) noexcept {
  report_.clear();
  guarded([&] {
    if (session_) report_ = (*session_.*text)();
  });
  if (!session_) report_ = error() ? "Nothing was judged: " + error_ + "\n" : "No capture is open.\n";
  return report_.c_str();
}

}  // namespace nasverdict::plugin
