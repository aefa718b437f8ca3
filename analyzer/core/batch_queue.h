// Carries batches from a thread of its own, which fills them, to the thread that made it.
#pragma once

#include <array>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

namespace nasverdict {

template <typename Batch>
class BatchQueue {
 public:
  explicit BatchQueue(std::function<void(BatchQueue&)> fill);
  BatchQueue(const BatchQueue&) = delete;
  BatchQueue& operator=(const BatchQueue&) = delete;
  ~BatchQueue();

  /// For the filling thread: sends the batch in hand. Null if no more are wanted.
  Batch* next_empty() { return exchange(size); }
  /// The same, but it waits until the other thread is done with all that was sent.
  Batch* next_empty_once_idle() { return exchange(1); }

  /// Valid until the next call; null at the end. Throws what the filling thread threw.
  const Batch* next_full();

 private:
  static constexpr size_t size = 16;
  Batch* exchange(size_t limit);

  std::array<std::unique_ptr<Batch>, size> batches_;
  std::mutex mutex_;
  std::condition_variable changed_;
  size_t sent_ = 0;
  size_t done_ = 0;
  bool filling_ = false;  ///< Of batch `sent_`.
  bool taking_ = false;   ///< Of batch `done_`.
  size_t wake_filler_at_ = 0;
  size_t wake_taker_at_ = 0;
  bool ended_ = false;
  bool abandoned_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

// Waking a thread costs as much as a hundred frames, so the one that is ahead sleeps for several batches.

template <typename Batch>
BatchQueue<Batch>::BatchQueue(std::function<void(BatchQueue&)> fill)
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

template <typename Batch>
BatchQueue<Batch>::~BatchQueue() {
  {
    const std::scoped_lock lock(mutex_);
    abandoned_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

/// Returns once fewer than `limit` batches are on their way.
template <typename Batch>
Batch* BatchQueue<Batch>::exchange(size_t limit) {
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
  std::unique_ptr<Batch>& batch = batches_[sent_ % size];
  lock.unlock();
  if (!batch) batch = std::make_unique<Batch>();
  batch->clear();
  return batch.get();
}

template <typename Batch>
const Batch* BatchQueue<Batch>::next_full() {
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
