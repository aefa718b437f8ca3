#include "explain/drawings.h"

#include <fmt/format.h>

#include <numeric>

#include "explain/account.h"
#include "explain/words.h"
#include "report/report.h"

namespace nasverdict::explain {
namespace {

using procedures::Family;
using procedures::Outcome;
using report::escape_markup;

constexpr double page_width = 1000;

/// 1, 2 or 5 times a power of ten.
uint64_t round_up(uint64_t number) {
  for (uint64_t power = 1;; power *= 10) {
    for (const uint64_t factor : {1U, 2U, 5U}) {
      if (power * factor >= number) return power * factor;
    }
  }
}

std::string nas_label(const Rung& rung) {
  if (rung.nas == MessageId::none) return "(NAS that cannot be read)";
  const auto named = [](MessageId id, procedures::Cause cause) {
    return cause ? fmt::format("{} #{}", name_of(id), cause.value) : std::string(name_of(id));
  };
  return named(rung.nas, rung.cause) +
         (rung.inner == MessageId::none ? "" : " + " + named(rung.inner, rung.inner_cause));
}

bool shows_failure(const Record& record, FrameId frame) {
  if (evidence_of(record, {}).at.frame == frame) return true;
  return std::any_of(record.inner.begin(), record.inner.end(),
                     [&](const Record& inner) { return shows_failure(inner, frame); });
}

}  // namespace

std::string timeline_svg(const Timeline& timeline, const report::Summary::Part& capture) {
  constexpr double left = 50;
  constexpr double top = 10;
  constexpr double height = 150;
  constexpr double width = page_width - left - 30;
  // Failures are drawn at the foot, where a thin one can still be seen.
  constexpr std::array order{Outcome::rejected,   Outcome::no_answer,  Outcome::aborted,
                             Outcome::unreadable, Outcome::unfinished, Outcome::accepted};
  // The axis leaves out the jumps of the clock, so with any of them it can only count seconds.
  const Time origin = capture.diagnostics[Anomaly::clock_jump].count == 0 ? capture.start : 0ns;
  const bool with_dates = needs_dates(capture);
  uint64_t tallest = 1;
  for (const Timeline::Bin& bin : timeline.bins)
    tallest = std::max(tallest, std::accumulate(bin.begin(), bin.end(), uint64_t{0}));
  const auto scale = static_cast<double>(round_up(tallest));
  const Time span = std::max(capture.duration, timeline.width * static_cast<int64_t>(timeline.bins.size()));
  const double step = width * static_cast<double>(timeline.width.count()) / static_cast<double>(span.count());

  std::string svg = fmt::format(R"(<svg class="chart" viewBox="0 0 {} {}" role="img" aria-label="Outcomes over time">)",
                                page_width, top + height + 24);
  for (const double share : {0.0, 1.0}) {
    const double y = top + height * (1 - share);
    svg += fmt::format(
        R"(<line class="grid" x1="{0}" x2="{1}" y1="{2}" y2="{2}"/><text x="{3}" y="{4}" text-anchor="end">{5:.0f}</text>)",
        left, left + width, y, left - 8, y + 4, scale * share);
  }
  for (int tick = 0; tick <= 4; ++tick) {
    const Time time = span / 4 * tick;
    const std::string_view anchor = with_dates && tick == 0 ? "start" : with_dates && tick == 4 ? "end" : "middle";
    svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="{}">{}</text>)", left + width * tick / 4, top + height + 18,
                       anchor, span < 8s ? "+" + duration_text(time) : CaptureTime{origin, time}.text(with_dates));
  }
  for (size_t i = 0; i < timeline.bins.size(); ++i) {
    double y = top + height;
    for (const Outcome outcome : order) {
      const uint64_t count = timeline.bins[i][static_cast<size_t>(outcome)];
      if (count == 0) continue;
      const double tall = std::max(height * static_cast<double>(count) / scale, 2.0);
      y -= tall;
      svg += fmt::format(
          R"(<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"><title>{} {} from {}</title></rect>)",
          name_of(outcome), left + step * static_cast<double>(i), y, std::max(step * 0.85, 2.0), tall, count,
          name_of(outcome), CaptureTime{origin, timeline.width * static_cast<int64_t>(i)}.text(with_dates));
    }
  }
  return svg + "</svg>";
}

std::string ladder_svg(const std::vector<Rung>& rungs, const Trouble& trouble, const report::Presenter& say) {
  constexpr double ue = 190;
  constexpr double node = 400;
  constexpr double core = 950;
  constexpr double row = 27;
  const Record& example = trouble.example;
  const Family ap = system_of(example.spec->family) == System::eps ? Family::s1ap : Family::ngap;
  const bool has_ap = std::any_of(rungs.begin(), rungs.end(), [](const Rung& rung) { return rung.is_ap; });
  const double height = 40 + row * static_cast<double>(rungs.size());

  std::string svg = fmt::format(
      R"(<svg class="ladder" viewBox="0 0 {} {}" role="img" aria-label="Message sequence">)"
      R"(<g class="heading"><text x="50" y="16" text-anchor="end">Frame</text><text x="140" y="16" text-anchor="end">Time</text>)",
      page_width, height);
  const auto add_party = [&](double x, std::string_view name) {
    svg += fmt::format(
        R"(<text class="party" x="{0}" y="16">{1}</text><line class="life" x1="{0}" x2="{0}" y1="24" y2="{2}"/>)", x,
        name, height);
  };
  add_party(ue, "UE");
  if (has_ap) add_party(node, node_noun(ap));
  add_party(core, has_ap ? party(ap, Direction::downlink).substr(4) : "Network");
  svg += "</g>";

  const FrameId evidence = evidence_of(example, trouble.finding).at.frame;
  const Time start = example.first().at.time;
  double y = 24;
  for (const Rung& rung : rungs) {
    y += row;
    const bool marked = rung.at.frame == evidence ||
                        (trouble.finding.type == Finding::Type::failure && shows_failure(example, rung.at.frame));
    const double left = rung.is_ap && !rung.has_nas ? node : ue;
    const bool up = rung.direction == Direction::uplink;
    const double tip = up ? core : left;
    const std::string label = rung.has_nas
                                  ? nas_label(rung)
                                  : std::string(rung.lower) + (rung.cause ? " (" + cause_text(rung.cause) + ")" : "");
    const Time since = rung.at.time - start;
    svg += fmt::format(
        R"(<g class="{0}"><title>{1}</title><rect class="band" x="0" y="{2}" width="{3}" height="{4}"/>)"
        R"(<text class="number" x="50" y="{5}">{6}</text><text class="number small" x="140" y="{5}">{7}{8}</text>)"
        R"(<line class="arrow" x1="{9}" x2="{10}" y1="{5}" y2="{5}"/><path class="head" d="M{11} {5}l{12} -4v8z"/>)"
        R"(<text class="message" x="{13}" y="{14}">{15}</text></g>)",
        marked ? "fail" : "",
        escape_markup(fmt::format("{} in frame {}", rung.lower.empty() ? "NAS" : rung.lower, say.frame(rung.at.frame))),
        y - row + 7, page_width, row, y, rung.at.frame.number, since < 0s ? "-" : "+",
        duration_text(std::chrono::abs(since)), left, core, tip, up ? -9 : 9,
        ((has_ap ? node : ue) + core) / 2 - (label.size() > 70 && has_ap ? 105 : 0), y - 5, escape_markup(label));
  }
  return svg + "</svg>";
}

}  // namespace nasverdict::explain
