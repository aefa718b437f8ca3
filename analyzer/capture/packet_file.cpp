#include "capture/packet_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <future>
#include <thread>

#include "capture/pcap_reader.h"
#include "capture/wiretap_file.h"

namespace nasverdict::capture {
namespace {

/// Returns why the input ended early, if it did.
std::string copy_to_pipe(OctetStream& input, int pipe) {
  // Wiretap may stop reading at any time. That must show here as an error of write(), not as a signal.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  while (!input.unread().empty() || input.read_more()) {
    const ssize_t written = write(pipe, input.unread().data(), input.unread().size());
    if (written < 0 && errno != EINTR) break;
    if (written > 0) input.take(static_cast<size_t>(written));
  }
  return input.damage();
}

/// Reads with PcapReader for as long as that can, and with wiretap from there on.
class PacketFile final : public FileReader {
 public:
  explicit PacketFile(std::unique_ptr<OctetStream> input) : path_(input->path()) {
    if (!input->can_be_reopened()) {
      open_through_pipe(std::move(input));
      return;
    }
    quick_ = PcapReader::open(path_);
    if (!quick_) wiretap_ = std::make_unique<WiretapFile>(path_);
  }

  bool read(Frame& frame) override { return (quick_ && quick_->read(frame)) || read_with_wiretap(frame); }
  int64_t octets_read() const override {
    return quick_ ? quick_->octets_read() : wiretap_ ? wiretap_->octets_read() : 0;
  }

 private:
  /// Wiretap must see the start too, which has been taken out of the pipe. So a thread hands it all on through another.
  void open_through_pipe(std::unique_ptr<OctetStream> input) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw Error(fmt::format("{}: {}", input->name(), strerror(errno)));
    const Descriptor read_end(ends[0]);
    auto write_end = std::make_shared<Descriptor>(ends[1]);
    const std::string name = input->name();
    std::promise<std::string> damage;
    pipe_damage_ = damage.get_future();
    std::thread([input = std::move(input), write_end = std::move(write_end), damage = std::move(damage)]() mutable {
      damage.set_value(copy_to_pipe(*input, write_end->number()));
      write_end.reset();
    }).detach();
    wiretap_ = std::make_unique<WiretapFile>(fmt::format("/dev/fd/{}", read_end.number()), name);
  }

  bool read_with_wiretap(Frame& frame) {
    std::string what;
    if (quick_ && quick_->is_read_whole()) return finish(frame.id, what, quick_->frames_dropped());
    if (quick_ && !catch_up(frame, what)) return finish(frame.id, what, 0);
    return wiretap_->read(frame, what) || finish(frame.id, what, wiretap_->frames_dropped());
  }

  /// Wiretap can only start at the beginning.
  bool catch_up(Frame& frame, std::string& what) {
    quick_.reset();
    try {
      wiretap_ = std::make_unique<WiretapFile>(path_);
    } catch (const Error& error) {
      what = error.what();
      return false;
    }
    for (uint32_t number = 1; number < frame.id.number; ++number) {
      if (wiretap_->read(frame, what)) continue;
      if (what.empty()) what = "the file has shrunk while it was read";
      return false;
    }
    return true;
  }

  bool finish(FrameId next, std::string what, uint64_t dropped) {
    if (what.empty() && pipe_damage_.valid() && pipe_damage_.wait_for(0s) == std::future_status::ready)
      what = pipe_damage_.get();
    if (!what.empty()) note({next, std::move(what)});
    if (dropped != 0) note({{next.file, next.number - 1}, "", Anomaly::capture_drops, dropped});
    return false;
  }

  std::string path_;
  std::unique_ptr<PcapReader> quick_;
  std::unique_ptr<WiretapFile> wiretap_;
  std::future<std::string> pipe_damage_;
};

}  // namespace

bool is_pcap_or_pcapng(OctetStream& input) {
  constexpr std::array<uint64_t, 5> magic_numbers{0x0a0d0d0a, 0xa1b2c3d4, 0xd4c3b2a1, 0xa1b23c4d, 0x4d3cb2a1};
  return std::ranges::count(magic_numbers, big_endian(at_most(input.look_ahead(4), 4))) != 0;
}

std::unique_ptr<FileReader> open_packet_file(std::unique_ptr<OctetStream> input) {
  return std::make_unique<PacketFile>(std::move(input));
}

}  // namespace nasverdict::capture
