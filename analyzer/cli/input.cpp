#include "cli/input.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

#include "capture/file_format.h"
#include "capture/file_reader.h"
#include "capture/interface_reader.h"
#include "core/text.h"

namespace nasverdict::cli {
namespace {

using std::chrono::steady_clock;

constexpr Time tick = 20ms;
// A frame may be this long on its way from the kernel, so silence is counted up to that much ago.
constexpr Time delivery_time = 80ms;
// A pipe is live if its frames are about as old as it takes them to get here, even from another host.
constexpr Time live_age = 10s;

std::atomic<bool> interrupted = false;

/// The first Ctrl-C ends the input; a second ends the program.
void catch_interrupts() {
  if (interrupted) return;
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  // A terminal that closes may send SIGHUP twice. Under nohup the signal is ignored, and stays so.
  action.sa_flags = SA_RESTART;
  if (struct sigaction old{}; sigaction(SIGHUP, nullptr, &old) == 0 && old.sa_handler != SIG_IGN)
    sigaction(SIGHUP, &action, nullptr);
}

/// Its messages no longer fit their MACs, so with keys every one would look forged.
void refuse_keys_for_deciphered_file(const Arguments& arguments, const std::string& path) {
  if (arguments.options.key_file.empty() || !capture::is_deciphered(path)) return;
  throw Error(path + ": `convert --keys` has deciphered this file for Wireshark; give the original capture");
}

}  // namespace

bool is_interrupted() { return interrupted; }

bool wants_colour(const Arguments& arguments, const report::Output& output) {
  const char* no_colour = getenv("NO_COLOR");
  return arguments.colour == "always" ||
         (arguments.colour == "auto" && output.is_terminal() && !(no_colour && *no_colour));
}

void say_aside(std::string_view text) {
  const std::string line = fmt::format("nasverdict: {}\n", printable(text));
  fwrite(line.data(), 1, line.size(), stderr);
}

Input::Input(const Arguments& arguments)
    : names_(arguments.operands),
      ue_filter_(arguments.ue),
      interface_(!arguments.interface.empty()),
      first_verdict_(arguments.first_verdict) {
  stream_ = interface_ || std::ranges::any_of(names_, is_pipe);
  progress_ = !stream_ && isatty(STDERR_FILENO) != 0 &&
              (arguments.command == Arguments::Command::check || isatty(STDOUT_FILENO) == 0);
  if (!interface_ && names_[0] == "-" && isatty(STDIN_FILENO) != 0)
    throw Error("standard input is a terminal; pipe a capture into it");
  for (const std::string& path : names_) refuse_keys_for_deciphered_file(arguments, path);
  reader_ = interface_ ? capture::open_interface(arguments.interface, arguments.filter, say_aside)
                       : capture::open_files(names_);
  if (interface_) names_ = {arguments.interface};
  if (names_[0] == "-") names_[0] = "standard input";
  catch_interrupts();
  if (interface_) say_aside(fmt::format("capturing on {}; Ctrl-C ends the run", names_[0]));
}

Input::Input(const Arguments& arguments, uint32_t index)
    : names_{arguments.operands[index]},
      ue_filter_(arguments.ue),
      first_index_(index),
      reader_(capture::open_files(names_, index)) {
  refuse_keys_for_deciphered_file(arguments, names_[0]);
  catch_interrupts();
}

std::string Input::title() const {
  return names_.size() > 3 ? fmt::format("{} and {} more files", names_[0], names_.size() - 1)
                           : fmt::format("{}", fmt::join(names_, ", "));
}

std::unique_ptr<Analyzer> Input::make_analyzer(const Setup& setup, engine::ResultSink& sink,
                                               ue::MessageObserver* observer) {
  if (ue_filter_.is_active() && !stream_ && !is_pipe(names_[0])) {
    IgnoreResults ignore;
    const auto search = std::make_unique<Analyzer>(setup, ignore, ue_filter_.in_front_of(nullptr));
    search->read_all(*capture::open_files(names_, first_index_), [] { return !interrupted; });
    search->finish();
  }
  auto analyzer = std::make_unique<Analyzer>(setup, sink, ue_filter_.in_front_of(observer));
  if (ue_filter_.is_active())
    analyzer->scoreboard().count_only([this](const ue::Identity& ue) { return ue_filter_.wants(ue); },
                                      ue_filter_.counts());
  return analyzer;
}

bool Input::run(Analyzer& analyzer, const std::function<void()>& flush) {
  for (const capture::Reader::Damage& damage : stream_ ? read_stream(analyzer, flush) : read_files(analyzer)) {
    const std::string& name = names_[damage.frame.file - first_index_];
    if (damage.anomaly == Anomaly::cut_short) {
      say_aside(fmt::format("warning: {}: frame {}: {}; the capture is cut short there, and all before it is judged",
                            name, damage.frame.number, damage.what));
    } else if (damage.anomaly == Anomaly::capture_drops) {
      say_aside(fmt::format("warning: {}: the capturing program dropped {}", name, counted(damage.count, "frame")));
    }
    analyzer.on_damage(damage);
  }
  // Runs that are still open would only blur the verdict that was waited for.
  if (!has_enough(analyzer)) analyzer.finish(interrupted);
  if (stopped_early_) say_aside(interruption(analyzer));
  return !stopped_early_;
}

std::string Input::interruption(const Analyzer& analyzer) const {
  const FrameId last = analyzer.last_frame().frame;
  return fmt::format("interrupted after frame {} of {}; the rest was not read", last.number,
                     names_[last ? last.file - first_index_ : 0]);
}

void Input::give(Analyzer& analyzer, const capture::Frame& frame) const {
  if (watcher_) watcher_(frame);
  analyzer.on_frame(frame);
}

std::vector<capture::Reader::Damage> Input::read_files(Analyzer& analyzer) {
  next_progress_ = steady_clock::now() + 500ms;
  const auto go_on = [&] {
    if (progress_) show_progress();
    stopped_early_ = interrupted;
    return !stopped_early_;
  };
  if (first_verdict_ || watcher_) {
    // Nothing is read ahead, so that the statistics end with the frame of the verdict.
    for (capture::Frame frame; !has_enough(analyzer) && go_on() && reader_->read(frame);) give(analyzer, frame);
  } else {
    analyzer.read_all(*reader_, go_on);
  }
  if (progress_shown_) fputs("\r\033[K", stderr);
  return reader_->damage();
}

std::vector<capture::Reader::Damage> Input::read_stream(Analyzer& analyzer, const std::function<void()>& flush) {
  capture::Feed feed(std::move(reader_));
  while (!feed.ended() && !interrupted && !has_enough(analyzer)) {
    const std::span<const capture::Frame> frames = feed.next(tick);
    for (size_t i = 0; i < frames.size() && !has_enough(analyzer); ++i) give(analyzer, frames[i]);
    follow_wall_clock(analyzer, frames);
    flush();
  }
  stopped_early_ = interrupted && !interface_ && !last_capture_;
  return feed.damage();
}

void Input::follow_wall_clock(Analyzer& analyzer, std::span<const capture::Frame> frames) {
  const steady_clock::time_point now = steady_clock::now();
  if (!frames.empty()) {
    const Time age = std::chrono::system_clock::now().time_since_epoch() - frames.back().timestamp;
    // dumpcap hands frames on in batches, so a pipe is given as long as it has been seen to take.
    const Time waited = age + (frames.back().timestamp - frames.front().timestamp);
    if (!interface_ && waited < 1s) pipe_delay_ = std::max(pipe_delay_, waited);
    last_capture_.reset();
    // An age of seconds is another host's clock being off rather than delay.
    if (interface_ || std::chrono::abs(age) < live_age)
      last_capture_ = now - (age < 1s ? std::max<Time>(age, 0ns) : 0ns);
  } else if (last_capture_ && now - *last_capture_ > delivery_time + pipe_delay_) {
    analyzer.on_silence(now - *last_capture_ - delivery_time - pipe_delay_);
  }
}

void Input::show_progress() {
  if (steady_clock::now() < next_progress_) return;
  next_progress_ = steady_clock::now() + 100ms;
  const double fraction = reader_->progress();
  if (fraction < 0) return;
  constexpr size_t width = 40;
  progress_shown_ = true;
  fputs(
      fmt::format("\r[{:<{}}] {:3.0f}%", std::string(static_cast<size_t>(fraction * width), '#'), width, fraction * 100)
          .c_str(),
      stderr);
}

}  // namespace nasverdict::cli
