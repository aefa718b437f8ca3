#include "judge.h"

#include <absl/cleanup/cleanup.h>

#include <utility>

#include "capture/wiretap.h"
#include "core/text.h"
#include "tshark_command.h"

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
  awaits_first_frame_ = true;
  guarded([&] {
    setup_ = std::make_unique<Setup>(make_setup(options(), [this]() -> radio::RrcDecoder& {
      if (ReadAhead::is_this_thread()) throw Error("RRC can only be decoded during a dissection");
      if (!rrc_) rrc_ = std::make_unique<radio::EpanRrc>();
      rrc_->set_host(host_);
      return *rrc_;
    }));
    session_ = std::make_unique<Session>(*setup_);
  });
}

void Judge::stop() noexcept {
  ahead_.reset();
  view_ = {};
  session_.reset();
  setup_.reset();
  rrc_.reset();
  backlog_.clear();
  journal_.clear();
  journal_octets_ = 0;
}

const FrameView* Judge::judge(const packet_info& packet, Bytes data, Wanted wanted, bool unwatched) noexcept {
  if (!session_) return nullptr;
  host_ = &packet;
  const FrameView* foreseen = nullptr;
  guarded([&] {
    capture::Frame frame;
    frame.id = {0, packet.num};
    frame.data = data;
    capture::describe_record(*packet.rec, frame);
    const uint32_t previous = std::exchange(last_frame_, {packet.num, frame.timestamp}).first;
    if (std::exchange(awaits_first_frame_, false)) start_reading_ahead(wanted);
    if (ahead_) foreseen = ahead_->take(frame, wanted);
    if (foreseen) return;
    stop_reading_ahead();
    if (session_->is_finished() && frame.id.number > previous) resume();
    // RRC can only be decoded during a dissection, and Wireshark's dissector is owed deciphered NAS at once.
    const bool may_wait = unwatched && !resumable_ && packet.ptype == PT_SCTP && !rrc_ && setup_->keys.empty();
    if (!may_wait || backlog_.full()) catch_up();
    if (may_wait) return backlog_.add(frame);
    session_->on_frame(frame);
    if (resumable_ && (journal_octets_ += data.size() + sizeof frame) < max_journal)
      journal_.emplace_back(frame, Buffer(data.begin(), data.end()));
    if (resumable_ && last_frame_ == announced_end_) session_->finish();
  });
  host_ = nullptr;
  return foreseen;
}

void Judge::start_reading_ahead(Wanted wanted) {
  ahead_ = ReadAhead::start(TsharkCommand::own().file(), *session_, wanted);
  // tshark calls exit() when it cannot write. That destroys this first, and then statics which the thread uses.
  if (ahead_) thread_local const absl::Cleanup at_exit = [this] { ahead_.reset(); };
}

void Judge::stop_reading_ahead() {
  if (!ahead_) return;
  const std::unique_ptr<ReadAhead> ahead = std::move(ahead_);
  if (ahead->stop()) return;
  session_ = std::make_unique<Session>(*setup_);
  ahead->replay(*session_);
}

void Judge::catch_up() {
  stop_reading_ahead();
  for (const capture::Frame& frame : backlog_.frames()) session_->on_frame(frame);
  backlog_.clear();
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
  guarded([&] {
    catch_up();
    session_->finish();
  });
}

const FrameView& Judge::view(uint32_t frame, Wanted wanted) noexcept {
  guarded([&] {
    stop_reading_ahead();
    if (session_) session_->view(frame, wanted, view_);
  });
  return view_;
}

const char* Judge::summary() noexcept {
  guarded([&] {
    if (session_) catch_up();
    summary_ = session_         ? session_->summary()
               : error_.empty() ? "No capture is open.\n"
                                : "Nothing was judged: " + error_ + "\n";
  });
  return summary_.c_str();
}

}  // namespace nasverdict::plugin
