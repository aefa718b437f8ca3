#include "pipeline/conveyor.h"

#include <utility>

namespace nasverdict {

// Waking a thread costs as much as a hundred frames, so the one that is ahead sleeps for several batches.

Conveyor::Conveyor(std::function<void(Conveyor&)> fill)
    : thread_([this, fill = std::move(fill)] {
        std::exception_ptr failure;
        try {
          fill(*this);
        } catch (...) {
          failure = std::current_exception();
        }
        const std::scoped_lock lock(mutex_);
        if (filling_ && !failure) ++sent_;
        failure_ = failure;
        ended_ = true;
        changed_.notify_all();
      }) {}

Conveyor::~Conveyor() {
  {
    const std::scoped_lock lock(mutex_);
    abandoned_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

/// Returns once fewer than `limit` batches are on their way.
Batch* Conveyor::exchange(size_t limit) {
  std::unique_lock lock(mutex_);
  if (std::exchange(filling_, false)) ++sent_;
  if (sent_ == wake_taker_at_) changed_.notify_all();
  if (sent_ - done_ >= limit) {
    wake_filler_at_ = sent_ - limit / 2;
    wake_taker_at_ = 0;
    changed_.notify_all();
    changed_.wait(lock, [&] { return abandoned_ || done_ >= wake_filler_at_; });
  }
  if (abandoned_) return nullptr;
  filling_ = true;
  lead_ = sent_ - done_;
  std::unique_ptr<Batch>& batch = batches_[sent_ % size];
  lock.unlock();
  if (!batch) batch = std::make_unique<Batch>();
  batch->clear();
  return batch.get();
}

const Batch* Conveyor::next_full() {
  std::unique_lock lock(mutex_);
  if (std::exchange(taking_, false) && ++done_ == wake_filler_at_) changed_.notify_all();
  if (done_ == sent_) {
    wake_taker_at_ = sent_ + size / 8;
    changed_.wait(lock, [&] { return ended_ || (done_ < sent_ && sent_ >= wake_taker_at_); });
  }
  if (done_ == sent_ && failure_) std::rethrow_exception(failure_);
  taking_ = done_ < sent_;
  return taking_ ? batches_[done_ % size].get() : nullptr;
}

}  // namespace nasverdict
