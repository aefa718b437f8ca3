// `explain` as one JSON object. docs/explain.md lists its fields.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/text.h"
#include "explain/explanation.h"
#include "explain/observations.h"
#include "explain/record_lines.h"
#include "explain/words.h"

namespace nasverdict::explain {
namespace {

using Json = nlohmann::ordered_json;

Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }
Json seconds_or_null(std::optional<Time> time) { return time ? Json(in_seconds(*time)) : Json(); }

Json record_json(const Record& record, const report::Presenter& say) {
  std::string line;
  append_json(line, record, say);
  return Json::parse(line);
}

void add_procedure(Json& json, const procedures::Spec& spec) {
  json["procedure"] = spec.name;
  json["layer"] = layer_of(spec.family);
  json["system"] = system_of(spec.family) == System::eps ? "eps" : "5gs";
  json["started_by"] = !spec.starter ? Json() : Json(*spec.starter == Direction::uplink ? "ue" : "network");
}

void add_cause(Json& json, procedures::Cause cause) {
  json["cause"] = cause && is_nas(cause.family) ? Json(cause.value) : Json();
  json["cause_name"] = text_or_null(name_of(cause));
}

Json trouble_json(const Account& account, const Material& material) {
  const Trouble& trouble = *account.trouble;
  const Record& example = trouble.example;
  const Stamp first = evidence_of(example, trouble.finding).at;
  Json json{{"severity", name_of(trouble.finding.severity)}, {"headline", account.headline}};
  add_procedure(json, *example.spec);
  json["outcome"] = name_of(example.outcome);
  add_cause(
      json,
      root_cause(trouble.finding.type == Finding::Type::inner ? example.inner[trouble.finding.index] : example).cause);
  json["observation"] = trouble.finding.type == Finding::Type::observation
                            ? Json(describe(example.observations[trouble.finding.index].what).id)
                            : Json();
  json["count"] = trouble.count;
  json[concerns_node(example) ? "nodes" : "ues"] = trouble.subjects;
  json["recovered"] = trouble.recovered;
  json["first_frame"] = first.frame.number;
  json["first_time"] = iso_time_text(example.origin + first.time);
  json["last_frame"] = trouble.last_frame.number;
  json["last_time"] = iso_time_text(trouble.last_time.origin + trouble.last_time.time);
  if (const Repeats& loop = trouble.loop; loop.count > 1)
    json["repeats"] = {{"count", loop.count}, {"period", in_seconds(loop.period())}};
  json["facts"] = account.facts;
  json["usual"] = Json::array();
  for (const Note& note : account.notes)
    json["usual"].push_back({{"title", note.title}, {"meaning", note.meaning}, {"check", note.check}});
  json["filter"] = account.filter;
  json["example"] = record_json(example, material.say);
  return json;
}

Json figures_json(const std::vector<FigureRow>& rows, const char* group, const report::Presenter& say) {
  Json list = Json::array();
  for (const FigureRow& row : rows) {
    Json& json = list.emplace_back(Json::object());
    if (group) json[group] = say.text(row.group);
    add_procedure(json, *row.spec);
    json["attempts"] = row.tally.attempts();
    for (size_t i = 0; i < row.tally.outcomes.size(); ++i)
      json["outcomes"][std::string(procedures::outcome_names[i])] = row.tally.outcomes[i];
    const std::optional<double> rate = row.tally.success_rate();
    json["success_rate"] = rate && row.spec->has_answer() ? Json(*rate) : Json();
    json["median"] = seconds_or_null(row.tally.durations.percentile(50));
    json["p95"] = seconds_or_null(row.tally.durations.percentile(95));
  }
  return list;
}

Json ue_json(const History& ue, const std::vector<size_t>& rank, const report::Presenter& say) {
  std::vector<size_t> troubles;
  for (const History::Had& had : ue.troubles) troubles.push_back(rank[had.trouble]);
  std::sort(troubles.begin(), troubles.end());
  const STmsi stmsi = ue.identity.stmsi;
  return {{"ue", static_cast<uint32_t>(ue.identity.number)},
          {"imsi", text_or_null(say.imsi(ue.identity).value_or(""))},
          {"s_tmsi", stmsi == STmsi::none ? Json() : Json(fmt::format("{:010x}", static_cast<uint64_t>(stmsi)))},
          {"first_frame", ue.first.frame.number},
          {"last_frame", ue.last.frame.number},
          {"procedures", ue.procedures},
          {"failed", ue.failures},
          {"troubles", troubles},
          {"node", ue.node == NodeId::none ? Json() : Json(node_text(ue.node))},
          {"apn", ue.session.apn_granted ? Json(say.text(ue.session.apn_granted->text)) : Json()},
          {"address", text_or_null(address_text(ue.session))}};
}

}  // namespace

std::string json_report(const Material& material) {
  const Explanation& explanation = material.explanation;
  const report::Presenter& say = material.say;
  const report::Summary::Part& capture = material.capture;
  const std::vector<Account> accounts = accounts_of(explanation, capture, say);
  Json json{{"schema", 1},
            {"capture", printable(capture.name)},
            {"complete", capture.complete},
            {"start", is_date(capture.start) ? Json(iso_time_text(capture.start)) : Json()},
            {"duration", in_seconds(capture.duration)},
            {"overview", overview_text(material, accounts)},
            {"caveats", caveats_of(material)},
            {"troubles", Json::array()}};
  std::vector<size_t> rank(accounts.size());
  for (const Account& account : accounts) {
    json["troubles"].push_back(trouble_json(account, material));
    rank[account.trouble->index] = json["troubles"].size();
  }
  const Figures& figures = explanation.figures();
  json["procedures"] = figures_json(figures.by_procedure(), nullptr, say);
  json["causes"] = Json::array();
  for (const CauseRow& row : figures.causes()) {
    Json& entry = json["causes"].emplace_back(Json::object());
    add_procedure(entry, *row.spec);
    entry["outcome"] = name_of(row.outcome);
    add_cause(entry, row.cause);
    entry["count"] = row.count;
  }
  json["by_node"] = figures_json(figures.by_node(), "node", say);
  json["by_cell"] = figures_json(figures.by_cell(), "cell", say);
  json["by_apn"] = figures_json(figures.by_apn(), "apn", say);
  json["read"] = say.statistics(capture);
  json["ue_count"] = explanation.ue_count();

  // The long lists have an item on each line, and are never held as a tree.
  std::string text = json.dump(2);
  text.erase(text.rfind('\n'));
  const auto add_list = [&](std::string_view name, const auto& items, const auto& append) {
    text += fmt::format(",\n  \"{}\": [", name);
    for (const auto& item : items) {
      text += &item == items.data() ? "\n    " : ",\n    ";
      append(*item);
    }
    text += "\n  ]";
  };
  add_list("ues", explanation.ues(), [&](const History& ue) { text += ue_json(ue, rank, say).dump(); });
  if (const std::vector<const Record*> history = explanation.history(); !history.empty())
    add_list("history", history, [&](const Record& record) { append_json(text, record, say); });
  return text + "\n}\n";
}

}  // namespace nasverdict::explain
