// What a run of a rule found. It holds values rather than text, so that the many runs which nobody will
// read cost little.
#pragma once

#include "rules/rule.h"

namespace nasverdict::engine {

/// In order of severity.
enum class Verdict : uint8_t { pass, inconclusive, fail };
inline const char* name_of(Verdict verdict) {
  return verdict == Verdict::pass ? "pass" : verdict == Verdict::fail ? "fail" : "inconclusive";
}

enum class StepStatus : uint8_t { pass, inconclusive, fail, not_observable, after_verdict, not_reached };
const char* name_of(StepStatus status);

using rules::Window;

/// A range of Result::octets or Result::comparisons.
struct Slice {
  uint32_t first = 0;
  uint32_t size = 0;
};

struct Comparison {
  const rules::Check* check = nullptr;
  const rules::Condition* test = nullptr;
  rules::Truth truth = rules::Truth::yes;
  Value::State seen_state = Value::State::absent;
  Value::State expected_state = Value::State::absent;
  int64_t seen = 0;
  int64_t expected = 0;
  Slice seen_octets;
};

struct StepRecord {
  const rules::Step* step = nullptr;
  StepStatus status = StepStatus::pass;
  Direction direction = Direction::uplink;
  MessageId message = MessageId::none;  ///< None if it ended with no message.
  std::string_view name;                ///< Of the message, as on the wire.
  Stamp at;
  std::array<FrameId, 2> copies{};
  Stamp timer_start;
  Window window;
  Slice octets;  ///< The plain NAS message.
  Slice comparisons;
};

struct Result {
  const rules::Rule* rule = nullptr;  ///< Null for a result about the capture as a whole.
  ue::Identity ue;
  CapturePoint source = CapturePoint::s1;
  Verdict verdict = Verdict::inconclusive;
  const rules::Step* step = nullptr;
  Stamp start;
  Stamp at;
  Time clock_origin{};  ///< The time since 1970 at which the packet clock stood at zero.
  std::string reason;
  /// Inconclusive: the rule was broken, unless something happened that no tap shows. The reason ends by saying what.
  bool suspect = false;
  std::string explanation;       ///< That innocent explanation alone: "the UE was switched off and on".
  bool would_fail = false;       ///< Inconclusive only because the capture has lost something, at `uncertain_at`.
  bool exercised = true;         ///< False for a monitor's pass in which the judged party had nothing to get wrong.
  std::string accepted_because;  ///< The user's reason, if this is an accepted departure.
  uint32_t purposes_passed = 0;
  uint32_t purposes_failed = 0;
  std::vector<StepRecord> log;
  std::vector<Comparison> comparisons;
  std::string octets;
  FrameId overdue_at;             ///< The frame that first showed a deadline to be past.
  FrameId uncertain_at;           ///< The frame of the loss that the reason speaks of.
  uint32_t preamble_trusted = 0;  ///< A mask over the rule's preamble: what the capture does not show.
  bool inferred_clear = false;
  std::vector<const rules::Rule*> tie;  ///< The cases that fit equally well, if `--case auto` cannot tell.

  Verdict purpose(size_t index) const {
    return purposes_failed >> index & 1   ? Verdict::fail
           : purposes_passed >> index & 1 ? Verdict::pass
                                          : Verdict::inconclusive;
  }
  Bytes view(Slice slice) const { return as_bytes(octets).subspan(slice.first, slice.size); }
  std::span<const Comparison> comparisons_of(const StepRecord& record) const {
    return std::span(comparisons).subspan(record.comparisons.first, record.comparisons.size);
  }
  const StepRecord* record_of(const rules::Step* wanted) const;
  std::string rule_id() const { return rule ? rule->id : "auto"; }
  bool is_test_case() const { return !rule || rule->is_test_case; }
  bool is_about_network() const { return rule && rule->party == rules::Party::network; }

  std::string expected_text(const Comparison& comparison) const;
  std::string seen_text(const Comparison& comparison) const;
  /// "apn sos, expected absent".
  std::string mismatch_text(const Comparison& comparison) const;
};

/// Which of the checks that hold a run keeps. Those that do not hold are always kept.
enum class Detail : uint8_t { none, own, defaults_too };

/// Results live only for the call, except that a run stays where it is from on_step() or on_overdue() to on_close().
class ResultSink {
 public:
  virtual ~ResultSink() = default;
  /// A step of a test case, as soon as the run is known to be one.
  virtual void on_step(const Result& /*run*/, const StepRecord& /*record*/) {}
  /// A deadline has passed, but a gap in the capture may yet excuse it.
  virtual void on_overdue(const Result& /*run*/, const StepRecord& /*record*/) {}
  virtual void on_result(const Result& result) = 0;
  /// A run that was open is over, whether or not it has given a result.
  virtual void on_close(const Result& /*run*/) {}
  /// For the runs of test cases after the first few hundred.
  virtual Detail detail_of_many() const { return Detail::defaults_too; }
};

}  // namespace nasverdict::engine
