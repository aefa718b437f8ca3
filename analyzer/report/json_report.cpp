// The JSON and JSON Lines reports; docs/schemas/report.schema.json describes them.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "core/text.h"
#include "report/report.h"

namespace nasverdict::report {
namespace {

using engine::Result;
using engine::Verdict;
using Json = nlohmann::ordered_json;

constexpr int schema_version = 1;
/// Later passes come without their step log, unless all are asked for.
constexpr uint64_t passes_in_full = 100;

Json frame_json(FrameId frame) { return frame ? Json(frame.number) : Json(); }

Json score_json(const Score& score) {
  Json json = Json::object();
  for (const Verdict verdict : worst_first) json[name_of(verdict)] = count_of(score.tally(), verdict);
  json["suspect"] = score[Finding::suspect];
  json["would_fail"] = score[Finding::would_fail];
  json["accepted"] = score[Finding::accepted];
  json["not_exercised"] = score[Finding::not_exercised];
  return json;
}

Json date_json(std::optional<Time> date) { return date && is_date(*date) ? Json(iso_time_text(*date)) : Json(); }

const char* network_verdict(const Score& score) {
  return name_of(score[Finding::fail] != 0 ? Verdict::fail
                 : score.judged() != 0     ? Verdict::pass
                                           : Verdict::inconclusive);
}

class JsonBase : public Report {
 protected:
  JsonBase(Write write, const Presenter& presenter) : write_(std::move(write)), say_(presenter) {}

  void add_run(Json& json, const Result& run) const {
    json.get_ref<Json::object_t&>().reserve(20);
    json["rule"] = say_.text(run.rule_id());
    json["kind"] = run.is_test_case() ? "test-case" : "monitor";
    const auto imsi = say_.imsi(run.ue);
    Json& ue = json["ue"] = Json::object();
    ue["imsi"] = imsi ? Json(*imsi) : Json();
    ue["id"] = run.ue.number == ue::UeNumber::none ? Json() : Json(static_cast<uint32_t>(run.ue.number));
  }

  void add_step(Json& json, const StepRow& row) const {
    json["step"] = row.label;
    json["status"] = name_of(row.status);
    json["message"] = row.message;
    if (!row.record || !row.record->at.frame) return;
    const engine::StepRecord& record = *row.record;
    json["frame"] = record.at.frame.number;
    if (say_.captures.size() > 1) json["capture"] = say_.capture(record.at.frame);
    json["time"] = in_seconds(record.at.time);
    json["direction"] = short_name(record.direction);
    json["seen"] = row.has_message();
    if (row.is_timed()) {
      json["timer"] = {
          {"name", say_.text(record.window.timer->name)},
          {"from_frame", record.timer_start.frame.number},
          {"earliest", in_seconds(record.window.earliest)},
          {"latest", record.window.latest >= forever / 2 ? Json() : Json(in_seconds(record.window.latest))},
          {"measured", in_seconds(row.measured())}};
      if (say_.captures.size() > 1) json["timer"]["from_capture"] = say_.capture(record.timer_start.frame);
    }
    for (const CheckRow& check : row.checks) {
      json["checks"].push_back(
          {{"expected", check.expected},
           {"seen", check.seen},
           {"holds", check.truth == rules::Truth::unknown ? Json() : Json(check.truth == rules::Truth::yes)}});
    }
  }

  void add_result(Json& json, const Result& result) {
    add_run(json, result);
    // Under another name, so that no script takes the network's fault for the UE's.
    json[result.is_about_network() ? "network_verdict" : "verdict"] = name_of(result.verdict);
    json["step"] = result.step ? Json(say_.text(result.step->label)) : Json();
    json["frame"] = frame_json(result.at.frame);
    json["date"] = date_json(date_of(result));
    json["reason"] = say_.reason(result);
    if (result.suspect) {
      json["suspect"] = true;
      json["innocent_explanation"] = say_.text(result.explanation);
    }
    if (result.would_fail) json["would_fail"] = true;
    if (!result.accepted_because.empty()) {
      json["accepted"] = true;
      json["accepted_because"] = say_.text(result.accepted_because);
    }
    Json& purposes = json["purposes"] = Json::object();
    for (size_t i = 0; result.rule && i < result.rule->purposes.size(); ++i)
      purposes[say_.text(result.rule->purposes[i].id)] = name_of(result.purpose(i));
    if (result.at.frame && result.at.frame.file < say_.captures.size()) json["capture"] = say_.capture(result.at.frame);
    for (const rules::Rule* rule : result.tie) json["tie"].push_back(say_.text(rule->id));
    if (result.verdict == Verdict::pass && ++passes_ > passes_in_full && !say_.all) return;

    json["filter"] = evidence_filter(result);
    json["notes"] = say_.notes(result);
    Json& steps = json["steps"] = Json::array();
    for (const StepRow& row : say_.rows(result)) add_step(steps.emplace_back(Json::object()), row);
  }

  Json part_json(const Summary& summary, const Summary::Part& part) const {
    const Counts& n = part.diagnostics.counts;
    Json json{{"name", printable(part.name)},
              {"verdict", name_of(part.verdict)},
              {"reason", printable(part.reason)},
              {"scope", summary.scope_text(part)},
              {"complete", part.complete},
              {"last_frame", frame_json(part.last_frame)},
              {"start", date_json(part.start)},
              {"troubles", part.troubles},
              {"frames", n.frames},
              {"other_frames", n.other_frames},
              {"duration", in_seconds(part.duration)},
              {"s1ap", n.s1ap},
              {"ngap", n.ngap},
              {"rrc", n.rrc},
              {"ues", n.ues},
              {"ues_forgotten", n.ues_forgotten},
              {"nas",
               {{"clear", n.nas_clear},
                {"deciphered", n.nas_deciphered},
                {"ciphered", n.nas_ciphered},
                {"malformed", n.nas_malformed}}},
              {"macs_verified", n.macs_verified},
              {"copies_merged", n.copies_merged},
              {"gaps", part.diagnostics.gaps()},
              {"warnings", Json::array()}};
    for (const Anomaly anomaly : part.diagnostics.anomalies()) {
      const Diagnostics::Entry& entry = part.diagnostics[anomaly];
      json["warnings"].push_back({{"id", describe(anomaly).id},
                                  {"count", entry.count},
                                  {"frame", frame_json(entry.first)},
                                  {"capture", say_.capture(entry.first)},
                                  {"text", say_.anomaly(part.diagnostics, anomaly)}});
    }
    return json;
  }

  void add_summary(Json& json, const Summary& summary) const {
    json["verdict"] = name_of(summary.verdict);
    json["scope"] = summary.scope_text();
    json["complete"] = summary.is_complete();
    json["judged"] = !summary.policy->judges_network ? "ue" : summary.policy->judges_ue ? "both" : "network";
    json["network_verdict"] = network_verdict(summary.scope.network);
    json["version"] = NASVERDICT_VERSION;
    json["counts"] = {{"test_cases", score_json(summary.scope.cases)},
                      {"monitors", score_json(summary.scope.monitors)},
                      {"network", score_json(summary.scope.network)}};
    json["captures"] = json["rules"] = Json::array();
    for (const Summary::Part& part : summary.parts) json["captures"].push_back(part_json(summary, part));
    for (const auto& rule : summary.rules->rules) {
      Json parameters = Json::object();
      for (const rules::Parameter& parameter : rule->parameters)
        parameters[say_.text(parameter.name)] = parameter.text();
      json["rules"].push_back({{"id", say_.text(rule->id)},
                               {"kind", rule->kind_name()},
                               {"title", say_.text(rule->title)},
                               {"subject", say_.text(rule->subject)},
                               {"judges", rule->party == rules::Party::ue ? "ue" : "network"},
                               {"revision", say_.text(rule->revision)},
                               {"source", say_.text(rule->source)},
                               {"parameters", parameters},
                               {"counts", score_json(summary.scores[rule->index])}});
    }
  }

  Write write_;
  const Presenter& say_;

 private:
  uint64_t passes_ = 0;
};

/// Writes each result at once, so the overall verdict comes after them.
class JsonReport final : public JsonBase {
 public:
  JsonReport(Write write, const Presenter& presenter) : JsonBase(std::move(write), presenter) {}

  void on_result(const Result& result) override {
    // The network's findings wait for the end, so their number is limited. Lesser kinds must not crowd out failures.
    if (result.is_about_network() && ++network_count_[finding_of(result)] > max_network_findings && !say_.all) return;
    Json json = Json::object();
    add_result(json, result);
    if (result.is_about_network()) return network_.push_back(std::move(json));
    write_(std::exchange(started_, true) ? ",\n" : opening());
    write_(json.dump());
  }

  engine::Detail detail_of_many() const override { return say_.detail_of_many(); }

  void finish(const Summary& summary) override {
    Json rest{{"network_findings", std::move(network_)}};
    add_summary(rest, summary);
    write_((started_ ? "" : opening()) + "\n],\n" + rest.dump().substr(1) + "\n");
  }

 private:
  static constexpr size_t max_network_findings = 1000;
  static std::string opening() { return fmt::format("{{\"schema\":{},\"results\":[\n", schema_version); }

  bool started_ = false;
  Json network_ = Json::array();
  Score network_count_;
};

class JsonlReport final : public JsonBase {
 public:
  JsonlReport(Write write, const Presenter& presenter) : JsonBase(std::move(write), presenter) {}

  void on_step(const Result& run, const engine::StepRecord& record) override {
    write_step("step", run, say_.row(run, record));
  }

  void on_overdue(const Result& run, const engine::StepRecord& record) override {
    write_step("overdue", run, say_.row(run, record));
  }

  void on_result(const Result& result) override {
    Json json{{"type", result.is_about_network() ? "network-finding" : "result"}};
    add_result(json, result);
    write_(json.dump() + "\n");
  }

  void finish(const Summary& summary) override {
    Json json{{"type", "summary"}, {"schema", schema_version}};
    add_summary(json, summary);
    write_(json.dump() + "\n");
  }

 private:
  void write_step(std::string_view type, const Result& run, const StepRow& row) {
    Json json{{"type", type}};
    add_run(json, run);
    add_step(json, row);
    if (type == "overdue") json["status"] = type;
    write_(json.dump() + "\n");
  }
};

}  // namespace

std::unique_ptr<Report> make_json_report(Write write, const Presenter& presenter) {
  return std::make_unique<JsonReport>(std::move(write), presenter);
}

std::unique_ptr<Report> make_jsonl_report(Write write, const Presenter& presenter) {
  return std::make_unique<JsonlReport>(std::move(write), presenter);
}

}  // namespace nasverdict::report
