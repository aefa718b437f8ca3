#include "fuzz/long_way.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/mman.h>

#include "capture/pcap_reader.h"
#include "capture/wiretap_file.h"
#include "report/report.h"

#ifdef NASVERDICT_SANITIZE
#include <sanitizer/lsan_interface.h>
#endif

namespace nasverdict::fuzz {
namespace {

/// Gives the condition two more tests, which change nothing but which the decision tree cannot judge.
void hide_from_tree(rules::Condition& condition) {
  using Op = rules::Condition::Op;
  const auto joined = [](Op op, rules::Condition first, int64_t compared_with_zero) {
    rules::Condition both;
    both.op = op;
    both.children = {std::move(first), {}};
    both.children.back().op = Op::equal;
    both.children.back().operand.number = compared_with_zero;
    return both;
  };
  condition = joined(Op::all, joined(Op::any, condition, 1), 0);
}

struct Transcript {
  std::vector<std::string> lines;
  uint64_t findings = 0;
};

/// Sorted, since deadlines of different UEs that one frame settles come in no fixed order.
Transcript transcript_of(const Setup& setup, const std::function<void(Analyzer&)>& feed) {
  Transcript transcript;
  const report::Presenter presenter{{"input"}, false, true};
  const auto report =
      report::make_jsonl_report([&](std::string_view line) { transcript.lines.emplace_back(line); }, presenter);
  const auto analyzer = std::make_unique<Analyzer>(setup, *report, nullptr);
  feed(*analyzer);
  analyzer->finish();
  report->finish(report::Summary("input", *analyzer));
  for (const auto& rule : setup.rules.rules) {
    const engine::Tally& tally = analyzer->scoreboard().tally(*rule);
    transcript.lines.push_back(fmt::format("{} {}", rule->id, fmt::join(tally, " ")));
    transcript.findings += tally[0] + tally[1] + tally[2];
  }
  std::ranges::sort(transcript.lines);
  return transcript;
}

}  // namespace

FrameReader::FrameReader(const generator::Capture& capture) {
  for (const generator::Packet& packet : capture)
    frames_.push_back(as_frame(packet, static_cast<uint32_t>(frames_.size() + 1)));
}

bool FrameReader::read(capture::Frame& frame) {
  if (count_ == frames_.size()) return false;
  frame = frames_[count_++];
  return true;
}

BothWays::BothWays(const std::function<Setup()>& make) : quick_(make()), plain_(make()) {
  for (const auto& rule : plain_.rules.rules) {
    for (rules::Step& step : rule->steps) {
      hide_from_tree(step.pattern.when);
      step.windows = {};
    }
  }
}

uint64_t BothWays::judge(const FrameReader& frames) const {
  const auto feed = [&](Analyzer& analyzer) {
    FrameReader reader = frames;
    analyzer.read_all(reader, [] { return true; });
  };
  const Transcript quick = transcript_of(quick_, feed);
  const Transcript plain = transcript_of(plain_, feed);
  const auto [one, other] = std::ranges::mismatch(quick.lines, plain.lines);
  if (one == quick.lines.end() && other == plain.lines.end()) return quick.findings;
  throw std::logic_error(fmt::format("the quick way gives\n{}\nand the plain way\n{}",
                                     one == quick.lines.end() ? "" : *one, other == plain.lines.end() ? "" : *other));
}

size_t read_both_ways(Bytes file) {
  const std::unique_ptr<FILE, decltype(&fclose)> copy(fdopen(memfd_create("capture", 0), "w"), fclose);
  if (!copy || (!file.empty() && fwrite(file.data(), file.size(), 1, copy.get()) != 1) || fflush(copy.get()) != 0)
    throw std::runtime_error("cannot make a file in memory");
  const std::string path = fmt::format("/proc/self/fd/{}", fileno(copy.get()));
  const std::unique_ptr<capture::PcapReader> plain = capture::PcapReader::open(path);
  if (!plain) return 0;

#ifdef NASVERDICT_SANITIZE
  const __lsan::ScopedDisabler ignore_leaks;  // Wiretap loses a buffer on some damaged blocks.
#endif
  std::optional<capture::WiretapFile> any;
  try {
    any.emplace(path);
  } catch (const Error&) {
    any.reset();  // It finds fault with options that the plain reader has no use for.
  }
  const auto view = [](const capture::Frame& f) {
    return std::tuple(f.timestamp, f.timed, f.link == 12 ? 101 : f.link, as_text(f.data), f.wire_size, f.extract,
                      f.dropped_before);
  };
  size_t count = 0;
  std::string damage;
  capture::Frame theirs;
  for (capture::Frame ours; plain->read(ours); ++count) {
    const bool has_frame = any && any->read(theirs, damage);
    if (!damage.empty()) any.reset();
    if (any && (!has_frame || view(ours) != view(theirs)))
      throw std::logic_error(fmt::format("frame {} differs", count + 1));
  }
  if (any && plain->is_read_whole() && any->read(theirs, damage)) throw std::logic_error("wiretap finds more frames");
  return count;
}

}  // namespace nasverdict::fuzz
