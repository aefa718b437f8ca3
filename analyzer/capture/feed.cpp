#include "capture/feed.h"

#include <condition_variable>
#include <mutex>

namespace nasverdict::capture {

struct Feed::Shared {
  std::unique_ptr<Reader> reader;

  std::mutex mutex;
  std::condition_variable changed;
  FrameStore filling;
  bool done = false;
  bool abandoned = false;
  std::exception_ptr failure;

  bool ready() const { return done || !filling.empty(); }
};

Feed::Feed(std::unique_ptr<Reader> reader) : shared_(std::make_shared<Shared>()) {
  shared_->reader = std::move(reader);
  thread_ = std::thread([shared = shared_] {
    std::exception_ptr failure;
    try {
      produce(*shared);
    } catch (...) {
      failure = std::current_exception();
    }
    const std::scoped_lock lock(shared->mutex);
    shared->failure = failure;
    shared->done = true;
    shared->changed.notify_all();
  });
}

Feed::~Feed() {
  {
    const std::scoped_lock lock(shared_->mutex);
    shared_->abandoned = true;
  }
  shared_->changed.notify_all();
  shared_->reader->interrupt();
  // A read from a silent pipe cannot be interrupted; the thread shares ownership of all that it touches.
  if (!ended_) {
    thread_.detach();
  } else {
    thread_.join();
  }
}

void Feed::produce(Shared& shared) {
  for (Frame frame; shared.reader->read(frame);) {
    std::unique_lock lock(shared.mutex);
    shared.changed.wait(lock, [&] { return shared.abandoned || !shared.filling.full(); });
    if (shared.abandoned) return;
    const bool was_ready = shared.ready();
    shared.filling.add(frame);
    if (!was_ready) shared.changed.notify_all();
  }
}

std::span<const Frame> Feed::next(Time patience) {
  taken_.clear();
  {
    std::unique_lock lock(shared_->mutex);
    shared_->changed.wait_for(lock, patience, [&] { return shared_->ready(); });
    if (shared_->failure) std::rethrow_exception(shared_->failure);
    std::swap(taken_, shared_->filling);
    ended_ = shared_->done;
  }
  shared_->changed.notify_all();
  return taken_.frames();
}

std::vector<Reader::Damage> Feed::damage() const {
  return ended_ ? shared_->reader->damage() : std::vector<Reader::Damage>{};
}

}  // namespace nasverdict::capture
