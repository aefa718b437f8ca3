#include "read_ahead.h"

#include <absl/hash/hash.h>

#include "core/text.h"

namespace nasverdict::plugin {
namespace {

constexpr size_t frames_in_a_stretch = 512;
thread_local bool reads_ahead = false;

size_t digest_of(const capture::Frame& frame) {
  // This stops compiling when a frame gets another member.
  const auto& [id, timestamp, timed, link, data, wire_size, extract, foreign_chunks, dropped_before, near_drop] = frame;
  return absl::HashOf(id.number, timestamp.count(), timed, link, as_text(data), wire_size, extract, foreign_chunks,
                      dropped_before, near_drop);
}

bool read_next(capture::PlainFile& file, capture::Frame& frame) {
  ++frame.id.number;
  return file.read(frame);
}

}  // namespace

std::unique_ptr<ReadAhead> ReadAhead::start(const std::string& path, Session& session, Wanted wanted) try {
  std::unique_ptr<capture::PlainFile> file = capture::PlainFile::open(path);
  return std::unique_ptr<ReadAhead>(file ? new ReadAhead(std::move(file), session, wanted) : nullptr);
} catch (const std::system_error&) {
  return nullptr;  // There is no thread to be had.
}

ReadAhead::ReadAhead(std::unique_ptr<capture::PlainFile> file, Session& session, Wanted wanted)
    : wanted_(wanted), file_(std::move(file)) {
  conveyor_.emplace([this, &session, wanted](Conveyor<Stretch>& belt) { judge_all(session, wanted, belt); });
}

bool ReadAhead::is_this_thread() { return reads_ahead; }

void ReadAhead::judge_all(Session& session, Wanted wanted, Conveyor<Stretch>& belt) try {
  reads_ahead = true;
  capture::Frame frame;
  FrameView view;
  for (Stretch* stretch = belt.next_empty(); stretch && read_next(*file_, frame);) {
    ++begun_;
    session.on_frame(frame);
    session.view(frame.id.number, wanted, view);
    const bool shows = !view.ues.empty() || !view.notes.empty() || !view.deciphered.empty();
    if (shows) stretch->views.push_back(std::exchange(view, {}));
    stretch->frames.push_back({digest_of(frame), shows ? static_cast<uint32_t>(stretch->views.size() - 1) : 0});
    if (stretch->frames.size() == frames_in_a_stretch) stretch = belt.next_empty();
  }
} catch (const std::exception&) {
  // That frame is judged again in Wireshark's thread, which decodes its RRC or reports the fault.
}

const FrameView* ReadAhead::take(const capture::Frame& frame, Wanted wanted) {
  while (!stretch_ || next_ == stretch_->frames.size()) {
    stretch_ = conveyor_->next_full();
    next_ = 0;
    if (!stretch_) return nullptr;
  }
  const Stretch::Frame& foreseen = stretch_->frames[next_];
  if (wanted != wanted_ || foreseen.digest != digest_of(frame)) return nullptr;
  ++next_;
  ++taken_;
  all_taken_ = absl::HashOf(all_taken_, foreseen.digest);
  return &stretch_->views[foreseen.view];
}

bool ReadAhead::stop() {
  conveyor_.reset();
  return begun_ == taken_;
}

void ReadAhead::replay(Session& session) {
  Digest all = 0;
  capture::Frame frame;
  for (const bool started = file_->start(); started && frame.id.number < taken_ && read_next(*file_, frame);) {
    all = absl::HashOf(all, digest_of(frame));
    session.on_frame(frame);
  }
  if (all != all_taken_) throw Error("the capture was overwritten while it was being read");
}

}  // namespace nasverdict::plugin
