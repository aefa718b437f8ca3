// One capture being judged for Wireshark, and what is to be shown on each of its frames. Frames are judged
// once, in order; drawing only reads. There is no Wireshark type in here.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <unordered_map>

#include "report/report.h"

namespace nasverdict::plugin {

struct NamedUe {
  uint32_t number = 0;
  std::string imsi;
};

/// Why a frame gets expert info.
enum class Alert : uint8_t { none, fail, inconclusive, suspect, overdue, network };

/// A step, an overdue step or a result, in words.
struct Note {
  enum class Kind : uint8_t { step, overdue, result };

  Kind kind = Kind::step;
  engine::StepStatus status = engine::StepStatus::pass;  ///< For a result, its verdict.
  Alert alert = Alert::none;
  bool about_network = false;
  bool suspect = false;
  uint32_t frame = 0;  ///< Where it happened, which may be before the frame that settled it.
  std::string rule;
  std::string step;
  std::string summary;
  std::string reason;
  std::string filter;
  std::vector<std::string> purposes;
  std::vector<std::string> purpose_verdicts;
  std::vector<std::string> checks;
  std::string expected_time;
  std::optional<Time> measured_time;
  uint32_t timer_start = 0;
  uint32_t earlier_transmission = 0;
  uint32_t request = 0;
  NamedUe ue;
};

/// All that one frame shows.
struct FrameView {
  std::vector<NamedUe> ues;
  std::vector<Note> notes;
  std::vector<Bytes> deciphered;
};

/// What anyone will look at on a frame, besides the alerts that the Info column and the expert list show.
using Wanted = uint8_t;
namespace want {
inline constexpr Wanted alerts_only = 0;
inline constexpr Wanted passes = 1;
inline constexpr Wanted steps = 2;
inline constexpr Wanted ues = 4;
inline constexpr Wanted details = 8;  ///< Of a note: its purposes, checks, times, links and filter.
inline constexpr Wanted everything = passes | steps | ues | details;
}  // namespace want

class Session final : engine::ResultSink, ue::MessageObserver {
 public:
  /// The setup must outlive it.
  explicit Session(const Setup& setup);

  void on_frame(const capture::Frame& frame);
  /// Settles what only the end of input can, on the last frame. Later frames are not judged.
  void finish();

  /// Valid until the next frame.
  void view(uint32_t frame, Wanted wanted, FrameView& view) const;
  /// The text report so far.
  std::string summary() const;
  bool is_finished() const { return finished_; }
  uint32_t last_frame() const { return current_; }
  /// Whether no frame has anything to show.
  bool is_empty() const { return frames_.empty(); }
  /// Of the results that only finish() has settled.
  std::span<const Alert> alerts_at_end() const { return alerts_at_end_; }

 private:
  void on_step(const engine::Result& run, const engine::StepRecord& record) override;
  void on_overdue(const engine::Result& run, const engine::StepRecord& record) override;
  void on_result(const engine::Result& result) override;
  void on_close(const engine::Result& run) override;
  engine::Detail detail_of_many() const override { return engine::Detail::own; }
  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override;
  void on_nas(const ue::NasRecord& record) override;
  void on_renumber(ue::UeNumber from, ue::UeNumber to) override;

  struct Mark {
    Note::Kind kind;
    uint32_t run;
    uint32_t record;  ///< In that run's log.
  };
  uint32_t run_index(const engine::Result& run);
  void mark(uint32_t frame, Mark mark);
  void add_entry(uint32_t frame, ue::UeNumber ue, Mark mark);
  void own(FrameId frame, const ue::Identity& ue);
  void name(ue::UeNumber number, const ue::Identity& identity);
  NamedUe identity_of(ue::UeNumber number) const;
  const engine::StepRecord* record_of(const Mark& mark) const;
  Note word(const Mark& mark, Wanted wanted) const;
  void add_details(const engine::Result& run, const engine::StepRecord* record, Note& note) const;

  report::Presenter say_;
  Analyzer analyzer_;
  uint32_t current_ = 0;
  bool finished_ = false;
  std::vector<Alert> alerts_at_end_;

  /// Each is the engine's own while it is open, and after that one of `closed_`.
  std::vector<const engine::Result*> runs_;
  absl::flat_hash_map<const engine::Result*, uint32_t> open_runs_;
  std::deque<engine::Result> closed_;
  std::vector<uint32_t> results_;
  std::vector<engine::StepRecord> overdue_;

  /// Most frames have one UE and nothing else. All else is in lists, of which each entry names the one before.
  struct Frame {
    ue::UeNumber first_ue = ue::UeNumber::none;
    uint32_t last_entry = 0;
  };
  struct Entry {
    uint32_t before;
    ue::UeNumber ue;  ///< If none, this is a mark.
    Mark mark;
  };
  Frame& frame_at(uint32_t number);
  std::vector<Frame> frames_;
  std::deque<Entry> entries_;
  std::unordered_multimap<uint32_t, Buffer> deciphered_;
  std::vector<ue::Identity> identities_;  ///< By UE number; a UE that was renumbered points to its new one.
  std::vector<bool> has_imsi_;            ///< Says so of each, from far less memory.
};

}  // namespace nasverdict::plugin
