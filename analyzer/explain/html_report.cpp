// `explain` as one HTML file that needs nothing else.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/text.h"
#include "explain/assets.h"
#include "explain/drawings.h"
#include "explain/explanation.h"
#include "explain/words.h"
#include "report/html_assets.h"
#include "report/report.h"

namespace nasverdict::explain {
namespace {

using report::escape_markup;

constexpr size_t ladders_open = 3;
constexpr size_t groups_listed = 50;
constexpr size_t ues_listed = 30'000;

/// Escapes it, and sets what is in backquotes as code.
std::string prose(std::string_view text) {
  std::string html = escape_markup(text);
  for (size_t open = html.find('`'); open != std::string::npos; open = html.find('`', open)) {
    const size_t close = html.find('`', open + 1);
    if (close == std::string::npos) break;
    html.replace(close, 1, "</code>").replace(open, 1, "<code>");
  }
  return html;
}

std::string head_html(const Table& table) {
  std::string html = "<thead><tr>";
  for (size_t i = 0; i < table.heads.size(); ++i)
    html += fmt::format(R"(<th{}>{}</th>)", table.alignment[i] == '>' ? R"( class="right")" : "",
                        escape_markup(table.heads[i]));
  return html + "</tr></thead>";
}

std::string footnote_html(const Table& table) {
  return table.footnote.empty() ? "" : fmt::format(R"(<p class="note">{}</p>)", escape_markup(table.footnote));
}

std::string table_html(const Table& table) {
  if (table.rows.empty()) return {};
  std::string html =
      fmt::format("<h2>{}</h2><table class=\"figures\">{}<tbody>", escape_markup(table.title), head_html(table));
  for (const std::vector<std::string>& row : table.rows) {
    html += "<tr>";
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string_view style = row[i] == "."               ? "right zero"
                                     : table.alignment[i] == '>' ? "right"
                                     : row[i].starts_with(' ')   ? "inside"
                                                                 : "";
      html += fmt::format(R"(<td class="{}">{}</td>)", style, row[i] == "." ? "0" : prose(row[i]));
    }
    html += "</tr>\n";
  }
  return html + "</tbody></table>" + footnote_html(table);
}

/// The rows are data, of which the script draws one page at a time. Ten thousand table rows would make a browser slow.
std::string ue_table_html(const Table& table) {
  if (table.rows.empty()) return {};
  std::string data;
  for (const char c : nlohmann::json(table.rows).dump())
    data += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  return fmt::format(
      R"(<h2>UEs</h2><input id="search" type="search" placeholder="Search: IMSI, APN, rejected, trouble:1" aria-label="Search the UEs">)"
      R"(<span id="shown" class="note"></span><table id="ues" class="figures">{}<tbody></tbody></table>)"
      R"(<button id="more" type="button">Show more</button>{}<script id="ue-rows" type="application/json">{}</script>)",
      head_html(table), footnote_html(table), data);
}

std::string trouble_html(const Account& account, size_t number, const Ladders& ladders, const report::Presenter& say) {
  const Trouble& trouble = *account.trouble;
  const std::string_view severity = name_of(trouble.finding.severity);
  std::string html = fmt::format(
      R"(<section class="trouble {0}" id="trouble-{1}"><h3><span class="badge {0}">{1}. {0}</span> {2}</h3><div class="columns">)",
      severity, number, prose(account.headline));
  if (!account.facts.empty()) {
    html += "<div><h4>What the capture shows</h4><ul>";
    for (const std::string& fact : account.facts) html += fmt::format("<li>{}</li>", prose(fact));
    html += "</ul></div>";
  }
  if (!account.notes.empty()) {
    html += R"(<div class="usual"><h4>What is usual (not proved here)</h4>)";
    for (const Note& note : account.notes)
      html += fmt::format("<p><b>{}.</b> {} <i>Check:</i> {}</p>", prose(note.title), prose(note.meaning),
                          prose(note.check));
    html += "</div>";
  }
  html += "</div>";
  if (const std::vector<Rung> rungs = ladders.of(trouble); !rungs.empty()) {
    const bool open = number <= ladders_open && trouble.finding.severity != Severity::note;
    html += fmt::format("<details{}><summary>The messages of the first case</summary>{}</details>", open ? " open" : "",
                        ladder_svg(rungs, trouble, say));
  }
  return html + fmt::format(R"(<p class="note">In Wireshark: <code>{}</code></p></section>)"
                            "\n",
                            escape_markup(account.filter));
}

std::string chart_html(const Material& material) {
  const Timeline& timeline = material.explanation.figures().timeline();
  if (timeline.bins.empty()) return {};
  std::string legend;
  for (size_t i = 0; i < procedures::outcome_names.size(); ++i) {
    if (std::any_of(timeline.bins.begin(), timeline.bins.end(), [&](const Timeline::Bin& bin) { return bin[i] != 0; }))
      legend += fmt::format(R"(<span><i class="{0}"></i>{0}</span>)", procedures::outcome_names[i]);
  }
  return fmt::format(
      R"(<h2>Outcomes over time</h2>{}<p class="note legend">{}<span>Each bar counts the procedures that began in {}, releases apart.</span></p>)",
      timeline_svg(timeline, material.capture), legend, duration_text(timeline.width));
}

}  // namespace

std::string html_report(const Material& material, const Ladders& ladders) {
  const report::Presenter& say = material.say;
  const report::Summary::Part& capture = material.capture;
  const std::vector<Account> accounts = accounts_of(material.explanation, capture, say);
  const std::string name = escape_markup(printable(capture.name));
  std::string html = fmt::format(
      R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">)"
      R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">)"
      R"(<title>What happened in {0}</title><style>{1}{2}</style></head><body><header><div><h1>What happened</h1><p>{0}</p><p>{3}{4}</p></div>)"
      R"(<p class="overview">{5}</p></header>)"
      "\n",
      name, report::html_assets()[0].second, asset("analyzer/explain/explain.css"),
      is_date(capture.start)
          ? fmt::format("Captured from {}, for {}", date_time_text(capture.start), duration_text(capture.duration))
          : "",
      material.selection.empty() ? "" : ". Only " + escape_markup(material.selection),
      prose(overview_text(material, accounts)));
  for (const std::string& caveat : caveats_of(material))
    html += fmt::format(R"(<p class="reason inconclusive">{}</p>)", prose(caveat));
  html += chart_html(material);
  if (!accounts.empty()) html += "<h2>Troubles, worst first</h2>";
  for (size_t i = 0; i < accounts.size(); ++i) html += trouble_html(accounts[i], i + 1, ladders, say);
  html += table_html(history_table(material));
  for (const Table& table : figure_tables(material, groups_listed)) html += table_html(table);
  html += ue_table_html(ue_table(material, accounts, ues_listed));
  html += "<h2>What was read</h2>";
  for (const std::string& line : say.statistics(capture))
    html += fmt::format(R"(<p class="note">{}</p>)", escape_markup(line));
  return html + fmt::format("<footer>nasverdict {}.{}</footer><script>{}</script></body></html>\n", NASVERDICT_VERSION,
                            say.mask ? " IMSIs are masked here, but not in the captures." : "",
                            asset("analyzer/explain/explain.js"));
}

}  // namespace nasverdict::explain
