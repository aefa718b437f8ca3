#include "report/presenter.h"

#include <fmt/format.h>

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
  return record.message != MessageId::none ? std::string(name_of(record.message)) : expected_message(*record.step);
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

std::string Presenter::frame(FrameId frame) const {
  if (captures.size() < 2 || frame.file >= captures.size()) return std::to_string(frame.number);
  return fmt::format("{} of {}", frame.number, printable(captures[frame.file]));
}

std::string Presenter::place(const Result& result) const {
  std::vector<std::string> parts;
  if (result.step) parts.push_back("step " + text(result.step->label));
  if (result.at.frame) parts.push_back("frame " + frame(result.at.frame));
  return fmt::format("{}", fmt::join(parts, ", "));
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
  return text(fmt::format("{}{} after frame {} ({})", row.step->kind == Step::Kind::forbid ? "none " : "",
                          describe(record.window), record.timer_start.frame.number,
                          record.window.timer ? record.window.timer->name : "guard time"));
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
  std::vector<std::string> lines{
      fmt::format("{} frames over {} s: {} S1AP and {} RRC messages, {} other frames; {} UE{}{}", n.frames,
                  seconds_text(part.duration), n.s1ap, n.rrc, n.other_frames, n.ues, n.ues == 1 ? "" : "s",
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
  return fmt::format("{}: {}, {}at frame {}{}; {}", words.what, entry.count, entry.count > 1 ? "first " : "",
                     frame(entry.first), entry.detail.empty() ? "" : " (" + text(entry.detail) + ")", words.remedy);
}

std::vector<FrameId> evidence_frames(const Result& result) {
  std::vector<FrameId> frames{result.start.frame, result.overdue_at, result.uncertain_at};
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

std::string evidence_filter(const Result& result) {
  std::vector<uint32_t> numbers;
  for (const FrameId frame : evidence_frames(result)) {
    if (frame.file == result.at.frame.file) numbers.push_back(frame.number);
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
