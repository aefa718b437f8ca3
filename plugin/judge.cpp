#include "judge.h"

#include <utility>

#include "capture/wiretap.h"
#include "core/text.h"

namespace nasverdict::plugin {
namespace {

constexpr size_t max_journal = 256 << 20;

}  // namespace

template <typename Action>
void Judge::guarded(const Action& action) noexcept {
  try {
    action();
  } catch (const std::exception& failure) {
    stop();
    error_ = printable(failure.what());
  }
}

void Judge::start(const std::function<Options()>& options, bool resumable) noexcept {
  stop();
  error_.clear();
  resumable_ = resumable;
  guarded([&] {
    setup_ = std::make_unique<Setup>(make_setup(options(), [this]() -> radio::RrcDecoder& {
      if (!rrc_) rrc_ = std::make_unique<radio::EpanRrc>();
      rrc_->set_host(host_);
      return *rrc_;
    }));
    session_ = std::make_unique<Session>(*setup_);
  });
}

void Judge::stop() noexcept {
  view_ = {};
  session_.reset();
  setup_.reset();
  rrc_.reset();
  journal_.clear();
  journal_octets_ = 0;
}

void Judge::judge(const packet_info& packet, Bytes data) noexcept {
  if (!session_) return;
  host_ = &packet;
  guarded([&] {
    capture::Frame frame;
    frame.id = {0, packet.num};
    frame.data = data;
    capture::describe_record(*packet.rec, frame);
    const uint32_t previous = std::exchange(last_frame_, {packet.num, frame.timestamp}).first;
    if (session_->is_finished() && frame.id.number > previous) resume();
    session_->on_frame(frame);
    if (resumable_ && (journal_octets_ += data.size() + sizeof frame) < max_journal)
      journal_.emplace_back(frame, Buffer(data.begin(), data.end()));
    if (resumable_ && last_frame_ == announced_end_) session_->finish();
  });
  host_ = nullptr;
}

void Judge::resume() {
  if (!resumable_ || journal_octets_ >= max_journal)
    throw Error("the capture has grown since it was judged; reload it");
  announced_end_ = {};
  session_ = std::make_unique<Session>(*setup_);
  for (auto& [frame, octets] : journal_) {
    frame.data = octets;
    session_->on_frame(frame);
  }
}

void Judge::finish() noexcept {
  announced_end_ = last_frame_;
  if (!session_) return;
  guarded([&] { session_->finish(); });
}

const FrameView& Judge::view(uint32_t frame, Wanted wanted) noexcept {
  guarded([&] {
    if (session_) session_->view(frame, wanted, view_);
  });
  return view_;
}

const char* Judge::summary() noexcept {
  guarded([&] {
    summary_ = session_         ? session_->summary()
               : error_.empty() ? "No capture is open.\n"
                                : "Nothing was judged: " + error_ + "\n";
  });
  return summary_.c_str();
}

}  // namespace nasverdict::plugin
