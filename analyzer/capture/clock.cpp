#include "capture/clock.h"

#include <utility>

#include "core/text.h"

namespace nasverdict::capture {
namespace {

constexpr Time largest_step_back = 60s;
constexpr Time longest_silence = 24h;
// Reordering between the queues of a network card; no timer check can feel it.
constexpr Time harmless_step = 1ms;
// More than frames are ever out of order.
constexpr Time deliberate_step = 100ms;
constexpr Time rewinding_step = 1s;

}  // namespace

Stamp Clock::place(const Frame& frame, Time moved_by) {
  now_.frame = frame.id;
  const Time lateness_before = std::exchange(lateness_, {});
  starts_over_ = false;
  if (!frame.timed && frame.link < 0) return now_;
  if (frames_++ == 0) faults_.origin = frame.timestamp;

  const Time advance = frame.timestamp - faults_.origin - now_.time;
  if (!frame.timed) {
    jump(frame, "the frame has no time");
  } else if (advance > longest_silence || advance < -largest_step_back) {
    jump(frame, "by " + seconds_text(advance) + " s");
  } else if (advance >= 0ns) {
    now_.time += advance;
  } else {
    lateness_ = -advance;
    step_back(frame, lateness_, Anomaly::clock_step);
  }
  // A short log that comes again steps back by less, but all the way to its start.
  const Time least_step = now_.time + advance <= 0ns ? deliberate_step : rewinding_step;
  if (frame.timed && advance + lateness_before < -least_step) {
    starts_over_ = true;
    faults_.rewound = now_.time;
  }
  // Nothing tells a frame that was written late from the first one after the clock was set back.
  step_back(frame, moved_by, Anomaly::reordered);
  measure_resolution(frame);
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

void Clock::step_back(const Frame& frame, Time step, Anomaly anomaly) {
  if (step < harmless_step) return;
  diagnostics_.note(anomaly, frame.id, diagnostics_[anomaly].count == 0 ? "by " + seconds_text(step) + " s" : "");
  if (now_.time - faults_.step_seen > ClockFaults::step_memory) faults_.step = {};
  if (step * 2 >= faults_.step) faults_.step_seen = now_.time;
  faults_.step = std::max(faults_.step, step);
  if (step >= deliberate_step) faults_.set_back = now_.time;
}

void Clock::measure_resolution(const Frame& frame) {
  if (frame.id.file >= grids_.size()) grids_.resize(frame.id.file + size_t{1});
  Grid& grid = grids_[frame.id.file];
  if (grid.spacing == 0ns || !frame.timed) return;
  const Time before = grid.resolution();
  if (grid.frames++ == 0) grid.first = frame.id;
  grid.has_ties |= std::exchange(grid.last, frame.timestamp) == frame.timestamp;
  if (frame.timestamp % grid.spacing != 0ns) grid.spacing = frame.timestamp % 100ms == 0ns ? 100ms : 0ms;
  if (grid.resolution() == before) return;
  faults_.resolution = std::ranges::max(grids_, {}, &Grid::resolution).resolution();
}

void Clock::finish() {
  for (const Grid& grid : grids_) {
    if (grid.resolution() == 0ns || faults_.made_up) continue;
    diagnostics_.note(Anomaly::coarse_time, grid.first, "in steps of " + seconds_text(grid.spacing) + " s",
                      grid.frames);
  }
}

}  // namespace nasverdict::capture
