#include "capture/clock.h"

#include "core/text.h"

namespace nasverdict::capture {
namespace {

constexpr Time largest_step_back = 60s;
constexpr Time longest_silence = 24h;
// A clock that has stepped back is distrusted by that much for this long.
constexpr Time step_memory = 10min;
// Reordering between the queues of a network card; no timer check can feel it.
constexpr Time harmless_step = 1ms;
// More than frames are ever out of order.
constexpr Time deliberate_step = 100ms;

}  // namespace

Stamp Clock::place(const Frame& frame) {
  now_.frame = frame.id;
  if (!frame.timed && frame.link < 0) return now_;
  if (frames_++ == 0) origin_ = frame.timestamp;

  const Time advance = frame.timestamp - origin_ - now_.time;
  if (!frame.timed) {
    jump(frame, "the frame has no time");
  } else if (advance > longest_silence || advance < -largest_step_back) {
    jump(frame, "by " + seconds_text(advance) + " s");
  } else if (advance >= 0ns) {
    now_.time += advance;
  } else if (-advance >= harmless_step) {
    diagnostics_.note(Anomaly::clock_step, frame.id, "by " + seconds_text(-advance) + " s");
    if (now_.time - step_seen_ > step_memory) step_ = {};
    if (-advance * 2 >= step_) step_seen_ = now_.time;
    step_ = std::max(step_, -advance);
    if (-advance >= deliberate_step) set_back_ = now_.time;
  }
  return now_;
}

void Clock::jump(const Frame& frame, std::string_view detail) {
  diagnostics_.note(Anomaly::clock_jump, frame.id, detail);
  now_.time += 1ms;
  last_jump_ = now_.time;  // The time of this frame itself may be the wild one.
  origin_ = frame.timestamp - now_.time;
}

Time Clock::error_since(Time start) const {
  // text2pcap and its like stamp frames a microsecond apart, or all alike.
  const bool made_up = frames_ > 1 && now_.time <= 1us * frames_;
  if (made_up || last_jump_ >= start) return forever;
  return step_seen_ + step_memory >= start ? step_ : 0ns;
}

}  // namespace nasverdict::capture
