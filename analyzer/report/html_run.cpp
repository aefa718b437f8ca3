#include "report/html_run.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "report/ie_tree.h"
#include "report/report.h"
#include "rules/windows.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::StepStatus;
using rules::Step;

// Columns of the ladder, in SVG units.
constexpr int width = 1000;
constexpr int ue_x = 235;
constexpr int network_x = 665;
constexpr int bar_x = 735;
constexpr int bar_width = 250;
constexpr int header_height = 34;

std::string shortened(const std::string& text, size_t length) {
  if (text.size() <= length) return text;
  while (length > 0 && (text[length] & 0xc0) == 0x80) --length;  // Not inside a character.
  return text.substr(0, length) + "…";
}

/// The measured time as a bar, over the window in which the message was due or forbidden.
std::string timer_bar(const StepRow& row, int y) {
  const engine::Window& window = row.record->window;
  const double measured = in_seconds(row.measured());
  const double latest = window.latest >= forever / 2 ? measured * 1.5 : in_seconds(window.latest);
  const bool open_ended = row.step->timing.not_before && !row.step->timing.within;
  const double scale = std::max(
      (open_ended ? std::max(measured, in_seconds(window.earliest)) : std::clamp(measured, latest, latest * 3)) * 1.15,
      1e-3);
  const auto x = [&](double value) { return std::min(value / scale, 1.0) * bar_width; };
  const bool forbidden = row.step->kind == Step::Kind::forbid;
  const std::string limits = open_ended ? fmt::format("from {} s", seconds_text(window.earliest)) : describe(window);
  return fmt::format(
      R"svg(<g transform="translate({},{})"><rect class="track" width="{}" height="12"/>)svg"
      R"(<rect class="{}" x="{:.1f}" y="-2" width="{:.1f}" height="16"/>)"
      R"(<rect class="bar" y="4" width="{:.1f}" height="4"/><text class="small" y="-6">{}; {} {} {}</text></g>)",
      bar_x, y - 2, bar_width, forbidden ? "forbidden" : "allowed", x(in_seconds(window.earliest)),
      std::max(x(latest) - x(in_seconds(window.earliest)), 1.0), x(measured),
      row.has_message() ? seconds_text(row.measured()) + " s" : "none",
      escape_markup(shortened(printable(window.timer->name), 16)), forbidden ? "forbids" : "allows", limits);
}

std::string ladder_row(const StepRow& row, int top, int height, const std::string& anchor) {
  const int y = top + height - 11;
  const int middle = (ue_x + network_x) / 2;
  std::string svg = fmt::format(
      R"(<g class="{}"><rect class="band" y="{}" width="{}" height="{}"/><text class="label" x="8" y="{}">{}</text>)",
      name_of(row.status), top, width, height, y, escape_markup(shortened(row.label, 11)));
  if (!row.purposes.empty())
    svg += fmt::format(R"(<text class="small" x="{}" y="{}">TP {}</text>)", network_x + 10, y,
                       escape_markup(row.purposes));
  if (row.step->kind == Step::Kind::action) {
    return svg + fmt::format(R"(<text class="action" x="{}" y="{}">{}</text></g>)", middle, y,
                             escape_markup(shortened(row.message, 72)));
  }

  if (row.has_message()) {
    svg += fmt::format(
        R"(<text class="number" x="145" y="{0}">{1}</text><text class="number" x="220" y="{0}">{2:.3f}</text>)", y,
        row.record->at.frame.number, in_seconds(row.record->at.time));
  }
  const bool uplink = row.record && row.status != StepStatus::not_observable
                          ? row.record->direction == Direction::uplink
                          : row.step->pattern.party == rules::Party::ue;
  const int tip = uplink ? network_x : ue_x;
  const std::string arrow = fmt::format(
      R"(<path class="arrow{}" d="M{} {}H{}"/><path class="head" d="M{} {}l{} -4v8z"/><text class="message" x="{}" y="{}">{}{}</text>)",
      row.has_message() ? "" : " unseen", uplink ? ue_x : network_x, y + 2, tip, tip, y + 2, uplink ? -9 : 9, middle,
      y - 5, row.status == StepStatus::fail ? "✗ " : "", escape_markup(shortened(row.message, 58)));
  svg += row.has_message() ? fmt::format(R"(<a href="#{}">{}</a>)", anchor, arrow) : arrow;
  return svg + (row.is_timed() ? timer_bar(row, y) : "") + "</g>";
}

std::string ladder(const std::vector<StepRow>& rows, size_t id) {
  std::string body;
  int top = header_height;
  for (const StepRow& row : rows) {
    if (row.status == StepStatus::not_reached) continue;
    const int height = row.step->kind == Step::Kind::action ? 24 : 38;
    body += ladder_row(row, top, height, fmt::format("m{}-{}", id, row.step->index));
    top += height;
  }
  return fmt::format(
      R"(<svg class="ladder" viewBox="0 0 {0} {1}" role="img" aria-label="Messages between UE and network">{2}<path class="life" d="M{3} 26V{1}M{4} 26V{1}"/>)"
      R"(<g class="heading"><text x="8" y="19">Step</text><text class="number" x="145" y="19">Frame</text><text class="number" x="205" y="19">Time, s</text>)"
      R"(<text class="party" x="{3}" y="19">UE</text><text class="party" x="{4}" y="19">Network</text><text x="{5}" y="19">Timer</text></g></svg>)",
      width, top + 6, body, ue_x, network_x, bar_x);
}

std::string message_details(const Result& result, const StepRow& row, size_t id, const Presenter& say) {
  std::string checks;
  const auto add = [&](std::string_view style, const std::string& expected, const std::string& seen) {
    checks += fmt::format(R"(<tr class="{}"><td>{}</td><td>{}</td></tr>)", style, escape_markup(expected),
                          escape_markup(seen));
  };
  const bool contents_wrong =
      std::any_of(row.checks.begin(), row.checks.end(), [](const CheckRow& c) { return c.truth == rules::Truth::no; });
  if (row.is_timed())
    add(row.status == StepStatus::fail && !contents_wrong ? "wrong" : "", say.expected_time(row),
        seconds_text(row.measured()) + " s");
  for (const CheckRow& check : row.checks)
    add(check.truth == rules::Truth::no ? "wrong" : "", check.expected + (check.is_default ? " (default)" : ""),
        check.seen);

  std::string ies;
  if (nas::Message message; message.parse(result.view(row.record->octets), row.record->direction)) {
    for (const auto& [name, value] : flatten(ie_tree(message, say.mask)))
      ies += fmt::format("<tr><td>{}</td><td>{}</td></tr>", name, escape_markup(say.text(value)));
  }
  const auto table = [](std::string_view left, std::string_view right, const std::string& body) {
    return body.empty() ? "" : fmt::format("<table><tr><th>{}</th><th>{}</th></tr>{}</table>", left, right, body);
  };
  const bool decisive = row.status == StepStatus::fail || row.status == StepStatus::inconclusive;
  return fmt::format(
      R"(<details class="message {}" id="m{}-{}"{}><summary>Step {}, frame {}: {}</summary><div class="pair">{}{}{}</div></details>)",
      name_of(row.status), id, row.step->index, decisive ? " open" : "", escape_markup(row.label),
      escape_markup(say.frame(row.record->at.frame)), escape_markup(row.message), table("Expected", "Seen", checks),
      table("IE", "Value", ies), checks.empty() && ies.empty() ? "<p>No contents are checked.</p>" : "");
}

}  // namespace

std::string html_badge(engine::Verdict verdict) {
  return fmt::format(R"(<span class="badge {0}">{0}</span>)", name_of(verdict));
}

std::string html_badge(const Result& result) {
  const Finding finding = finding_of(result);
  const char* style = finding == Finding::suspect    ? "suspect"
                      : finding == Finding::accepted ? "accepted"
                                                     : name_of(result.verdict);
  return fmt::format(R"(<span class="badge {}">{}{}</span>)", style, result.is_about_network() ? "network: " : "",
                     finding_text(finding));
}

std::string html_run(const Result& result, size_t id, const Presenter& say) {
  const auto safe = [&](std::string_view raw) { return escape_markup(say.text(raw)); };
  const std::string place = result.verdict == engine::Verdict::pass ? "" : say.place_and_time(result);
  std::string html =
      fmt::format(R"(<p class="reason {}">{}{}</p>)", name_of(result.verdict),
                  place.empty() ? "" : "<b>At " + escape_markup(place) + ":</b> ", escape_markup(say.reason(result)));
  if (!result.accepted_because.empty()) html += "<p><b>Accepted:</b> " + safe(result.accepted_because) + "</p>";
  const std::vector<StepRow> rows = say.rows(result);
  if (rows.empty()) return html;

  std::string purposes;
  for (size_t i = 0; i < result.rule->purposes.size(); ++i) {
    const rules::Purpose& purpose = result.rule->purposes[i];
    purposes += fmt::format("<tr><td>TP&nbsp;{}</td><td>{}</td><td>{}</td></tr>", safe(purpose.id),
                            html_badge(result.purpose(i)), safe(purpose.text));
  }
  if (!purposes.empty()) html += R"(<table class="purposes">)" + purposes + "</table>";
  html += ladder(rows, id);
  std::vector<std::string> notes = say.notes(result);
  std::vector<std::string> not_reached;
  for (const StepRow& row : rows) {
    if (row.has_message()) html += message_details(result, row, id, say);
    if (row.status == StepStatus::not_reached && std::ranges::count(not_reached, row.label) == 0)
      not_reached.push_back(row.label);
  }
  if (!not_reached.empty()) notes.push_back(fmt::format("not seen: step {}", fmt::join(not_reached, ", ")));
  for (const std::string& note : notes) html += R"(<p class="note">Note: )" + escape_markup(note) + "</p>";
  for (const std::string& doubt : result.rule->can_be_wrong)
    html += R"(<p class="note">Can be wrong: )" + safe(doubt) + "</p>";
  for (const std::string& line : say.filter_lines(result)) {
    const size_t filter = line.rfind(": ") + 2;
    html += fmt::format(R"(<p class="note">{}<code>{}</code></p>)", escape_markup(line.substr(0, filter)),
                        line.substr(filter));
  }
  return html;
}

}  // namespace nasverdict::report
