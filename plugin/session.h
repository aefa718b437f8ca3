// One capture being judged for Wireshark, and what is to be shown on each of its frames. Frames are judged
// once, in order; drawing only reads. There is no Wireshark type in here.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <unordered_map>

#include "explain/explanation.h"
#include "frame_index.h"
#include "report/report.h"
#include "view.h"

namespace nasverdict::plugin {

/// What will be asked of a session, besides the results that are no passes. The rest is not worked out.
struct Demand {
  bool every_frame = true;  ///< UEs, procedures, troubles, steps and passes.
  bool reports = true;      ///< summary() and explanation().
};

class Session final : engine::ResultSink, ue::MessageObserver {
 public:
  /// The setup must outlive it.
  Session(const Setup& setup, Demand demand);

  void on_frame(const capture::Frame& frame);
  /// Settles what only the end of input can. Later frames are not judged.
  void finish();

  /// Valid until the next frame.
  void view(uint32_t frame, Wanted wanted, FrameView& view) const;
  /// The text of `check`, so far.
  std::string summary() const;
  /// The text of `explain`, so far.
  std::string explanation() const;

  bool is_finished() const { return finished_; }
  uint32_t last_frame() const { return current_; }
  /// Whether no frame has anything to show.
  bool is_empty() const { return index_.empty(); }
  /// Of the results and troubles that only finish() has settled.
  std::span<const Alert> alerts_at_end() const { return alerts_at_end_; }

 private:
  /// Gathers what `explain` tells, and passes each record on.
  class Records final : public explain::Explanation {
   public:
    explicit Records(Session& session) : session_(session) {}
    void on_record(const procedures::Record& record) override {
      if (session_.demand_.reports) Explanation::on_record(record);
      if (session_.demand_.every_frame) session_.mark_procedure(record);
    }

   private:
    Session& session_;
  };

  void on_step(const engine::Result& run, const engine::StepRecord& record) override;
  void on_overdue(const engine::Result& run, const engine::StepRecord& record) override;
  void on_result(const engine::Result& result) override;
  void on_close(const engine::Result& run) override;
  engine::Detail detail_of_many() const override {
    return demand_.every_frame ? engine::Detail::own : engine::Detail::none;
  }
  void on_lower_layer(const LowerLayerMessage& lower, ue::Identity ue) override;
  void on_nas(const ue::NasRecord& record) override;
  void on_renumber(ue::UeNumber from, ue::UeNumber to) override { index_.renumber(from, to); }

  void mark_procedure(const procedures::Record& record);
  uint32_t run_index(const engine::Result& run);
  void mark(FrameId frame, Mark mark);
  void echo(FrameId frame, Mark mark);
  NamedUe name_of_ue(ue::UeNumber number, Wanted wanted) const;
  void add_note(const Mark& mark, Wanted wanted, FrameView& view) const;

  Demand demand_;
  report::Presenter say_;
  Records records_{*this};
  Analyzer analyzer_;
  uint32_t current_ = 0;
  bool finished_ = false;
  std::vector<Alert> alerts_at_end_;

  FrameIndex index_;
  /// Each is the engine's own while it is open, and after that one of `closed_`.
  std::vector<const engine::Result*> runs_;
  absl::flat_hash_map<const engine::Result*, uint32_t> open_runs_;
  std::deque<engine::Result> closed_;
  std::vector<uint32_t> results_;
  std::vector<engine::StepRecord> overdue_;
  std::deque<Procedure> procedures_;
  std::deque<Trouble> troubles_;
  std::unordered_multimap<uint32_t, Deciphered> deciphered_;
};

}  // namespace nasverdict::plugin
