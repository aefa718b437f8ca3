// Results in words, the same for every format. All text from here is printable, and masked if asked for.
#pragma once

#include "report/summary.h"

namespace nasverdict::report {

struct CheckRow {
  std::string expected;
  std::string seen;
  rules::Truth truth;
  bool is_default;
};

struct StepRow {
  const rules::Step* step;
  const engine::StepRecord* record;  ///< Null if nothing was seen of it.
  engine::StepStatus status;
  std::string label;
  std::string message;   ///< The one seen, else the one named, or what an action does.
  std::string purposes;  ///< "1, 2".
  std::vector<CheckRow> checks;

  bool has_message() const { return record && record->message != MessageId::none; }
  bool is_timed() const { return record && record->window.timer && record->at.frame; }
  Time measured() const { return record->at.time - record->timer_start.time; }
};

class Presenter {
 public:
  std::vector<std::string> captures;
  bool mask = false;     ///< Hide IMSIs and IMEIs.
  bool all = false;      ///< Every result in full, however many there are.
  bool defaults = true;  ///< Show the default contents that are not wrong.
  engine::Policy policy{};

  engine::Detail detail_of_many() const { return all ? engine::Detail::defaults_too : engine::Detail::none; }

  std::string text(std::string_view raw) const;
  /// Null if it is not known.
  std::optional<std::string> imsi(const ue::Identity& ue) const;
  /// "UE 1 (IMSI 001010000000001)".
  std::string ue(const ue::Identity& ue) const;
  /// The name of the file that holds the frame.
  std::string capture(FrameId frame) const;
  /// "14", with its file if there are several.
  std::string frame(FrameId frame) const;
  /// "step 6, frame 14".
  std::string place(const engine::Result& result) const;
  /// "step 6, frame 14, 2026-03-01 14:03:07.250".
  std::string place_and_time(const engine::Result& result) const;
  /// If the result rests on several files, each frame number in the reason gets the name of its own.
  std::string reason(const engine::Result& result) const;
  /// "Wireshark filter: frame.number in {13, 14}", for each file that the result rests on.
  std::vector<std::string> filter_lines(const engine::Result& result) const;

  StepRow row(const engine::Result& result, const engine::StepRecord& record) const;
  /// In the order of the rule's table, with its actions and the steps that were not reached.
  std::vector<StepRow> rows(const engine::Result& result) const;
  /// "7.2 to 8.8 s after frame 13 (T3481)".
  std::string expected_time(const StepRow& row) const;
  std::vector<std::string> notes(const engine::Result& result) const;

  /// The lines of "what was read".
  std::vector<std::string> statistics(const Summary::Part& part) const;
  std::string anomaly(const Diagnostics& diagnostics, Anomaly anomaly) const;
};

/// The message that was seen, else the one that the step names.
std::string message_text(const engine::StepRecord& record);
/// The frames that a result rests on, in order.
std::vector<FrameId> evidence_frames(const engine::Result& result);
bool spans_files(const engine::Result& result);
/// A Wireshark display filter for those in one file.
std::string evidence_filter(const engine::Result& result, uint32_t file);
inline std::string evidence_filter(const engine::Result& result) {
  return evidence_filter(result, result.at.frame.file);
}
/// When the result was decided, since 1970. Null if it has no frame, or the capture has no date.
std::optional<Time> date_of(const engine::Result& result);

std::string purposes_text(const rules::Rule& rule, uint32_t mask);

inline constexpr std::string_view pointer_to_explain =
    "Run `nasverdict explain` on the same capture for the causes, and for what to check next.";
inline constexpr std::string_view disclaimer = "A passive verdict is no certification.";

}  // namespace nasverdict::report
