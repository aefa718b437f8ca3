// One self-contained page: a summary by rule and purpose, a searchable list of results, and their ladders.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "core/text.h"
#include "report/html_assets.h"
#include "report/html_run.h"
#include "report/report.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::Verdict;

// What keeps a page of thousands of UEs quick to open; the ladders are by Finding.
constexpr std::array<size_t, engine::all_findings.size()> ladders_per_rule{100, 20, 20, 5, 20, 5, 0};
constexpr size_t rows_per_section = 10'000;
constexpr size_t ladders_open = 5;

std::string count_cell(uint64_t count) {
  return fmt::format(R"(<td class="count{}">{}</td>)", count == 0 ? " zero" : "", count);
}

std::string count_cells(const engine::Tally& tally) {
  std::string cells;
  for (const Verdict verdict : worst_first) cells += count_cell(count_of(tally, verdict));
  return cells;
}

constexpr std::string_view verdict_headings =
    R"(<th class="count">Fail</th><th class="count">Inconclusive</th><th class="count">Pass</th>)";

class HtmlReport final : public Report {
 public:
  HtmlReport(Write write, const Presenter& presenter) : write_(std::move(write)), say_(presenter) {}

  void on_result(const Result& result) override {
    const Finding finding = finding_of(result);
    Counted& counted = counted_[result.rule];
    counted.purposes.resize(result.rule ? result.rule->purposes.size() : 0);
    for (size_t i = 0; i < counted.purposes.size(); ++i) ++counted.purposes[i][static_cast<size_t>(result.purpose(i))];

    Section& section = sections_[{finding, result.is_about_network()}];
    ++results_;
    if (++section.results > rows_per_section && !say_.all) return;
    ++rows_;
    std::string who = escape_markup(say_.ue(result.ue));
    if (++counted.ladders[finding] <= ladders_per_rule[static_cast<size_t>(finding)] || say_.all) {
      const std::string title =
          fmt::format("{} {} &middot; {}", html_badge(result),
                      safe(result.rule_id() + " " + (result.rule ? result.rule->title : "")), who);
      ++last_id_;
      section.runs.push_back({last_id_, title, html_run(result, last_id_, say_)});
      who = fmt::format(R"(<a href="#r{}">{}</a>)", last_id_, who);
    }
    const std::string what = say_.place_and_time(result) + (result.at.frame ? ": " : "") + say_.reason(result);
    section.rows += fmt::format(R"(<tr><td>{}</td><td class="tight">{}</td><td class="tight">{}</td><td>{}</td></tr>)",
                                html_badge(result), safe(result.rule_id()), who,
                                result.verdict == Verdict::pass ? "" : escape_markup(what));
  }

  void finish(const Summary& summary) override {
    write_header(summary);
    write_("<h2>Summary</h2>");
    for (const Summary::Part& part : summary.parts) {
      if (part.reason.empty()) continue;
      write_(fmt::format(R"(<p class="reason inconclusive">{}: {}</p>)", file_name(part),
                         escape_markup(printable(part.reason))));
    }
    write_test_cases(summary);
    write_campaign(summary);
    write_monitors(summary, rules::Party::ue);
    write_monitors(summary, rules::Party::network);
    write_troubles(summary);
    write_results();
    write_runs();
    write_method(summary);
    write_(fmt::format("<footer>nasverdict {}. {}{}</footer><script>{}</script></body></html>\n", NASVERDICT_VERSION,
                       disclaimer, say_.mask ? " IMSIs and IMEIs are masked here, but not in the captures." : "",
                       html_assets()[1].second));
  }

 private:
  struct Run {
    size_t id;
    std::string title;
    std::string body;
  };
  struct Section {
    size_t results = 0;
    std::string rows;
    std::vector<Run> runs;
  };
  struct Counted {
    std::vector<engine::Tally> purposes;
    Score ladders;
  };

  std::string safe(std::string_view raw) const { return escape_markup(say_.text(raw)); }
  static std::string file_name(const Summary::Part& part) { return escape_markup(printable(part.name)); }

  void write_header(const Summary& summary) {
    const Summary::Part& first = summary.parts[0];
    const std::string name = summary.parts.size() > 1
                                 ? fmt::format("{} and {} more", file_name(first), summary.parts.size() - 1)
                                 : file_name(first);
    write_(fmt::format(
        R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">)"
        R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">)"
        R"(<title>{0}: {1}</title><style>{2}</style></head><body><header><div><h1>Conformance report</h1>)"
        R"(<p>{1}</p><p>{3}</p></div><div class="verdict">{4}<p>{5}</p></div></header>)"
        "\n",
        name_of(summary.verdict), name, html_assets()[0].second,
        is_date(first.start) ? "Captured from " + date_time_text(first.start) : "", html_badge(summary.verdict),
        escape_markup(summary.scope_text())));
  }

  void write_test_cases(const Summary& summary) {
    std::vector<const rules::Rule*> order;
    for (const auto& rule : summary.rules->rules) {
      if (rule->is_test_case && summary.scores[rule->index].total() != 0) order.push_back(rule.get());
    }
    if (order.empty()) return;
    std::ranges::stable_sort(order, {}, [&](const rules::Rule* rule) {
      const Score& score = summary.scores[rule->index];
      return std::pair(score[Finding::fail] == 0, score[Finding::pass] == score.total());
    });
    write_(fmt::format(R"(<table id="summary"><tr><th>Test case</th><th></th>{}</tr>)", verdict_headings));
    for (const rules::Rule* rule : order) {
      write_(fmt::format(R"(<tr><td class="tight"><b>{}</b></td><td>{}</td>{}</tr>)", safe(rule->id), safe(rule->title),
                         count_cells(summary.scores[rule->index].tally())));
      const std::vector<engine::Tally>& purposes = counted_[rule].purposes;
      for (size_t i = 0; i < purposes.size(); ++i) {
        write_(fmt::format(R"(<tr class="purpose"><td></td><td>TP {}: {}</td>{}</tr>)", safe(rule->purposes[i].id),
                           safe(rule->purposes[i].text), count_cells(purposes[i])));
      }
    }
    write_("</table>\n");
  }

  void write_campaign(const Summary& summary) {
    const std::vector<CampaignRow> rows = campaign_of(summary);
    if (rows.empty()) return;
    write_(fmt::format(R"(<h2>Captures by test case and verdict</h2><table id="campaign"><tr><th>Test case</th>)"
                       "<th>Failed in</th>{}</tr>",
                       verdict_headings));
    for (const CampaignRow& row : rows) {
      write_(fmt::format(R"(<tr><td class="tight"><b>{}</b></td><td>{}</td>{}</tr>)", safe(row.test_case->id),
                         escape_markup(fmt::format("{}", fmt::join(row.failed_in, ", "))), count_cells(row.captures)));
    }
    write_("</table>\n");
  }

  void write_monitors(const Summary& summary, rules::Party party) {
    const std::vector<Subject> subjects = subjects_of(summary, party);
    if (subjects.empty()) return;
    const Score& all = party == rules::Party::ue ? summary.scope.monitors : summary.scope.network;
    std::vector<Finding> columns;
    write_(fmt::format(R"(<h2>Checks of {}{}</h2><table class="monitors"><tr><th>Monitor</th><th></th>)",
                       party_text(party), summary.policy->judges(party) ? "" : " (no part of the verdict)"));
    for (const Finding finding : engine::all_findings) {
      if (all[finding] == 0 && finding != Finding::fail && finding != Finding::pass) continue;
      columns.push_back(finding);
      write_(fmt::format(R"(<th class="count">{}</th>)", capitalised(finding_text(finding))));
    }
    write_("</tr>");
    for (const Subject& subject : subjects) {
      write_(fmt::format(R"(<tr class="subject"><td colspan="{}">{}</td></tr>)", columns.size() + 2,
                         escape_markup(subject.name)));
      for (const rules::Rule* rule : subject.monitors) {
        write_(fmt::format(R"(<tr><td class="tight"><b>{}</b></td><td>{}</td>)", safe(rule->id), safe(rule->title)));
        for (const Finding finding : columns) write_(count_cell(summary.scores[rule->index][finding]));
        write_("</tr>");
      }
    }
    write_("</table>\n");
  }

  void write_troubles(const Summary& summary) {
    std::string items;
    for (const Summary::Part& part : summary.parts) {
      for (const std::string& line : part.troubles)
        items +=
            fmt::format("<li>{}{}</li>", summary.parts.size() > 1 ? file_name(part) + ": " : "", escape_markup(line));
    }
    if (!items.empty())
      write_(fmt::format(R"(<h2>What went wrong</h2><ul>{}</ul><p class="note">{}</p>)", items, pointer_to_explain));
  }

  void write_results() {
    if (results_ < 2) return;
    write_(
        R"(<h2>Results by UE</h2><input id="search" type="search" aria-label="Search" placeholder="Search by IMSI, rule, verdict or reason"><span id="shown" class="note"></span>)"
        R"(<table id="results"><thead><tr><th>Verdict</th><th>Rule</th><th>UE</th><th>Finding</th></tr></thead><tbody>)");
    for (const auto& [kind, section] : sections_) write_(section.rows);
    write_(
        fmt::format(R"(</tbody></table><p class="note">{}{}</p>)",
                    rows_ < results_ ? fmt::format("{} more results are only counted. ", results_ - rows_) : "",
                    last_id_ < results_ ? "A UE with no link has no ladder here; run again with --ue or --all." : ""));
  }

  void write_runs() {
    size_t written = 0;
    for (const auto& [kind, section] : sections_) {
      const auto [finding, is_network] = kind;
      write_(
          fmt::format("<h2>{}</h2>", section_heading(finding, is_network ? rules::Party::network : rules::Party::ue)));
      for (const Run& run : section.runs) {
        // A pass is opened only where there is nothing else.
        const bool open = written++ < (finding == Finding::pass ? 1 : ladders_open);
        write_(fmt::format(R"(<details class="run" id="r{}"{}><summary>{}</summary>{}</details>)"
                           "\n",
                           run.id, open ? " open" : "", run.title, run.body));
      }
    }
  }

  void write_method(const Summary& summary) {
    write_("<h2>What was read</h2>");
    for (const Summary::Part& part : summary.parts) {
      write_(fmt::format("<p><b>{}</b>", file_name(part)));
      if (summary.parts.size() > 1)
        write_(fmt::format(" {} {}", html_badge(part.verdict), escape_markup(summary.scope_text(part))));
      for (const std::string& line : say_.statistics(part)) write_("<br>" + escape_markup(line));
      write_("</p>");
    }
    write_(
        "<h2>Rules that applied</h2><table><tr><th>Rule</th><th>Revision</th><th>Source</th><th>Parameters</th></tr>");
    for (const auto& rule : summary.rules->rules) {
      if (summary.scores[rule->index].total() == 0) continue;
      std::vector<std::string> parameters;
      for (const rules::Parameter& parameter : rule->parameters)
        parameters.push_back(safe(parameter.name + " = " + parameter.text()));
      write_(fmt::format(R"(<tr><td class="tight">{}</td><td>{}</td><td>{}</td><td>{}</td></tr>)", safe(rule->id),
                         safe(rule->revision), safe(rule->source), fmt::join(parameters, "; ")));
    }
    write_("</table>\n");
  }

  Write write_;
  const Presenter& say_;
  std::map<std::pair<Finding, bool>, Section> sections_;  ///< The second is true for the network.
  std::map<const rules::Rule*, Counted> counted_;
  size_t results_ = 0;
  size_t rows_ = 0;
  size_t last_id_ = 0;
};

}  // namespace

std::unique_ptr<Report> make_html_report(Write write, const Presenter& presenter) {
  return std::make_unique<HtmlReport>(std::move(write), presenter);
}

}  // namespace nasverdict::report
