#include "capture/clock.h"

#include "core/text.h"

namespace nasverdict::capture {
namespace {

constexpr Time largest_step_back = 60s;
constexpr Time longest_silence = 24h;
// Reordering between the queues of a network card; no timer check can feel it.
constexpr Time harmless_step = 1ms;
// More than frames are ever out of order.
constexpr Time deliberate_step = 100ms;

}  // namespace

Stamp Clock::place(const Frame& frame) {
  now_.frame = frame.id;
  if (!frame.timed && frame.link < 0) return now_;
  if (frames_++ == 0) faults_.origin = frame.timestamp;

  const Time advance = frame.timestamp - faults_.origin - now_.time;
  if (!frame.timed) {
    jump(frame, "the frame has no time");
  } else if (advance > longest_silence || advance < -largest_step_back) {
    jump(frame, "by " + seconds_text(advance) + " s");
  } else if (advance >= 0ns) {
    now_.time += advance;
  } else if (-advance >= harmless_step) {
    step_back(frame, -advance);
  }
  // text2pcap and its like stamp frames a microsecond apart, or all alike.
  faults_.made_up = frames_ > 1 && now_.time <= 1us * frames_;
  return now_;
}

void Clock::jump(const Frame& frame, std::string_view detail) {
  diagnostics_.note(Anomaly::clock_jump, frame.id, detail);
  now_.time += 1ms;
  faults_.last_jump = now_.time;  // The time of this frame itself may be the wild one.
  faults_.origin = frame.timestamp - now_.time;
}

void Clock::step_back(const Frame& frame, Time step) {
  diagnostics_.note(Anomaly::clock_step, frame.id, "by " + seconds_text(step) + " s");
  if (now_.time - faults_.step_seen > ClockFaults::step_memory) faults_.step = {};
  if (step * 2 >= faults_.step) faults_.step_seen = now_.time;
  faults_.step = std::max(faults_.step, step);
  if (step >= deliberate_step) faults_.set_back = now_.time;
}

}  // namespace nasverdict::capture
