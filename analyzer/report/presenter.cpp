#include "report/presenter.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "rules/windows.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::StepRecord;
using engine::StepStatus;
using rules::Step;

// Country and network code, or an IMEI's reporting body and the start of its type.
constexpr size_t digits_kept = 5;

/// Only a whole word of 14 to 16 digits can be an IMSI, IMEI or IMEISV. Digits inside a RAND or other octets are not.
void mask_long_numbers(std::string& text) {
  constexpr std::string_view hex_digits = "0123456789abcdef";
  constexpr std::string_view digits = hex_digits.substr(0, 10);
  for (size_t start = text.find_first_of(hex_digits); start != std::string::npos;) {
    const size_t end = std::min(text.find_first_not_of(hex_digits, start), text.size());
    if (end - start >= 14 && end - start <= 16 && text.find_first_not_of(digits, start) >= end)
      text.replace(start + digits_kept, end - start - digits_kept, end - start - digits_kept, '*');
    start = text.find_first_of(hex_digits, end);
  }
}

std::string expected_message(const Step& step) {
  return (step.kind == Step::Kind::forbid ? "no " : "") + step.pattern.text;
}

}  // namespace

std::string message_text(const StepRecord& record) {
  if (record.message == MessageId::none) return expected_message(*record.step);
  return std::string(record.name.empty() ? name_of(record.message) : record.name);
}

std::string Presenter::text(std::string_view raw) const {
  std::string safe = printable(raw);
  if (mask) mask_long_numbers(safe);
  return safe;
}

std::optional<std::string> Presenter::imsi(const ue::Identity& ue) const {
  if (ue.imsi == Imsi::none) return std::nullopt;
  std::string digits = imsi_text(ue.imsi);
  if (!mask) return digits;
  // The UE's number is its pseudonym. A hash of so few digits could be reversed by trying them all.
  return fmt::format("{}*{:*>9}", digits.substr(0, digits_kept), static_cast<uint32_t>(ue.number));
}

std::string Presenter::ue(const ue::Identity& ue) const {
  if (ue.number == ue::UeNumber::none) return "no UE";
  const auto number = static_cast<uint32_t>(ue.number);
  if (const auto digits = imsi(ue)) return fmt::format("UE {} (IMSI {})", number, *digits);
  if (ue.stmsi == STmsi::none) return fmt::format("UE {}", number);
  return fmt::format("UE {} (S-TMSI {:010x})", number, static_cast<uint64_t>(ue.stmsi));
}

std::string Presenter::capture(FrameId frame) const {
  return frame.file < captures.size() ? printable(captures[frame.file]) : "";
}

std::string Presenter::frame(FrameId frame) const {
  if (captures.size() < 2 || frame.file >= captures.size()) return std::to_string(frame.number);
  return fmt::format("{} of {}", frame.number, capture(frame));
}

std::string Presenter::place(const Result& result) const {
  std::vector<std::string> parts;
  if (result.step) parts.push_back("step " + text(result.step->label));
  if (result.at.frame) parts.push_back("frame " + frame(result.at.frame));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string Presenter::place_and_time(const Result& result) const {
  const std::optional<Time> date = date_of(result);
  return date ? fmt::format("{}, {}", place(result), date_time_text(*date)) : place(result);
}

std::string Presenter::reason(const Result& result) const {
  std::string reason = text(result.reason);
  if (!spans_files(result)) return reason;
  constexpr std::string_view word = "frame ";
  const std::vector<FrameId> frames = evidence_frames(result);
  for (size_t at = reason.find(word); at != std::string::npos; at = reason.find(word, at)) {
    const size_t start = at + word.size();
    at = std::min(reason.find_first_not_of("0123456789", start), reason.size());
    const std::optional<int64_t> number = parse_integer(std::string_view(reason).substr(start, at - start));
    // A reason looks back. So if two files have a frame of this number, it is not the one that decided.
    FrameId meant = result.at.frame.number == number ? result.at.frame : FrameId{};
    for (const FrameId frame : frames) {
      if (frame.number == number && frame != result.at.frame) meant = frame;
    }
    if (!meant) continue;
    const std::string file = " of " + capture(meant);
    reason.insert(at, file);
    at += file.size();
  }
  return reason;
}

std::vector<std::string> Presenter::filter_lines(const Result& result) const {
  std::vector<FrameId> frames = evidence_frames(result);
  const auto in_one_file = [](FrameId a, FrameId b) { return a.file == b.file; };
  frames.erase(std::unique(frames.begin(), frames.end(), in_one_file), frames.end());
  std::vector<std::string> lines;
  lines.reserve(frames.size());
  for (const FrameId frame : frames) {
    lines.push_back(fmt::format("Wireshark filter{}: {}", captures.size() > 1 ? " for " + capture(frame) : "",
                                evidence_filter(result, frame.file)));
  }
  return lines;
}

StepRow Presenter::row(const Result& result, const StepRecord& record) const {
  const Step& step = *record.step;
  StepRow row{&step, &record, record.status, text(step.label), {}, text(purposes_text(*result.rule, step.purposes)),
              {}};
  row.message = message_text(record);
  if (row.has_message() && !step.pattern.messages[rules::message_key(record.message, record.direction)]) {
    row.checks.push_back({expected_message(step), row.message, rules::Truth::no, false});
  }
  for (const engine::Comparison& comparison : result.comparisons_of(record)) {
    if (!defaults && comparison.check->is_default && comparison.truth != rules::Truth::no) continue;
    row.checks.push_back({text(result.expected_text(comparison)), text(result.seen_text(comparison)), comparison.truth,
                          comparison.check->is_default});
  }
  return row;
}

std::vector<StepRow> Presenter::rows(const Result& result) const {
  std::vector<StepRow> table;
  if (!result.rule || result.log.empty()) return table;
  const bool complete = result.verdict == engine::Verdict::pass;
  size_t reached = 0;
  for (const StepRecord& record : result.log) reached = std::max(reached, record.step->index);

  for (const Step& step : result.rule->steps) {
    if (const StepRecord* record = result.record_of(&step)) {
      table.push_back(row(result, *record));
      continue;
    }
    const bool action = step.kind == Step::Kind::action;
    const bool behind = step.index < reached || complete;
    // Optional steps that did not come, and branches not taken, are left out.
    if (!action && (step.optional || !result.is_test_case() || (behind && step.in_branch))) continue;
    table.push_back({&step,
                     nullptr,
                     action && behind ? StepStatus::not_observable : StepStatus::not_reached,
                     text(step.label),
                     text(action ? step.text : step.pattern.text),
                     text(purposes_text(*result.rule, step.purposes)),
                     {}});
  }
  return table;
}

std::string Presenter::expected_time(const StepRow& row) const {
  const StepRecord& record = *row.record;
  const FrameId start = record.timer_start.frame;
  return fmt::format("{}{} after frame {} ({})", row.step->kind == Step::Kind::forbid ? "none " : "",
                     describe(record.window),
                     start.file == record.at.frame.file ? std::to_string(start.number) : frame(start),
                     text(record.window.timer ? record.window.timer->name : "guard time"));
}

std::vector<std::string> Presenter::notes(const Result& result) const {
  std::vector<std::string> notes;
  for (size_t i = 0; result.rule && i < result.rule->preamble.size(); ++i) {
    if ((result.preamble_trusted >> (i % 32) & 1) == 0) continue;
    if (notes.empty())
      notes.emplace_back("the capture does not show this part of the preamble, so it is taken on trust: ");
    notes[0] += (notes[0].back() == ' ' ? "" : ", ") + text(result.rule->preamble[i].condition.text);
  }
  if (result.inferred_clear)
    notes.emplace_back("no SECURITY MODE COMMAND was seen; null ciphering is inferred, as all of each message parses");
  return notes;
}

std::vector<std::string> Presenter::statistics(const Summary::Part& part) const {
  const Diagnostics& diagnostics = part.diagnostics;
  const Counts& n = diagnostics.counts;
  if (!part.complete && !part.last_frame) return {};
  std::vector<std::string> lines{
      fmt::format("{} over {} s{}: {} S1AP{} and {} RRC messages, {}; {}{}", counted(n.frames, "frame"),
                  seconds_text(part.duration), is_date(part.start) ? " from " + date_time_text(part.start) : "", n.s1ap,
                  n.ngap != 0 ? fmt::format(", {} NGAP", n.ngap) : "", n.rrc, counted(n.other_frames, "other frame"),
                  counted(n.ues, "UE"),
                  n.ues_forgotten != 0 ? fmt::format(", {} forgotten when quiet", n.ues_forgotten) : ""),
      fmt::format("NAS: {} clear, {} deciphered, {} ciphered, {} malformed{}; {} copies merged; {} gaps", n.nas_clear,
                  n.nas_deciphered, n.nas_ciphered, n.nas_malformed,
                  n.macs_verified != 0 ? fmt::format("; {} MACs verified", n.macs_verified) : "", n.copies_merged,
                  diagnostics.gaps())};
  for (const Anomaly found : diagnostics.anomalies()) lines.push_back(anomaly(diagnostics, found));
  return lines;
}

std::string Presenter::anomaly(const Diagnostics& diagnostics, Anomaly anomaly) const {
  const Diagnostics::Entry& entry = diagnostics[anomaly];
  const AnomalyText& words = describe(anomaly);
  // A file's own statistics do not say where the frames were lost.
  if (!entry.first || anomaly == Anomaly::capture_drops)
    return fmt::format("{}: {}; {}", words.what, entry.count, words.remedy);
  return fmt::format("{}: {}, {}at frame {}{}; {}", words.what, entry.count, entry.count > 1 ? "first " : "",
                     frame(entry.first), entry.detail.empty() ? "" : " (" + text(entry.detail) + ")", words.remedy);
}

std::vector<FrameId> evidence_frames(const Result& result) {
  std::vector<FrameId> frames{result.start.frame, result.overdue_at, result.uncertain_at};
  if (!result.log.empty()) frames.push_back(result.log.front().timer_start.frame);
  if (result.verdict != engine::Verdict::pass) frames.push_back(result.at.frame);
  for (const StepRecord& record : result.log) {
    if (record.message != MessageId::none)
      frames.insert(frames.end(), {record.at.frame, record.copies[0], record.copies[1]});
  }
  std::erase(frames, FrameId{});
  std::sort(frames.begin(), frames.end());
  frames.erase(std::unique(frames.begin(), frames.end()), frames.end());
  return frames;
}

bool spans_files(const Result& result) {
  const std::vector<FrameId> frames = evidence_frames(result);
  return !frames.empty() && frames.front().file != frames.back().file;
}

std::optional<Time> date_of(const Result& result) {
  if (!result.at.frame || !is_date(result.clock_origin + result.at.time)) return std::nullopt;
  return result.clock_origin + result.at.time;
}

std::string evidence_filter(const Result& result, uint32_t file) {
  std::vector<uint32_t> numbers;
  for (const FrameId frame : evidence_frames(result)) {
    if (frame.file == file) numbers.push_back(frame.number);
  }
  return numbers.empty() ? "" : fmt::format("frame.number in {{{}}}", fmt::join(numbers, ", "));
}

std::string purposes_text(const rules::Rule& rule, uint32_t mask) {
  std::string text;
  for (size_t i = 0; i < rule.purposes.size(); ++i) {
    if (mask >> i & 1) text += (text.empty() ? "" : ", ") + rule.purposes[i].id;
  }
  return text;
}

}  // namespace nasverdict::report
