// One self-contained page: a summary by rule and purpose, a searchable list of results, and their ladders.
#include <fmt/format.h>

#include <map>

#include "report/html_assets.h"
#include "report/html_run.h"
#include "report/report.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::Verdict;

// What keeps a page of thousands of UEs quick to open; by Verdict.
constexpr std::array<size_t, 3> ladders_per_rule{5, 20, 100};
constexpr size_t rows_per_verdict = 10'000;
constexpr size_t ladders_open = 5;

class HtmlReport final : public Report {
 public:
  HtmlReport(Write write, const Presenter& presenter) : write_(std::move(write)), say_(presenter) {}

  void on_result(const Result& result) override {
    const auto verdict = static_cast<size_t>(result.verdict);
    Counted& counted = counted_[result.rule];
    counted.purposes.resize(result.rule ? result.rule->purposes.size() : 0);
    for (size_t i = 0; i < counted.purposes.size(); ++i) ++counted.purposes[i][static_cast<size_t>(result.purpose(i))];

    Section& section = result.is_about_network() ? network_ : sections_[verdict];
    if (++section.results > rows_per_verdict && !say_.all) return;
    std::string who = escape_markup(say_.ue(result.ue));
    if (++counted.ladders[verdict] <= ladders_per_rule[verdict] || say_.all) {
      const std::string title =
          fmt::format("{} {} &middot; {}", html_badge(result.verdict),
                      safe(result.rule_id() + " " + (result.rule ? result.rule->title : "")), who);
      ++last_id_;
      section.runs.push_back({last_id_, title, html_run(result, last_id_, say_)});
      who = fmt::format(R"(<a href="#r{}">{}</a>)", last_id_, who);
    }
    const bool passed = result.verdict == Verdict::pass;
    section.rows += fmt::format(
        R"(<tr><td>{}</td><td class="tight">{}</td><td class="tight">{}</td><td>{}</td></tr>)",
        html_badge(result.verdict), safe(result.rule_id()), who,
        passed ? "" : escape_markup(say_.place(result)) + (result.at.frame ? ": " : "") + safe(result.reason));
  }

  void finish(const Summary& summary) override {
    std::vector<std::string> names;
    for (const Summary::Part& part : summary.parts) names.push_back(safe(part.name));
    write_(fmt::format(
        R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">)"
        R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">)"
        "<title>{0}: {1}</title><style>{2}</style></head><body><header><div><h1>LTE conformance "
        "report</h1><p>{1}</p></div>{3}</header>\n",
        name_of(summary.verdict), fmt::join(names, ", "), html_assets()[0].second, html_badge(summary.verdict)));
    write_rules(summary);
    write_results();
    write_runs("Runs", {&sections_[2], &sections_[1], sections_.data()});
    write_runs("The network's resends (no part of the UE's verdict)", {&network_});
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
    std::array<size_t, 3> ladders{};
  };

  std::string safe(std::string_view raw) const { return escape_markup(say_.text(raw)); }

  static std::string count_cells(const engine::Tally& tally) {
    std::string cells;
    for (const Verdict verdict : worst_first)
      cells += fmt::format(R"(<td class="count{}">{}</td>)", count_of(tally, verdict) == 0 ? " zero" : "",
                           count_of(tally, verdict));
    return cells;
  }

  static bool applied(const Summary& summary, const rules::Rule& rule) {
    return summary.tallies[rule.index] != engine::Tally{};
  }

  void write_rules(const Summary& summary) {
    std::vector<const rules::Rule*> order;
    for (const auto& rule : summary.rules->rules) {
      if (applied(summary, *rule) && rule->party == rules::Party::ue) order.push_back(rule.get());
    }
    const auto rank = [&](const rules::Rule* rule) {
      return std::tuple(summary.tallies[rule->index][2] != 0, rule->is_test_case, summary.tallies[rule->index][1] != 0);
    };
    std::stable_sort(order.begin(), order.end(), [&](auto* a, auto* b) { return rank(a) > rank(b); });

    write_("<h2>Summary</h2>");
    for (const Summary::Part& part : summary.parts) {
      if (!part.reason.empty())
        write_(fmt::format(R"(<p class="reason inconclusive">{}: {}</p>)", safe(part.name), safe(part.reason)));
    }
    write_(
        R"(<table id="summary"><tr><th>Rule</th><th></th><th class="count">Fail</th><th class="count">Inconclusive</th><th class="count">Pass</th></tr>)");
    for (const rules::Rule* rule : order) {
      write_(fmt::format(R"(<tr><td class="tight"><b>{}</b></td><td>{}</td>{}</tr>)", safe(rule->id), safe(rule->title),
                         count_cells(summary.tallies[rule->index])));
      const std::vector<engine::Tally>& purposes = counted_[rule].purposes;
      for (size_t i = 0; i < purposes.size() && rule->is_test_case; ++i) {
        write_(fmt::format(R"(<tr class="purpose"><td></td><td>TP {}: {}</td>{}</tr>)", safe(rule->purposes[i].id),
                           safe(rule->purposes[i].text), count_cells(purposes[i])));
      }
    }
    write_("</table>\n");
  }

  void write_results() {
    size_t total = 0;
    size_t left_out = 0;
    for (const Section& section : sections_) {
      total += section.results;
      left_out += say_.all ? 0 : section.results - std::min(section.results, rows_per_verdict);
    }
    if (total < 2) return;
    write_(
        R"(<h2>Results by UE</h2><input id="search" type="search" aria-label="Search" placeholder="Search by IMSI, rule, verdict or reason"><span id="shown" class="note"></span>)"
        R"(<table id="results"><thead><tr><th>Verdict</th><th>Rule</th><th>UE</th><th>Finding</th></tr></thead><tbody>)");
    for (const Verdict verdict : worst_first) write_(sections_[static_cast<size_t>(verdict)].rows);
    write_(fmt::format(R"(</tbody></table><p class="note">{}{}</p>)",
                       left_out != 0 ? fmt::format("{} more results are only counted. ", left_out) : "",
                       last_id_ < total + network_.runs.size()
                           ? "A UE with no link has no ladder here; run again with --ue and its IMSI, or with --all."
                           : ""));
  }

  void write_runs(std::string_view heading, std::initializer_list<const Section*> sections) {
    size_t written = 0;
    for (const Section* section : sections) {
      for (const Run& run : section->runs) {
        if (written == 0) write_(fmt::format("<h2>{}</h2>", escape_markup(heading)));
        // Passes and the network's findings are opened only where they are all that there is.
        const bool open = section != &network_ && written < (section == sections_.data() ? 1 : ladders_open);
        write_(fmt::format(R"(<details class="run" id="r{}"{}><summary>{}</summary>{}</details>)"
                           "\n",
                           run.id, open ? " open" : "", run.title, run.body));
        ++written;
      }
    }
  }

  void write_method(const Summary& summary) {
    write_("<h2>What was read</h2>");
    for (const Summary::Part& part : summary.parts) {
      write_(fmt::format("<p><b>{}</b> {}", safe(part.name), summary.parts.size() > 1 ? html_badge(part.verdict) : ""));
      for (const std::string& line : say_.statistics(part)) write_("<br>" + escape_markup(line));
      write_("</p>");
    }
    write_(
        "<h2>Rules that applied</h2><table><tr><th>Rule</th><th>Revision</th><th>Source</th><th>Parameters</th></tr>");
    for (const auto& rule : summary.rules->rules) {
      if (!applied(summary, *rule)) continue;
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
  std::array<Section, 3> sections_;  ///< By Verdict.
  Section network_;
  std::map<const rules::Rule*, Counted> counted_;
  size_t last_id_ = 0;
};

}  // namespace

std::unique_ptr<Report> make_html_report(Write write, const Presenter& presenter) {
  return std::make_unique<HtmlReport>(std::move(write), presenter);
}

}  // namespace nasverdict::report
