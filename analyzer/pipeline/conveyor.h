// Carries batches from a thread of its own, which fills them, to the thread that made it.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "pipeline/batch.h"

namespace nasverdict {

class Conveyor {
 public:
  explicit Conveyor(std::function<void(Conveyor&)> fill);
  Conveyor(const Conveyor&) = delete;
  Conveyor& operator=(const Conveyor&) = delete;
  ~Conveyor();

  /// For the filling thread: sends the batch in hand. Null if no more are wanted.
  Batch* next_empty() { return exchange(size); }
  /// The same, but it waits until the other thread is done with all that was sent.
  Batch* next_empty_once_idle() { return exchange(1); }
  /// For the filling thread: whether it was well ahead when it last sent a batch.
  bool has_time() const { return lead_ >= size / 4; }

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
  size_t lead_ = 0;       ///< The filling thread's own.
  bool filling_ = false;  ///< Of batch `sent_`.
  bool taking_ = false;   ///< Of batch `done_`.
  size_t wake_filler_at_ = 0;
  size_t wake_taker_at_ = 0;
  bool ended_ = false;
  bool abandoned_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace nasverdict
