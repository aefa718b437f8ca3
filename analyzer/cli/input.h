// Drives an Analyzer from files, a pipe or an interface.
#pragma once

#include "capture/feed.h"
#include "cli/arguments.h"
#include "pipeline/ue_filter.h"
#include "report/output.h"

namespace nasverdict::cli {

class Input {
 public:
  /// Both throw Error if the input cannot be opened.
  explicit Input(const Arguments& arguments);
  /// One file of --each.
  Input(const Arguments& arguments, uint32_t index);

  /// A pipe or an interface: output must not wait for the end.
  bool is_stream() const { return stream_; }
  const std::vector<std::string>& names() const { return names_; }
  /// All of them in a few words.
  std::string title() const;

  /// The UE chosen with --ue. It lets every UE through if there is none.
  const UeFilter& ue_filter() const { return ue_filter_; }
  /// An Analyzer for this input. With --ue, files are first read once to find the UE, so that the filter also knows its
  /// messages from before it shows the identifier. In a stream it is known only from then on.
  std::unique_ptr<Analyzer> make_analyzer(const Setup& setup, engine::ResultSink& sink, ue::MessageObserver* observer);

  /// Makes run() show each frame to `watcher` just before the analyzer gets it.
  void show_frames_to(std::function<void(const capture::Frame&)> watcher) { watcher_ = std::move(watcher); }

  /// Until the input ends, the user interrupts or `--first-verdict` is met. `flush` is called whenever a
  /// stream has no more to give for now. Returns false if a signal stopped it before the end of a recording, which it
  /// has then said on standard error. For a live capture a signal is the normal end.
  bool run(Analyzer& analyzer, const std::function<void()>& flush);
  /// Says where a signal stopped the reading.
  std::string interruption(const Analyzer& analyzer) const;

 private:
  std::vector<capture::Reader::Damage> read_files(Analyzer& analyzer);
  std::vector<capture::Reader::Damage> read_stream(Analyzer& analyzer, const std::function<void()>& flush);
  void give(Analyzer& analyzer, const capture::Frame& frame) const;
  bool has_enough(const Analyzer& analyzer) const { return first_verdict_ && analyzer.scoreboard().has_verdict(); }
  void follow_wall_clock(Analyzer& analyzer, std::span<const capture::Frame> frames);
  void show_progress();

  std::vector<std::string> names_;
  UeFilter ue_filter_;
  uint32_t first_index_ = 0;
  bool stream_ = false;
  bool interface_ = false;
  bool first_verdict_ = false;
  bool progress_ = false;
  bool stopped_early_ = false;
  std::unique_ptr<capture::Reader> reader_;
  std::function<void(const capture::Frame&)> watcher_;

  std::optional<std::chrono::steady_clock::time_point> last_capture_;  ///< Set while the frames are live.
  Time pipe_delay_{};
  std::chrono::steady_clock::time_point next_progress_;
  bool progress_shown_ = false;
};

/// Whether SIGINT, SIGTERM or SIGHUP has come.
bool is_interrupted();

/// For commands that judge nothing.
struct IgnoreResults final : engine::ResultSink {
  void on_result(const engine::Result& /*result*/) override {}
};

/// Whether text for this output is to be coloured.
bool wants_colour(const Arguments& arguments, const report::Output& output);

/// One line on standard error.
void say_aside(std::string_view text);

}  // namespace nasverdict::cli
