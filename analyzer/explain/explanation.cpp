#include "explain/explanation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "explain/sentences.h"
#include "explain/words.h"

namespace nasverdict::explain {
namespace {

using procedures::Outcome;

constexpr size_t longest_history = 20'000;

std::string count_or_dot(uint64_t count) { return count == 0 ? "." : std::to_string(count); }

std::string percent_text(double rate) {
  // Rounding must not hide the only failure, or the only success.
  const double percent = rate == 0 || rate == 1 ? rate * 100 : std::clamp(rate * 100, 0.1, 99.9);
  return fmt::format("{:.{}f}%", percent, rate == 0 || rate == 1 ? 0 : 1);
}

Table figure_table(std::string title, std::string_view group_head, const std::vector<FigureRow>& rows, size_t most,
                   const report::Presenter& say) {
  Table table{
      std::move(title),
      {"procedure", "attempts", "accepted", "rejected", "no answer", "aborted", "unknown", "success", "median", "95%"},
      "<>>>>>>>>>"};
  if (!group_head.empty()) {
    table.heads.insert(table.heads.begin(), std::string(group_head));
    table.alignment.insert(0, "<");
  }
  size_t groups = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    const bool begins_group = i == 0 || rows[i].group != rows[i - 1].group;
    groups += begins_group;
    if (groups > most) continue;
    const Tally& tally = rows[i].tally;
    std::vector<std::string>& cells = table.rows.emplace_back();
    if (!group_head.empty()) cells.push_back(begins_group ? say.text(rows[i].group) : "");
    cells.insert(cells.end(), {row_name(*rows[i].spec), std::to_string(tally.attempts())});
    if (!rows[i].spec->has_answer()) {
      cells.resize(table.heads.size());
      continue;
    }
    for (const Outcome outcome : {Outcome::accepted, Outcome::rejected, Outcome::no_answer, Outcome::aborted})
      cells.push_back(count_or_dot(tally[outcome]));
    cells.push_back(count_or_dot(tally[Outcome::unfinished] + tally[Outcome::unreadable]));
    const std::optional<double> rate = tally.success_rate();
    cells.push_back(rate ? percent_text(*rate) : "");
    for (const unsigned percent : {50U, 95U}) {
      const std::optional<Time> duration = tally.durations.percentile(percent);
      cells.push_back(duration ? duration_text(*duration) : "");
    }
  }
  if (groups > most) table.footnote = fmt::format("{} more have fewer failures, or as few.", groups - most);
  return table;
}

size_t group_count(const std::vector<FigureRow>& rows) {
  size_t groups = 0;
  for (size_t i = 0; i < rows.size(); ++i) groups += i == 0 || rows[i].group != rows[i - 1].group;
  return groups;
}

Table cause_table(const std::vector<CauseRow>& causes, size_t most) {
  Table table{"Causes", {"count", "procedure", "outcome", "cause"}, "><<<"};
  for (size_t i = 0; i < std::min(causes.size(), most); ++i) {
    const CauseRow& row = causes[i];
    table.rows.push_back({std::to_string(row.count), row_name(*row.spec),
                          row.spec->has_answer() ? std::string(name_of(row.outcome)) : "",
                          fmt::format("{} {}", name_of(row.cause.family), cause_text(row.cause))});
  }
  if (causes.size() > most) table.footnote = fmt::format("{} more are rarer.", causes.size() - most);
  return table;
}

}  // namespace

void Explanation::on_record(const Record& record) {
  Digest::on_record(record);
  figures_.add(record);
  if (keeps_history_ && history_.size() < longest_history) history_.push_back(record);
}

std::vector<const Record*> Explanation::history() const {
  std::vector<const Record*> ordered;
  ordered.reserve(history_.size());
  // A procedure ends after those inside it, and is to stand before them.
  for (auto record = history_.rbegin(); record != history_.rend(); ++record) ordered.push_back(&*record);
  const auto rank = [](const Record* r) {
    return std::tuple(r->first().at.time, r->first().at.frame,
                      is_nas(r->spec->family) == (r->starter == Direction::downlink));
  };
  std::stable_sort(ordered.begin(), ordered.end(), [&](const Record* a, const Record* b) { return rank(a) < rank(b); });
  return ordered;
}

std::string row_name(const procedures::Spec& spec) {
  const auto has_namesake = [&](const auto& is_other) {
    const std::span<const procedures::Spec> all = procedures::all_procedures();
    return std::any_of(all.data(), &spec,
                       [&](const procedures::Spec& earlier) { return earlier.name == spec.name && is_other(earlier); });
  };
  std::vector<std::string_view> marks;
  if (has_namesake([&](const procedures::Spec& earlier) { return earlier.family != spec.family; }))
    marks.push_back(name_of(spec.family));
  if (has_namesake([&](const procedures::Spec& earlier) { return earlier.family == spec.family; }))
    marks.emplace_back("by the network");
  return marks.empty() ? std::string(spec.name) : fmt::format("{} ({})", spec.name, fmt::join(marks, ", "));
}

std::string overview_text(const Material& material, const std::vector<Account>& accounts) {
  const Explanation& explanation = material.explanation;
  if (explanation.record_count() == 0)
    return material.selection.empty() ? "No procedure was found."
                                      : fmt::format("No procedure matches {}.", material.selection);
  const auto troubles =
      static_cast<uint64_t>(std::count_if(accounts.begin(), accounts.end(), [](const Account& account) {
        return account.trouble->finding.severity != Severity::note;
      }));
  const uint64_t accepted = explanation.count(Outcome::accepted);
  uint64_t all = 0;
  for (size_t i = 0; i < procedures::outcome_names.size(); ++i) all += explanation.count(static_cast<Outcome>(i));

  std::string text = troubles == 0 ? "No trouble was seen" : counted(troubles, "trouble");
  if (explanation.troubled_ues() != 0 && explanation.ue_count() > 1)
    text += fmt::format(", for {} of {} UEs", explanation.troubled_ues(), explanation.ue_count());
  text += fmt::format(". {} of {} succeeded", accepted, counted(all, "procedure"));
  if (const uint64_t open = explanation.count(Outcome::unfinished); open != 0)
    text += fmt::format("; {} {} still open at the end", open, open == 1 ? "was" : "were");
  if (const uint64_t unread = explanation.count(Outcome::unreadable); unread != 0)
    text += fmt::format("; the outcome of {} cannot be read", unread);
  return text + ".";
}

std::vector<std::string> caveats_of(const Material& material) {
  const Diagnostics& diagnostics = material.capture.diagnostics;
  std::vector<std::string> caveats;
  if (!material.capture.complete) caveats.push_back(capitalised(printable(material.capture.reason)) + ".");
  if (const uint64_t ciphered = diagnostics.counts.nas_ciphered; ciphered != 0) {
    const bool has_keys = diagnostics[Anomaly::wrong_key].count + diagnostics[Anomaly::no_key].count +
                              diagnostics.counts.nas_deciphered !=
                          0;
    caveats.push_back(fmt::format("{} of {} NAS messages are ciphered and may hide failures. {}", ciphered,
                                  ciphered + diagnostics.readable_nas() + diagnostics.counts.nas_malformed,
                                  has_keys ? "The key file does not open them." : "Give --keys to read them."));
  } else if (diagnostics[Anomaly::ciphered_rrc].count != 0) {
    caveats.push_back(
        fmt::format("{} ciphered and may hide failures. Give --keys to read them.",
                    counted(diagnostics[Anomaly::ciphered_rrc].count, "RRC message is", "RRC messages are")));
  }
  if (diagnostics[Anomaly::capture_drops].count != 0 && material.explanation.count(Outcome::no_answer) != 0)
    caveats.emplace_back("The capturing program dropped frames, so an answer may be missing only from the capture.");
  if (material.unattributed != 0)
    caveats.push_back(fmt::format("{} of no known UE, and left out by --ue.",
                                  counted(material.unattributed, "failure is", "failures are")));
  if (const uint64_t more = material.explanation.findings_left_out(); more != 0)
    caveats.push_back(fmt::format("There were too many kinds of trouble to keep: {} in none of those below.",
                                  counted(more, "finding is", "findings are")));
  return caveats;
}

std::vector<Table> figure_tables(const Material& material, size_t most) {
  const Figures& figures = material.explanation.figures();
  std::vector<Table> tables{figure_table("Procedures", "", figures.by_procedure(), 1, material.say)};
  if (const std::vector<CauseRow> causes = figures.causes(); !causes.empty())
    tables.push_back(cause_table(causes, most * 2));
  const std::vector<FigureRow> nodes = figures.by_node();
  const std::vector<FigureRow> cells = figures.by_cell();
  if (group_count(nodes) > 1)
    tables.push_back(figure_table("By base station", "base station", nodes, most, material.say));
  if (group_count(cells) > std::max<size_t>(group_count(nodes), 1))
    tables.push_back(figure_table("By cell", "cell", cells, most, material.say));
  if (figures.left_out() != 0)
    tables.back().footnote +=
        fmt::format(" {} in no row, for want of room.", counted(figures.left_out(), "procedure is", "procedures are"));
  if (group_count(nodes) == 1 && group_count(cells) <= 1)
    tables[0].footnote = fmt::format("All at {}{}.", nodes[0].group, cells.empty() ? "" : ", " + cells[0].group);
  if (const std::vector<FigureRow> apns = figures.by_apn(); !apns.empty()) {
    const std::string noun(apn_noun(apns[0].spec->family));
    tables.push_back(figure_table("By " + noun, noun, apns, most, material.say));
  }
  return tables;
}

Table ue_table(const Material& material, const std::vector<Account>& accounts, size_t most) {
  const report::Presenter& say = material.say;
  std::vector<size_t> rank(accounts.size());
  for (size_t i = 0; i < accounts.size(); ++i) rank[accounts[i].trouble->index] = i + 1;
  std::vector<const History*> ues = material.explanation.ues();
  std::stable_partition(ues.begin(), ues.end(), [](const History* ue) { return ue->is_troubled; });
  ues.resize(std::min(ues.size(), most));

  Table table{"UEs",
              {"UE", "identity", "first frame", "procedures", "failed", "troubles", "last", "APN", "address"},
              "><>>><<<<"};
  for (const History* ue : ues) {
    std::vector<size_t> troubles;
    for (const History::Had& had : ue->troubles) troubles.push_back(rank[had.trouble]);
    std::sort(troubles.begin(), troubles.end());
    const STmsi stmsi = ue->identity.stmsi;
    table.rows.push_back(
        {std::to_string(static_cast<uint32_t>(ue->identity.number)),
         say.imsi(ue->identity)
             .value_or(stmsi == STmsi::none ? "" : fmt::format("S-TMSI {:010x}", static_cast<uint64_t>(stmsi))),
         ue->first.frame ? say.frame(ue->first.frame) : "", std::to_string(ue->procedures), count_or_dot(ue->failures),
         fmt::format("{}", fmt::join(troubles, " ")),
         ue->latest ? fmt::format("{} {}", ue->latest->name, name_of(ue->latest_outcome)) : "",
         ue->session.apn_granted ? say.text(ue->session.apn_granted->text) : "", address_text(ue->session)});
  }
  if (const uint64_t count = material.explanation.ue_count(); count > ues.size())
    table.footnote = fmt::format("{} not listed.", counted(count - ues.size(), "more UE is", "more UEs are"));
  return table;
}

Table history_table(const Material& material) {
  const report::Presenter& say = material.say;
  Table table{"History", {"time", "frames", "procedure", "outcome", "took", "details"}, "<<<<><"};
  const size_t date_left_out = needs_dates(material.capture) ? 0 : std::string_view("2026-03-01 ").size();
  for (const Record* record : material.explanation.history()) {
    const Stamp start = record->first().at;
    const std::optional<Time> duration = record->duration();
    const bool spans = duration && record->end.at.frame != start.frame;
    table.rows.push_back({is_date(record->origin) ? date_time_text(record->origin + start.time).substr(date_left_out)
                                                  : seconds_text(start.time),
                          say.frame(start.frame) + (spans ? "-" + say.frame(record->end.at.frame) : ""),
                          (record->within ? "  " : "") + row_name(*record->spec),
                          record->spec->has_answer() ? std::string(name_of(record->outcome)) : "",
                          spans ? duration_text(*duration) : "", detail_text(*record, say)});
  }
  if (const uint64_t more = material.explanation.history_left_out(); more != 0)
    table.footnote = fmt::format("{} later ones are left out; --format jsonl has them all.", more);
  return table;
}

}  // namespace nasverdict::explain
